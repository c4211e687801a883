import type { plansContract } from '../../../src-shared/contract/plans.ts';
import { addTrials, chooseTrial, listTrials, removeTrials, skipTrial } from '../../store/trials.ts';
import type { Handlers } from '../handler.ts';

export const plansHandlers: Handlers<typeof plansContract> = {
  'trials.list': ({ db }, { sessionId }) => listTrials(db, sessionId),
  'trials.suggest': ({ jobs }, limits, call) => jobs.run('suggestTrial', limits, call),
  'trials.add': ({ db }, { sessionId, trials }) => addTrials(db, sessionId, trials),
  'trials.choose': ({ db }, { id }) => chooseTrial(db, id),
  'trials.skip': ({ db }, { id }) => skipTrial(db, id),
  'trials.remove': ({ db }, { sessionId, ids }) => removeTrials(db, sessionId, ids),
};
