import { z } from 'zod';
import { equation } from '../equations/names.ts';
import { FORCE_ROLES, limitProblem } from '../quantities/quantities.ts';

export const id = z.number().int().positive();
export const byId = z.object({ id });
export const name = z.string().trim().min(1, 'A name is needed.').max(200, 'A name has at most 200 characters.');
export const notes = z.string().max(20_000, 'Notes have at most 20,000 characters.');
export const key = z.string().min(1).max(200);
/** ISO 8601, UTC. */
export const timestamp = z.string();
/** A sample or a figure drawn from samples. NaN is a gap. */
export const sample = z.union([z.number(), z.nan()]);

export const numbers = z.record(key, z.number());
/** Lab values that a user enters, each within its quantity's limits. */
export const enteredValues = numbers.superRefine((entered, context) => {
  for (const [quantity, value] of Object.entries(entered)) {
    const message = limitProblem(quantity, value);
    if (message) context.addIssue({ code: 'custom', message });
  }
});

export const forceRole = z.enum(FORCE_ROLES);
/** `peak-to-peak` is a displacement sensor's own peak-to-peak value. */
export const channelRole = z.enum([...FORCE_ROLES, 'torque', 'displacement', 'peak-to-peak', 'other']);
export type ChannelRole = z.infer<typeof channelRole>;

/** Forces are stored in N, torques in N·m and displacements in µm; only a channel of role `other` has another unit. */
export const channel = z.object({ name, unit: z.string().max(40), role: channelRole });
export type Channel = z.infer<typeof channel>;

/** Names a model. Only the power law reads `factors` and `outputs`. */
export const modelSpec = z.object({
  id: key,
  factors: z.array(key).max(12).optional(),
  outputs: z.array(key).max(6).optional(),
  /** The lab's own, under the id `equation`. */
  equation: equation.optional(),
  /** The factors of a correction to the model's forces. Asked of a fit, none means those that varied. */
  correction: z.array(key).max(12).optional(),
});
export type ModelSpec = z.infer<typeof modelSpec>;

/** A file that the page has sent to `POST /upload`. */
export const upload = z.object({ token: z.uuid(), name: z.string().max(1000) });
export type Upload = z.infer<typeof upload>;

/** A file that waits at `GET /download/TOKEN`. */
export const download = z.object({ token: z.uuid() });
export type Download = z.infer<typeof download>;

const progress = z.object({ fraction: z.number(), text: z.string().optional() });
export type Progress = z.infer<typeof progress>;
