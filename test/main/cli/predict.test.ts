import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { MODELS, PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture, temporaryFolder } from '../../support/files.ts';
import {
  atPresets,
  BAND_RATIO,
  createCalibratedSession,
  referenceTable,
  relativeError,
  syntheticSet,
} from '../../support/models.ts';

function table(text) {
  const path = join(temporaryFolder(), 'trials.csv');
  writeFileSync(path, text);
  return path;
}

async function refusal(...args) {
  const { code, stdout, stderr } = await runCli(...args);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).not.toMatch(/\n\s+at /);
  return stderr;
}

describe('predict', () => {
  test.each(PAPER_MODELS)('matches the reference table of $id', async ({ id, outputs }) => {
    const rows = await cliJson('predict', fixture(`models/${id}.csv`), '--model', id);
    const reference = referenceTable(id);
    expect(rows).toHaveLength(reference.length);
    for (const [i, row] of rows.entries()) {
      for (const output of outputs)
        expect(relativeError(row[output], reference[i][`expected_${output}`])).toBeLessThan(2e-6);
    }
  });

  test('gives a sentence for each row that it cannot predict, and never fills a gap from the preset', async () => {
    const path = table(
      'Feed rate (mm/min);Amplitude [µm];fillet_radius_mm\n35;4;1\n-35;4;1\n35;0;1\n35;4;3,5\n35;;1\nfast;4;1\n',
    );
    const [good, ...bad] = await cliJson('predict', path, '--preset');
    expect(good).toMatchObject({ axial_n: expect.closeTo(8.1007, 4), calibrated: false, band: null, line: 2 });
    expect(bad).toEqual(
      [
        /Feed rate must be between/,
        /no vibration/,
        /fillet radius must be smaller/,
        /Amplitude.*is empty/,
        /“fast”, which is not a number/,
      ].map((reason, index) => ({ error: expect.stringMatching(reason), line: index + 3 })),
    );
  });

  test('names the columns that are missing, and with --preset says what it assumed, without making a database', async () => {
    const [path, db] = [table('spindle_rpm,grain_size_um\n3000,100\n'), newDatabasePath()];
    expect(await refusal('predict', path)).toMatch(/trials.csv has no column for amplitude_um, feed_mm_min.*--preset/);
    const { stdout, stderr } = await runCli('predict', path, '--preset', '--csv', '--db', db);
    expect(stdout).toMatch(/^spindle_rpm,.*,axial_n,feed_n,note\n3000,4,35,1.55,1,10.44483\d+,17.506\d+,\n$/);
    expect(stderr).toMatch(
      /^Uncalibrated\..*\nNot in the table.*: amplitude_um=4, feed_mm_min=35, .*\nAssumed: protrusion_um=33.3, grain_half_angle_deg=45, poisson=0.28\.\n$/,
    );
    expect(existsSync(db)).toBe(false);
  });

  test('refuses a table that gives no input at all, instead of repeating the preset for each row', async () => {
    expect(await refusal('predict', table('u,v\n3000,35\n'), '--preset')).toMatch(/no column for any of.*--column/);
  });

  test('takes a named set, changed coefficients and changed inputs', async () => {
    const [printed] = await cliJson('predict', '--preset', '--coefficients', 'As-Printed');
    // The end face and the unweighted fillet of the reference table.
    expect(printed.axial_n).toBeCloseTo(5.311869 + 304.45735, 3);
    const [changed] = await cliJson(
      'predict',
      '--preset',
      '--set',
      'wa=0',
      'a0=0,6',
      '--set',
      'Ks=0.2',
      '--at',
      'depth_mm=1.7',
    );
    expect(changed).toMatchObject(atPresets(kang, { depth_mm: 1.7 }, { wa: 0, a0: 0.6, Ks: 0.2 }));
  });

  test.each([
    [['--set', 'b0=1'], /no coefficient “b0”. It has a0, a1/],
    [['--set', 'a0=-1'], /a0 must be between 0 and/],
    [['--set', 'a0'], /a name, an equals sign and a number/],
    [['--at', 'colour=1'], /no input “colour”/],
    [['--coefficients', 'mine'], /It has “published”, “as printed”/],
    [['--model', 'kang'], /no model “kang”/],
    [['--model', 'power-law'], /until it is calibrated/],
    [['--model', 'kang-2021', '--factors', 'depth_mm'], /are for the power law, not for kang-2021/],
    [['--factors', 'depth_mm'], /Give c, depth_mm with --set/],
    [['--session', '7'], /no session 7/],
  ])('refuses %j', async (args, reason) => {
    expect(await refusal('predict', '--preset', ...args)).toMatch(reason);
  });

  test('predicts with a power law over the table’s own columns', async () => {
    const path = table('Load,Feed rate (mm/min)\n4,9\n16,4\n');
    const args = ['--model', 'power-law', '--response', 'Wear', '--factors', 'load,Feed rate'];
    const rows = await cliJson('predict', path, ...args, '--set', 'c=2', 'Load=0.5', 'Feed rate=-1');
    expect(rows.map(({ Wear }) => Wear)).toEqual([expect.closeTo(4 / 9, 12), expect.closeTo(2, 12)]);
  });

  test('takes a session’s set-up and adopted set, whose band a changed coefficient loses', async () => {
    const db = newDatabasePath();
    const args = ['predict', table('spindle_rpm\n6000\n'), '--db', db, '--session', createCalibratedSession(db).id];
    const [row] = await cliJson(...args);
    expect(row).toMatchObject(
      atPresets(kang, { spindle_rpm: 6000, feed_mm_min: 30, depth_mm: 1.5 }, syntheticSet().values),
    );
    expect(row.band.feed_n.high / row.feed_n).toBeCloseTo(BAND_RATIO, 9);
    expect(row).toMatchObject({
      calibrated: true,
      warnings: [expect.stringContaining('outside the calibrated range')],
    });
    expect(await cliJson(...args, '--set', 'a0=0.5')).toMatchObject([{ calibrated: false, band: null }]);
  });

  test('predicts with a power law that `calibrate` has adopted beside the session’s own model', async () => {
    const db = newDatabasePath();
    const args = ['--db', db, '--session', createCalibratedSession(db).id, '--model', 'power-law'];
    const form = ['--response', 'axial_n', '--factors', 'spindle_rpm,feed_mm_min'];
    const { c, spindle_rpm, feed_mm_min } = (await cliJson('calibrate', ...args, ...form, '--adopt')).coefficients;
    const force = c.value * 4500 ** spindle_rpm.value * 30 ** feed_mm_min.value;
    expect(await cliJson('predict', ...args)).toMatchObject([{ axial_n: expect.closeTo(force, 9), calibrated: true }]);
  });
});

