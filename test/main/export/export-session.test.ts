// @module-tag slow
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { makeExampleSession } from '../../../src-main/demo/example-session.ts';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { storeAnalysis } from '../../../src-main/runs/observe.ts';
import { getAnalysis } from '../../../src-main/store/analyses.ts';
import { excludeObservations, listObservations } from '../../../src-main/store/observations.ts';
import { getSession, updateSession } from '../../../src-main/store/sessions.ts';
import { DEFAULT_MODEL } from '../../../src-shared/models/registry.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { dynowareExport } from '../../support/dynoware.ts';
import { calibratedLab, exported, importText, newLab, newSession } from '../../support/exchange.ts';

const HOSTILE = '=HYPERLINK("x")</title><script>alert(1)</script>\u0001';
const { lab, session, set } = await calibratedLab(`${HOSTILE.replaceAll('/', '')}.csv`);
updateSession(lab.db, session.id, { name: HOSTILE, notes: HOSTILE });
const observations = listObservations(lab.db, { sessionIds: [session.id] });
const fileOf = (format) => exported(lab, { subject: 'session', id: session.id, format });

describe('a session’s workbook', () => {
  it('holds observations that the table reader takes back', async () => {
    const { rows } = await readTable({ path: await fileOf('xlsx') });
    expect(rows.map(({ values }) => values)).toMatchObject(
      observations.map(({ inputs, forces }) => ({ ...inputs, ...forces })),
    );
  });

  it('holds the adopted set’s predictions, bands and coefficients', async () => {
    const sheets = Object.fromEntries(
      (await readWorkbook(await fileOf('xlsx'))).map(({ sheet, data }) => [sheet, data]),
    );
    const [headings, first] = sheets.Predictions;
    const cell = (part) => first[headings.indexOf(`Axial force, ${part} (N)`)];
    expect(cell('predicted')).toBe(
      DEFAULT_MODEL.predict({ ...session.conditions, ...observations[0].inputs }, set.values).forces.axial_n,
    );
    expect(cell('95 % low')).toBeLessThan(cell('predicted'));
    const { name, value, stderr, low, high } = set.evidence.coefficients.find(({ status }) => status === 'fitted');
    expect(sheets.Coefficients.map((row) => row.slice(0, 6))).toContainEqual([
      name,
      value,
      stderr,
      low,
      high,
      'fitted',
    ]);
    expect(sheets.Session[0][1]).toContain('=HYPERLINK("x")');
  });

  it('holds no formula and no character that XML forbids', async () => {
    const xml = Object.values(unzipSync(readFileSync(await fileOf('xlsx')))).map((part) => strFromU8(part));
    expect(xml.join()).not.toMatch(/<f[ >]|<script/);
    expect(xml.join()).not.toContain('\u0001');
  });
});

describe('a session’s report', () => {
  it('stands alone, with the citation, intervals and plots, and the user’s text as text', async () => {
    const page = readFileSync(await fileOf('html'), 'utf8');
    expect(page).not.toMatch(/<script|<link|\ssrc=|href=|NaN|undefined/);
    expect(page).toContain('&#60;script&#62;alert(1)');
    expect(page).toContain(DEFAULT_MODEL.citation.slice(0, 20));
    expect(page).toMatch(/95 % interval[\s\S]*\d to [−\d]/);
    // Parity, the one factor that was varied, each of two forces' main effects, and a trace for each run.
    expect(page.match(/<svg/g)).toHaveLength(4 + observations.length);
  });

  it('plots a cut in doubt no more than an excluded one', async () => {
    const [{ id, runId }] = observations;
    const marks = async () => readFileSync(await fileOf('html'), 'utf8').match(/<path/g).length;
    const all = await marks();
    excludeObservations(lab.db, [id], true);
    const excluded = await marks();
    excludeObservations(lab.db, [id], false);
    const analysis = getAnalysis(lab.db, runId);
    storeAnalysis(lab.db, runId, {
      ...analysis,
      doubts: [{ kind: 'swapped', other: { air: [], contacts: [], cuts: [] } }],
    });
    expect(await marks()).toBe(excluded);
    expect(excluded).toBeLessThan(all);
    storeAnalysis(lab.db, runId, analysis);
  });

  it('says that an empty, simulated session is simulated and not calibrated', async () => {
    const empty = newLab();
    const { id } = newSession(empty.db, { simulated: true });
    const page = readFileSync(await exported(empty, { subject: 'session', id, format: 'html' }), 'utf8');
    expect(page).toMatch(/Nothing in this report was measured[\s\S]*not calibrated[\s\S]*no observations/);
  });
});

