import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { analyzePending } from '../../src-main/runs/analyze-run.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { addRunEvent } from '../../src-main/store/runs.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';
import { makeRecording, slotCourse } from '../support/slots.ts';
import { beginStoredRun, jobContext, storeRun, storeSession, storeStream } from '../support/stored-run.ts';

// Made with 40 N (axial) and −12 N (feed) from 7 to 22 s, on offsets of 3 and −2 N, under ripple at 75 Hz.
const slot = makeRecording({ course: slotCourse(), rippleHz: 75 });
const HOSTILE = '<img src=x onerror=alert(1)> {b|c}';
const ids = {};
let db;
let app;
let browser;
let opened;

beforeAll(async () => {
  const path = newDatabasePath();
  db = openDatabase(path);
  const session = storeSession(db);
  const conditions = { spindle_rpm: 4500, feed_mm_min: 53 };
  for (let i = 1; i <= 55; i++) storeRun(db, { rateHz: 10, channels: [new Float32Array(5)] }, { name: `Old ${i}` });
  for (const name of ['windows', 'viewed', 'mistyped', 'doomed'])
    ids[name] = storeRun(db, slot, { name, session, conditions });
  ids.bare = storeRun(
    db,
    { ...slot, described: ['A', 'B'].map((name) => ({ name, unit: '', role: 'other' })) },
    { name: 'bare' },
  );
  ids.late = storeRun(db, makeRecording({ course: slotCourse({ airS: 9 }), forces: [20] }), {
    name: HOSTILE,
    simulated: true,
  });
  addRunEvent(db, ids.viewed, { kind: 'marker', startS: 12, endS: null, text: HOSTILE });
  analyzePending(null, jobContext(db));
  [app, browser] = await Promise.all([startApplication({ db: path }), launchBrowser()]);
});

afterEach(async () => {
  expect(await clippedText(opened.page)).toEqual([]);
  expect(await accessibilityFaults(opened.page)).toEqual([]);
  expect(opened.errors).toEqual([]);
  await opened.page.close();
});

afterAll(async () => {
  await Promise.all([browser?.close(), app?.stop()]);
  db.close();
});

async function open(id, options) {
  opened = await openPage(browser, app.url, { screen: `runs/${id}`, ...options });
  return opened.page;
}
const named = (page, role, name) => page.getByRole(role, { name, exact: true });
const analysisOf = async (id) => (await app.call('runs.detail', { id })).analysis;
const observationsOf = async (id) => (await app.call('runs.summary', { id })).observations;
const cellsOf = (page, row) => page.getByRole('row', { name: row }).getByRole('cell').allInnerTexts();
const numbersOf = async (page, row) =>
  (await cellsOf(page, row)).map((text) => Number.parseFloat(text.replace('−', '-')));

async function dragBy(page, handle, dx, dy = 0) {
  await handle.hover();
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 3 });
  await page.mouse.up();
}

