import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { backUp, restore } from '../../../src-main/store/backup.ts';
import { connect } from '../../../src-main/store/database.ts';
import { beginRun, getRun } from '../../../src-main/store/runs.ts';
import { listSessions } from '../../../src-main/store/sessions.ts';
import { exported, fileWith, importText, newLab, newSession, rowCounts, slotCsv } from '../../support/exchange.ts';
import { temporaryFolder } from '../../support/files.ts';

const quietly = () => {};
const names = (db) => listSessions(db).map(({ name }) => name);
const record = (db) =>
  beginRun(db, { sessionId: null, name: 'Live', status: 'recording', simulated: false, snapshot: { conditions: {} } });

async function backupOf(db, progress = quietly) {
  const path = join(temporaryFolder(), 'backup.sqlite');
  await backUp(db, path, progress);
  return { path, name: 'backup.sqlite' };
}

async function labWith(name) {
  const lab = newLab();
  await importText(lab, slotCsv(), { sessionId: newSession(lab.db, { name }).id });
  return lab;
}

describe('backup and restore', () => {
  it('bring back every row under a connection that stays open, and keep the data until then', async () => {
    const [{ db: old }, { db }] = [await labWith('Old'), await labWith('Present')];
    const backup = await backupOf(old);
    const application = connect(db.name);
    expect(names(application)).toEqual(['Present']);
    const { previousPath } = await restore(db, backup, quietly);
    expect(names(application)).toEqual(['Old']);
    expect(rowCounts(application)).toEqual(rowCounts(old));
    expect(readdirSync(dirname(backup.path))).toEqual(['backup.sqlite']);
    expect(application.pragma('journal_mode', { simple: true })).toBe('wal');
    await restore(db, { path: previousPath, name: 'undo' }, quietly);
    expect(names(application)).toEqual(['Present']);
  });

  it('back up one moment while another connection keeps writing, and a run that was live comes back interrupted', async () => {
    const { db } = await labWith('Before');
    const recorder = connect(db.name);
    const run = record(recorder);
    const backup = await backupOf(db, () => newSession(recorder, { name: 'During' }));
    await expect(restore(db, backup, quietly)).rejects.toThrow(/being recorded/);
    run.end('complete');
    await restore(db, backup, quietly);
    expect(names(db)).toEqual(['Before']);
    expect(getRun(db, run.id).status).toBe('interrupted');
  });

  it('restore nothing if a run starts after the present data were backed up', async () => {
    const { db } = await labWith('Present');
    const backup = await backupOf((await labWith('Old')).db);
    let run;
    const startRun = (_, text) => {
      if (text === 'Backing up') run ??= record(connect(db.name));
    };
    await expect(restore(db, backup, startRun)).rejects.toThrow(/changed meanwhile/);
    expect([names(db), getRun(db, run.id).status]).toEqual([['Present'], 'recording']);
    run.end('complete');
  });

  it('refuse a newer, foreign, damaged or empty file and a session file, and touch neither side', async () => {
    const lab = await labWith('Present');
    const sound = readFileSync((await backupOf(lab.db)).path);
    const altered = (pragma) => {
      const db = new Sqlite(fileWith(sound));
      db.pragma(pragma);
      return readFileSync(db.close().name);
    };
    const files = [
      [altered('user_version = 99'), /^b\.sqlite was written by a newer/],
      [altered('application_id = 7'), /another program’s/],
      [sound.subarray(0, -5000), /damaged/],
      [Buffer.from(sound).fill(255, sound.length - 20_000), /damaged/],
      [Buffer.from('time,force\n'), /not a Grindbench database/],
      [Buffer.alloc(0), /is empty/],
      [
        readFileSync(await exported(lab, { subject: 'session', id: 1, format: 'session' })),
        /session file, not a backup/,
      ],
    ];
    const before = rowCounts(lab.db);
    for (const [bytes, message] of files) {
      const path = fileWith(bytes);
      await expect(restore(lab.db, { path, name: 'b.sqlite' }, quietly)).rejects.toThrow(message);
      expect(readFileSync(path).equals(bytes)).toBe(true);
    }
    expect(rowCounts(lab.db)).toEqual(before);
  });
});
