// @module-tag slow
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createJobRunner } from '../../../src-main/backend/backend.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { newDatabasePath } from '../../support/application.ts';
import { temporaryFolder } from '../../support/files.ts';

let db;
let jobs;
beforeEach(() => {
  db = openDatabase(newDatabasePath());
  jobs = createJobRunner(db.name);
});
afterEach(async () => {
  await jobs.close();
  db.close();
});

test('a failure of the system inside a job reaches the caller as its sentence', async () => {
  const path = join(temporaryFolder(), 'gone.csv');
  await expect(jobs.run('importRecording', { path })).rejects.toMatchObject({
    name: 'Refusal',
    message: `${path} does not exist.`,
  });
});

test('a fault of the program inside a job is not passed off as a refusal', async () => {
  await expect(jobs.run('importRecording', null)).rejects.toMatchObject({
    name: 'Error',
    stack: expect.stringContaining('import-recording'),
  });
});

test('spare threads end while jobs keep coming one at a time', async () => {
  const threads = [];
  const collect = (thread) => threads.push(thread);
  process.on('worker', collect);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void process.off('worker', collect));
  const job = () => jobs.run('importRecording', { path: join(temporaryFolder(), 'gone.csv') }).catch(() => {});
  await Promise.all([job(), job(), job()]);
  for (let seconds = 0; seconds < 30; seconds += 5) await job().then(() => vi.advanceTimersByTime(5000));
  vi.useRealTimers();
  await expect
    .poll(() => threads.map(({ threadId }) => threadId > 0).sort(), { timeout: 20_000 })
    .toEqual([false, false, true]);
});
