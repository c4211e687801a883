import { useState } from 'react';
import type { AmplitudeCapture } from '../../src-shared/contract/amplitude.ts';
import type { MeasuredAmplitude } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { amplitudeFromPeakToPeak, findVibration, type Vibration } from '../../src-shared/signal/amplitude.ts';
import { call } from '../backend/client.ts';
import { attempt, useTask } from '../backend/task.ts';

export interface Measurement {
  capture: AmplitudeCapture;
  measured: MeasuredAmplitude;
  warnings: readonly string[];
  /** Null if the sensor gave only its own peak-to-peak values. */
  vibration: Vibration | null;
}

function measurementOf(capture: AmplitudeCapture, nominalHz: number | undefined): Measurement {
  const { kind, samplesUm, rateHz, measuredAt, simulated } = capture;
  const vibration = kind === 'waveform' ? findVibration(samplesUm, rateHz, nominalHz) : null;
  const { amplitudeUm, uncertaintyUm, warnings } = vibration ?? amplitudeFromPeakToPeak(samplesUm);
  const frequencyHz = vibration?.frequencyHz ?? null;
  return { capture, vibration, warnings, measured: { amplitudeUm, uncertaintyUm, frequencyHz, measuredAt, simulated } };
}

/** A burst from the laser, from asking for it to making its amplitude the session's. */
export function useMeasurement(session: Session) {
  const [isOpen, setIsOpen] = useState(false);
  const [isCancelled, setIsCancelled] = useState(false);
  const [measurement, setMeasurement] = useState<Measurement | undefined>();
  const task = useTask();
  const sessionId = session.id;

  async function measure() {
    setIsOpen(true);
    setIsCancelled(false);
    setMeasurement(undefined);
    const nominalHz = session.conditions[QUANTITIES.frequency.key];
    setMeasurement(
      await task.run(async (options) =>
        measurementOf(await call('amplitude.capture', { sessionId }, options), nominalHz),
      ),
    );
  }

  function cancel() {
    setIsCancelled(true);
    task.cancel();
  }

  function close() {
    task.cancel();
    setIsOpen(false);
  }

  async function accept() {
    const accepted =
      measurement && (await attempt(call('amplitude.accept', { sessionId, measured: measurement.measured })));
    if (accepted !== undefined) close();
  }

  return { isOpen, isCancelled, measurement, task, measure, cancel, close, accept };
}
