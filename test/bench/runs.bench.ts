import { statSync } from 'node:fs';
import { analyzeRun } from '../../src-main/runs/analyze-run.ts';
import { storeAnalysis } from '../../src-main/runs/observe.ts';
import { openDatabase, write } from '../../src-main/store/database.ts';
import { NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { makeRecording, slotCourse, slotErrors } from '../support/slots.ts';
import { beginStoredRun, jobContext, storeRun, storeSession, storeStream } from '../support/stored-run.ts';
import { medianMs, percentile, report } from './report.ts';

const RATE_HZ = 10_000;
const SLOTS = 1000;
const RUNS = 10_000;

const errors = slotErrors(SLOTS).map(({ relative }) => 100 * relative);
report(
  `Seeded slots within 1 % of the truth, of ${SLOTS}`,
  (100 * errors.filter((error) => error <= 1).length) / SLOTS,
  '%',
  { atLeast: 99 },
);
report('  their error at the 99th percentile', percentile(errors, 0.99), '%');

const path = newDatabasePath();
const db = openDatabase(path);
const session = storeSession(db);
const secondOf = (load) =>
  makeRecording({
    startLoad: load,
    course: [[1, load]],
    forces: [40, -12, 5],
    rateHz: RATE_HZ,
    rippleHz: 75,
    driftsPerS: [0, 0, 0],
  });

/** Ten seconds of air at either end of a cut, flushed four times a second as a recorder would. */
function storeLongRun(name, seconds) {
  const [air, cut] = [secondOf(0), secondOf(1)];
  const run = beginStoredRun(db, { name, session });
  const writer = storeStream(db, run.id, air);
  for (let quarter = 4; quarter < 4 * seconds; quarter++) {
    const { channels } = quarter < 40 || quarter >= 4 * seconds - 40 ? air : cut;
    const from = ((quarter % 4) * RATE_HZ) / 4;
    writer.append(channels.map((samples) => samples.subarray(from, from + RATE_HZ / 4)));
    writer.flush();
  }
  run.end('complete');
  const start = performance.now();
  analyzeRun({ runId: run.id }, jobContext(db));
  report(`Finding the cuts of ${name} at 10 kHz x 3`, performance.now() - start, 'ms');
  return { id: run.id, name, seconds };
}

const [short, long] = [storeLongRun('six minutes', 360), storeLongRun('one hour', 3600)];
db.pragma('wal_checkpoint(TRUNCATE)');
report('Storage, with overviews and indexes', statSync(path).size / (3960 * RATE_HZ * 3), 'bytes a value', {
  atMost: 4.4,
});

const model = analyzeRun({ runId: storeRun(db, makeRecording({ course: slotCourse() })) }, jobContext(db));
write(db, () => {
  for (let i = 3; i < RUNS; i++) {
    const run = beginStoredRun(db, { name: `Slot ${i}`, session, conditions: { feed_mm_min: 10 + ((i * 37) % 90) } });
    storeStream(db, run.id, { rateHz: 1000, channels: [new Float32Array(1), new Float32Array(1)] });
    run.end('complete');
    storeAnalysis(db, run.id, model);
  }
});
db.close();

const app = await startApplication({ db: path });
const viewOf = ({ id }, startS, endS, filters = {}) => ({
  runId: id,
  startS,
  endS,
  corrected: true,
  filters: { ...NO_FILTERS, ...filters },
});
const draw = (view) => app.call('runs.traces', { ...view, columns: 1350 });

/** Measures the six-minute run as the baseline, then the hour. */
async function compare(what, measure) {
  const [baseline, time] = [await measure(short), await measure(long)];
  report(`${what}, six minutes`, baseline, 'ms');
  report(`${what}, one hour`, time, 'ms', { atMost: 100 });
  report('  the hour against the six minutes', time / baseline, 'times', { atMost: 2 });
}

await compare('Backend: open', (run) =>
  medianMs(async () => {
    await app.call('runs.detail', { id: run.id });
    await draw(viewOf(run, 0, run.seconds));
  }),
);
await compare('Backend: the slowest zoom step down to samples', async (run) => {
  const times = [];
  for (let seconds = run.seconds / 2; seconds > 1e-3; seconds /= 2) {
    times.push(await medianMs(() => draw(viewOf(run, run.seconds / 3, run.seconds / 3 + seconds)), 3));
  }
  return Math.max(...times);
});
report(
  'Backend: cursors around one hour',
  await medianMs(() => app.call('runs.statistics', viewOf(long, 1, 3599))),
  'ms',
);
report(
  'Backend: one hour under a 1 Hz low-pass',
  await medianMs(() => draw(viewOf(long, 0, 3600, { lowPassHz: 1 })), 3),
  'ms',
);
report(
  'Backend: two minutes under a notch',
  await medianMs(() => draw(viewOf(long, 60, 180, { notchHz: 75 })), 3),
  'ms',
);
const spectrum = () => app.call('runs.spectrum', { runId: long.id, startS: 10, endS: 3590, highestHz: null });
report('Backend: spectrum of one hour', await medianMs(spectrum, 3), 'ms');

const everyRun = { text: '', session: 'any', show: 'all', sort: 'time', descending: true, offset: 0, limit: 50 };
for (const [what, search] of Object.entries({
  'first page': {},
  'last page': { offset: RUNS - 50 },
  search: { text: 'slot 47' },
  'sorted by feed': { sort: 'feed_mm_min' },
  'sorted by force': { sort: 'force' },
})) {
  report(
    `List of ${RUNS} runs: ${what}`,
    await medianMs(() => app.call('runs.list', { ...everyRun, ...search })),
    'ms',
    { atMost: 100 },
  );
}

const browser = await launchBrowser();
const { page } = await openPage(browser, app.url, { screen: 'runs/3' });

/** In the page, from the action until the frame after the chart has had its answer. */
const timeInPage = (action) =>
  page.evaluate(async ({ id, key }) => {
    const nextFrame = () => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    const isDrawn = () =>
      document.querySelector('[aria-label=Signal][aria-busy=false] canvas') &&
      !document.querySelector('[aria-busy=true]') &&
      (!id || document.querySelector('.run-head').textContent.includes(`Run ${id} `));
    const start = performance.now();
    if (id) location.hash = `#/runs/${id}`;
    else
      document.querySelector('[role=application]').dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    // React takes up a key press in a microtask.
    await Promise.resolve();
    while (!isDrawn()) {
      if (performance.now() - start > 60_000) throw new Error('The chart was not drawn');
      await new Promise((later) => setTimeout(later, 1));
    }
    await nextFrame();
    return performance.now() - start;
  }, action);

await timeInPage({ id: 3 });
await compare('Page: click to drawn', async ({ id }) => {
  const times = [];
  for (let i = 0; i < 7; i++) {
    // At a new width, the page cannot draw traces that it still remembers.
    await page.setViewportSize({ width: 1280 + 2 * (i + 1), height: 720 });
    await timeInPage({ id: 10 + i });
    times.push(await timeInPage({ id }));
  }
  return percentile(times, 0.5);
});
await compare('Page: zoom key to drawn', async ({ id }) => {
  await timeInPage({ id: 3 });
  await timeInPage({ id });
  const times = [];
  for (let i = 0; i < 15; i++) times.push(await timeInPage({ key: '+' }));
  return percentile(times, 0.5);
});
await browser.close();
await app.stop();
