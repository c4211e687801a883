import { kang } from '../../src-shared/models/kang/kang.ts';
import { defaultCoefficients } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { fastestFeed } from '../../src-shared/prediction/fastest-feed.ts';
import { forceMap } from '../../src-shared/prediction/force-map.ts';
import { forcesOf } from '../../src-shared/prediction/forecast.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { createCalibratedSession, syntheticSet } from '../support/models.ts';
import { medianMs, percentile, report } from './report.ts';

const PASSES = 200;

for (const model of PAPER_MODELS) {
  const trials = model.presets.plans[0].trials.map((trial) => ({ ...presetInputs(model), ...trial }));
  const coefficients = defaultCoefficients(model);
  const ms = await medianMs(() => {
    for (let pass = 0; pass < PASSES; pass++) {
      for (const inputs of trials)
        if (!model.predict(inputs, coefficients).ok) throw new Error(`${model.id} gave no force`);
    }
  });
  const target = model === kang ? { atMost: 50 } : {};
  report(`${model.id}: one prediction, with its checks`, (1000 * ms) / (PASSES * trials.length), 'µs', target);
}

const inputs = presetInputs(kang);
const [speed, , feed, depth] = kang.factors;
const mapMs = await medianMs(
  () => forceMap(forcesOf({ model: kang, set: null }), { inputs, output: 'axial_n', x: speed, y: feed }, 100),
  5,
);
report('kang-2021: a 100 x 100 map', mapMs, 'ms', { atMost: 500 });
const question = { inputs, limits: { axial_n: 10, feed_n: 15 }, speed, depth };
report(
  'kang-2021: the fastest feed, with a band',
  await medianMs(() => fastestFeed({ model: kang, set: syntheticSet() }, question), 5),
  'ms',
);

/** In the page: types a depth, and times how long the view takes to follow and the longest that a timer is kept waiting. */
async function timeEdit(text) {
  const label = [...document.querySelectorAll('label')].find(({ textContent }) => textContent === 'Depth of cut');
  const start = performance.now();
  let [last, longest] = [start, 0];
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(label.control, text);
  label.control.dispatchEvent(new Event('input', { bubbles: true }));
  const tick = async () => {
    await new Promise((done) => setTimeout(done));
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  do await tick();
  while (document.querySelector('[aria-busy="true"]'));
  for (let frame = 0; frame < 2; frame++) {
    await new Promise(requestAnimationFrame);
    await tick();
  }
  return { totalMs: last - start, longestMs: longest };
}

const db = newDatabasePath();
createCalibratedSession(db);
const application = await startApplication({ db });
const browser = await launchBrowser();
try {
  for (const [view, name, targets] of [
    ['map', 'the 100 x 100 map', [{ atMost: 500 }, { atMost: 100 }]],
    ['sweeps', 'five sweeps', []],
  ]) {
    const { page } = await openPage(browser, application.url, { screen: `predict/${view}` });
    await page.locator('[aria-busy="false"] canvas').first().waitFor();
    const edits = [];
    for (let step = 1; step <= 9; step++) edits.push(await page.evaluate(timeEdit, `1.5${step}`));
    const median = (key) =>
      percentile(
        edits.map((edit) => edit[key]),
        0.5,
      );
    report(`page: from a keystroke to ${name}, with a band`, median('totalMs'), 'ms', targets[0]);
    report('page: its longest pause meanwhile', median('longestMs'), 'ms', targets[1]);
    await page.close();
  }
} finally {
  await browser.close();
  await application.stop();
}
