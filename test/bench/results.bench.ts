// The Results screen with 10,000 rows, each a run of its own, which is the dearest way to have so many.
import { fileURLToPath } from 'node:url';
import { analyzeRun } from '../../src-main/runs/analyze-run.ts';
import { storeAnalysis } from '../../src-main/runs/observe.ts';
import { openDatabase, write } from '../../src-main/store/database.ts';
import { createColumn } from '../../src-main/store/own-columns.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { until } from '../support/recorder.ts';
import { sampled } from '../support/signals.ts';
import { jobContext, storeRun, storeSession } from '../support/stored-run.ts';
import { medianMs, report } from './report.ts';

const ROWS = 10_000;

const path = newDatabasePath();
const db = openDatabase(path);
const session = storeSession(db);
const recording = sampled(
  [20, 12, 3].map((force) => `0:0 2:0 3:${force} 9:${force} 10:0 12:0`),
  { rateHz: 100 },
);
const analysis = analyzeRun({ runId: storeRun(db, recording) }, jobContext(db));
write(db, () => {
  for (let i = 0; i < ROWS; i++) {
    const conditions = {
      feed_mm_min: 10 + ((i * 37) % 20),
      spindle_rpm: 2000 + 500 * (i % 7),
      amplitude_um: 4 * (i % 3),
    };
    storeAnalysis(db, storeRun(db, recording, { name: `Slot ${i + 1}`, session, conditions }), analysis);
  }
});
createColumn(db, { name: 'Ra', kind: 'measurement', unit: 'µm', levels: null });
db.close();

const app = await startApplication({
  db: path,
  nodeArgs: ['--import', fileURLToPath(new URL('probe.ts', import.meta.url))],
});
const browser = await launchBrowser();
const { page } = await openPage(browser, app.url, { screen: 'setup' });

async function stallMs() {
  app.output.stderr = '';
  app.child.kill('SIGUSR2');
  return JSON.parse(await until(() => /^\{.*\}$/m.exec(app.output.stderr)?.[0])).stallMs;
}

async function onceMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Until the page has drawn what a click changed. */
const clickMs = (locator) =>
  medianMs(() =>
    locator.evaluate((element) => {
      element.click();
      return new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    }),
  );

try {
  const grid = page.getByRole('grid');
  await page.getByRole('link', { name: 'Results' }).waitFor();
  await stallMs();
  const opening = await onceMs(() =>
    page
      .getByRole('link', { name: 'Results' })
      .click()
      .then(() => grid.waitFor()),
  );
  report(`Opening ${ROWS} rows for the first time`, opening, 'ms', { atMost: 8000 });
  report('Sorting', await clickMs(grid.getByRole('button', { name: /^Feed rate/ })), 'ms', { atMost: 200 });
  const scroll = () =>
    page.locator('.grid-scroller').evaluate((element) => {
      element.scrollTop += 20_000;
      return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    });
  report('Scrolling to other rows', await medianMs(scroll), 'ms', { atMost: 100 });
  report('Folding or unfolding', await clickMs(page.getByLabel('Average repeats')), 'ms', { atMost: 300 });

  await grid.locator('.grid-own').nth(12).click();
  let typed = 0;
  const type = async () => {
    await page.keyboard.type(`0.${++typed}7\n`);
    await grid.getByRole('gridcell', { name: `0.${typed}7`, exact: true }).waitFor();
  };
  report('From typing a value until its cell shows it', await medianMs(type, 3), 'ms', { atMost: 300 });
  const again = await medianMs(() => app.call('results.table', { sessionIds: [session.id] }), 3);
  report('Reading the table again after a change', again, 'ms', { atMost: 2000 });
  const wear = await onceMs(() => app.call('results.wear', { toolId: session.toolId, simulated: false }));
  report('The tool’s wear', wear, 'ms', { atMost: 8000 });
  report('Longest stall of the ports’ thread meanwhile', await stallMs(), 'ms', { atMost: 100 });
} finally {
  await Promise.all([browser.close(), app.stop()]);
}
