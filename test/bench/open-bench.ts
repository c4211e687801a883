import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { connect } from '../../src-main/store/database.ts';
import { getRun } from '../../src-main/store/runs.ts';
import { iterateSamples } from '../../src-main/store/stream-reader.ts';
import { startApplication } from '../support/application.ts';
import { findBrowser, openPage } from '../support/browser.ts';
import { startDesktopApplication } from '../support/desktop.ts';
import { temporaryFolder } from '../support/files.ts';
import { until, untilStreaming } from '../support/recorder.ts';

/**
 * Playwright starts a browser in a session of its own, and Linux shares the processors between sessions before it looks
 * at priorities. Electron's page shares a session with its backend, so this browser does too.
 * It is a whole browser, which costs as much as Electron's window. Debian's headless shell would also outlive `kill`.
 */
async function startBrowser() {
  const args = [
    '--headless',
    '--no-sandbox',
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-component-update',
    '--no-first-run',
  ];
  const child = spawn(
    await findBrowser({ isWhole: true }),
    [...args, '--remote-debugging-port=0', `--user-data-dir=${temporaryFolder()}`],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  process.once('exit', () => child.kill());
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const browser = await chromium.connectOverCDP(await until(() => /ws:\/\/127\.0\.0\.1\S+(?=\s)/.exec(log)?.[0]));
  return { browser, close: () => Promise.all([once(child, 'close'), child.kill()]) };
}

/** The built desktop application, under the fake Electron, with its Bench open in a browser, on a session and one instrument. */
export async function openBench(setup) {
  // The session to calibrate on is made beforehand, by another process.
  const earlier = await startApplication();
  const example = await earlier.call('application.example');
  await earlier.stop();
  const nodeArgs = ['--import', fileURLToPath(new URL('probe.ts', import.meta.url))];
  const app = await startDesktopApplication({ db: earlier.db, nodeArgs });
  const model = (await app.call('sessions.list')).find(({ id }) => id === example.id);
  await app.call('sessions.open', await app.call('sessions.create', { ...model, name: 'Benchmark', simulated: false }));
  await app.call('instruments.save', [setup]);
  await untilStreaming(app.call);
  const { browser, close: closeBrowser } = await startBrowser();
  const { page } = await openPage(browser, app.url);
  await page.locator('.strip canvas').first().waitFor();
  return {
    ...app,
    page,
    exampleId: example.id,
    /** The backend's memory, and its longest event-loop stall and stretch of work since the last call. */
    async probe() {
      app.output.stderr = '';
      app.child.kill('SIGUSR2');
      return JSON.parse(await until(() => /^\{.*\}$/m.exec(app.output.stderr)?.[0]));
    },
    close: () => Promise.all([closeBrowser(), app.stop()]),
  };
}

/** Reads a run back, and counts the samples at which a counter that wraps at `period` does not follow on. */
export function countBreaks(path, runId, channel, period) {
  const db = connect(path);
  const [stream] = getRun(db, runId).streams;
  let [breaks, last] = [0, null];
  for (const { channels } of iterateSamples(db, stream)) {
    for (const number of channels[channel]) {
      if (last !== null && number !== (last + 1) % period) breaks++;
      last = number;
    }
  }
  db.close();
  return { breaks, samples: stream.length };
}
