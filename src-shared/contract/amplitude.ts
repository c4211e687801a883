import { z } from 'zod';
import { id, sample, timestamp } from './common.ts';
import { command, nothing, query } from './procedure.ts';
import { measuredAmplitude } from './run.ts';

/** What a laser saw of the tool. The page finds the amplitude in it, so the thread that reads the ports stays free. */
const amplitudeCapture = z.object({
  /** A `waveform` holds displacements; `peak-to-peak` holds the sensor's own readings of that. */
  kind: z.enum(['waveform', 'peak-to-peak']),
  instrument: z.string(),
  rateHz: z.number(),
  samplesUm: z.array(sample),
  measuredAt: timestamp,
  simulated: z.boolean(),
});
export type AmplitudeCapture = z.infer<typeof amplitudeCapture>;

const inSession = z.object({ sessionId: id });

export const amplitudeContract = {
  /** Null while the session's amplitude is nominal. */
  'amplitude.current': query(inSession, measuredAmplitude.nullable()),
  'amplitude.capture': command(inSession, amplitudeCapture),
  /** Writes the amplitude and frequency into the session's conditions. */
  'amplitude.accept': command(inSession.extend({ measured: measuredAmplitude }), nothing),
};
