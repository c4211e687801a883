import { calibrate } from '../../src-shared/calibration/calibrate.ts';
import { rankModels } from '../../src-shared/calibration/ranking.ts';
import type { TableImport } from '../../src-shared/contract/calibration.ts';
import type { Scope } from '../../src-shared/contract/coefficient-set.ts';
import type { FitRequest } from '../../src-shared/contract/fit.ts';
import type { NamedPath } from '../import/source-file.ts';
import { modelInputs } from '../runs/stand-ins.ts';
import { getSession } from '../store/sessions.ts';
import type { JobContext } from '../worker/job.ts';
import { adoptCalibration, fitSession, sessionTask } from './fit-session.ts';
import { importSet } from './set-file.ts';
import { suggestForSession } from './suggest-for-session.ts';
import { importObservations } from './table-observations.ts';

export const calibrationJobs = {
  fitSession: (request: FitRequest, { db, progress }: JobContext) => fitSession(db, request, progress),
  rankModels: (request: FitRequest, { db, progress }: JobContext) =>
    rankModels(sessionTask(db, request, progress), true),
  adoptFit: (request: FitRequest, { db, progress }: JobContext) =>
    adoptCalibration(db, getSession(db, request.sessionId), calibrate(sessionTask(db, request, progress))),
  modelInputs: (sessionIds: number[], { db }: JobContext) => modelInputs(db, sessionIds),
  importObservations: (table: TableImport, { db }: JobContext) => importObservations(db, table),
  importSet: ({ file, scope }: { file: NamedPath; scope: Scope }, { db }: JobContext) => importSet(db, file, scope),
  suggestTrial: suggestForSession,
};
