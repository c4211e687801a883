import { EventEmitter } from 'node:events';
import type { Events } from '../src-shared/contract/contract.ts';
import { Rig } from './instruments/rig.ts';
import { Transfers } from './server/transfers.ts';
import { type Database, openDatabase } from './store/database.ts';
import { recoverRuns } from './store/runs.ts';
import { JobRunner } from './worker/job-runner.ts';

export type BackendEvents = EventEmitter<{ [Name in keyof Events]: [Events[Name]] }>;

/** Everything that outlives a page. The window and `grindbench serve` host the same one. */
export interface Backend {
  readonly db: Database;
  readonly events: BackendEvents;
  readonly jobs: JobRunner;
  readonly transfers: Transfers;
  readonly rig: Rig;
  close(): Promise<void>;
}

export function openBackend(databasePath: string): Backend {
  const db = openDatabase(databasePath);
  recoverRuns(db);
  const jobs = new JobRunner(db.name);
  const transfers = new Transfers();
  const rig = new Rig(db);
  return {
    db,
    events: new EventEmitter(),
    jobs,
    transfers,
    rig,
    async close() {
      await Promise.all([rig.close(), jobs.close()]);
      transfers.close();
      db.close();
    },
  };
}
