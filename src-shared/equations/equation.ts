import { z } from 'zod';

const symbol = z.string().min(1).max(200);

const coefficient = z.object({
  name: symbol,
  start: z.number(),
  min: z.number().optional(),
  max: z.number().optional(),
});
export type EquationCoefficient = z.infer<typeof coefficient>;

/** A name of the text that stands for a column. */
const column = z.object({
  name: symbol,
  /** Where the column's values are kept. */
  key: symbol,
  /** The column's own unit, which the text computes in. */
  unit: z.string().max(40).optional(),
  /** A value under `key` times this is in that unit. */
  factor: z.number().positive().optional(),
});
export type EquationColumn = z.infer<typeof column>;

export const equationFields = z.object({
  name: z.string().trim().min(1, 'A name is needed.').max(100, 'An equation’s name has at most 100 characters.'),
  text: z.string(),
  coefficients: z.array(coefficient).max(100),
  columns: z.array(column).max(100),
});
export type Equation = z.infer<typeof equationFields>;
