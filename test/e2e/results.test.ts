import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyzeRun } from '../../src-main/runs/analyze-run.ts';
import { connect } from '../../src-main/store/database.ts';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { sampled } from '../support/signals.ts';
import { jobContext, storeRun, storeSession } from '../support/stored-run.ts';

let [browser, application] = [];
beforeAll(async () => {
  [browser, application] = await Promise.all([launchBrowser(), startApplication({})]);
});
afterAll(() => Promise.all([browser.close(), application.stop()]));

/** Each slot's force is its feed rate, and 3 % more for each slot before it. */
function grindSlots(feeds) {
  const db = connect(application.db);
  const session = storeSession(db);
  for (const [i, feed_mm_min] of feeds.entries()) {
    const courses = [1, 0.5].map((share) =>
      `0:0 4:0 5:F 15:F 16:0 20:0`.replaceAll('F', share * feed_mm_min * 1.03 ** i),
    );
    const run = {
      session,
      name: `Slot ${i + 1}`,
      conditions: { feed_mm_min },
      startedAt: new Date(Date.UTC(2026, 0, i + 1)).toISOString(),
    };
    analyzeRun({ runId: storeRun(db, sampled(courses), run) }, jobContext(db));
  }
  db.close();
}

test('measurements are pasted and typed, folded, filtered and copied, and the tool’s wear shows', async () => {
  const { page, errors } = await openPage(browser, application.url, { screen: 'results' });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const roughness = async () =>
    (await application.call('observations.list', { sessionIds: [1] })).map(({ measurements }) => measurements.Ra);
  const untilRoughness = (values) => expect.poll(roughness, { timeout: 60_000 }).toEqual(values);
  await page.getByText('No results yet').waitFor();
  grindSlots([20, 40, 40, 20, 20, 40]);
  await page.reload();

  await page.getByRole('grid').focus();
  await page.evaluate(() => navigator.clipboard.writeText('Ra (µm)\r\n1,100\r\n2,000\r\n\r\n1,300\r\n'));
  await page.keyboard.press('ControlOrMeta+V');
  await page.getByLabel('Decimal mark').selectOption(',');
  expect(await button('Paste 3 values').isDisabled()).toBe(true);
  await page.getByLabel('The rows match').check();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Paste 3 values').click();
  await untilRoughness([1.1, 2, undefined, 1.3, undefined, undefined]);

  await page
    .getByRole('row', { name: /Slot 5/ })
    .locator('.grid-own')
    .click();
  await page.keyboard.type('1200 nm\n2,4\n');
  await untilRoughness([1.1, 2, undefined, 1.3, 1.2, 2.4]);
  await page.getByRole('gridcell', { name: '2.4', exact: true }).click();
  await page.keyboard.press('Delete');
  await page
    .getByRole('status')
    .filter({ hasText: 'Ra of Slot 6 was 2.4.' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await untilRoughness([1.1, 2, undefined, 1.3, 1.2, 2.4]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Average repeats').check();
  await page.getByRole('gridcell', { name: '2.20 ± 0.28 (n = 2)' }).waitFor();
  await button('Filter').click();
  await page.getByLabel('40 mm/min').uncheck();
  await page.keyboard.press('Escape');
  await page.getByText('3 of 6 rows').waitFor();
  await button('Copy').click();
  await page.getByRole('menuitem', { name: 'Copy with decimal commas' }).click();
  const [header, row] = (await page.evaluate(() => navigator.clipboard.readText()))
    .split('\n')
    .map((text) => text.split('\t'));
  expect([header.slice(0, 3), row.slice(0, 3)]).toEqual([
    ['Feed rate (mm/min)', 'Repeats', 'Ra (µm)'],
    ['20', '3', expect.stringMatching(/^1,2/)],
  ]);

  await page.getByRole('tab', { name: 'Tool wear' }).click();
  await page.getByText(/Axial force rises by 1\d\.\d %/).waitFor();
  await button('Add dressing…').click();
  await page.getByLabel('When').selectOption('4');
  await button('Add dressing').click();
  await page.getByText('The trend starts again at each dressing.').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('tab', { name: 'Table' }).click();
  await page.getByRole('link', { name: 'Slot 4' }).click();
  await page.waitForURL(/#\/runs\/4$/);
  expect(errors).toEqual([]);
});