test('windows are dragged, typed, nudged, added and found again, and the observation follows', async () => {
  const page = await open(ids.windows);
  const found = await analysisOf(ids.windows);
  const cut = async () => (await analysisOf(ids.windows)).cuts[0];
  const settled = () => page.locator('table[data-stale=false]').waitFor();
  const pixelsPerS = (await page.getByRole('application').boundingBox()).width / 29;

  await dragBy(page, named(page, 'slider', 'Cut 1 end'), -5 * pixelsPerS);
  await expect.poll(async () => (await cut()).endS).toBeCloseTo(found.cuts[0].endS - 5, 0);
  await settled();
  const dragged = await cut();
  await page.keyboard.press('Control+z');
  await expect.poll(() => analysisOf(ids.windows)).toEqual(found);
  await settled();
  await named(page, 'textbox', 'Search runs').press('Control+y');
  expect(await named(page, 'button', 'Undo the window edit (Ctrl+Z)').isDisabled(), 'no shortcut in a field').toBe(
    true,
  );
  await settled();
  expect(await analysisOf(ids.windows)).toEqual(found);
  await named(page, 'slider', 'Cut 1 end').press('Control+Shift+z');
  await expect.poll(cut).toEqual(dragged);
  await settled();
  // On the way to 150, which is refused, 15 is typed.
  await named(page, 'textbox', 'Cut 1 to').clear();
  await page.keyboard.type('150');
  await page.keyboard.press('Tab');
  await settled();
  expect(await cut()).toEqual(dragged);
  // Halfway up the entry ramp, which lowers the mean.
  await named(page, 'textbox', 'Cut 1 from').fill('5,5');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await observationsOf(ids.windows))[0].forces.axial_n).toBeLessThan(39);
  await settled();
  // The focus is still in the field. With no text pending, undo and redo are those of the windows.
  await page.keyboard.press('Control+z');
  await expect.poll(cut).toEqual(dragged);
  await settled();
  expect(Number(await named(page, 'textbox', 'Cut 1 from').inputValue())).toBeCloseTo(dragged.startS, 2);
  await page.keyboard.press('Control+y');
  await expect.poll(async () => (await cut()).startS).toBe(5.5);
  await settled();
  await named(page, 'slider', 'Cut 1 start').press('Shift+ArrowRight');
  await expect.poll(async () => (await cut()).startS).toBeCloseTo(5.5 + 20 / pixelsPerS, 1);
  await settled();

  await named(page, 'radio', 'Raw, with drift line').click();
  await page.locator('[aria-label=Signal][aria-busy=false]').waitFor();
  await dragBy(page, named(page, 'slider', 'Fz drift line at air 1'), 0, -30);
  await page.getByText('The drift line was moved by hand.').waitFor();
  expect((await analysisOf(ids.windows)).air[0].levels[0]).toBeGreaterThan(6);

  await named(page, 'button', 'Add cut').click();
  await expect.poll(() => observationsOf(ids.windows)).toHaveLength(2);
  for (const air of ['air 2', 'air 1']) {
    await settled();
    await named(page, 'button', `Remove ${air}`).click();
  }
  await page.getByText(/the means are not zeroed/).waitFor();
  await named(page, 'button', 'Find again').click();
  await expect.poll(() => analysisOf(ids.windows)).toEqual(found);
  await expect
    .poll(async () => (await numbersOf(page, /^Cut 1/)).slice(2, 6))
    .toEqual([40, -12, 41.8, 40 / 12].map((x) => expect.closeTo(x, 1)));
});

test('cursors measure what is shown, down to single samples, and the spectrum finds the spindle', async () => {
  const page = await open(ids.viewed, { dark: true });
  await named(page, 'radio', 'Cursors').click();
  await named(page, 'textbox', 'From').fill('10');
  await named(page, 'textbox', 'To').fill('20');
  await page.keyboard.press('Enter');
  // A ripple of 12 N has a deviation of 8.49 N.
  await expect
    .poll(async () => (await numbersOf(page, /^Fz/)).slice(0, 2))
    .toEqual([expect.closeTo(40, 1), expect.closeTo(8.49, 1)]);
  await named(page, 'button', 'Filters').click();
  await named(page, 'textbox', 'Notch').fill('75');
  await expect.poll(async () => (await numbersOf(page, /^Fz/))[1]).toBeLessThan(0.3);
  await named(page, 'textbox', 'Notch').fill('');
  await named(page, 'radio', 'Raw, with drift line').click();

  for (let i = 0; i < 13; i++) await page.getByRole('application').press('+');
  const savedPoints = async () => {
    await page.locator('[aria-label=Signal][aria-busy=false]').waitFor();
    await page.getByRole('button', { name: /^Save chart/ }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      named(page, 'menuitem', 'Save as CSV').click(),
    ]);
    const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
    return [...text.matchAll(/^Fz,[^,]*,([^,]*),([^,]*)/gm)].map(([, timeS, value]) => [Number(timeS), Number(value)]);
  };
  const points = await savedPoints();
  expect(points.length).toBeGreaterThanOrEqual(10);
  expect(points.length).toBeLessThan(15);
  for (const [timeS, value] of points) expect(value).toBe(Math.fround(slot.channels[0][Math.round(timeS * 1000)]));
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('link', { name: /^doomed/ }).click();
  // The zoom and the cursors were the other run's.
  await named(page, 'slider', 'Air 2 end').waitFor();
  await named(page, 'tab', 'Spectrum').click();
  await expect.poll(() => numbersOf(page, /^Fz/)).toEqual([expect.closeTo(75, 0), 1, expect.closeTo(12, 0)]);
});

