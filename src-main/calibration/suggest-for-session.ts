import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { Suggestion, SuggestionLimits } from '../../src-shared/contract/plans.ts';
import { defaultCoefficients } from '../../src-shared/models/model.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { suggestTrial } from '../../src-shared/plans/suggest.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { requireModel } from '../../src-shared/sessions/sessions.ts';
import { adoptedSet } from '../store/coefficient-sets.ts';
import { getSession } from '../store/sessions.ts';
import { listTrials } from '../store/trials.ts';
import type { JobContext } from '../worker/job.ts';
import { fitSession } from './fit-session.ts';

const strength = ({ evidence }: Calibrated): number => (evidence ? (evidence.uncertainty?.degreesOfFreedom ?? 0) : -1);

/** Counts the session's observations and its queue, and predicts by its own fit or the adopted set, whichever knows more. */
export function suggestForSession(
  { sessionId, ...limits }: SuggestionLimits & { sessionId: number },
  { db, progress }: JobContext,
): Suggestion {
  const session = getSession(db, sessionId);
  const model = resolveModel(requireModel(session));
  const base = inputsOf(session);
  const { observations, calibration } = fitSession(db, { sessionId }, progress);
  const adopted = adoptedSet(db, session) ?? { values: defaultCoefficients(model), evidence: null };
  const known = calibration && strength(calibration) >= strength(adopted) ? calibration : adopted;
  const queued = listTrials(db, sessionId).filter(({ status }) => status === 'pending' || status === 'current');
  const planned = [
    ...observations.filter(({ use }) => use === 'calibration').map(({ inputs }) => inputs),
    ...queued.map(({ conditions }) => ({ ...base, ...conditions })),
  ];
  return suggestTrial({
    model,
    known,
    outputs: calibration?.evidence.outputs ?? model.outputs,
    planned,
    base,
    ...limits,
  });
}
