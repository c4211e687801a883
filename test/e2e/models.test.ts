import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { kang } from '../../src-shared/models/kang/kang.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';
import { formatSignificant } from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';
import { saveFigure } from '../support/figures.ts';
import { atPresets, BAND_RATIO, createCalibratedSession, syntheticSet } from '../support/models.ts';

let browser: Awaited<ReturnType<typeof launchBrowser>>;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Runs the steps on a screen of a fresh application, which must stay accessible and free of errors. */
async function onScreen(screen, { withSession }, steps) {
  const db = newDatabasePath();
  if (withSession) createCalibratedSession(db);
  const application = await startApplication({ db });
  const { page, errors } = await openPage(browser, application.url, { screen });
  try {
    await steps(page, application);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(errors).toEqual([]);
  } finally {
    await page.close();
    await application.stop();
  }
}

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const press = (page, name, role = 'button') => page.getByRole(role, { name, exact: true }).click();
const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value);
const textOf = (page, name) => expect.poll(() => page.getByRole('region', { name, exact: true }).innerText());
const computed = (page) => page.locator('[aria-busy="false"] canvas').first().waitFor();

async function saved(page, chart, format) {
  await computed(page);
  await press(page, `Save chart: ${chart}`);
  if (format !== 'CSV') return saveFigure(page, format);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as CSV', 'menuitem')]);
  return readFileSync(await download.path());
}
const savedRows = async (page, chart) =>
  (await saved(page, chart, 'CSV'))
    .toString()
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

test('with no session, Predict explores every paper’s model and marks it uncalibrated', async () => {
  await onScreen('predict', { withSession: false }, async (page) => {
    await textOf(page, 'Axial force').toMatch(/8.10 N\s+Uncalibrated/);
    await field(page, 'Spindle speed').fill('2000');
    await textOf(page, 'Axial force').toContain('14.9 N');
    await field(page, 'Amplitude').fill('0');
    await textOf(page, 'Predicted forces').toContain('With no vibration');
    await press(page, 'Undo all edits');
    await choose(page, 'Coefficients', 'As printed');
    await textOf(page, 'Axial force').toContain('310 N');
    await textOf(page, 'Predicted forces').toContain('for comparison only');
    expect((await saved(page, 'Section of tool and cut', 'SVG')).toString()).toMatch(
      /<polygon.*Lateral face|Lateral face.*<polygon/s,
    );

    for (const model of PAPER_MODELS.toReversed()) {
      await choose(page, 'Model', model.id);
      const [output] = model.outputs;
      await textOf(page, quantityOf(output).label).toContain(`${formatSignificant(atPresets(model)[output])} N`);
      for (const view of ['Force map', 'Fastest feed', ...model.figures.map(({ title }) => title), 'Sweeps']) {
        await press(page, view, 'tab');
        await page.getByRole('tabpanel', { name: view }).locator('[aria-busy="false"] canvas').first().waitFor();
      }
      expect(await page.getByRole('img', { name: /^Force against/ }).count()).toBe(model.factors.length);
    }

    await choose(page, 'Model', 'power-law');
    await textOf(page, 'Predicted forces').toContain('predicts nothing until it is calibrated');
    expect(await page.getByRole('region', { name: 'Axial force' }).count()).toBe(0);
  });
});

test('with a session, Predict uses its adopted set, band, range and observations, and leaves it untouched', async () => {
  await onScreen('predict', { withSession: true }, async (page, { call }) => {
    const before = await call('sessions.current');
    const expected = (change) => atPresets(kang, { ...before.conditions, ...change }, syntheticSet().values);
    const { axial_n } = expected({});
    await textOf(page, 'Axial force').toContain(
      `95 % band: ${(Math.floor((10 * axial_n) / BAND_RATIO) / 10).toFixed(1)} to ${(Math.ceil(10 * axial_n * BAND_RATIO) / 10).toFixed(1)} N`,
    );
    await textOf(page, 'Predicted forces').toContain('Simulated');

    await press(page, 'Options');
    await page.getByRole('checkbox', { name: 'Overlay Zhang 2013' }).check();
    await page.keyboard.press('Escape');
    await field(page, 'Width of cut').waitFor();
    const sweep = await savedRows(page, 'Force against spindle speed');
    const [, , , force, , high] = sweep.find(([source, , speed]) => source === 'Kang 2021' && speed === '2000');
    expect([Number(force), high / force]).toEqual([
      expect.closeTo(expected({ spindle_rpm: 2000 }).axial_n, 9),
      expect.closeTo(BAND_RATIO, 9),
    ]);
    expect(sweep).toContainEqual(['Simulated: Trial 1', 'Axial force', '2000', '14.3448']);
    expect(sweep.some(([source]) => source === 'Zhang 2013 (uncalibrated)')).toBe(true);
    expect(await accessibilityFaults(page)).toEqual([]);

    expect(await clippedText(page)).toEqual([]);

    await press(page, 'Force map', 'tab');
    await page.getByRole('img', { name: 'Force map' }).waitFor();
    const map = await savedRows(page, 'Force map');
    expect(map).toHaveLength(100 * 100);
    expect(map[0].map(Number)).toEqual([
      2000,
      20,
      expect.closeTo(expected({ spindle_rpm: 2000, feed_mm_min: 20 }).axial_n, 9),
    ]);
    expect((await saved(page, 'Force map', 'SVG')).toString()).toMatch(
      /href="data:image\/png.*band reaches the limit|band reaches the limit.*href="data:image\/png/s,
    );
    expect((await saved(page, 'Force map', 'PNG')).subarray(1, 4).toString()).toBe('PNG');
    await page.getByRole('img', { name: 'Force map' }).click();
    await expect.poll(async () => Number(await field(page, 'Spindle speed').inputValue())).toBeLessThan(4000);
    expect(await accessibilityFaults(page)).toEqual([]);

    await press(page, 'Fastest feed', 'tab');
    await field(page, 'Feed force limit').fill('');
    await field(page, 'Axial force limit').fill('15,5');
    await computed(page);
    await press(page, 'Use these conditions');
    await textOf(page, 'Axial force').toContain('to 15.5 N');
    await textOf(page, 'Predicted forces').toMatch(/Feed rate [\d.]+ mm\/min is outside the calibrated range/);
    expect(await call('sessions.current')).toEqual(before);
  });
});

