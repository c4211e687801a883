import type { calibrationContract } from '../../../src-shared/contract/calibration.ts';
import { adoptedSet } from '../../store/coefficient-sets.ts';
import { listObservations } from '../../store/observations.ts';
import type { Handlers } from '../handler.ts';

export const calibrationHandlers: Handlers<typeof calibrationContract> = {
  'observations.list': ({ db }, filter) => listObservations(db, filter),
  'coefficients.inUse': ({ db }, scope) => adoptedSet(db, scope),
};
