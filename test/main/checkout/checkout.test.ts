import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fixture, root, temporaryFolder } from '../../support/files.ts';

test.each(
  [
    ['no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }, /There is no display/],
    ['no binary', { DISPLAY: ':77' }, /binary is missing/],
  ].slice(process.platform === 'linux' ? 0 : 1),
)('npm start with %s says so, and serves the application', async (_name, env, reason) => {
  const empty = temporaryFolder();
  const child = spawn(process.execPath, [join(root, 'src-main/checkout/start.ts')], {
    env: { ...process.env, ...env, GRINDBENCH_HOME: empty, ELECTRON_OVERRIDE_DIST_PATH: empty },
  });
  onTestFinished(() => child.kill());
  const stderr = child.stderr.setEncoding('utf8').toArray();
  const [url] = await once(child.stdout.setEncoding('utf8'), 'data');
  expect((await fetch(url.trim())).status).toBe(200);
  child.kill();
  expect((await stderr).join('')).toMatch(reason);
});

test('npm run -s cli keeps stdout clean, and reads paths from where it was typed', () => {
  const folder = temporaryFolder();
  copyFileSync(fixture('models/kang-2021.csv'), join(folder, 'trials.csv'));
  const command = `npm --prefix "${root}" run -s cli -- predict trials.csv --model kang-2021 --json`;
  const { stdout } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toHaveLength(19);
});

test('the lock file gets back what npm drops from it, and nothing else changes', () => {
  const folder = temporaryFolder();
  const committed = readFileSync(join(root, 'package-lock.json'), 'utf8');
  const rewritten = committed.replace(/ *"gypfile": false,\n/, '');
  expect(rewritten).not.toBe(committed);
  writeFileSync(join(folder, 'package-lock.json'), rewritten);
  spawnSync(process.execPath, [join(root, 'src-main/checkout/lock-file.ts')], { cwd: folder });
  expect(readFileSync(join(folder, 'package-lock.json'), 'utf8') === committed).toBe(true);
});
