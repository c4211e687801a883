import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';
import { hasPty, openPty } from '../support/pty.ts';
import { untilStreaming } from '../support/recorder.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function open(screen, prepare = async () => {}) {
  const application = await startApplication();
  onTestFinished(() => application.stop());
  await prepare(application);
  const opened = await openPage(browser, application.url, { screen });
  onTestFinished(() => opened.page.close());
  const press = (name) => opened.page.getByRole('button', { name, exact: true }).click();
  return { ...application, ...opened, press, field: (label) => opened.page.getByLabel(label, { exact: true }) };
}

describe.skipIf(!hasPty)('the instruments in Setup', () => {
  it('show bytes and values while the settings are put right, and keep them beside the virtual bench', async () => {
    const { page, errors, call, press, field } = await open('setup');
    const pty = await openPty();
    const timer = setInterval(() => pty.write('1,5;-2,25;<b>3</b>;4\r\n'), 20);
    onTestFinished(() => {
      clearInterval(timer);
      pty.close();
    });
    const monitor = page.getByRole('region', { name: 'Monitor' });
    await press('Add instrument');
    await page.getByRole('menuitem', { name: 'Lines of numbers (ASCII)' }).click();
    await press('Save and connect');
    await page.getByRole('alert').getByText('Choose a port.').waitFor();

    await field('Port').fill(pty.path);
    await field('Sample rate').fill('50');
    await press('Save and connect');
    await monitor.getByText('1,5;-2,25;<b>3</b>;4\\r\\n').waitFor();
    await monitor.getByText('If a comma is its decimal mark').waitFor();

    await page.getByText('Driver options').click();
    await field('Decimal mark').selectOption('Comma');
    await field('Column of channel 3').fill('4');
    await field('Scale of channel 1').fill('2,5');
    await page.getByLabel('Correct cross-talk').check();
    await field('Share of Fx in Fz').fill('-1');
    await press('Save and connect');
    await expect
      .poll(() => monitor.locator('.monitor-values dd').allInnerTexts())
      .toEqual(['3.750 N', '−2.250 N', '0.250 N']);
    expect([await accessibilityFaults(page), await clippedText(page)]).toEqual([[], []]);

    await page.getByRole('radio', { name: 'Virtual bench' }).click();
    await page.getByRole('region', { name: 'Virtual laser' }).getByText('Streaming').waitFor();
    expect([await accessibilityFaults(page), await clippedText(page)]).toEqual([[], []]);
    await page.getByRole('radio', { name: 'Serial ports' }).click();
    await monitor.getByText('Streaming').waitFor();

    const saved = await call('instruments.setups');
    await press('Remove instrument');
    await page.getByText('No instruments yet').waitFor();
    await press('Undo');
    await monitor.getByText('Streaming').waitFor();
    expect(await call('instruments.setups')).toEqual(saved);

    pty.close();
    await monitor.getByText('Disconnected').waitFor();
    expect(errors).toEqual([]);
  });

  it('propose the settings of a balance that is already connected, and read it once they are taken', async () => {
    const { page, errors, call, press, field } = await open('setup');
    const pty = await openPty();
    const timer = setInterval(() => pty.write('ST,GS,-   2.000kg\r\n'), 50);
    onTestFinished(() => {
      clearInterval(timer);
      pty.close();
    });
    const monitor = page.getByRole('region', { name: 'Monitor' });
    await press('Add instrument');
    await page.getByRole('menuitem', { name: 'Lines of numbers (ASCII)' }).click();
    await field('Port').fill(pty.path);
    await page.getByText('More serial settings').click();
    await field('Stop bits').selectOption('2');
    await press('Save and connect');
    await monitor.getByText('The device sends “ST,GS,- 2.000kg”.').waitFor();

    await press('Detect…');
    await page.getByRole('dialog').getByText('Every number').waitFor();
    expect([await accessibilityFaults(page), await clippedText(page)]).toEqual([[], []]);
    await press('Use these settings');
    await press('Save and connect');
    await expect.poll(() => monitor.locator('.monitor-values dd').allInnerTexts()).toEqual(['−19.613 N']);
    expect(await call('instruments.setups')).toMatchObject([{ link: { stopBits: 2 }, channels: [{ role: 'axial' }] }]);
    expect(errors).toEqual([]);
  });
});

it('measures the amplitude on the Bench, and stores it with the next run as measured', async () => {
  const { page, errors, call, press } = await open('bench', async (application) => {
    await application.call('application.startDemo', { speedUp: 20 });
    await untilStreaming(application.call);
  });
  const { id, conditions } = await call('sessions.current');
  await press('Measure amplitude');
  await page.getByRole('img', { name: 'Spectrum of the burst' }).waitFor();
  expect(await page.getByRole('dialog').innerText()).toMatch(/Peak to peak\s+[\d.]+ ± [\d.]+ µm[\s\S]*Simulated/);
  expect([await accessibilityFaults(page), await clippedText(page)]).toEqual([[], []]);
  await press('Use this amplitude');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  const measured = await call('amplitude.current', { sessionId: id });
  expect(Math.abs(measured.amplitudeUm - conditions.amplitude_um)).toBeLessThan(0.02);
  const { runId } = await call('recorder.start');
  await call('recorder.stop');
  const { snapshot } = (await call('runs.detail', { id: runId })).run;
  expect(snapshot).toMatchObject({ amplitude: measured, conditions: { amplitude_um: measured.amplitudeUm } });
  expect(errors).toEqual([]);
});
