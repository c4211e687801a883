import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture, temporaryFolder } from '../../support/files.ts';

function saved(text) {
  const path = join(temporaryFolder(), 'trials.csv');
  writeFileSync(path, text);
  return path;
}

test('a table folds by its factors, or by those that are named', async () => {
  const path = saved('Feed (mm/min);Coolant;Fz (N)\n10;wet;4,5\n10;wet;5,5\n10;dry;8\n10;dry;9\n');
  const { stdout } = await runCli('results', path, '--fold');
  expect(stdout).toMatch(/10 +wet +2 +5.0 ± 0.7/);
  const { rows } = await cliJson('results', path, '--fold', '--factors', 'feed');
  expect(rows).toMatchObject([{ repeats: 4, values: { axial_n: 6.75 }, ids: [1, 2, 3, 4] }]);
});

test('a session’s CSV reads back with its forces and marks', async () => {
  const db = newDatabasePath();
  copyFileSync(fixture('databases/format-1.sqlite'), db);
  const source = ['results', '--db', db, '--session', '1'];
  const [stored, csv] = [await cliJson(...source), await runCli(...source, '--csv')];
  const essence = ({ rows }) =>
    rows.map(({ values, simulated, leftOut }) => [
      values.axial_n,
      values.feed_n,
      values.amplitude_um,
      simulated,
      leftOut,
    ]);
  expect(stored.rows.length).toBeGreaterThan(1);
  const read = await cliJson('results', saved(csv.stdout));
  expect(essence(read)).toEqual(essence(stored));
});

test.each([
  [[], 'Name a table, or a session'],
  [['--session', '7'], 'There is no session 7.'],
  [['a.csv', '--session', '1'], 'not both'],
])('results %j says what is wrong', async (args, text) => {
  expect(await runCli('results', ...args)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(text),
  });
});
