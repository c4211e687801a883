import { expect, onTestFinished, test } from 'vitest';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';
import { importText, newLab, newSession, slotCsv } from '../support/exchange.ts';

test('a power law is picked, remembered, adopted, and then shown on a run and on Predict', async () => {
  const lab = newLab();
  const session = newSession(lab.db);
  for (const [index, amplitude_um] of [0, 0, 0, 2, 2, 2, 6, 6, 6].entries()) {
    const feed_mm_min = [20, 30, 50][index % 3];
    const force = (amplitude_um ? amplitude_um ** -0.3 : 1.2) * feed_mm_min * (1 + 0.02 * Math.sin(5 * index));
    const conditions = { ...session.conditions, feed_mm_min, amplitude_um };
    await importText(lab, slotCsv([force, force / 2]), { sessionId: session.id, conditions }, `slot ${index}.csv`);
  }
  const [application, browser] = [await startApplication({ db: lab.db.name }), await launchBrowser()];
  onTestFinished(() => browser.close().then(() => application.stop()));
  const { page, errors } = await openPage(browser, application.url, { screen: 'calibrate' });
  const select = (name) => page.getByRole('combobox', { name, exact: true });
  const goTo = (route) => page.goto(page.url().replace(/#.*/, `#/${route}`));

  await select('Model').selectOption('power-law');
  await select('Loss function').selectOption('huber');
  await expect
    .poll(() => application.call('calibration.selection', { id: session.id }))
    .toMatchObject({ loss: 'huber' });
  await page.reload();
  await page.getByText('The scale is for Fa in N, Ff in N').waitFor();
  expect(await select('Loss function').inputValue()).toBe('huber');
  expect(await clippedText(page)).toEqual([]);
  const isTicked = (name) => page.getByRole('checkbox', { name, exact: true }).isChecked();
  expect(await Promise.all(['Feed rate', 'Amplitude', 'Depth of cut'].map(isTicked))).toEqual([true, true, false]);
  await page.getByRole('button', { name: 'Adopt', exact: true }).click();
  await page.getByRole('button', { name: 'Predict with it' }).click();
  await page.getByRole('tab', { name: 'About the model' }).click();
  await expect.poll(() => page.getByRole('table', { name: 'Equations' }).locator('math').count()).toBe(4);
  expect(await page.getByRole('textbox', { name: 'Feed rate' }).inputValue()).toBe('30');
  expect(await accessibilityFaults(page)).toEqual([]);

  await goTo('runs/1');
  await page.getByText(/No prediction: With no vibration/).waitFor();
  await select('Predicted by').selectOption({ index: 1 });
  await page.getByRole('row', { name: /^Predicted \(deviation\) 2[34]\.\d/ }).waitFor();

  // A session that had the power law before it had trials.
  await application.call('calibration.select', { id: session.id, selection: {} });
  await application.call('sessions.update', { id: session.id, model: { id: 'power-law' } });
  await goTo('calibrate');
  await expect.poll(() => Promise.all(['Amplitude', 'Depth of cut'].map(isTicked))).toEqual([true, false]);
  await page.getByRole('button', { name: 'Adopt', exact: true }).click();
  await expect
    .poll(async () => (await application.call('sessions.list'))[0].model.factors?.toSorted())
    .toEqual(['amplitude_um', 'feed_mm_min']);
  expect(errors).toEqual([]);
});
