import type { ModelSpec } from '../../src-shared/contract/common.ts';
import { type FitOptions, type FitRequest, fitOptions } from '../../src-shared/contract/fit.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';

export type Use = 'calibration' | 'verification';

/** What the user has picked for one session's calibration. */
export interface Selection extends Omit<FitOptions, 'verification'> {
  /** Left out, it is the session's. */
  model?: ModelSpec;
  /** Other sessions that take part, by id. */
  sessionUses: Partial<Record<number, Use>>;
  /** Observations that depart from their session's use, by id. */
  observationUses: Partial<Record<number, Use>>;
}

const { verification: _, ...defaultOptions } = fitOptions.parse({});
export const DEFAULT_SELECTION: Selection = { ...defaultOptions, sessionUses: {}, observationUses: {} };

export const otherSessionIds = ({ sessionUses }: Selection): number[] =>
  Object.entries(sessionUses).flatMap(([id, use]) => (use ? Number(id) : []));

export function chosenUse({ sessionUses, observationUses }: Selection, { id, sessionId }: Observation): Use {
  return observationUses[id] ?? sessionUses[sessionId ?? 0] ?? 'calibration';
}

export function requestOf(sessionId: number, selection: Selection, observations: readonly Observation[]): FitRequest {
  const { sessionUses: _sessions, observationUses: _observations, ...options } = selection;
  const verification = observations.filter((observation) => chosenUse(selection, observation) === 'verification');
  return {
    ...options,
    sessionId,
    otherSessionIds: otherSessionIds(selection),
    verification: verification.map(({ id }) => id),
  };
}
