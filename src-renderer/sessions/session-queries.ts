import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { RunSearch } from '../../src-shared/contract/runs.ts';
import { MAX_RUNS_AT_ONCE, type Session } from '../../src-shared/contract/sessions.ts';
import { type SessionScope, scopeOf } from '../../src-shared/sessions/sessions.ts';
import { skip, useBackend } from '../backend/queries.ts';

/** Null for the published coefficients, and undefined while the answer is on its way. */
export function useSetInUse(owner: SessionScope): CoefficientSet | null | undefined {
  const scope = scopeOf(owner);
  const { data } = useBackend('coefficients.inUse', scope ?? skip);
  return scope && data;
}

/** The search for a session's runs, oldest first. */
export const runsOf = (sessionId: number): RunSearch => ({
  text: '',
  session: sessionId,
  show: 'all',
  sort: 'time',
  descending: false,
  offset: 0,
  limit: MAX_RUNS_AT_ONCE,
});

/** For a select, where no badge can mark a simulated session. */
export const sessionOptions = (sessions: readonly Session[]) =>
  sessions.map(({ id, name, simulated }) => ({ value: id, label: simulated ? `${name} (simulated)` : name }));
