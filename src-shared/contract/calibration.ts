import { z } from 'zod';
import { coefficientSet, scope } from './coefficient-set.ts';
import { id } from './common.ts';
import { observation } from './observation.ts';
import { query } from './procedure.ts';

export const calibrationContract = {
  'observations.list': query(z.object({ sessionIds: z.array(id) }), z.array(observation)),
  /** Null means the published coefficients. */
  'coefficients.inUse': query(scope, coefficientSet.nullable()),
};
