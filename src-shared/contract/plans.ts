import { z } from 'zod';
import { byId, enteredValues, id, numbers } from './common.ts';
import { command, nothing, query } from './procedure.ts';

export const MOST_TRIALS = 500;

export const trial = z.object({
  id,
  sessionId: id,
  conditions: numbers,
  /** `current` is the pending trial that the Bench is set to. */
  status: z.enum(['pending', 'current', 'done', 'skipped']),
  runId: id.nullable(),
});
export type Trial = z.infer<typeof trial>;

export const plansContract = {
  'trials.list': query(z.object({ sessionId: id }), z.array(trial)),
  'trials.add': command(z.object({ sessionId: id, trials: z.array(enteredValues).min(1) }), nothing),
  /** Sets the Bench to it. */
  'trials.choose': command(byId, nothing),
  'trials.skip': command(byId, nothing),
  'trials.remove': command(z.object({ sessionId: id, ids: z.array(id) }), nothing),
};
