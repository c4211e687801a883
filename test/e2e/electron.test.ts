import { spawn } from 'node:child_process';
import { existsSync, globSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { root, temporaryFolder } from '../support/files.ts';
import { until } from '../support/recorder.ts';

// Asking the package for its binary would start a download, so first look for the trace of one.
const downloaded = existsSync(join(root, 'node_modules/electron/path.txt'));
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
const [packaged] = globSync(
  [
    'dist/linux*-unpacked/grindbench',
    'dist/win*-unpacked/Grindbench.exe',
    'dist/mac*/Grindbench.app/Contents/MacOS/Grindbench',
  ],
  { cwd: root },
);
const skips = (present) => !process.env.GRINDBENCH_REQUIRE_ELECTRON && !(present && hasDisplay);

function freshProfile() {
  const home = temporaryFolder();
  return { args: [`--user-data-dir=${home}`], env: { ...process.env, GRINDBENCH_HOME: home } };
}

async function recordOneSlot(page) {
  page.setDefaultTimeout(90_000);
  await page.getByRole('button', { name: 'Try the virtual bench' }).click();
  expect(await page.evaluate(() => typeof globalThis.require)).toBe('undefined');
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await page.getByText('Air: the cut is over').waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  await page.getByText('is stored').waitFor();
  expect(await page.getByRole('region', { name: 'Axial force' }).innerText()).toMatch(/Steady mean\s+\d/);
}

test.skipIf(skips(downloaded))('real Electron records a slot from the checkout', async () => {
  const { args, env } = freshProfile();
  const executablePath = createRequire(import.meta.url)('electron');
  const electron = await _electron.launch({ executablePath, args: [root, ...args], env });
  onTestFinished(() => electron.close());
  await recordOneSlot(await electron.firstWindow());
});

// The fuses shut Node's inspector, which `_electron` needs, so this one is driven as a browser.
test.skipIf(skips(packaged))('real Electron records a slot from the packaged application', async () => {
  const { args, env } = freshProfile();
  const child = spawn(join(root, packaged), [...args, '--remote-debugging-port=0', '--no-sandbox'], { env });
  onTestFinished(() => child.kill());
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    stderr += text;
  });
  const browser = await chromium.connectOverCDP(await until(() => /DevTools listening on (\S+)\s/.exec(stderr)?.[1]));
  await recordOneSlot(await until(() => browser.contexts()[0].pages()[0]));
});
