import { EventEmitter } from 'node:events';
import type { BackendEvents } from '../acquisition/recorder.ts';
import { Recorder } from '../acquisition/recorder.ts';
import { Rig } from '../acquisition/rig.ts';
import { BenchFolder } from '../import/watch/bench-folder.ts';
import { type Database, isDiskFull, openDatabase } from '../store/database.ts';
import { seedLibrary } from '../store/presets.ts';
import { recoverRuns } from '../store/runs.ts';
import { logFailure } from '../system/log.ts';
import { threadEntry } from '../system/thread-entry.ts';
import { JobRunner } from '../worker/job-runner.ts';
import type { Jobs } from './jobs.ts';
import { Transfers } from './transfers.ts';

/** Everything that outlives a page. */
export interface Backend {
  readonly db: Database;
  readonly events: BackendEvents;
  readonly jobs: JobRunner<Jobs>;
  readonly transfers: Transfers;
  readonly rig: Rig;
  readonly recorder: Recorder;
  readonly folder: BenchFolder;
  close(): Promise<void>;
}

export const createJobRunner = (databasePath: string) =>
  new JobRunner<Jobs>(threadEntry(import.meta.url, 'worker'), databasePath);

export function openBackend(databasePath: string): Backend {
  const db = openDatabase(databasePath);
  recoverRuns(db);
  try {
    seedLibrary(db);
  } catch (error) {
    if (!isDiskFull(error)) throw error;
  }
  const events: BackendEvents = new EventEmitter();
  // Each open page listens.
  events.setMaxListeners(0);
  const jobs = createJobRunner(db.name);
  const transfers = new Transfers();
  const rig = new Rig(db);
  const recorder = new Recorder(db, rig, jobs, events);
  const folder = new BenchFolder(db, jobs, (runId) => recorder.showRun(runId));
  events.on('changed', () => folder.follow());
  const closing = new AbortController();
  // A run that a crash cut short was never analysed.
  jobs.run('analyzePending', null, closing).then(
    () => events.emit('changed', null),
    (error: unknown) => closing.signal.aborted || logFailure('Analysing at start', error),
  );
  return {
    db,
    events,
    jobs,
    transfers,
    rig,
    recorder,
    folder,
    async close() {
      closing.abort();
      await Promise.all([folder.close(), recorder.close()]);
      await Promise.all([rig.close(), jobs.close()]);
      transfers.close();
      db.close();
    },
  };
}
