import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { cliJson, startCli } from '../support/cli.ts';
import { clippedText } from '../support/clipped-text.ts';
import { hasPty } from '../support/pty.ts';
import { until } from '../support/recorder.ts';

const LABELS = {
  spindle_rpm: 'Spindle speed',
  amplitude_um: 'Amplitude',
  feed_mm_min: 'Feed rate',
  depth_mm: 'Depth of cut',
  fillet_radius_mm: 'Fillet radius',
};
const TRIALS = [
  [4000, 4, 45, 1.5, 1],
  [2500, 2, 50, 1.6, 1],
  [4500, 9, 50, 1.4, 1],
  [3500, 4, 50, 1.5, 0.3],
  [3000, 6, 45, 1.7, 1.2],
].map((row) => Object.fromEntries(Object.keys(LABELS).map((key, i) => [key, row[i]])));

/** Kang's Eq. 31 at 4 µm and 1 mm. */
const volumeFactor = ({ a0, a1, a2 }) => a0 * 4e-6 ** a1 * 1e-3 ** a2;

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function launch(options) {
  const app = await startApplication(options);
  const { page, errors } = await openPage(browser, app.url);
  onTestFinished(() => Promise.all([page.close(), app.stop()]));
  const button = (name) => page.getByRole('button', { name, exact: true });
  const numeral = (force, label) =>
    page.getByRole('region', { name: force, exact: true }).locator('.numeral', { hasText: label }).locator('dd');
  const reading = async (force, label) =>
    Number.parseFloat((await numeral(force, label).innerText()).replace('−', '-'));
  const go = (screen) => page.getByRole('navigation').getByRole('link', { name: screen }).click();
  return { ...app, page, errors, button, reading, go };
}

describe.skipIf(!hasPty)('a lab’s day, against simulators on pseudo-terminals', () => {
  test('set up, record, calibrate, adopt, restart, and find it all again', { timeout: 400_000 }, async () => {
    const simulator = startCli(['simulate', '--json', '--speed', 10]);
    onTestFinished(() => simulator.stop());
    const { dynamometer, laser, coefficients: hidden } = await simulator.nextJson();
    const { page, errors, button, reading, go, call, db, stop } = await launch();

    await button('Set up instruments').click();
    for (const [driver, device] of [
      ['Lines of numbers (ASCII)', dynamometer],
      ['Keyence LK-G5000', laser],
    ]) {
      await button('Add instrument').first().click();
      await page.getByRole('menuitem', { name: driver }).click();
      await page.getByLabel('Port', { exact: true }).fill(device.port);
      await page.getByLabel('Sample rate').fill(String(device.rateHz));
      await button('Save and connect').click();
      await page.getByRole('region', { name: 'Monitor' }).getByText('Streaming').waitFor();
    }

    await go('Bench');
    await button('New session').click();
    await page.getByLabel('Name').fill('K9 <b>day one</b>');
    await page.getByLabel('Model', { exact: true }).selectOption('kang-2021');
    for (const label of ['Tool', 'Material']) {
      const list = page.getByLabel(label, { exact: true });
      await list.selectOption({ label: await list.locator('option', { hasText: 'Kang 2021' }).innerText() });
    }
    await button('Create session').click();
    await page.getByLabel('Frequency', { exact: true }).fill('16 kHz');
    await expect
      .poll(() => page.getByRole('region', { name: 'Instruments' }).innerText())
      .toMatch(/Displacement\s+2\d\d\.\d\d µm/);

    for (const [index, trial] of TRIALS.entries()) {
      for (const [key, value] of Object.entries(trial))
        await page.getByLabel(LABELS[key], { exact: true }).fill(String(value));
      await button('Record').click();
      await button('Stop').waitFor();
      simulator.child.stdin.write(`${JSON.stringify(trial)}\n`);
      await until(() => simulator.output.stderr.includes(`Slot ${index + 1} ended`));
      await page.getByText('Air: the cut is over').waitFor();
      // The hidden K is 0.85 of the published one and the hidden Ks 1.2, and force falls as either rises.
      expect(await reading('Axial force', 'Deviation')).toBeGreaterThan(8);
      expect(await reading('Feed force', 'Deviation')).toBeLessThan(-5);
      await button('Stop').click();
      await page.getByText(`Slot ${index + 1} is stored`).waitFor();
      expect(await reading('Axial force', 'Deviation')).toBeGreaterThan(8);
    }
    const uncalibrated = await reading('Axial force', 'Predicted');
    expect(await clippedText(page)).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);

    await button('Charts').click();
    await page.getByRole('menuitemcheckbox', { name: 'Displacement' }).click();
    await page.keyboard.press('Escape');
    // The laser's stand-off is 250 µm.
    await expect.poll(() => reading('Displacement', 'Steady mean')).toBeCloseTo(250, -1);

    await go('Calibrate');
    await button('Adopt').click();
    const session = await call('sessions.current');
    const adopted = await until(() => call('coefficients.inUse', session));
    expect(Math.abs(volumeFactor(adopted.values) / volumeFactor(hidden) - 1)).toBeLessThan(0.03);
    expect(Math.abs(adopted.values.Ks / hidden.Ks - 1)).toBeLessThan(0.03);
    expect(errors).toEqual([]);

    await page.close();
    await stop();
    const again = await launch({ db });
    await again.page.getByRole('banner').getByText('K9 <b>day one</b>').waitFor();
    await again.page.getByText('95 % band').first().waitFor();
    await again.page.getByRole('img', { name: 'Displacement against time' }).waitFor();
    expect(await clippedText(again.page)).toEqual([]);
    expect((await again.reading('Axial force', 'Predicted')) / uncalibrated).toBeGreaterThan(1.08);
    await expect
      .poll(async () => (await again.call('recorder.state')).instruments.map(({ state }) => state))
      .toEqual(['streaming', 'streaming']);
    await again.go('Runs');
    await again.page.getByText('5 runs').waitFor();
    expect(await cliJson('runs', '--db', db)).toMatchObject(TRIALS.map(() => ({ status: 'complete' })));
    expect(again.errors).toEqual([]);
  });
});

