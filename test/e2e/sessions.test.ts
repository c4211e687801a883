import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { fileWith, slotCsv } from '../support/exchange.ts';

let browser;
let application;
let page;
let errors;

beforeAll(async () => {
  [browser, application] = await Promise.all([launchBrowser(), startApplication()]);
  ({ page, errors } = await openPage(browser, application.url));
});
afterAll(() => Promise.all([browser?.close(), application?.stop()]));

const button = (name) => page.getByRole('button', { name, exact: true });
const field = (label) => page.getByLabel(label, { exact: true });
const go = (screen) => page.evaluate((hash) => location.assign(hash), `#/${screen}`);
const sessionNamed = async (name) => (await application.call('sessions.list')).find((each) => each.name === name);

async function inputsIn(name) {
  const observations = await application.call('observations.list', { sessionIds: [(await sessionNamed(name)).id] });
  return observations.map(({ inputs }) => inputs);
}

async function expectAccessible() {
  expect(await accessibilityFaults(page)).toEqual([]);
}

describe('a lab that knows little about its old files', () => {
  it('fills the import table from their names, and is asked what a number means', async () => {
    await button('Import recordings…').click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Choose files…').click()]);
    const feeds = [20, 30, 40, 50];
    await chooser.setFiles(feeds.map((feed) => fileWith(slotCsv([0.4 * feed, 9]), `n4000f${feed}-800um.csv`)));
    await page.getByText('check them: speed in rpm, feed in mm/min').waitFor();
    await expect.poll(() => field('Feed rate of n4000f50-800um.csv').inputValue()).toBe('50');
    expect(await field('Depth of cut of n4000f50-800um.csv').inputValue()).toBe('');
    await expectAccessible();
    await field('Number 3 of the name is').selectOption('depth');
    expect(await field('Pattern of the file names').inputValue()).toBe('n{speed rpm}f{feed mm/min}-{depth µm}um');
    await field('Spindle speed of n4000f50-800um.csv').fill('');

    await page.getByRole('dialog').getByRole('button', { name: 'New session' }).click();
    await field('Name').fill('Old slots');
    await expectAccessible();
    await button('Create session').click();
    await expect.poll(() => field('Session').locator('option:checked').innerText()).toBe('Old slots');
    await button('Import 4 files').click();
    await button('Review runs').click();
    const known = feeds.map((feed) => ({ ...(feed < 50 && { spindle_rpm: 4000 }), feed_mm_min: feed, depth_mm: 0.8 }));
    expect(await inputsIn('Old slots')).toEqual(known);
    await page.getByText('4000 rpm · 20 mm/min · 0.8 mm', { exact: true }).first().waitFor();
    await page.getByRole('tab', { name: 'Details' }).click();
    await expect.poll(() => page.getByText('Not given', { exact: true }).count()).toBe(3);
    await expectAccessible();
  });

  it('is told what a model needs, and gives it on the spot', async () => {
    await go('calibrate');
    await expectAccessible();
    await button('Choose a model…').click();
    await field('Model').selectOption('zhang-2013');
    await button('Save').click();
    await page.getByText('The model needs a tool and a material.').waitFor();
    await expectAccessible();
    await button('Edit session…').click();
    await button('New tool').click();
    await field('Name of the tool').fill('Core drill');
    await field('Grit, from the data sheet').fill('D91');
    await field('Outer diameter').fill('10');
    await field('Inner diameter').fill('8');
    await field('Concentration').fill('75');
    await expectAccessible();
    await button('Create tool').click();
    await field('Material').selectOption({ label: 'K9 optical glass (Zhang 2013)' });
    await expect.poll(() => field('Tool').locator('option:checked').innerText()).toBe('Core drill');
    await button('Save').click();

    await button('Enter conditions…').click();
    const given = { 'Spindle speed': '4000', 'Width of cut': '10', Amplitude: '15', Frequency: '17000' };
    for (const [label, value] of Object.entries(given)) await field(`${label} of All runs`).fill(value);
    await expectAccessible();
    await button('Save conditions').click();
    await page.getByRole('region', { name: 'Verdict' }).waitFor();
    expect(await inputsIn('Old slots')).toMatchObject(
      Array(4).fill({ spindle_rpm: 4000, frequency_hz: 17_000, grain_size_um: 82.5, concentration: 75 }),
    );
    const { assumed } = (await sessionNamed('Old slots')).tool;
    expect([assumed.includes('grain_size_um'), assumed.includes('concentration')]).toEqual([true, false]);
  });

  it('moves some runs into a new session', async () => {
    await go('runs');
    await button('Listed runs: more').click();
    await page.getByRole('menuitem', { name: 'Move to another session…' }).click();
    await field('All 4').check();
    await field('n4000f20-800um').uncheck();
    await button('New session').click();
    await field('Name').last().fill('Milling');
    await button('Create session').click();
    await page.getByText('Its tool becomes unknown').waitFor();
    await expectAccessible();
    await button('Move 3 runs').click();
    await page.getByText('Moved 3 runs to “Milling”.').waitFor();
    expect((await inputsIn('Milling')).map((inputs) => inputs.grain_size_um)).toEqual(Array(3).fill(undefined));
    expect(await inputsIn('Old slots')).toHaveLength(1);
    await page.getByRole('tab', { name: 'Details' }).click();
    await page.getByText('Session: Old slots → Milling').waitFor();
  });

  it('can plan, record and predict in a session with nothing given', async () => {
    const { call } = application;
    await call('application.startDemo', { speedUp: 20 });
    const blank = await call('sessions.create', { ...(await sessionNamed('Milling')), name: 'Blank', simulated: true });
    await call('sessions.open', blank);
    await go('bench');
    await page.getByText('No prediction. This session has no model yet.').waitFor();
    expect(await field('Amplitude').inputValue()).toBe('');
    await button('Plan…').click();
    await field('Feed rate (mm/min)').fill('30 40');
    await button('Add 2 trials').click();
    await expect.poll(() => field('Feed rate').inputValue()).toBe('30');
    await expectAccessible();
    await button('Record').click();
    await page.getByText('Air: the cut is over').waitFor();
    await button('Stop').click();
    await page.getByText('Slot 1 is stored').waitFor();
    expect(await inputsIn('Blank')).toEqual([{ feed_mm_min: 30 }]);
    await go('predict');
    await page.getByText('Assumed').first().waitFor();
    await expectAccessible();
    expect(errors).toEqual([]);
  });
});
