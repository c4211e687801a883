import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import type { RunSearch } from '../../src-shared/contract/runs.ts';
import { deleteColumn, updateColumn } from '../store/own-columns.ts';
import { eraseDeletedRun } from '../store/run-edits.ts';
import { searchRuns } from '../store/run-list.ts';
import type { JobContext } from '../worker/job.ts';
import { analyzePending, analyzeRun, confirmRun } from './analyze-run.ts';
import { correctConditions, correctRun } from './correct-run.ts';
import { setOwnValues } from './own-values.ts';
import { checkEarlierRuns, listChangedRuns, settleChangedRuns } from './reanalyze.ts';
import { editSession, moveRuns } from './run-sessions.ts';
import { readSpectrum } from './run-spectrum.ts';
import { readStatistics } from './statistics.ts';
import { readTraces } from './traces.ts';

export const runJobs = {
  analyzeRun,
  analyzePending,
  confirmRun,
  checkEarlierRuns,
  listChangedRuns: (_: null, { db }: JobContext) => listChangedRuns(db),
  settleChangedRuns,
  correctRun,
  correctConditions,
  setOwnValues,
  updateColumn: ({ id, ...change }: Partial<OwnColumn> & { id: number }, { db }: JobContext) =>
    updateColumn(db, id, change),
  deleteColumn: ({ id }: { id: number }, { db }: JobContext) => deleteColumn(db, id),
  moveRuns,
  editSession,
  readTraces,
  readStatistics,
  readSpectrum,
  searchRuns: (search: RunSearch, { db }: JobContext) => searchRuns(db, search),
  eraseRun: ({ id }: { id: number }, { db }: JobContext) => eraseDeletedRun(db, id),
};