test('a tool is added, edited, given measured heights, copied and deleted, and Predict draws its wheel', async () => {
  await onScreen('setup/tools', { withSession: true }, async (page, { call }) => {
    const stored = async (name) => (await call('library.list')).find((item) => item.name === name);
    await press(page, 'From a paper');
    await page.getByRole('menuitem', { name: /Hollow wheel/ }).click();
    await expect.poll(() => field(page, 'Name').inputValue()).toMatch(/Huang\) 2$/);
    const name = '<b>Wheel</b> 7';
    await field(page, 'Name').fill(name);
    await field(page, 'Inner diameter').fill('12');
    await textOf(page, 'Models that can use this tool').toContain('inner diameter must be smaller');
    await field(page, 'Inner diameter').fill('9,5');
    await page.getByRole('checkbox', { name: 'Inner diameter is assumed' }).uncheck();

    await press(page, 'Import heights…');
    await field(page, 'Or paste cells').fill('31\n35\n-36\n38\n39');
    await press(page, 'Use 5 rows');
    await page.getByText(/Height 3 of the list/).waitFor();
    await field(page, 'Or paste cells').fill('Height (µm)\n31\n35\n36\n38\n39\n40\n41\n43\n47\n72');
    await press(page, 'Use 10 rows');
    await textOf(page, 'Measured protrusion').toMatch(/not normally distributed.*D.=.0\.272, p.=.0\.03/s);
    await expect
      .poll(() => stored(name))
      .toMatchObject({
        values: { inner_diameter_mm: 9.5, protrusion_um: 42.2 },
        assumed: ['outer_diameter_mm', 'grain_half_angle_deg', 'concentration'],
        protrusionsUm: [31, 35, 36, 38, 39, 40, 41, 43, 47, 72],
      });
    expect(await accessibilityFaults(page)).toEqual([]);

    await press(page, 'Copy this tool');
    await expect.poll(() => field(page, 'Name').inputValue()).toBe(`Copy of ${name}`);
    await press(page, 'Delete this tool');
    await expect.poll(() => stored(`Copy of ${name}`)).toBeUndefined();
    await press(page, 'Undo');
    await expect.poll(async () => (await stored(`Copy of ${name}`))?.protrusionsUm.length).toBe(10);
    await page.getByRole('button', { name: /^Core tool/ }).click();
    await press(page, 'Delete this tool');
    await page.getByText(/cannot be deleted/).waitFor();

    await press(page, 'Predict', 'link');
    await choose(page, 'Model', 'huang-uvg');
    await press(page, 'Tool', 'tab');
    await choose(page, 'Tool', { label: name });
    await press(page, 'Wheel surface', 'tab');
    await page.getByText(/the tool’s 10 measured heights/).waitFor();
  });
});

test('any model can be a session’s: the Bench predicts with it, and Predict follows its channel mapping', async () => {
  await onScreen('bench', { withSession: false }, async (page, { call }) => {
    await call('application.startDemo', { speedUp: 1 });
    const library = await call('library.list');
    const idOf = (preset) => library.find(({ name }) => name === preset.name).id;
    for (const model of PAPER_MODELS) {
      const { tool, material, conditions } = model.presets;
      const [output] = model.outputs;
      const { id } = await call('sessions.create', {
        name: model.name,
        simulated: true,
        model: { id: model.id },
        toolId: idOf(tool),
        materialId: idOf(material),
        outputRoles: { ...modelDefaults(model).outputRoles, [output]: 'cross' },
        conditions,
        notes: '',
      });
      await call('sessions.open', { id });
      await press(page, 'Bench', 'link');
      await expect.poll(() => page.getByRole('main').innerText()).toContain(formatNumber(atPresets(model)[output]));
      await press(page, 'Predict', 'link');
      await page.locator('.predict-force.role-cross').getByText(quantityOf(output).label).waitFor();
    }
  });
});
