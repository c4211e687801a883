// @module-tag slow
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database.ts';
import { listLibrary } from '../../../src-main/store/library.ts';
import { MIGRATIONS } from '../../../src-main/store/migrations/migrations.ts';
import { seedLibrary } from '../../../src-main/store/presets.ts';
import { newDatabasePath } from '../../support/application.ts';
import { runCli } from '../../support/cli.ts';

function ours(change = () => {}) {
  const path = newDatabasePath();
  const db = openDatabase(path);
  seedLibrary(db);
  change(db);
  db.close();
  return path;
}

function rewritten(path, change) {
  writeFileSync(path, change(readFileSync(path)));
  return path;
}

function foreign() {
  const path = newDatabasePath();
  new Sqlite(path).exec('CREATE TABLE recipes (name TEXT)').close();
  return path;
}

function withBrokenTable() {
  let page;
  const path = ours((db) => {
    page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'runs'").pluck().get();
  });
  return rewritten(path, (bytes) => bytes.fill(0xa5, (page - 1) * 4096, page * 4096));
}

describe.each([
  ['a newer database', () => ours((db) => db.pragma('user_version = 99')), /newer Grindbench \(format 99\)/],
  ['another program’s database', foreign, /another program’s database/],
  ['a file that is no database', () => rewritten(ours(), () => 'Fx,Fy\n1,2\n'.repeat(50)), /not a Grindbench database/],
  ['a cut-off database', () => rewritten(ours(), (bytes) => bytes.subarray(0, 3 * 4096)), /damaged/],
  ['a database with a damaged table', withBrokenTable, /damaged/],
])('%s', (_name, make, message) => {
  test('is refused with a sentence, and left as it was', async () => {
    const path = make();
    const before = readFileSync(path);
    for (const command of ['runs', 'serve']) {
      const { code, stdout, stderr } = await runCli(command, '--db', path);
      expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
      expect(stderr).toMatch(message);
      expect(stderr).not.toMatch(/\n\s+at /);
    }
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['lab.sqlite']);
  });
});

test('a newer database that a crash left with a journal is not written to either', () => {
  const [live, crashed] = [newDatabasePath(), newDatabasePath()];
  const db = openDatabase(live);
  db.pragma('user_version = 99');
  for (const suffix of ['', '-wal']) writeFileSync(crashed + suffix, readFileSync(live + suffix));
  db.close();
  const before = readFileSync(crashed);
  expect(() => openDatabase(crashed)).toThrow(/newer Grindbench/);
  expect(readFileSync(crashed).equals(before)).toBe(true);
});

test('a folder is refused, and a mistyped path is not passed off as an empty lab', async () => {
  const path = newDatabasePath();
  expect(await runCli('runs', '--db', dirname(path))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is a folder'),
  });
  expect((await runCli('runs', '--db', path)).stderr).toContain('a new one was made');
  expect((await runCli('runs', '--db', path)).stderr).not.toContain('a new one was made');
});

test('a migration keeps the data, and first leaves a backup in the old format', () => {
  const path = ours();
  const db = openDatabase(path, [...MIGRATIONS, 'ALTER TABLE library_items ADD COLUMN maker TEXT']);
  expect(db.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
  const backup = readdirSync(dirname(path)).find((name) => name.endsWith('.backup'));
  const old = openDatabase(`${dirname(path)}/${backup}`);
  expect(listLibrary(old).length).toBeGreaterThan(0);
  expect(listLibrary(db)).toEqual(listLibrary(old));
  db.close();
  old.close();
});

test('a migration that fails changes nothing', () => {
  const path = ours();
  expect(() => openDatabase(path, [...MIGRATIONS, 'DELETE FROM library_items; NONSENSE'])).toThrow(/cannot be opened/);
  const db = openDatabase(path);
  expect(listLibrary(db).length).toBeGreaterThan(0);
  db.close();
});
