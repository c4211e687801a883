import { expect, onTestFinished, test } from 'vitest';
import { addSession, BENT, openLab } from '../main/calibration/lab.ts';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';

test('from a trend to a corrected set that the session and Predict use', async () => {
  const lab = openLab();
  addSession(lab, { rows: BENT });
  lab.close();
  const [application, browser] = await Promise.all([startApplication({ db: lab.name }), launchBrowser()]);
  onTestFinished(() => Promise.all([browser.close(), application.stop()]));
  const { page, errors } = await openPage(browser, application.url, { screen: 'calibrate' });
  const button = (name) => page.getByRole('button', { name, exact: true });

  await button('Fit with a correction').click();
  await page.getByText(/axial force, the exponent of the feed rate is/).waitFor();
  await page.getByRole('heading', { name: 'Good fit' }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Adopt').click();
  await button('Use it in this session').click();
  await button('Use it in this session').waitFor({ state: 'detached' });
  // The model is the same, so its result stays while it is fitted again.
  expect(await page.getByRole('heading', { name: 'Good fit' }).count()).toBe(1);
  const [session] = await application.call('sessions.list');
  expect((await application.call('coefficients.inUse', session)).values['axial_n.feed_mm_min']).toBeCloseTo(0.8, 0);

  await page.goto(`${application.url}#/predict`);
  await page.getByLabel('With the correction').waitFor();
  expect(await page.getByLabel('With the correction').isChecked()).toBe(true);
  await page.getByText('With the correction').click();
  await expect.poll(() => page.getByRole('combobox', { name: 'Coefficients' }).inputValue()).toBe('published');
  expect(errors).toEqual([]);
});
