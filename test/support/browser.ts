import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const WHOLE_BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
/** It draws no window of its own, and so needs less processor time. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const ARGS = [
  // Hinted text is wider, and would wrap otherwise than in a window.
  '--font-render-hinting=none',
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

/** GRINDBENCH_BROWSER, else a Chromium-family browser on this machine, else the one packaged for Linux. */
export async function findBrowser({ isWhole = false } = {}) {
  const names = isWhole ? WHOLE_BROWSERS : [HEADLESS_SHELL, ...WHOLE_BROWSERS];
  const onPath = names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ];
  const found = process.env.GRINDBENCH_BROWSER ?? [...onPath, ...installed].find(existsSync);
  if (found) return found;
  // Outside AWS the package leaves its system libraries packed, and a bare machine lacks them.
  const packaged = await import('@sparticuz/chromium');
  const archive = createRequire(import.meta.url)
    .resolve('@sparticuz/chromium')
    .replace(/build.index\.js$/, 'bin/al2023.tar.br');
  packaged.setupLambdaEnvironment(join(await packaged.inflate(archive), 'lib'));
  return packaged.default.executablePath();
}

export const launchBrowser = async () => chromium.launch({ executablePath: await findBrowser(), args: ARGS });

/** Opens the application. `errors` gathers console errors and uncaught exceptions. */
export async function openPage(browser, url, { screen = 'bench', width = 1280, height = 720, dark = false } = {}) {
  const page = await browser.newPage({ viewport: { width, height }, colorScheme: dark ? 'dark' : 'light' });
  page.setDefaultTimeout(60_000);
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  await page.goto(`${url}#/${screen}`);
  return { page, errors };
}

/** What axe-core calls serious or critical on the page as it stands. */
export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`));
}