test('from first launch to an adopted calibration on the virtual bench, by keyboard alone', {
  timeout: 400_000,
}, async () => {
  const { page, errors, button } = await launch();
  async function press(name) {
    await button(name).waitFor({ timeout: 300_000 });
    for (let tabs = 0; !(await button(name).evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(100);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  }
  await page.getByText('Welcome to Grindbench').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await press('Try the virtual bench');
  await press('Hands-free');
  await press('The plan is done: calibrate');
  await press('Adopt');
  await page.getByRole('navigation').getByRole('link', { name: 'Bench' }).press('Enter');
  await page.getByText('Calibrated', { exact: true }).waitFor();
  expect(errors).toEqual([]);
});

test('the Bench follows an edit, and a run goes on through a pause and a reload', async () => {
  const { page, errors, button, reading, call } = await launch({ args: ['--demo'] });
  await call('instruments.useVirtualBench', { speedUp: 5 });
  const before = await reading('Feed force', 'Predicted');
  await page.getByLabel('Depth of cut', { exact: true }).fill('1,7');
  await expect.poll(() => reading('Feed force', 'Predicted')).toBeGreaterThan(before);
  await page.getByLabel('Feed rate', { exact: true }).fill('-3');
  await page.getByText('Feed rate must be between').waitFor();
  await page.getByLabel('Amplitude', { exact: true }).fill('0');
  await page.getByText('Outside this model').waitFor();
  await page.getByLabel('Amplitude', { exact: true }).fill('4');

  await button('Trigger and alarm').click();
  await page.getByLabel('Air to keep').selectText();
  await page.keyboard.type('45');
  await page.getByLabel('Force limit').fill('12');
  expect(await page.getByLabel('Air to keep').inputValue()).toBe('45');
  expect(await page.getByRole('dialog').innerText(), 'the 4 of a refused 45 must not stay').toMatch(
    /Still in use: 8 s/,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Save').click();
  expect(await page.getByLabel('Air to keep').evaluate((field) => field.matches(':focus'))).toBe(true);
  await page.getByLabel('Air to keep').fill('8');
  await button('Save').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await button('Zero').click();
  await page.keyboard.press('Space');
  await page.getByRole('alert').filter({ hasText: 'Force alarm' }).waitFor();

  await button('Pause chart').click();
  const picture = () =>
    page
      .locator('.strip canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const [paused, { elapsedS, runId }] = [await picture(), await call('recorder.state')];
  await expect.poll(async () => (await call('recorder.state')).elapsedS).toBeGreaterThan(elapsedS + 3);
  expect(await picture()).toBe(paused);

  await page.reload();
  await page.getByText('Air: the cut is over').waitFor();
  const spindle = page.getByLabel('Spindle speed', { exact: true });
  await spindle.selectText();
  await page.keyboard.type('12 000 rpm');
  await expect.poll(async () => (await call('sessions.current')).conditions.spindle_rpm).toBe(12_000);
  expect(await spindle.inputValue()).toBe('12 000 rpm');
  expect((await call('recorder.state')).runId, 'a space in a field must not stop the run').toBe(runId);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Space');
  await page.getByText('Slot 1 is stored').waitFor();
  await expect.poll(() => spindle.inputValue(), { message: 'the plan’s first trial, not yet run' }).toBe('2000');
  expect(await call('runs.summary', { id: runId })).toMatchObject({
    status: 'complete',
    observations: [{ corrected: true }],
  });

  await button('Session').click();
  await page.getByRole('menuitem', { name: 'Close this session' }).click();
  await button('Calibrate on it').click();
  await page.getByRole('tab', { name: /Observations/ }).waitFor();
  expect(errors).toEqual([]);
});
