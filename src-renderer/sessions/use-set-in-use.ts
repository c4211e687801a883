import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import { type SessionScope, scopeOf } from '../../src-shared/sessions/sessions.ts';
import { skip, useBackend } from '../backend/queries.ts';

/** Null for the published coefficients, and undefined while the answer is on its way. */
export function useSetInUse(owner: SessionScope): CoefficientSet | null | undefined {
  const scope = scopeOf(owner);
  const { data } = useBackend('coefficients.inUse', scope ?? skip);
  return scope && data;
}
