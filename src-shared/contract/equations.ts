import { z } from 'zod';
import { equation } from '../equations/names.ts';
import { command, nothing, query } from './procedure.ts';

const listedEquation = z.object({
  /** Its name, with a number if another in the list has that name. */
  label: z.string(),
  equation,
  /** A session or a coefficient set has it. */
  isUsed: z.boolean(),
});
export type ListedEquation = z.infer<typeof listedEquation>;

export const equationsContract = {
  /** Those that were saved, and then any other that a session or a coefficient set has. */
  'equations.list': query(nothing, z.array(listedEquation)),
  /** Sessions and sets keep the equation that it replaces, unless their values hold for the new one. */
  'equations.save': command(z.object({ equation, replaces: equation.optional() }), nothing),
  'equations.delete': command(equation, nothing),
};
