import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { analyzePending } from '../../src-main/runs/analyze-run.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { sampled } from '../support/signals.ts';
import { jobContext, storeMisreadRun, storeRun, storeSession } from '../support/stored-run.ts';
import { surfaceGrinding } from '../support/surface-grinding.ts';

const ids = {};
let app;
let browser;
let opened;

beforeAll(async () => {
  const path = newDatabasePath();
  const db = openDatabase(path);
  const session = storeSession(db);
  const store = (name, recording) => storeRun(db, recording, { name, session });
  ids.doubted = store('Two-faced', sampled('0:13 4:13 5:3 15:3 16:13 20:13'));
  ids.peck = store('Peck', sampled('0:0 4:0 5:20 6:0 10:0'));
  ids.passes = store('Surface', surfaceGrinding({ count: 60, arched: true }));
  analyzePending(null, jobContext(db));
  ids.earlier = storeMisreadRun(db, { name: 'Padded', session });
  db.close();
  [app, browser] = await Promise.all([startApplication({ db: path }), launchBrowser()]);
});

afterEach(async () => {
  expect(await accessibilityFaults(opened.page)).toEqual([]);
  expect(opened.errors).toEqual([]);
  await opened.page.close();
});

afterAll(() => Promise.all([browser?.close(), app?.stop()]));

async function open(id) {
  opened = await openPage(browser, app.url, { screen: `runs/${id}` });
  return { page: opened.page, button: (name) => opened.page.getByRole('button', { name, exact: true }) };
}
const forcesOf = async (id) =>
  (await app.call('runs.summary', { id })).observations.map(({ forces }) => Math.round(forces.axial_n));

test('a run in doubt says so in the list and on its page, and one click takes the other reading', async () => {
  const { page, button } = await open(ids.doubted);
  const badge = page.getByRole('link', { name: /Two-faced/ }).getByText('In doubt');
  await badge.waitFor();
  await page.getByText('They may be swapped').waitFor();
  await button('Swap air and cut').click();
  await badge.waitFor({ state: 'detached' });
  expect((await app.call('runs.summary', { id: ids.doubted })).observations).toMatchObject([{ doubted: false }, {}]);
});

test('a contact with no cut becomes an observation in one click', async () => {
  const { page, button } = await open(ids.peck);
  await page.getByRole('link', { name: /Peck/ }).getByText('1 unsteady contact').waitFor();
  await button('Use as a cut: contact 1').click();
  // The upper half of a triangle of 20 N.
  await expect.poll(() => forcesOf(ids.peck)).toEqual([15]);
});

test('passes are shown one by one, and taken together or by direction', async () => {
  const { page, button } = await open(ids.passes);
  await page.getByRole('tab', { name: 'Passes (60)' }).click();
  await expect.poll(() => page.getByRole('table', { name: 'Contacts' }).getByRole('row').count()).toBe(61);
  await page.getByRole('radio', { name: 'One for each direction' }).click();
  // The upper halves of arches of 20 N and 24 N.
  await expect.poll(() => forcesOf(ids.passes)).toEqual([18, 22]);
  await page.getByRole('radio', { name: 'One for all passes' }).click();
  await page.getByText('60 passes:').waitFor();
  await button('Leave out contact 60').click();
  await page.getByText('59 passes:').waitFor();
  expect(await forcesOf(ids.passes)).toEqual([20]);
});

test('a run of an earlier version is listed with old and new means, and changes when that is accepted', async () => {
  const { page, button } = await open(ids.earlier);
  await page
    .getByRole('link', { name: /Padded/ })
    .getByText('New analysis')
    .waitFor();
  await button('Compare…').click();
  expect(await page.getByRole('row', { name: /Padded/ }).innerText()).toMatch(/Fz 13\.0 N[\s\S]*Fz 10\.0 N/);
  expect([await forcesOf(ids.earlier), await accessibilityFaults(page)]).toEqual([[13], []]);
  await button('Accept all').click();
  await button('Compare…').waitFor({ state: 'detached' });
  expect(await forcesOf(ids.earlier)).toEqual([10]);
});
