import { z } from 'zod';
import { id, key, numbers } from './common.ts';

/** What the user can do about a remark: a button on the screen, and an option on the command line where one exists. */
const cure = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('use-uncorrected') }),
  z.object({ kind: z.literal('merge-copies') }),
  z.object({ kind: z.literal('absolute-residuals') }),
  z.object({ kind: z.literal('robust-loss') }),
  z.object({ kind: z.literal('correction') }),
  z.object({ kind: z.literal('confirm-units'), keys: z.array(key) }),
  z.object({ kind: z.literal('check-units') }),
  z.object({ kind: z.literal('exclude'), observationId: id }),
  z.object({ kind: z.literal('include'), observationIds: z.array(id) }),
  z.object({ kind: z.literal('queue'), trials: z.array(numbers) }),
]);
export type Cure = z.infer<typeof cure>;

export const remarkKind = z.enum([
  'unit',
  'confirmed',
  'influence',
  'trend',
  'conditions',
  'unused',
  'uncorrected',
  'mixed',
  'copies',
  'held',
  'loose',
  'outlier',
  'scatter',
  'near-zero',
]);

export const remark = z.object({
  kind: remarkKind,
  text: z.string(),
  /** A short form for the verdict. While a remark has one, the fit is not good. */
  doubt: z.string().optional(),
  /** Of a trend: the factors that the errors follow. None if they follow the run order. */
  factors: z.array(key).optional(),
  /** The observations that it names. */
  observationIds: z.array(id).optional(),
  cures: z.array(cure).optional(),
});
export type Remark = z.infer<typeof remark>;
