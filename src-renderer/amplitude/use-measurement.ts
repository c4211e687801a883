import { useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt, useTask } from '../backend/task.ts';
import { type Measurement, measurementOf } from './measurement.ts';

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
