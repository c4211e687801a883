import { z } from 'zod';

/** A stretch of a run's own time axis. */
export const span = z.object({ startS: z.number(), endS: z.number() });
export type Span = z.infer<typeof span>;

/** One for each channel of the run's first stream. Null where the channel has no sample there. */
const byChannel = z.array(z.number().nullable());

const airWindow = span.extend({
  /** Where the user has put the drift line, in place of the air's mean; null for a channel that was left alone. */
  setLevels: byChannel.optional(),
});
export type AirWindow = z.infer<typeof airWindow>;

export const MOST_WINDOWS = 500;

export const windows = z.object({ air: z.array(airWindow).max(MOST_WINDOWS), cuts: z.array(span).max(MOST_WINDOWS) });
export type Windows = z.infer<typeof windows>;

/** The drift line passes through `levels` at `atS`. */
const air = airWindow.extend({ atS: z.number(), levels: byChannel });
export type Air = z.infer<typeof air>;

const cut = span.extend({
  /** What is taken off the means: zero and drift, the zero alone, or nothing. */
  correction: z.enum(['drift', 'zero', 'none']),
  /** Signed. */
  means: byChannel,
  /** Standard errors, with that of the zero. */
  errors: byChannel,
  /** When the force first reached a tenth of its steady value; null if the run does not show it. */
  entryS: z.number().nullable(),
});
export type Cut = z.infer<typeof cut>;

/** Air and cuts are each in order of time. */
export const analysis = z.object({
  air: z.array(air),
  cuts: z.array(cut),
  /** What limits the result, as sentences. */
  remarks: z.array(z.string()),
  /** The user has set the windows. */
  edited: z.boolean(),
});
export type Analysis = z.infer<typeof analysis>;
