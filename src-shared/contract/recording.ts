import { z } from 'zod';
import { channel, id, name, numbers, sample } from './common.ts';
import { instrumentStatus } from './instrument-setup.ts';
import { command, nothing, query } from './procedure.ts';

export const AIR_S = { min: 2, max: 30 };

export const recorderSettings = z.object({
  /** Armed, a force this far from the air's level starts a run. */
  triggerN: z.number().positive(),
  /** The air kept before the trigger and after the exit. */
  airS: z.number().min(AIR_S.min).max(AIR_S.max),
  /** The alarm sounds when a force passes this. */
  limitN: z.number().positive().nullable(),
});
export type RecorderSettings = z.infer<typeof recorderSettings>;

/** The channels whose chart the user has switched on or off on the Bench. */
export const chartChoices = z.array(z.object({ name, isShown: z.boolean() })).max(1000);
export type ChartChoices = z.infer<typeof chartChoices>;

const instrumentHealth = instrumentStatus.extend({
  name: z.string(),
  rateHz: z.number(),
  /** By the clock; null until enough has arrived to tell. */
  deliveredHz: z.number().nullable(),
  /** Samples lost since it connected. */
  missing: z.number(),
});
export type InstrumentHealth = z.infer<typeof instrumentHealth>;

export const recorderState = z.object({
  /** A run is being recorded. */
  runId: id.nullable(),
  /** What that run is stored with. */
  runConditions: numbers.nullable(),
  armed: z.boolean(),
  elapsedS: z.number(),
  instruments: z.array(instrumentHealth),
  /** A force is over the limit, or was within the last two seconds. */
  alarm: z.boolean(),
  /** Standing sentences: little disk space, a wrong rate, saturation. */
  warnings: z.array(z.string()),
  /** The last run to end, with the cause if nobody asked it to. */
  lastRun: z.object({ id, sessionId: id.nullable(), problem: z.string().nullable() }).nullable(),
});
export type RecorderState = z.infer<typeof recorderState>;

const liveChannel = channel.extend({
  /** Bucket i starts at the frame's startS + i × stepS. The live zero is taken off. */
  min: z.array(sample),
  max: z.array(sample),
  mean: z.array(sample),
  /** The live zero. */
  zero: z.number(),
  /** The mean of the last half second. */
  now: sample,
  /** The running mean of the steady cut so far (held through exit and air until the next run); null before it. */
  steadyMean: z.number().nullable(),
  /** How far drift that cannot be known until the cut ends may have moved that mean. */
  driftDoubt: z.number(),
});
export type LiveChannel = z.infer<typeof liveChannel>;

/** The whole visible strip, so a page that misses frames loses nothing. Time counts from the run's start. */
export const liveFrame = z.object({
  startS: z.number(),
  stepS: z.number(),
  /** Of every instrument. */
  channels: z.array(liveChannel),
  phase: z.enum(['air', 'entry', 'steady', 'exit']),
  /** The stretch behind `steadyMean`. */
  steady: z.object({ startS: z.number(), endS: z.number() }).nullable(),
  markers: z.array(z.object({ atS: z.number(), text: z.string() })),
});
export type LiveFrame = z.infer<typeof liveFrame>;

export const recordingContract = {
  'recorder.state': query(nothing, recorderState),
  'recorder.settings': query(nothing, recorderSettings),
  'recorder.saveSettings': command(recorderSettings, nothing),
  'recorder.charts': query(nothing, chartChoices),
  'recorder.saveCharts': command(chartChoices, nothing),
  'recorder.zero': command(nothing, nothing),
  'recorder.start': command(nothing, z.object({ runId: id })),
  /** Also disarms. Resolves once the run is stored and analysed. */
  'recorder.stop': command(nothing, nothing),
  'recorder.arm': command(z.object({ armed: z.boolean() }), nothing),
  'recorder.mark': command(z.object({ text: z.string().max(200) }), nothing),
};
