import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { importObservations } from '../../src-main/calibration/table-observations.ts';
import { addSession, openLab, SYNTHETIC } from '../main/calibration/lab.ts';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function using(options, screen, work) {
  const application = await startApplication(options);
  try {
    const { page, errors } = await openPage(browser, application.url, { screen });
    const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
    await work({ page, button, call: application.call });
    expect(errors).toEqual([]);
    await page.close();
  } finally {
    await application.stop();
  }
}

test('from a pasted table to an adopted set, past an outlier, and back', () =>
  using({}, 'calibrate', async ({ page, button, call }) => {
    const rows = SYNTHETIC.slice(0, 12).map((row, i) =>
      [row.spindle_rpm, row.amplitude_um, row.feed_mm_min, i === 2 ? 25 : row.axial_n, row.feed_n].join('\t'),
    );
    await button('Import a table of results…').click();
    await page
      .getByLabel('Or paste cells')
      .fill(['Speed (rpm)\tAmplitude [µm]\tFeed rate (mm/min)\taxial_n\tfeed_n', ...rows].join('\n'));
    await button('Use 12 rows').click();
    await page.getByText('The model needs these values').waitFor();
    expect(await page.getByLabel('Depth of cut').inputValue()).toBe('');
    await page
      .getByLabel('Tool', { exact: true })
      .selectOption({ label: 'Core tool Ø10 × 4 mm, 1 mm fillet (Kang 2021)' });
    await page.getByLabel('Material', { exact: true }).selectOption({ label: 'K9 optical glass (Kang 2021)' });
    await page.getByLabel('Depth of cut').fill('1.55');
    await page.getByLabel('Frequency').fill('16000');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Import and fit').click();

    await page.getByText('Some coefficients could not be fitted').click();
    await page.getByText(/a2 is held.*fillet radius/).waitFor();
    await button('Exclude Pasted table, row 3').click();
    await page.getByText('Some data are not used').click();
    await page.getByText(/Left out: Pasted table, row 3/).waitFor();
    await page.getByRole('heading', { name: 'Good fit' }).waitFor();
    await button('Adopt').click();
    await button('Adopted').waitFor();
    const [session] = await call('sessions.list');
    const set = await call('coefficients.inUse', session);
    // The table was made with Ks = 0.2 and 4 % of noise.
    expect(set.values.Ks).toBeCloseTo(0.2, 1);
    expect(set.evidence.observations).toHaveLength(11);

    for (const [tab, shown] of [
      ['Result', 'Parity plot'],
      ['Observations', '11 fitted, 1 left out'],
      ['Residuals', null],
      ['Trial by trial', 'Joint fit'],
      ['Statistics', 'Degrees of freedom'],
      ['Model ranking', /Not ranked: .*Liu 2019/],
      ['Coefficient sets', 'Comparison'],
    ]) {
      await page.getByRole('tab', { name: tab }).click();
      await (shown ? page.getByText(shown).first() : page.getByRole('img', { name: 'Residuals: Run order' })).waitFor();
      expect(await accessibilityFaults(page), tab).toEqual([]);
      expect(await clippedText(page), tab).toEqual([]);
    }

    const [download] = await Promise.all([page.waitForEvent('download'), button(/^Export Fit 1/).click()]);
    const exported = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(exported.evidence.uncertainty).toEqual(set.evidence.uncertainty);
    await button('Adopt Published').click();
    await button('Adopt').waitFor();
    expect(await call('coefficients.inUse', session)).toBeNull();

    const buffer = Buffer.from(JSON.stringify({ ...exported, uuid: crypto.randomUUID(), name: '<b>Theirs</b>' }));
    await page.locator('input[type=file]').setInputFiles({ name: 'theirs.json', mimeType: 'application/json', buffer });
    await button('Adopt <b>Theirs</b>').click();
    await expect.poll(async () => (await call('coefficients.inUse', session))?.name).toBe('<b>Theirs</b>');

    // No session is open, and Predict must still use what was adopted.
    await page.getByRole('link', { name: 'Predict' }).click();
    await page.getByText('Calibrated on 11 observations').waitFor();
  }));

