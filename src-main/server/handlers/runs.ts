import type { runsContract } from '../../../src-shared/contract/runs.ts';
import { updateRun } from '../../runs/correct-run.ts';
import { describeRun, summariseRun } from '../../runs/run-detail.ts';
import { completeSetting } from '../../runs/run-sessions.ts';
import { readStatistics } from '../../runs/statistics.ts';
import { isQuickView, readTraces } from '../../runs/traces.ts';
import { hasProposals, uncheckedRunIds } from '../../store/earlier-analyses.ts';
import { deleteRun, restoreRun } from '../../store/run-edits.ts';
import { isQuickSearch, searchRuns } from '../../store/run-list.ts';
import type { Handlers } from '../handler.ts';

export const runsHandlers: Handlers<typeof runsContract> = {
  'runs.list': ({ db, jobs }, search, call) =>
    isQuickSearch(search) ? searchRuns(db, search) : jobs.run('searchRuns', search, call),
  'runs.summary': ({ db }, { id }) => summariseRun(db, id),
  'runs.detail': ({ db }, { id }) => describeRun(db, id),
  'runs.traces': ({ db, jobs }, request, call) =>
    isQuickView(db, request) ? readTraces(request, { db }) : jobs.run('readTraces', request, call),
  'runs.statistics': ({ db, jobs }, request, call) =>
    isQuickView(db, request) ? readStatistics(request, { db }) : jobs.run('readStatistics', request, call),
  'runs.spectrum': ({ jobs }, request, call) => jobs.run('readSpectrum', request, call),
  'runs.analyze': async ({ jobs }, { id, ...choices }, call) => {
    await jobs.run('analyzeRun', { runId: id, ...choices }, call);
  },
  'runs.confirm': async ({ jobs }, request, call) => {
    await jobs.run('confirmRun', request, call);
  },
  'runs.changed': async ({ db, jobs }, _, call) => ({
    unchecked: uncheckedRunIds(db).length,
    runs: hasProposals(db) ? await jobs.run('listChangedRuns', null, call) : [],
  }),
  'runs.checkEarlier': ({ jobs }, _, call) => jobs.run('checkEarlierRuns', null, call),
  'runs.settleChanged': ({ jobs }, request) => jobs.run('settleChangedRuns', request),
  'runs.update': ({ db }, { id, ...change }) => updateRun(db, id, change),
  // These two are not cancelled with their page, since half of either would leave the run out of step.
  'runs.correct': ({ jobs }, request) => jobs.run('correctRun', request),
  'runs.erase': ({ jobs }, run) => jobs.run('eraseRun', run),
  'runs.delete': ({ db }, { id }) => deleteRun(db, id),
  'runs.restore': ({ db }, { id }) => {
    restoreRun(db, id);
    completeSetting(db, id);
  },
};
