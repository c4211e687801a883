import { z } from 'zod';
import { byId, id, key, numbers } from './common.ts';
import { enteredFactors, namedLevels } from './own-columns.ts';
import { command, nothing, query } from './procedure.ts';

export const MAX_TRIALS = 500;

const trial = z.object({
  id,
  sessionId: id,
  conditions: numbers,
  levels: namedLevels,
  /** `current` is the pending trial that the Bench is set to. */
  status: z.enum(['pending', 'current', 'done', 'skipped']),
  runId: id.nullable(),
});
export type Trial = z.infer<typeof trial>;

const suggestionLimits = z.object({
  /** Of each factor that may change. */
  ranges: z.record(key, z.object({ min: z.number(), max: z.number() })),
  /** No force may be expected above this. */
  limitN: z.number().positive().nullable(),
});
export type SuggestionLimits = z.infer<typeof suggestionLimits>;

const suggestion = z.object({
  conditions: numbers,
  /** As predicted; empty for a model that predicts nothing before it is calibrated. */
  forces: numbers,
  /** The share by which a typical interval narrows. Null if the trial determines what nothing did before. */
  shrinkage: z.number().nullable(),
  /** The limit was held against the band's upper edge, and not against a bare prediction. */
  limitedByBand: z.boolean(),
});
export type Suggestion = z.infer<typeof suggestion>;

export const plansContract = {
  'trials.suggest': query(suggestionLimits.extend({ sessionId: id }), suggestion),
  'trials.list': query(z.object({ sessionId: id }), z.array(trial)),
  'trials.add': command(z.object({ sessionId: id, trials: z.array(enteredFactors).min(1) }), nothing),
  /** Sets the Bench to it. */
  'trials.choose': command(byId, nothing),
  'trials.skip': command(byId, nothing),
  'trials.remove': command(z.object({ sessionId: id, ids: z.array(id) }), nothing),
};