describe('fastest-feed', () => {
  test('answers for a session on the upper edge of its band', async () => {
    const db = newDatabasePath();
    const question = ['--limit', 'axial_n=9', 'feed_n=10', '--speed', '4500:2000', '--depth', '1.6'];
    const { fastest, slowest, banded } = await cliJson(
      'fastest-feed',
      '--db',
      db,
      '--session',
      createCalibratedSession(db).id,
      ...question,
    );
    expect(fastest).toMatchObject({ conditions: { spindle_rpm: 4500, depth_mm: 1.6 }, limitedBy: 'feed_n' });
    expect(fastest.band.feed_n.high).toBeCloseTo(9.995, 2);
    expect(slowest.conditions.spindle_rpm).toBe(2000);
    expect(banded).toEqual(['axial_n', 'feed_n']);
  });

  test.each([
    [['--limit', 'normal_n=5'], /predicts axial_n and feed_n, not “normal_n”/],
    [['--limit', 'axial_n=0'], /above zero/],
    [['--limit', 'axial_n=5', '--speed', '0:100'], /Spindle speed must be between/],
    [['--limit', 'axial_n=5', '--depth', '1:2', '--model', 'huang-uvg'], /depth is not an input of/],
  ])('refuses %j', async (args, reason) => {
    expect(await refusal('fastest-feed', '--preset', ...args)).toMatch(reason);
  });
});

test('models lists every model, and describes one', async () => {
  expect((await cliJson('models')).map(({ id }) => id)).toEqual(MODELS.map(({ id }) => id));
  expect((await runCli('models', 'kang-2021')).stdout).toMatch(/grain_size_um +Grain size +µm +100 \(assumed\)/);
});
