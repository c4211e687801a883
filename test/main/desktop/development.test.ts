import { join } from 'node:path';
import { resolveConfig } from 'electron-vite';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../../support/browser.ts';
import { root, temporaryFolder } from '../../support/files.ts';
import { startDesktop } from './start-desktop.ts';

test('under electron-vite dev, the window gets Vite’s page and still reaches the backend', async () => {
  const { config } = await resolveConfig(
    { configFile: join(root, 'electron.vite.config.ts'), ignoreConfigWarning: true },
    'serve',
  );
  const vite = await (
    await createServer({ ...config.renderer, cacheDir: temporaryFolder(), logLevel: 'error' })
  ).listen();
  onTestFinished(() => vite.close());
  const desktop = startDesktop({ env: { ELECTRON_RENDERER_URL: vite.resolvedUrls.local[0] } });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, errors } = await openPage(browser, await desktop.seen('load'));
  await page.getByText('Welcome to Grindbench').waitFor({ timeout: 150_000 });
  expect(await page.content()).toContain('/@vite/client');
  expect(errors).toEqual([]);
});
