import { realpathSync } from 'node:fs';
import type { Database } from './database.ts';
import { tryLock } from './run-lock.ts';
import { VISIBLE_RUN } from './runs.ts';

/** What tells one state of a file from another without reading it. */
export interface FileStamp {
  readonly name: string;
  readonly size: number;
  readonly modifiedMs: number;
}

/** A file that a watcher or `import --next-trial` made a run of. */
export interface TakenFile extends FileStamp {
  readonly runId: number;
  readonly folder: string;
  readonly samples: number;
  /** Of its samples, so it is the same under any name. */
  readonly digest: string;
  /** When it was measured, if the file says. */
  readonly startedAt: string | null;
}

type KnownFile = TakenFile & { readonly isDeleted: 0 | 1 };

/** A run that is still there counts before a deleted one, and a newer before an older. */
const findWhere = (db: Database, condition: string, ...values: (string | number)[]) =>
  db
    .prepare<(string | number)[], KnownFile>(
      `SELECT run_id AS runId, folder, taken_files.name, size, modified_ms AS modifiedMs, samples, digest,
              taken_files.started_at AS startedAt, deleted_at IS NOT NULL AS isDeleted
       FROM taken_files JOIN runs ON runs.id = run_id WHERE status <> 'importing' AND ${condition}
       ORDER BY isDeleted, run_id DESC`,
    )
    .get(...values);

export const takenWithDigest = (db: Database, digest: string): KnownFile | undefined =>
  findWhere(db, 'digest = ?', digest);

export const takenAsRun = (db: Database, runId: number): KnownFile | undefined => findWhere(db, 'run_id = ?', runId);

export const takenAtPath = (db: Database, folder: string, name: string): KnownFile | undefined =>
  findWhere(db, 'folder = ? AND taken_files.name = ?', folder, name);

/** The file as it was taken, perhaps under another name. */
export const takenWithStamp = (db: Database, { size, modifiedMs }: FileStamp): KnownFile | undefined =>
  findWhere(db, 'size = ? AND modified_ms = ?', size, modifiedMs);

/** A run that was imported in another way has no digest, so its file is known by name, length and date alone. */
export const importedAlike = (db: Database, file: Pick<TakenFile, 'name' | 'samples' | 'startedAt'>) =>
  db
    .prepare<[typeof file], number>(
      `SELECT runs.id FROM runs JOIN streams ON streams.run_id = runs.id
       WHERE ${VISIBLE_RUN} AND length = :samples AND snapshot ->> 'file' = :name
         AND started_at = coalesce(:startedAt, started_at) AND runs.id NOT IN (SELECT run_id FROM taken_files)`,
    )
    .pluck()
    .get(file);

export function addTakenFile(db: Database, file: TakenFile): void {
  db.prepare(
    'INSERT INTO taken_files VALUES (:runId, :folder, :name, :size, :modifiedMs, :samples, :digest, :startedAt)',
  ).run(file);
}

/** Two watchers take turns by this lock. Returns the release, or null while the other one holds it. */
export const lockTaking = (db: Database): (() => void) | null => tryLock(`${realpathSync(db.name)}-watch.lock`);
