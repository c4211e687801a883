// @module-tag slow
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { getAnalysis } from '../../../src-main/store/analyses.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { getRun, recoverRuns } from '../../../src-main/store/runs.ts';
import { newDatabasePath, startApplication } from '../../support/application.ts';
import { temporaryFolder } from '../../support/files.ts';
import { untilRunEnds, untilStreaming } from '../../support/recorder.ts';
import { beginStoredRun } from '../../support/stored-run.ts';

test('a run is analysed though its lock file cannot be removed', async () => {
  // Only Windows lets one program forbid another to remove a file, so its answer is put in here.
  const scanner = `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { rmSync } = fs;
    fs.rmSync = (path, options) => {
      if (path.endsWith('.lock')) throw Object.assign(new Error('resource busy or locked'), { code: 'EBUSY', path });
      rmSync(path, options);
    };
    syncBuiltinESMExports();`;
  const { call, stop, db } = await startApplication({
    nodeArgs: ['--import', `data:text/javascript,${encodeURIComponent(scanner)}`],
  });
  onTestFinished(() => stop());
  await call('instruments.useVirtualBench', { speedUp: 1 });
  await untilStreaming(call);
  const { runId } = await call('recorder.start');
  await expect.poll(async () => (await call('recorder.state')).elapsedS).toBeGreaterThan(0.3);
  await call('recorder.stop');
  expect(await untilRunEnds(call)).toMatchObject({ id: runId, problem: null });
  expect(fs.existsSync(`${db}-run-${runId}.lock`)).toBe(true);
  const stored = openDatabase(db);
  onTestFinished(() => stored.close());
  expect(getAnalysis(stored, runId)).toMatchObject({ contacts: [] });
});

test('a lock file that cannot be opened stops neither a recording nor other work, and recovery waits for it', () => {
  vi.stubEnv('GRINDBENCH_HOME', temporaryFolder());
  const db = openDatabase(newDatabasePath());
  onTestFinished(() => db.close());
  const lock = `${db.name}-run-1.lock`;
  // SQLite fails on a folder as it does on a file that another program has to itself.
  fs.mkdirSync(lock);
  const run = beginStoredRun(db);
  recoverRuns(db);
  expect(getRun(db, run.id).status).toBe('recording');
  fs.rmdirSync(lock);
  recoverRuns(db);
  expect(getRun(db, run.id).status).toBe('interrupted');
});
