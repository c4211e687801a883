import type { AmplitudeCapture } from '../../src-shared/contract/amplitude.ts';
import type { MeasuredAmplitude } from '../../src-shared/contract/run.ts';
import { amplitudeFromPeakToPeak, findVibration, type Vibration } from '../../src-shared/signal/amplitude.ts';

export interface Measurement {
  capture: AmplitudeCapture;
  measured: MeasuredAmplitude;
  warnings: readonly string[];
  /** Null if the sensor gave only its own peak-to-peak values. */
  vibration: Vibration | null;
}

export function measurementOf(capture: AmplitudeCapture, nominalHz: number | undefined): Measurement {
  const { kind, samplesUm, rateHz, measuredAt, simulated } = capture;
  const vibration = kind === 'waveform' ? findVibration(samplesUm, rateHz, nominalHz) : null;
  const { amplitudeUm, uncertaintyUm, warnings } = vibration ?? amplitudeFromPeakToPeak(samplesUm);
  const frequencyHz = vibration?.frequencyHz ?? null;
  return { capture, vibration, warnings, measured: { amplitudeUm, uncertaintyUm, frequencyHz, measuredAt, simulated } };
}
