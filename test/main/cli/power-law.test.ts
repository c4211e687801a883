import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture, temporaryFolder } from '../../support/files.ts';

function table(text) {
  const path = join(temporaryFolder(), 'means.csv');
  writeFileSync(path, text);
  return path;
}

test('with no columns named, it takes the force and the factors that varied (exponents from SciPy)', async () => {
  const { equation } = await cliJson('calibrate', fixture('models/liu-2019-measured.csv'), '--model', 'power-law');
  expect(equation[0]).toMatch(
    /^cutting_n = \d+ \* cutting_speed_m_s\^-0.4236 \* feed_mm_rev\^0.768 \* depth_mm\^0.7527$/,
  );
});

test('the scale of a column in m/min is for m/s, and says so', async () => {
  // F = 50 √vc, with vc in m/s.
  const path = table('vc (m/min),Load (kg),Fz (N)\n60,1,50\n240,2,100\n540,1,150\n960,3,200\n');
  const json = await cliJson('calibrate', path, '--response', 'Fz', '--factors', 'vc (m/min),Load (kg)');
  expect(json.coefficients.c.value).toBeCloseTo(50, 6);
  expect(json.units).toEqual({ Fz: 'N', 'vc (m/min)': 'm/s', 'Load (kg)': 'kg' });
  expect(json.equation).toEqual([
    expect.stringMatching(/^Fz = 50 \* cutting_speed_m_s\^0.5 \* 'Load \(kg\)'\^/),
    'The scale is for Fz in N, cutting_speed_m_s in m/s and Load (kg) in kg.',
  ]);
});

test('given by hand, it needs a scale without vibration only for such rows', async () => {
  const path = table('amplitude_um\n4\n0\n');
  const args = [
    'predict',
    path,
    '--response',
    'axial_n',
    '--factors',
    'amplitude_um',
    '--set',
    'c=8',
    'amplitude_um=-0.5',
  ];
  expect(await cliJson(...args)).toMatchObject([
    { axial_n: expect.closeTo(4, 9) },
    { error: expect.stringContaining('no scale for cuts without vibration') },
  ]);
  expect((await cliJson(...args, 'c_no_vibration=9'))[1].axial_n).toBeCloseTo(9, 9);
});

test('an amplitude that keeps its own header and unit keeps its rows at 0 too', async () => {
  const path = table('Tool amplitude A (mm),Fz (N)\n0,30\n0,30\n0.001,20\n0.004,10\n0.016,5\n');
  const { equation } = await cliJson('calibrate', path, '--response', 'Fz', '--factors', 'Tool amplitude A (mm)');
  expect(equation.slice(0, 2)).toEqual(["Fz = 0.6325 * 'Tool amplitude A (mm)'^-0.5", 'Without vibration: Fz = 30']);
});

test('with speed, feed and depth in the table, a script finds their exponents, whatever varied', async () => {
  // F = 1000 × feed / speed × √depth, at one depth.
  const path = table(
    'spindle_rpm,feed_mm_min,depth_mm,amplitude_um,axial_n\n2000,20,4,2,20\n4000,20,4,4,10\n2000,50,4,4,50\n5000,50,4,8,20\n',
  );
  const options = ['--response', 'axial_n', '--set', 'depth_mm=0.5', '--hold', 'depth_mm', '--json'];
  const { stdout, stderr } = await runCli('calibrate', path, ...options);
  const { coefficients } = JSON.parse(stdout);
  expect(Object.keys(coefficients)).toEqual(['c', 'spindle_rpm', 'feed_mm_min', 'depth_mm']);
  expect(coefficients.c.value).toBeCloseTo(1000, 4);
  expect(stderr).toContain('amplitude_um varied too');
});

test('it keeps a usual factor that --preset supplies', async () => {
  const path = table('feed_mm_min,axial_n\n20,10\n30,14\n50,26\n');
  const { coefficients } = await cliJson('calibrate', path, '--response', 'axial_n', '--preset');
  expect(Object.keys(coefficients)).toEqual(['c', 'spindle_rpm', 'feed_mm_min', 'depth_mm']);
});

test('a coefficient is printed with the digits that its error supports', async () => {
  const path = table('Feed (mm/min),Fz (N)\n300,55.72\n600,70.91\n1200,85.2\n1500,83.5\n');
  const { stdout } = await runCli('calibrate', path, '--model', 'power-law');
  expect(stdout).toMatch(/feed_mm_min +0\.26 +0\.04 /);
});
