import { calibrationJobs } from '../calibration/jobs.ts';
import { makeExampleSession } from '../demo/example-session.ts';
import { exportFile } from '../export/export-file.ts';
import { importJobs } from '../import/jobs.ts';
import { resultJobs } from '../results/jobs.ts';
import { runJobs } from '../runs/jobs.ts';
import { backUp, restore, writeWhole } from '../store/backup.ts';
import type { JobContext } from '../worker/job.ts';

/** Work that is too long for the thread that reads the ports. Each is `(input, context: JobContext) => output`. */
export const jobs = {
  ...calibrationJobs,
  ...importJobs,
  ...resultJobs,
  ...runJobs,
  exportFile,
  makeExampleSession,
  backUp: (path: string, { db, progress }: JobContext) =>
    writeWhole(db, path, (partial) => backUp(db, partial, progress)),
  restore: (file: { path: string; name: string }, { db, progress }: JobContext) => restore(db, file, progress),
};

export type Jobs = typeof jobs;
