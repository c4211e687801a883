import { realpathSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { removeLeftover } from '../system/held-files.ts';
import { logFailure } from '../system/log.ts';
import { type Database, sqliteCode } from './database.ts';

/**
 * Whoever writes a run holds a file lock beside the database. The system frees it when that process dies, however it
 * dies, so a free lock proves that the run was cut short. A process id or a heartbeat could not prove that.
 */
const lockPath = (db: Database, runId: number) => `${realpathSync(db.name)}-run-${runId}.lock`;

/** Returns the release, or null while another connection holds the lock. */
export function tryLock(path: string): (() => void) | null {
  const lock = new Sqlite(path, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (sqliteCode(error) === 'SQLITE_BUSY') return null;
    throw error;
  }
  return () => void lock.close();
}

/** Returns the release, or null if the run's writer may be alive. */
export function lockRun(db: Database, runId: number): (() => void) | null {
  const path = lockPath(db, runId);
  try {
    const release = tryLock(path);
    if (!release) return null;
    return () => {
      release();
      removeLeftover(path);
    };
  } catch (error) {
    // A virus scanner has the file to itself. That proves nothing of the writer, and must not stop other work.
    if (!sqliteCode(error)) throw error;
    logFailure('Locking a run', error);
    return null;
  }
}
