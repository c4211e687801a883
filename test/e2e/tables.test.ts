import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { addSession, openLab } from '../main/calibration/lab.ts';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';

let [browser, application] = [];
beforeAll(async () => {
  [browser, application] = await Promise.all([launchBrowser(), startApplication({})]);
});
afterAll(() => Promise.all([browser.close(), application.stop()]));

const TABLE = `No.\tn/(10³ r·min-1)\tf (mm/r)\tX2\tAmplitude (unloaded) (µm)\tFz1 (N)\tFz2 (N)
1\t2\t0.015\t1.4\t8\t15.1\t15.9
2\t3\t0.01\t1.5\t8\t12.2\t11.8
3\t4\t0.01\t1.6\t14\t10.9\t11.3
Max\t4\t0.015\t1.6\t14\t15.1\t15.9`;

test('the dialog asks what a table leaves open, and stores what the answers mean', async () => {
  const { page, errors } = await openPage(browser, application.url, { screen: 'calibrate' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Import a table of results…').click();
  await page.getByLabel('Or paste cells').fill(TABLE);
  await page.getByText('says “unloaded”. Is it the amplitude?').waitFor();
  expect(await button('Use 6 rows').isDisabled()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Peak to peak').click();
  await page.getByText('Read as the lab’s own measurement: X2. Not used: “No.”.').waitFor();
  await button('Use 6 rows').click();

  const choosePaper = async () => {
    await page.getByLabel('Model').selectOption('kang-2021');
    await page
      .getByLabel('Tool', { exact: true })
      .selectOption({ label: 'Core tool Ø10 × 4 mm, 1 mm fillet (Kang 2021)' });
    await page.getByLabel('Material', { exact: true }).selectOption({ label: 'K9 optical glass (Kang 2021)' });
    await page.getByLabel('Frequency').fill('16,000');
    await page.getByText('Type 16 or 16000.').waitFor();
    await page.getByLabel('Frequency').fill('16 kHz');
  };
  await choosePaper();
  await page.getByLabel('Depth of cut').fill('1500um');
  await page.getByText('the same depth of cut, while “X2” varies').waitFor();
  expect(await button('Import and fit').isDisabled()).toBe(true);
  await page.getByText('Yes, these are the same in every trial').click();
  expect(await button('Import and fit').isDisabled()).toBe(false);
  expect(await accessibilityFaults(page)).toEqual([]);

  await button('No, back to the columns').click();
  await page.getByLabel('Column X2 holds').selectOption('depth_mm');
  await page.getByText('Read as the lab’s own').waitFor({ state: 'detached' });
  await button('Use 6 rows').click();
  await choosePaper();
  await button('Import and fit').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  const observations = await application.call('observations.list', { sessionIds: [1] });
  expect(observations).toHaveLength(6);
  expect(observations[5]).toMatchObject({
    inputs: { spindle_rpm: 4000, feed_mm_min: 40, depth_mm: 1.6, amplitude_um: 7, frequency_hz: 16_000 },
    forces: { axial_n: 11.3 },
  });
  expect(errors).toEqual([]);
});

test('a plan asks before the session’s conditions stand in for an unread column', async () => {
  const lab = openLab();
  const { id } = addSession(lab);
  lab.close();
  const bench = await startApplication({ db: lab.name });
  onTestFinished(() => bench.stop());
  await bench.call('sessions.open', { id });
  const { page } = await openPage(browser, bench.url, { dark: true });
  await page.getByRole('button', { name: 'Plan…' }).click();
  await page.getByLabel('Design').selectOption('table');
  await page.getByRole('button', { name: 'Choose or paste a table…' }).click();
  await page.getByLabel('Or paste cells').fill('spindle_rpm\tX2\n2000\t20\n3000\t45');
  await page.getByText('while “X2” varies').waitFor();
  const use = page.getByRole('button', { name: 'Use 2 rows' });
  expect(await use.isDisabled()).toBe(true);
  await page.getByLabel('Column X2 holds').selectOption('feed_mm_min');
  await expect.poll(() => use.isDisabled()).toBe(false);
});
