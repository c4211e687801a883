import { type FitSelection, fitSelection, type Use } from '../../src-shared/contract/calibration.ts';
import type { FitRequest } from '../../src-shared/contract/fit.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';

export const DEFAULT_SELECTION: FitSelection = fitSelection.parse({});

/** Once a session is given another model, the model and coefficients that were picked under the old one lapse. */
export const selectionUnder = (sessionModel: string, selection: FitSelection): FitSelection =>
  selection.sessionModel === sessionModel ? selection : { ...selection, model: undefined, free: {}, set: {} };

export const otherSessionIds = ({ sessionUses }: FitSelection): number[] =>
  Object.entries(sessionUses).flatMap(([id, use]) => (use ? Number(id) : []));

export function chosenUse({ sessionUses, observationUses }: FitSelection, { id, sessionId }: Observation): Use {
  return observationUses[id] ?? sessionUses[sessionId ?? 0] ?? 'calibration';
}

export function requestOf(
  sessionId: number,
  selection: FitSelection,
  observations: readonly Observation[],
): FitRequest {
  const { sessionUses: _sessions, observationUses: _observations, sessionModel: _model, ...options } = selection;
  const verification = observations.filter((observation) => chosenUse(selection, observation) === 'verification');
  return {
    ...options,
    sessionId,
    otherSessionIds: otherSessionIds(selection),
    verification: verification.map(({ id }) => id),
  };
}
