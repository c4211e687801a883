// @module-tag slow
import { copyFileSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TOP_LEVEL } from '../../../src-main/store/block-format.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { MIGRATIONS } from '../../../src-main/store/migrations/migrations.ts';
import { getRun } from '../../../src-main/store/runs.ts';
import { readBuckets, readSamples } from '../../../src-main/store/stream-reader.ts';
import { COUNT, FIELDS, MEAN } from '../../../src-shared/signal/buckets.ts';
import { newDatabasePath, startApplication } from '../../support/application.ts';
import { fixture } from '../../support/files.ts';
import { readEverything } from './read-everything.ts';

// Each file was written by the version that released its format, from simulated data, and each JSON is what that
// version read back. Neither may ever be made again: a later version has to read the old file.
describe.each(MIGRATIONS.map((_, index) => index + 1))('a database of format %i', (format) => {
  function copy() {
    const path = newDatabasePath();
    copyFileSync(fixture(`databases/format-${format}.sqlite`), path);
    return path;
  }

  test('opens whole', async () => {
    const app = await startApplication({ db: copy() });
    onTestFinished(() => app.stop());
    const expected = JSON.parse(readFileSync(fixture(`databases/format-${format}.json`), 'utf8'));
    expect(await readEverything(app)).toMatchObject(expected);
    expect(await app.call('calibration.fit', { sessionId: expected.currentSessionId })).toMatchObject({
      problem: null,
    });
    await app.call('runs.restore', { id: expected.deleted[0].id });
    expect((await app.call('runs.summary', { id: expected.deleted[0].id })).analysed).toBe(true);
  });

  test('has overviews that agree with its samples', () => {
    const db = openDatabase(copy());
    onTestFinished(() => db.close());
    const [stream] = getRun(db, 1).streams;
    const top = readBuckets(db, stream, TOP_LEVEL, 0, 1);
    for (const [c, channel] of readSamples(db, stream, 0, stream.length).entries()) {
      const present = channel.filter((value) => !Number.isNaN(value));
      expect(top[c * FIELDS + COUNT]).toBe(present.length);
      expect(top[c * FIELDS + MEAN]).toBeCloseTo(present.reduce((sum, value) => sum + value, 0) / present.length, 4);
    }
  });

  test.runIf(format === MIGRATIONS.length)('has a row in every table', () => {
    const db = openDatabase(copy());
    onTestFinished(() => db.close());
    const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    expect(tables.filter((table) => !db.prepare(`SELECT 1 FROM ${table}`).get())).toEqual([]);
  });
});
