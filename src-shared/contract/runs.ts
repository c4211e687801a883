import { z } from 'zod';
import { byId } from './common.ts';
import { observation } from './observation.ts';
import { query } from './procedure.ts';
import { run, runSnapshot } from './run.ts';

export const runSetting = runSnapshot.pick({
  tool: true,
  material: true,
  model: true,
  outputRoles: true,
  coefficients: true,
  coefficientSet: true,
});
export type RunSetting = z.infer<typeof runSetting>;

export const runsContract = {
  'runs.summary': query(
    byId,
    run.pick({ id: true, name: true, status: true, simulated: true }).extend({
      analysed: z.boolean(),
      observations: z.array(observation),
      remarks: z.array(z.string()),
    }),
  ),
};
