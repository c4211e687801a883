import { existsSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { removeLeftover, renameWhenFree } from '../system/held-files.ts';
import { checkDatabase, type Database, openDatabase, sqliteCode } from './database.ts';
import { recoverRuns, VISIBLE_RUN } from './runs.ts';
import { transferredSession } from './session-transfer.ts';

type Progress = (fraction: number, text?: string) => void;

const PAGES_A_STEP = 2000;

export function countRuns(db: Database): number {
  return db.prepare<[], number>(`SELECT count(*) FROM runs WHERE ${VISIBLE_RUN}`).pluck().get() ?? 0;
}

/**
 * Checks every page of a backup or a session file without writing to it, and refuses it by the name that the user
 * knows. `sessionId` is null for a backup.
 */
export function inspectCopy(path: string, name: string): { sessionId: number | null } {
  let db: Database | undefined;
  try {
    checkDatabase(path, { name });
    db = new Sqlite(path, { readonly: true });
    if (db.pragma('user_version', { simple: true }) === 0) throw new Refusal(`${name} is empty.`);
    const verdict = db.pragma('integrity_check(1)', { simple: true });
    if (verdict !== 'ok' || db.prepare('PRAGMA foreign_key_check').get()) throw new Refusal(`${name} is damaged.`);
    return { sessionId: transferredSession.read(db) };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`${name} is damaged or cannot be read (${messageOf(error)}).`);
  } finally {
    db?.close();
  }
}

async function copyPages(source: Database, path: string, progress: Progress): Promise<void> {
  try {
    await source.backup(path, {
      progress({ totalPages, remainingPages }) {
        progress(1 - remainingPages / totalPages);
        return PAGES_A_STEP;
      },
    });
  } catch (error) {
    // SQLite's backup does not say which file failed, or how.
    if (sqliteCode(error) !== 'SQLITE_IOERR') throw error;
    throw new Refusal('The copy failed. A disk may be full or unplugged, or take no file this large (FAT32: 4 GB).');
  }
}

/** Writes the database as it stands now into one new file. A recording may go on meanwhile. */
export async function backUp(db: Database, path: string, progress: Progress): Promise<void> {
  // Without one read transaction around it, the copy would start again at each write of the recorder.
  db.exec('BEGIN');
  try {
    db.pragma('user_version');
    await copyPages(db, path, (fraction) => progress(fraction, 'Backing up'));
  } finally {
    db.exec('COMMIT');
  }
  const copy = new Sqlite(path);
  try {
    // Needs no shared memory, which a network share may not give.
    copy.pragma('locking_mode = EXCLUSIVE');
    copy.pragma('journal_mode = DELETE');
  } finally {
    copy.close();
  }
}

function checkBackup(path: string, name: string): void {
  if (statSync(path).isDirectory()) throw new Refusal(`${name} is a folder, not a file.`);
  if (inspectCopy(path, name).sessionId !== null) {
    throw new Refusal(`${name} is a session file, not a backup. Import it, which keeps the other sessions.`);
  }
}

const pathBeside = (databasePath: string, what: string) =>
  join(dirname(databasePath), `${what}-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`);

async function copyBackup(backupPath: string, path: string, progress: Progress): Promise<void> {
  const source = new Sqlite(backupPath, { readonly: true });
  try {
    await copyPages(source, path, (fraction) => progress(fraction, 'Restoring'));
  } finally {
    source.close();
  }
}

/** A backup may be of an earlier format, or made in mid-run. */
function bringUpToDate(databasePath: string): void {
  const restored = openDatabase(databasePath);
  try {
    recoverRuns(restored);
  } finally {
    restored.close();
  }
}

/** Replaces all data in one transaction, which other connections survive. Returns where the data until now were kept. */
export async function restore(db: Database, { path, name }: { path: string; name: string }, progress: Progress) {
  progress(0, 'Checking the backup');
  checkBackup(path, name);
  const [own, other] = [statSync(db.name, { bigint: true }), statSync(path, { bigint: true })];
  if (own.ino === other.ino && own.dev === other.dev)
    throw new Refusal(`${name} is the database in use, not a backup.`);
  recoverRuns(db);
  const version = () => db.pragma('data_version', { simple: true });
  const before = version();
  if (db.prepare("SELECT 1 FROM runs WHERE status IN ('recording', 'importing')").get()) {
    throw new Refusal('A run is being recorded or imported. Restore when it has ended.');
  }
  const previousPath = pathBeside(db.name, 'before-restore');
  await backUp(db, previousPath, (fraction, text) => progress(fraction / 2, text));
  // The copy holds the write lock from its first step, so whatever was written since the backup above shows here.
  await copyBackup(path, db.name, (fraction, text) => {
    if (version() !== before) throw new Refusal('The data changed meanwhile, so nothing was restored. Try again.');
    progress(0.5 + fraction / 2, text);
  });
  bringUpToDate(db.name);
  return { previousPath };
}

/** For a database too damaged to open: it is moved aside whole, and the backup takes its place. */
export async function replaceDamaged(databasePath: string, { path, name }: { path: string; name: string }) {
  checkBackup(path, name);
  const previousPath = pathBeside(databasePath, 'damaged');
  // Copied first: if the disk fills up, the next start must find the damaged database, and not make an empty one.
  const partial = `${databasePath}.${process.pid}.partial`;
  try {
    await copyBackup(path, partial, () => {});
    for (const suffix of ['', '-wal', '-shm', '-journal']) {
      if (existsSync(databasePath + suffix)) await renameWhenFree(databasePath + suffix, previousPath + suffix);
    }
    await renameWhenFree(partial, databasePath);
  } finally {
    removeLeftover(partial);
  }
  bringUpToDate(databasePath);
  return { previousPath };
}

/** Has `write` make a file, which takes the place of `path` only once it is whole. */
export async function writeWhole(db: Database, path: string, write: (path: string) => Promise<void>): Promise<void> {
  const [target, database] = [path, db.name].map((file) => statSync(file, { bigint: true, throwIfNoEntry: false }));
  if (target?.ino === database?.ino && target?.dev === database?.dev) {
    throw new Refusal(`${path} is the database itself. Choose another file.`);
  }
  if (target && !target.isFile()) throw new Refusal(`${path} is a folder or a device. Name a file.`);
  if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory())
    throw new Refusal(`The folder ${dirname(path)} does not exist.`);
  const partial = `${path}.${process.pid}.partial`;
  try {
    // Made here first, since SQLite would not say why it cannot make a file.
    await writeFile(partial, '');
    await write(partial);
    await renameWhenFree(partial, path);
  } catch (error) {
    // The user knows the file by its final name.
    if (error instanceof Error && 'path' in error && error.path === partial) error.path = path;
    throw error;
  } finally {
    removeLeftover(partial);
  }
}
