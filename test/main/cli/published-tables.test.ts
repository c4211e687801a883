// Our own tables, with the traits of published ones. Their forces follow formulas, so the right answers are known.
import { describe, expect, test } from 'vitest';
import { fullGrid } from '../../../src-shared/quantities/levels.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fileWith } from '../../support/exchange.ts';

const tableOf = (header, rows) => fileWith([header, ...rows].join('\n'), 'trials.csv');
const powerLaw = (path, response, factors, ...more) =>
  cliJson('calibrate', path, '--model', 'power-law', '--response', response, '--factors', factors, ...more);
const GRID = fullGrid({ x: [-1, 0, 1], y: [-1, 0, 1], z: [-1, 0, 1] });

test('a full quadratic on 27 trials has the sums of squares that went into it', async () => {
  // On this grid Σx² = 18, Σ(xz)² = 12, Σ(y² − ⅔)² = 6 and Σ(xyz)² = 8. A quadratic cannot follow xyz.
  const force = ({ x, y, z }) => 80 + 5 * x + 2 * x * z + 3 * y * y + x * y * z;
  const rows = GRID.map((at) => [200 + 100 * at.x, 1 + 0.5 * at.y, 0.5 + 0.25 * at.z, force(at)]);
  const table = tableOf('Cutting speed (m/min),Depth of cut (mm),Feed rate (mm/rev),Cutting force Fc (N)', rows);
  const options = ['--factors', 'cutting speed,Depth of cut,Feed rate (mm/rev)', '--terms', 'quadratic'];
  const { model, anova, r2 } = await cliJson('effects', table, '--response', 'Fc', ...options);
  const ss = 25 * 18 + 4 * 12 + 9 * 6;
  expect(model).toMatchObject({ df: 9, ss: expect.closeTo(ss, 7), f: expect.closeTo(ss / 9 / (8 / 17), 7) });
  expect(r2).toBeCloseTo(ss / (ss + 8), 7);
  expect(Object.fromEntries(anova.map((row) => [row.term, row.ss]))).toMatchObject({
    'cutting speed': expect.closeTo(450, 7),
    'Depth of cut^2': expect.closeTo(54, 7),
    'cutting speed:Feed rate (mm/rev)': expect.closeTo(48, 7),
    residual: expect.closeTo(8, 7),
  });
});

describe('a table that repeats each cut on a row for every reading of roughness', () => {
  const rows = GRID.flatMap(({ x, y, z }, run) => {
    const [ap, vc, feed] = [0.5 + 0.25 * x, 350 + 40 * y, 0.1 + 0.03 * z];
    const force = (900 * ap * feed ** 0.7 * (1 + 0.03 * Math.sin(run))).toFixed(2);
    return [1, 2, 3].map((reading) => [
      `R${run}`,
      'na',
      reading,
      ap,
      vc,
      feed,
      0.4 + 0.01 * reading + 0.1 * run,
      force,
    ]);
  });
  const table = tableOf('Run_ID,CTime,Reading,ap,vc,feed,Ra,Fx', rows);

  test('is pointed out by effects, and --run averages it', async () => {
    const args = ['effects', table, '--response', 'Fx', '--factors', 'ap,vc,feed'];
    expect((await runCli(...args)).stderr).toMatch(/--run "Run_ID".*copies and not repeats/s);
    expect((await cliJson(...args, '--run', 'Run_ID')).total.df).toBe(26);
  });

  test('is noticed by calibrate, and does not flatter the leave-one-out error', async () => {
    const asItIs = await powerLaw(table, 'Fx', 'ap,vc,feed');
    const merged = await powerLaw(table, 'Fx', 'ap,vc,feed', '--merge-copies');
    expect(asItIs.remarks.map(({ kind }) => kind)).toContain('copies');
    expect([merged.looMape, merged.degreesOfFreedom]).toEqual([expect.closeTo(asItIs.looMape, 6), 27 - 4]);
  });
});

describe('a table of roughness alone, with grouped digits and no repeats', () => {
  const table = tableOf(
    'No.,Wheel Mesh Size,Spindle Speed (rpm),Axial Feed Rate (μm/s),Vibration Amplitude (μm),Roughness Ra (nm)',
    [
      '1,800#,"30,000",0.2,0,40',
      '2,800#,"30,000",0.4,0,80',
      '3,800#,"30,000",0.2,0.6,30',
      '4,800#,"30,000",0.4,0.6,32',
    ],
  );

  test('gives each reduction, and no interval', async () => {
    const { pairs, unpaired } = await cliJson('compare', table, '--response', 'Ra');
    const reductions = [0.25, 0.6].map((share) => ({ reduction: expect.closeTo(share, 9), low: null, high: null }));
    expect({ pairs, unpaired }).toMatchObject({ pairs: reductions, unpaired: [] });
  });

  test('goes into a session with no model', async () => {
    const db = newDatabasePath();
    await cliJson('import-table', table, '--db', db);
    const [session] = await cliJson('sessions', '--db', db);
    const { stdout } = await runCli('results', '--session', session.id, '--db', db, '--csv');
    expect(session.model).toBeNull();
    expect(stdout).toMatch(/Roughness Ra \(nm\)/);
    expect(stdout.trim().split(/\r?\n/)).toHaveLength(5);
  });
});

test('a feed series gives its Kienzle law, and eight runs that follow no law are a poor fit', async () => {
  const series = tableOf(
    'f_cal,Ks_cal',
    [0.1, 0.2, 0.3, 0.4].map((feed) => [feed, 1500 * feed ** -0.2]),
  );
  expect((await powerLaw(series, 'Ks_cal', 'f_cal')).coefficients).toMatchObject({
    c: { value: expect.closeTo(1500, 3) },
    f_cal: { value: expect.closeTo(-0.2, 6) },
  });
  const forces = [120, 35, 50, 1300, 700, 60, 45, 210];
  const corners = fullGrid({ vc: [20, 40], ae: [10, 50], vw: [500, 1500] });
  const table = tableOf(
    'vc_m_per_s,ae_um,vw_mm_per_min,Fn_N',
    corners.map(({ vc, ae, vw }, i) => [vc, ae, vw, forces[i]]),
  );
  expect((await powerLaw(table, 'Fn_N', 'vc_m_per_s,ae_um,vw_mm_per_min')).grade).toBe('poor');
});