test('another session verifies a fit, and a held value takes effect', () => {
  const lab = openLab();
  const session = addSession(lab, { rows: SYNTHETIC.slice(0, 8) });
  addSession(lab, { rows: SYNTHETIC.slice(8, 12), name: 'Tuesday' });
  const db = lab.name;
  lab.close();
  return using({ db }, `calibrate/${session.id}`, async ({ page, button, call }) => {
    await page.getByLabel('Use of Tuesday').selectOption('verification');
    await page.getByRole('region', { name: 'Verdict' }).getByText('Verification', { exact: true }).waitFor();
    await page.getByLabel('Fit a1').uncheck();
    await page.getByLabel('Hold a1 at').fill('0,22');
    await page.keyboard.press('Enter');
    await button('Adopt').click();
    await button('Adopted').waitFor();
    const { values, evidence } = await call('coefficients.inUse', session);
    expect(values.a1).toBe(0.22);
    expect(evidence.observations.filter(({ use }) => use === 'verification')).toHaveLength(4);
  });
});

test('plans a grid on the Bench, picks and skips trials, and queues a suggestion', async () => {
  const lab = openLab();
  const { id } = addSession(lab);
  const db = lab.name;
  lab.close();
  await using({ db }, 'bench', async ({ page, button, call }) => {
    await call('sessions.open', { id });
    const bench = async () => (await call('sessions.current')).conditions;
    await button('Plan…').click();
    await page.getByLabel('Design').selectOption('grid');
    await page.getByLabel('Spindle speed (rpm)').fill('2100 3100');
    await page.getByLabel('Feed rate (mm/min)').fill('21 41');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Add 4 trials').click();
    await button('Set the Bench to trial 3').click();
    await expect.poll(bench).toMatchObject({ spindle_rpm: 3100, feed_mm_min: 21 });
    await button('Trial 3: more').click();
    await page.getByRole('menuitem', { name: 'Skip' }).click();
    await expect.poll(bench).toMatchObject({ spindle_rpm: 3100, feed_mm_min: 41 });

    await button('Suggest next trial…').click();
    await page.getByLabel('Keep every force under').fill('0,1');
    await page.getByText(/No trial in these ranges stays under 0.1 N/).waitFor();
    await page.getByLabel('Keep every force under').fill('15');
    await page.getByText(/Predicted:/).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Add to the queue').click();
    await page.getByText('0 of 5 done').waitFor();
    // The grid has one amplitude, so another is what is worth most.
    expect((await call('trials.list', { sessionId: id }))[4].conditions.amplitude_um).not.toBe(4);
  });
});

test('a pasted table that says it is simulated makes a simulated session', () =>
  using({}, 'calibrate', async ({ page, button, call }) => {
    await button('Import a table of results…').click();
    await page.getByLabel('Or paste cells').fill('spindle_rpm\taxial_n\tsimulated\n3000\t9\tyes\n4000\t8\tyes');
    await button('Use 2 rows').click();
    await page.getByLabel('Model').selectOption('power-law');
    for (const factor of ['Feed rate', 'Depth of cut']) await page.getByRole('checkbox', { name: factor }).uncheck();
    await button('Import and fit').click();
    await expect.poll(() => call('sessions.list')).toMatchObject([{ simulated: true }]);
  }));

test('remarks carry their cures: for means with no air, and for a doubtful unit, whose confirmation is remembered', () => {
  const lab = openLab();
  const rows = SYNTHETIC.map((row) => ({ ...row, axial_n: row.axial_n / 1000, feed_n: row.feed_n / 1000 }));
  const { id } = addSession(lab);
  const marks = rows.map(() => ({ simulated: false, excluded: false, corrected: false }));
  importObservations(lab, { into: id, sourceName: 'means.csv', rows, marks });
  const db = lab.name;
  lab.close();
  return using({ db }, `calibrate/${id}`, async ({ page, button }) => {
    await button('Use them anyway').click();
    await page.getByText(/may be in kN, not N/).waitFor();
    await button('Adopt anyway').waitFor();
    await button('The numbers are right').click();
    await page.getByRole('heading', { name: 'Good fit' }).waitFor();
    await page.reload();
    await page.getByRole('heading', { name: 'Good fit' }).waitFor();
    await page.getByText('You confirmed a unit').click();
    await button('Check units again').click();
    await page.getByRole('heading', { name: 'Fair fit' }).waitFor();
  });
});