describe('the report of a power law that was fitted to cuts with no air', () => {
  let page, text;
  beforeAll(async () => {
    const slots = newLab();
    const own = newSession(slots.db, { model: { id: 'power-law' }, conditions: {} });
    const steady = (force) =>
      `Time (s),Fz (N)\n${Array.from({ length: 1000 }, (_, i) => `${8 + i / 1000},${force * (1 + 0.2 * Math.sin(i))}\n`).join('')}`;
    await importText(slots, steady(50), { sessionId: own.id }, 'unknown.csv');
    for (const feed of [100, 400, 900, 1600]) {
      const conditions = { spindle_rpm: 6000, feed_mm_min: feed, depth_mm: 3, width_mm: 25 };
      await importText(slots, steady(3 * Math.sqrt(feed)), { sessionId: own.id, conditions }, `f${feed}.csv`);
    }
    const { calibration } = fitSession(slots.db, { sessionId: own.id, useUncorrected: true });
    adoptCalibration(slots.db, own, calibration);
    page = readFileSync(await exported(slots, { subject: 'session', id: own.id, format: 'html' }), 'utf8');
    text = page.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  });

  it('states every condition, and names the cut that lacks them', () => {
    expect(text).toMatch(/not varied Spindle speed 6000 rpm Depth of cut 3 mm .*25 mm Not given for unknown: spindle/);
    expect(text).toContain('Axial force: channel Fz.');
  });

  it('writes the equation with symbols, and says once what was not varied', () => {
    expect(page).toMatch(/<i>F<\/i><sub>a<\/sub> = [\d.]+ · <i>v<\/i><sub>f<\/sub><sup>0.5<\/sup><\/p>/);
    expect(text).toContain('The fit is for spindle speed 6000 rpm only and depth of cut 3 mm only.');
    expect(text).not.toContain('is held at');
  });

  it('has a parity plot, and round times', () => {
    expect(text).toContain('Predicted (N)');
    expect(text).toContain(' 8 8.2 8.4 8.6 8.8 9 ');
  });
});

describe('the example session', () => {
  let example, id, pairs, anova;
  const file = (format) => exported(example, { subject: 'session', id, format });
  beforeAll(async () => {
    example = newLab();
    id = makeExampleSession(null, { db: example.db, progress: () => {} });
    const analysis = (...args) => cliJson(...args, '--db', example.db.name, '--session', id, '--response', 'axial_n');
    [{ pairs }, { anova }] = await Promise.all([analysis('compare'), analysis('effects')]);
  });

  it('ends at conditions that its model covers, since Predict starts from them', () => {
    expect(getSession(example.db, id).conditions.amplitude_um).toBeGreaterThan(0);
  });

  it('has a workbook with every channel, the repeats, and the same reductions and ANOVA as the commands', async () => {
    const sheets = Object.fromEntries((await readWorkbook(await file('xlsx'))).map(({ sheet, data }) => [sheet, data]));
    expect(Object.keys(sheets).slice(4)).toEqual([
      'Results',
      'Repeats',
      'Columns',
      'Reduction',
      'Effects',
      'Tool wear',
    ]);
    expect(sheets.Results[0]).toEqual(
      expect.arrayContaining(['Cross force (N)', 'Amplitude (µm)', 'Simulated Ra (µm)']),
    );
    expect([sheets.Results.length, sheets.Repeats.length]).toEqual([1 + 36, 1 + 18]);
    const [mark, , headings, ...rows] = sheets.Reduction;
    const column = (heading) => rows.slice(0, 9).map((row) => row[headings.indexOf(heading)]);
    expect(mark[0]).toBe('Simulated data');
    expect(column('Reduction (%)')).toEqual(pairs.map(({ reduction }) => expect.closeTo(100 * reduction, 9)));
    expect(column('95 % from (%)')).toEqual(pairs.map(({ low }) => expect.closeTo(100 * low, 9)));
    const { df, ss } = anova.find(({ term }) => term === 'residual');
    expect(sheets.Effects.find(([name]) => name === 'Residual').slice(1, 3)).toEqual([df, expect.closeTo(ss, 9)]);
  });

  it('has a report with all of the Results screen', async () => {
    const page = readFileSync(await file('html'), 'utf8');
    const titles = [
      'Results',
      'Measured and predicted',
      'With and without vibration',
      'Effects of the factors',
      'Tool wear',
    ];
    for (const title of titles) expect(page).toContain(`<h2>${title}</h2>`);
    for (const { reduction } of pairs) expect(page).toContain(`>${(100 * reduction).toFixed(1)}<`);
    expect(page).toContain('The fitted surface of Simulated Ra');
    expect(page).not.toMatch(/NaN|undefined/);
  });
});

describe('a file with no date', () => {
  it('is never said to have started when it was imported', async () => {
    const mixed = newLab();
    const { id } = newSession(mixed.db);
    await importText(mixed, dynowareExport(30), { sessionId: id });
    await importText(mixed, dynowareExport(40).replace(/Date:.*/, 'Date:, '), { sessionId: id });
    const starts = /2023-11-29 16:01.*imported \d{4}-\d\d-\d\d/s;
    const ofSession = (format) => exported(mixed, { subject: 'session', id, format });
    expect(readFileSync(await ofSession('html'), 'utf8')).toMatch(starts);
    expect((await runCli('runs', '--db', mixed.db.name)).stdout).toMatch(starts);
    const [{ data }] = await readWorkbook(await ofSession('xlsx'));
    const times = data.slice(1).map((row) => row[data[0].indexOf('observed_at')]);
    expect(times).toEqual([expect.stringMatching(/^2023-11/), null]);
    const csvOf = async (id) => readFileSync(await exported(mixed, { subject: 'run', id, format: 'csv' }), 'utf8');
    expect(await csvOf(1)).not.toContain('started_at_is');
    expect(await csvOf(2)).toContain('# started_at_is,time of import');
  });
});
