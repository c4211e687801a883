import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cliJson, runCli } from '../../support/cli.ts';
import { fileWith } from '../../support/exchange.ts';
import { fixture } from '../../support/files.ts';
import { addSession, openLab } from '../calibration/lab.ts';

const KANG = readFileSync(fixture('models/kang-2021-synthetic-trials.csv'), 'utf8');
const withHeader = (key, header) => fileWith(KANG.replace(key, header), 'trials.csv');

test('a fit is not good while the preset stands in for a column that may be there', async () => {
  const path = withHeader('amplitude_um', 'US level');
  const { code, stdout, stderr } = await runCli('calibrate', path, '--preset', '--json');
  const doubt = /Every row is given the same amplitude, while “US level” varies and was not read\./;
  expect(code).toBe(0);
  expect(stderr.split('\n')[0]).toMatch(doubt);
  expect(JSON.parse(stdout)).toMatchObject({ grade: 'fair', verdict: expect.stringMatching(doubt) });
  expect((await cliJson('calibrate', path, '--preset', '--column', 'US level=amplitude_um')).grade).toBe('good');
  expect((await cliJson('calibrate', path, '--preset', '--column', 'US level=unused')).verdict).not.toMatch(doubt);
});

test('a question stops the fit, and the option that it offers answers it', async () => {
  const path = withHeader('amplitude_um', 'Amplitude (unloaded) (µm)');
  const { code, stderr } = await runCli('calibrate', path, '--preset');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/says “unloaded”/)]);
  const [, answer] = /Zero to peak: --column "(.*)"/.exec(stderr);
  const { coefficients } = await cliJson('calibrate', path, '--preset', '--column', answer);
  expect(coefficients).toEqual((await cliJson('calibrate', fileWith(KANG), '--preset')).coefficients);
});

test('a power law takes all repeats by their key, and one by its header', async () => {
  const path = fileWith('feed_mm_min,Fz1 (N),Fz2 (N)\n10,5,5.5\n20,8,8.3\n40,14,13\n80,22,24');
  const labelsOf = async (response) =>
    (await cliJson('calibrate', path, '--response', response, '--factors', 'feed_mm_min')).observations.map(
      ({ label }) => label,
    );
  expect((await labelsOf('axial_n')).slice(0, 3)).toEqual(['line 2, repeat 1', 'line 2, repeat 2', 'line 3, repeat 1']);
  expect(await labelsOf('Fz1 (N)')).toEqual(['line 2', 'line 3', 'line 4', 'line 5']);
});

test('a power law’s force can be read under its header, though it is recognised', async () => {
  const path = fileWith('x,Cutting force Fc (N)\n10,5\n20,8\n40,14\n80,22');
  const law = [path, '--response', 'Cutting force Fc (N)', '--factors', 'x'];
  expect((await cliJson('calibrate', ...law)).observations[0].forces['Cutting force Fc (N)'].measured).toBe(5);
  expect((await cliJson('predict', ...law, '--set', 'c=2', 'x=1'))[0]['Cutting force Fc (N)']).toBeCloseTo(20);
});

test('predict converts a feed per revolution, names what it leaves, and lets no preset fill a blank', async () => {
  const path = fileWith('n (r/min),f (mm/r),Ra (µm)\n3000,0.01,0.4\n3000,,0.5', 'plan.csv');
  const { stdout, stderr } = await runCli('predict', path, '--preset', '--json');
  const [alone] = await cliJson('predict', '--preset', '--at', 'spindle_rpm=3 000', 'feed_mm_min=0.5mm/s');
  expect(JSON.parse(stdout)).toMatchObject([{ axial_n: alone.axial_n }, { error: 'Column “f (mm/r)” is empty.' }]);
  expect(stderr).toMatch(/^Every row is given the same .*“Ra \(µm\)” varies.*Not used from plan.csv: “Ra \(µm\)”/s);
});

test('an option asks about a number with two meanings', async () => {
  const { code, stderr } = await runCli('predict', '--preset', '--at', 'spindle_rpm=12,000');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Type 12 or 12000/)]);
});

describe('tables as labs and papers write them', () => {
  const fit = (name, ...more) => cliJson('calibrate', fixture(`tables/${name}`), '--preset', ...more);

  test.each(['amplitude-pp-name.csv', 'feed-per-rev.csv', 'merged-header-table.xlsx', 'merged-down.xlsx'])(
    '%s fits as the reference does',
    async (name) => {
      const { observations, coefficients } = await fit(name);
      expect(observations).toHaveLength(20);
      expect(['a0', 'a1', 'a2', 'Ks'].map((each) => coefficients[each].value.toFixed(3))).toEqual([
        '0.528',
        '0.283',
        '-0.409',
        '0.221',
      ]);
    },
  );

  test('Liu’s table fits under its printed headers', async () => {
    const { observations, looMape } = await fit('liu-2019-paper-headers.csv', '--model', 'liu-2019');
    expect([observations.length, looMape]).toEqual([15, expect.closeTo(0.127, 3)]);
  });
});

describe('a power law over columns with long headers', () => {
  const [feed, force] = ['Feed speed vf (mm/s)', 'Mean thrust (kN)'];
  const table = (header = feed) => fileWith(`${header},${force}\n1,2\n4,4\n9,6\n16,8\n`);
  const scaleOf = async (path, response, factor) =>
    (await cliJson('calibrate', path, '--response', response, '--factors', factor)).coefficients.c.value;

  test('has its scale in their own units, and in ours if they are named by key or have plain headers', async () => {
    expect(await scaleOf(table(), force, feed)).toBeCloseTo(2, 5);
    expect(await scaleOf(table(), 'axial_n', 'feed_mm_min')).toBeCloseTo(2000 / Math.sqrt(60), 2);
    expect(await scaleOf(table('Feed rate (mm/s)'), force, 'Feed rate')).toBeCloseTo(2 / Math.sqrt(60), 5);
  });

  test('finds its columns again once it is stored', async () => {
    const lab = openLab();
    const where = ['--session', addSession(lab).id, '--db', lab.name];
    lab.close();
    await cliJson('calibrate', table(), '--response', force, '--factors', feed, '--adopt', ...where);
    const [first] = await cliJson('predict', table(), '--model', 'power-law', ...where);
    expect(first[force]).toBeCloseTo(2, 4);
  });

  test('predicts with that scale, under the same headers', async () => {
    const law = ['--response', force, '--factors', feed, '--set', 'c=2', `${feed}=0.5`];
    const { stdout } = await runCli('predict', table(), '--csv', ...law);
    expect(stdout.split(/\r?\n/).slice(0, 2)).toEqual([`${feed},${force},note`, '1,2,']);
  });
});
