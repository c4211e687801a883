import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NIST_EQUATIONS, nistProblem } from '../../shared/models/equation/nist-equations.ts';
import { exponentGap, FORCE_TABLES } from '../../shared/models/equation/typed-power-laws.ts';
import { agreeingDigits, KNOWN_FITS, knownFit } from '../../shared/numerics/known-fits.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture, hasNist, hasSharedData, temporaryFolder } from '../../support/files.ts';

const folder = temporaryFolder();
const TRIALS = fixture('models/kang-2021-synthetic-trials.csv');

function tableOf(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe.each(Object.entries(KNOWN_FITS))('%s', (_, problem) => {
  test('gives each coefficient and its standard error from the far start', async () => {
    const { rows, errors } = knownFit(problem);
    const table = tableOf('known.csv', ['y,x', ...rows.map(({ x, y }) => `${y},${x}`)].join('\n'));
    const starts = problem.starts[0].flatMap((start, j) => ['--set', `b${j + 1}=${start}`]);
    const options = ['--equation', `y = ${problem.equation}`, '--residuals', 'absolute', ...starts];
    const { coefficients } = await cliJson('calibrate', table, ...options);
    const found = (field) => problem.truth.map((_, j) => coefficients[`b${j + 1}`][field]);
    expect(agreeingDigits(found('value'), problem.truth)).toBeGreaterThanOrEqual(6);
    expect(agreeingDigits(found('stderr'), errors)).toBeGreaterThanOrEqual(problem.errorDigits ?? 6);
  });
});

test.each(['a saturation, with coefficients a million apart', 'an S-curve, from a start on its flat end'])(
  '%s is found from starts of 1, where a coefficient has no effect',
  async (name) => {
    const problem = KNOWN_FITS[name];
    const table = tableOf('known.csv', ['y,x', ...knownFit(problem).rows.map(({ x, y }) => `${y},${x}`)].join('\n'));
    const options = ['--equation', `y = ${problem.equation}`, '--residuals', 'absolute'];
    const { coefficients } = await cliJson('calibrate', table, ...options);
    const found = problem.truth.map((_, j) => coefficients[`b${j + 1}`].value);
    expect(agreeingDigits(found, problem.truth)).toBeGreaterThanOrEqual(6);
  },
);

describe.skipIf(!hasNist)('NIST’s certified problems', () => {
  const cases = Object.keys(NIST_EQUATIONS).flatMap((name) => [1, 2].map((start) => [name, start]));

  test.each(cases)('%s from start %i: 6.8 digits of each coefficient and 6.5 of its error', async (name, start) => {
    const { csv, options, digitsOf } = nistProblem(name, start);
    const { values, errors } = digitsOf(await cliJson('calibrate', tableOf(`${name}.csv`, csv), ...options));
    const errorDigits = name === 'Lanczos1' ? [3, 2.9][start - 1] : 6.5;
    // The manual rounds to a tenth of a digit.
    expect(values).toBeGreaterThanOrEqual(6.8 - 0.05);
    expect(errors).toBeGreaterThanOrEqual(errorDigits - 0.05);
  });

  test.each(['Misra1a', 'Rat42'])('%s from starts of 1, where a coefficient has no effect', async (name) => {
    const { csv, options, digitsOf } = nistProblem(name, 1);
    const json = await cliJson('calibrate', tableOf(`${name}.csv`, csv), ...options.slice(0, 4));
    expect(digitsOf(json).values).toBeGreaterThan(5);
  });
});

test.skipIf(!hasSharedData).for(FORCE_TABLES)('a typed power law on %s, %s is the built-in one', async (table) => {
  const gaps = await Promise.all(['relative', 'absolute'].map((residuals) => exponentGap(table, residuals)));
  expect(Math.max(...gaps)).toBeLessThan(1e-5);
});

test('a header’s name has the column as written, and a quantity’s key has it converted', async () => {
  // Fz = 0.002 vc + 3 f in the units of the headers, and Ra = 4 Fz.
  const rows = [
    [60, 0.1],
    [120, 0.1],
    [60, 0.3],
    [180, 0.2],
  ].map(([vc, f]) => [vc, f, 0.002 * vc + 3 * f, 0.008 * vc + 12 * f]);
  const table = tableOf('turning.csv', ['Cutting speed vc (m/min),f,Fz (kN),Ra', ...rows].join('\n'));
  const fitted = async (text) => (await cliJson('calibrate', table, '--equation', text)).coefficients;
  const near = (value) => ({ value: expect.closeTo(value, 6) });
  expect(await cliJson('calibrate', table, '--equation', 'Fz = a * vc + F * f')).toMatchObject({
    coefficients: { a: near(0.002), F: near(3) },
    units: { Fz: 'kN', vc: 'm/min', f: null },
  });
  expect(await fitted('axial_n = a * cutting_speed_m_s + b * f')).toMatchObject({ a: near(120), b: near(3000) });
  expect(await fitted('Ra = k * 𝐹𝑧')).toMatchObject({ k: near(4) });
});

test.each([
  [['axial_n = c * (1 + k'], 'column 15: This bracket is not closed.\naxial_n = c * (1 + k\n              ^'],
  [['axial_n = c * feed_mm_mn'], 'Did you mean feed_mm_min?'],
  [['u = 2; axial_n = c'], '“u” is not a column'],
  [['axial_n = c * depth_mm', '--set', 'depth_mm=2'], 'cannot be a coefficient'],
  [['axial_n = c', '--bounds', 'c=2:1'], 'lower bound of c must be below'],
  [['axial_n = c', '--model', 'kang-2021'], 'Leave out --model'],
])('refuses %j', async (args, message) => {
  expect(await runCli('calibrate', TRIALS, '--equation', ...args)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
});

test('a saved equation is fitted, adopted and ranked, and reaches another PC with its set', async () => {
  const [home, away] = [newDatabasePath(), newDatabasePath()];
  const at = (db, ...args) => cliJson('--db', db, ...args);
  const text = 'u = feed_mm_min / spindle_rpm; axial_n = c * u^p * fillet_radius_mm^q * amplitude_um^r';
  await at(home, 'equations', 'save', 'Ours', text, '--bounds', 'p=0:2', '--set', 'c=500');
  const { id } = await at(home, 'sessions', 'new', 'June', '--model', 'ours', '--tool', 'Kang', '--material', 'Kang');
  await at(home, 'import-table', TRIALS, '--session', id);
  const { coefficients, adoptedSetId } = await at(home, 'calibrate', '--session', id, '--adopt');
  // The table was made by Kang's model, whose end-face force goes as (feed / speed)^(12/13).
  expect(coefficients.p.value).toBeCloseTo(12 / 13, 1);
  const { contests } = await at(home, 'rank', '--session', id, '--model', 'kang-2021');
  expect(contests.find(({ outputs }) => outputs.join() === 'axial_n').models.map(({ name }) => name)).toContain('Ours');
  const [row] = await at(home, 'predict', TRIALS, '--session', id, '--equation', text);
  expect(row.band.axial_n).toSatisfy(({ low, high }) => low < 14.3448 && high > 14.3448);
  expect((await runCli('--db', home, 'equations', 'delete', 'Ours')).stderr).toMatch(/cannot be deleted/);

  await at(home, 'equations', 'save', 'Ours', 'axial_n = c * depth_mm', '--replace');
  expect(await at(home, 'equations')).toMatchObject([
    { name: 'Ours', inUse: false },
    { name: 'Ours (2)', text, inUse: true },
  ]);

  const file = join(folder, 'set.json');
  await at(home, 'coefficients', 'export', adoptedSetId, '-o', file);
  await at(away, 'coefficients', 'import', file, '--adopt');
  await at(away, 'sessions', 'new', 'July', '--model', 'Ours', '--tool', 1, '--material', 2);
  expect((await at(away, 'predict', TRIALS, '--session', 1))[0]).toEqual(row);
});
