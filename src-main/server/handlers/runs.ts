import type { runsContract } from '../../../src-shared/contract/runs.ts';
import { getAnalysis } from '../../store/analyses.ts';
import { listObservations } from '../../store/observations.ts';
import { getRun } from '../../store/runs.ts';
import type { Handlers } from '../handler.ts';

export const runsHandlers: Handlers<typeof runsContract> = {
  'runs.summary': ({ db }, { id }) => {
    const { name, status, simulated } = getRun(db, id);
    const analysis = getAnalysis(db, id);
    const observations = listObservations(db, { runId: id });
    return { id, name, status, simulated, analysed: analysis !== null, observations, remarks: analysis?.remarks ?? [] };
  },
};
