import { existsSync, globSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { root, temporaryFolder } from '../support/files.ts';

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

async function recordOneSlot(launch) {
  const home = temporaryFolder();
  const electron = await _electron.launch({
    ...launch,
    args: [...launch.args, `--user-data-dir=${home}`],
    env: { ...process.env, GRINDBENCH_HOME: home },
  });
  onTestFinished(() => electron.close());
  const page = await electron.firstWindow();
  page.setDefaultTimeout(90_000);
  await page.getByRole('button', { name: 'Try the virtual bench' }).click();
  expect(await page.evaluate(() => typeof globalThis.require)).toBe('undefined');
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await page.getByText('Air: the cut is over').waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  expect(await page.getByRole('status').filter({ hasText: 'is stored' }).innerText()).toMatch(/axial force \d/);
}

test.skipIf(skips(downloaded))('real Electron records a slot from the checkout', () =>
  recordOneSlot({ executablePath: createRequire(import.meta.url)('electron'), args: [root] }),
);

test.skipIf(skips(packaged))('real Electron records a slot from the packaged application', () =>
  recordOneSlot({ executablePath: join(root, packaged), args: [] }),
);
