import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { MIGRATIONS } from './migrations/migrations.ts';

export type Database = Sqlite.Database;

/** "GRND". */
const APPLICATION_ID = 0x47524e44;

export const sqliteCode = (error: unknown): string => (error instanceof Sqlite.SqliteError ? error.code : '');

/** A quota or a file size limit shows as a failed write, not as SQLITE_FULL. */
export const isDiskFull = (error: unknown): boolean =>
  /^SQLITE_(FULL|IOERR_WRITE|IOERR_SHMSIZE)/.test(sqliteCode(error));

/** The file is, or may once have been, a Grindbench database. */
export class DamagedDatabase extends Refusal {}

/** Opens or creates a database and brings it to today's format. A newer, foreign or damaged file is left untouched. */
export function openDatabase(path: string, migrations = MIGRATIONS): Database {
  let db: Database | undefined;
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Refusal(`${path} is a folder. Name the database file in it.`);
    if (found?.size) checkDatabase(path, { remedy: 'Restore a backup.', newestVersion: migrations.length });
    mkdirSync(dirname(path), { recursive: true });
    db = connect(path);
    migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    if (error instanceof Refusal) throw error;
    // The copy before a migration reads the samples too, which the check leaves out.
    if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) {
      throw new DamagedDatabase(`${path} is damaged (${messageOf(error)}). Restore a backup.`);
    }
    throw new Refusal(`The database ${path} cannot be opened: ${messageOf(error)}.`);
  }
}

/** Another connection to a database that this process has already opened. */
export function connect(path: string): Database {
  const db = new Sqlite(existsSync(path) ? realpathSync(path) : path, { timeout: 10_000 });
  db.pragma('foreign_keys = ON');
  db.pragma('synchronous = NORMAL');
  db.pragma('cache_size = -8000');
  db.pragma(`journal_size_limit = ${64 * 2 ** 20}`);
  return db;
}

/** Refuses a file that this version cannot use, without writing to it. `remedy` is said if it is damaged. */
export function checkDatabase(path: string, { name = path, remedy = '', newestVersion = MIGRATIONS.length }): void {
  const refuse = (why: string) => new Refusal(`${name} ${why} It was left untouched.`);
  const damaged = (why: string) =>
    new DamagedDatabase([name, why, ...(remedy ? [remedy] : []), 'It was left untouched.'].join(' '));
  // A connection that may write would fold a journal into the file. Where there is none, only such a connection clears
  // away the side files that reading makes.
  const readonly = ['-wal', '-journal'].some((suffix) => existsSync(realpathSync(path) + suffix));
  const db = new Sqlite(path, { readonly, timeout: 10_000 });
  try {
    const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    const applicationId = db.pragma('application_id', { simple: true });
    if (applicationId === 0 && tables.length === 0) return;
    if (applicationId !== APPLICATION_ID) throw refuse('is another program’s database.');
    if (versionOf(db) > newestVersion) {
      throw refuse(`was written by a newer Grindbench (format ${versionOf(db)}). Update Grindbench to open it.`);
    }
    // Checking the samples too would read gigabytes at every start; a damaged block is reported when it is read.
    for (const table of tables.filter((name) => name !== 'blocks')) {
      const verdict = db.pragma(`quick_check("${table.replaceAll('"', '""')}")`, { simple: true });
      if (verdict !== 'ok') throw damaged(`is damaged (table ${table}).`);
    }
  } catch (error) {
    if (sqliteCode(error) === 'SQLITE_NOTADB') throw damaged('is not a Grindbench database, or its start is damaged.');
    if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) throw damaged(`is damaged (${messageOf(error)}).`);
    throw error;
  } finally {
    db.close();
  }
}

const versionOf = (db: Database): number => Number(db.pragma('user_version', { simple: true }));

function migrate(db: Database, migrations: readonly string[]): void {
  db.pragma('journal_mode = WAL');
  const found = versionOf(db);
  if (found === migrations.length) return;
  if (found > 0) db.prepare('VACUUM INTO ?').run(`${db.name}.format-${found}.${Date.now()}.backup`);
  write(db, () => {
    // Read again under the lock: another process may have got here first.
    for (const step of migrations.slice(versionOf(db))) db.exec(step);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  });
}

/** Runs `change` as one transaction. It takes the write lock first, so it waits for other writers and never fails on them. */
export function write<Result>(db: Database, change: () => Result): Result {
  return db.transaction(change).immediate();
}

/** Makes each commit on this connection survive a power cut, at the price of waiting for the disk. */
export function makeDurable(db: Database): void {
  db.pragma('synchronous = FULL');
}