test('runs are overlaid at their entries', async () => {
  const page = await open(ids.viewed);
  await named(page, 'checkbox', `Overlay ${HOSTILE}`).check();
  // A tenth of the way up a ramp of 3 s.
  await expect.poll(() => cellsOf(page, /^viewed/)).toContainEqual(expect.stringMatching(/^Entry, 4\.[23]\d s/));
  await expect
    .poll(() => cellsOf(page, /onerror.*Simulated/))
    .toContainEqual(expect.stringMatching(/^Entry, 9\.[23]\d s/));
});

test('a condition is corrected with its old value kept, and notes are found by search', async () => {
  const page = await open(ids.mistyped);
  await named(page, 'tab', 'Details').click();
  await named(page, 'textbox', 'Notes').fill('Chipped at the exit');
  await named(page, 'button', 'Correct…').click();
  await named(page, 'textbox', 'Feed rate').fill('35');
  expect(await accessibilityFaults(page)).toEqual([]);
  await named(page, 'button', 'Save correction').click();
  await page.getByText('Feed rate: 53 mm/min → 35 mm/min').waitFor();
  await named(page, 'checkbox', 'Exclude from calibration').click();
  await expect
    .poll(() => observationsOf(ids.mistyped))
    .toMatchObject([{ excluded: true, inputs: { feed_mm_min: 35 } }]);
  await named(page, 'textbox', 'Search runs').fill('chipped');
  await expect.poll(() => page.locator('.run-name').allInnerTexts()).toEqual(['mistyped']);
});

test('a bare run is given a session and roles', async () => {
  const page = await open(ids.bare);
  await named(page, 'tab', 'Details').click();
  await named(page, 'button', 'Correct…').click();
  await named(page, 'combobox', 'Session').selectOption({ label: 'Glass' });
  await named(page, 'combobox', 'A').selectOption('axial');
  await named(page, 'combobox', 'B').selectOption('axial');
  await named(page, 'button', 'Save correction').click();
  await page.getByText('Only one channel can be the axial force.').waitFor();
  await named(page, 'combobox', 'B').selectOption('feed');
  await named(page, 'button', 'Save correction').click();
  await page.getByText('Session: none → Glass').waitFor();
  await expect
    .poll(() => observationsOf(ids.bare))
    .toMatchObject([{ sessionId: 1, forces: { axial_n: expect.closeTo(40, 1) } }]);
});

test('a deleted run comes back by Undo or from the deleted runs, and the list has pages', async () => {
  const page = await open(ids.doomed);
  const heading = named(page, 'heading', 'doomed');
  await named(page, 'button', 'Delete').click();
  await heading.waitFor({ state: 'detached' });
  await named(page, 'button', 'Undo').click();
  await heading.waitFor();
  await named(page, 'button', 'Next page').click();
  await page.getByText('51 to 61 of 61').waitFor();

  await named(page, 'button', 'Delete').click();
  await named(page, 'combobox', 'Show').selectOption('deleted');
  await named(page, 'button', 'Restore doomed').click();
  await page.getByText('0 runs').waitFor();
  expect(await observationsOf(ids.doomed)).toHaveLength(1);
});

test('a run that is being recorded grows, and is analysed when it has ended', async () => {
  const run = beginStoredRun(db, { name: 'live' });
  const writer = storeStream(db, run.id, {
    ...slot,
    channels: slot.channels.map((samples) => samples.subarray(0, 5000)),
  });
  const page = await open(run.id);
  await page.getByText('This run is still being recorded.').waitFor();
  expect(await named(page, 'button', 'Delete').isDisabled()).toBe(true);
  writer.append(slot.channels.map((samples) => samples.subarray(5000)));
  writer.flush();
  run.end('complete');
  await page.getByText('This run has not been analysed yet.').waitFor();
  await named(page, 'button', 'Find cuts').click();
  await expect.poll(async () => (await numbersOf(page, /^Cut 1/))[2]).toBeCloseTo(40, 1);
});
