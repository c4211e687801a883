import { z } from 'zod';
import { span } from './analysis.ts';
import { channel, id, sample } from './common.ts';

/** Each is off while null. They change what is shown, never what is stored or a cut's means. */
export const filters = z.object({
  lowPassHz: z.number().min(1e-3).nullable(),
  notchHz: z.number().min(1e-2).nullable(),
  averageS: z.number().positive().max(3600).nullable(),
});
export type Filters = z.infer<typeof filters>;

export const NO_FILTERS: Filters = { lowPassHz: null, notchHz: null, averageS: null };

/** A stretch of a run, as the user looks at it. */
export const viewRequest = span.extend({
  runId: id,
  /** Zero and drift are taken off the first stream. */
  corrected: z.boolean(),
  filters,
});
export type ViewRequest = z.infer<typeof viewRequest>;

export const traceRequest = viewRequest.extend({ columns: z.number().int().min(1).max(4000) });
export type TraceRequest = z.infer<typeof traceRequest>;

/** A channel, with its place in the run. */
const placedChannel = channel.extend({ stream: z.number(), index: z.number() });
export type PlacedChannel = z.infer<typeof placedChannel>;

/** Column i is centred on firstS + i × stepS. */
const trace = placedChannel.extend({
  firstS: z.number(),
  stepS: z.number(),
  samplesPerColumn: z.number(),
  min: z.array(sample),
  max: z.array(sample),
  mean: z.array(sample),
});
export type Trace = z.infer<typeof trace>;

/** `note` is a sentence where the filters could not be applied to every sample. */
export const traces = z.object({ channels: z.array(trace), note: z.string().nullable() });
export type Traces = z.infer<typeof traces>;

const channelStatistics = placedChannel.extend({
  mean: sample,
  deviation: sample,
  min: sample,
  max: sample,
  rms: sample,
});

export const statistics = z.object({ channels: z.array(channelStatistics), note: z.string().nullable() });
export type Statistics = z.infer<typeof statistics>;

export const spectrumRequest = span.extend({ runId: id, highestHz: z.number().positive().nullable() });
export type SpectrumRequest = z.infer<typeof spectrumRequest>;

export const runSpectrum = z.object({
  /** Zero to peak. Where lines are too many to draw, each point is the tallest of its neighbours. */
  channels: z.array(placedChannel.extend({ frequenciesHz: z.array(z.number()), amplitudes: z.array(sample) })),
  /** Of the first stream. */
  resolutionHz: z.number(),
  /** The share of the stretch that was read. */
  coverage: z.number(),
});
export type RunSpectrum = z.infer<typeof runSpectrum>;
