import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../src-main/store/database.ts';
import { combinations } from '../../src-shared/results/surface.ts';
import { addSession } from '../main/calibration/lab.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { cliJson } from '../support/cli.ts';
import { saveFigure } from '../support/figures.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function launch(options, screen) {
  const app = await startApplication(options);
  const { page, errors } = await openPage(browser, app.url, { screen });
  onTestFinished(() => Promise.all([page.close(), app.stop()]));
  return { ...app, page, errors, button: (name) => page.getByRole('button', { name, exact: true }) };
}

test('after a baseline, the Bench shows the reduction live, and Results agrees', { timeout: 300_000 }, async () => {
  const { page, errors, button, call, db } = await launch({ args: ['--demo'] }, 'bench');
  await call('instruments.useVirtualBench', { speedUp: 10 });
  const { id: sessionId } = await call('sessions.current');
  await call('trials.remove', { sessionId, ids: (await call('trials.list', { sessionId })).map(({ id }) => id) });
  const trials = [
    { amplitude_um: 0, frequency_hz: 0 },
    { amplitude_um: 6, frequency_hz: 20_000 },
  ];
  await call('trials.add', { sessionId, trials });
  const panel = page.getByRole('region', { name: 'Axial force', exact: true });
  const numeral = (label) => panel.locator('.numeral', { has: page.getByText(label, { exact: true }) }).locator('dd');

  await button('Hands-free').click();
  await numeral('Reduction').filter({ hasText: /\d/ }).waitFor();
  await panel.getByText(/Without vibration: [\d.]+ N \(1 run\)/).waitFor();
  await expect
    .poll(async () => (await call('observations.list', { sessionIds: [sessionId] })).length, { timeout: 120_000 })
    .toBe(2);
  const [still, vibrated] = (await call('observations.list', { sessionIds: [sessionId] })).map(
    ({ forces }) => forces.axial_n,
  );
  const percent = (100 * (1 - vibrated / still)).toFixed(1);
  await numeral('Reduction').filter({ hasText: percent }).waitFor();

  await page.getByRole('navigation').getByRole('link', { name: 'Results' }).click();
  await page.getByRole('tab', { name: 'Reduction' }).click();
  await page.getByRole('row').filter({ hasText: percent }).filter({ hasText: 'No repeats' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  const { pairs } = await cliJson('compare', '--db', db, '--session', sessionId, '--response', 'axial_n');
  expect(pairs).toMatchObject([{ baseline: still, value: vibrated }]);
  expect(errors).toEqual([]);
});

test('a grid gives a labelled contour plot, and its best setting becomes a trial', async () => {
  const rows = combinations([
    ['spindle_rpm', [2000, 3000, 4000]],
    ['feed_mm_min', [20, 40, 60]],
    ['amplitude_um', [5, 0]],
  ]).map((at) => {
    const force = 10 + at.feed_mm_min / 2 + ((at.spindle_rpm - 3000) / 500) ** 2 + (at.amplitude_um ? 0 : 20);
    return { ...at, depth_mm: 0.3, axial_n: force, feed_n: at.feed_mm_min / 10 };
  });
  const db = newDatabasePath();
  const lab = openDatabase(db);
  const { id: sessionId } = addSession(lab, { rows, model: null });
  lab.close();
  const { page, errors, button, call } = await launch({ db }, `results/${sessionId}`);

  await page.getByRole('tab', { name: 'Effects' }).click();
  await page.getByText('Left out, as baselines at amplitude 0: 9 rows.').waitFor();
  await page.getByText('Axial force (N) = 46.0000').waitFor();
  await button('Save chart: Contours of Axial force').click();
  const figure = String(await saveFigure(page, 'SVG'));
  for (const text of ['Fitted Axial force (N)', '>26<', '>38<']) expect(figure).toContain(text);

  await button('Add a limit').click();
  await page.getByLabel('At least').fill('4');
  await page.keyboard.press('Enter');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Add as a trial').click();
  await page.getByText('The trial is in the queue').waitFor();
  expect(await call('trials.list', { sessionId })).toMatchObject([
    { conditions: { spindle_rpm: 3000, feed_mm_min: 40, depth_mm: 0.3, amplitude_um: 5 } },
  ]);
  expect(errors).toEqual([]);
});
