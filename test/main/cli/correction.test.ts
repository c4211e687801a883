import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixtureRows } from '../../shared/calibration/synthetic.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture, temporaryFolder } from '../../support/files.ts';
import { addSession, BENT, openLab, SYNTHETIC } from '../calibration/lab.ts';

function table(rows) {
  const path = join(temporaryFolder(), 'means.csv');
  writeFileSync(path, [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n'));
  return path;
}
const disputedIn = ({ correction }) =>
  correction.exponents.filter(({ disputed }) => disputed).map(({ output, factor }) => `${output} ${factor}`);

test('a trend offers the correction, which names the exponent and leads the ranking', async () => {
  const path = table(BENT);
  expect((await runCli('calibrate', path)).stderr).toMatch(/feed rate.*\(--correction\)/);
  const corrected = await cliJson('calibrate', path, '--correction');
  expect(corrected.grade).toBe('good');
  expect(disputedIn(corrected)).toContain('axial_n feed_mm_min');

  const [{ models }] = (await cliJson('rank', path, '--model', 'kang-2021', '--correction')).contests;
  expect(models[0]).toMatchObject({ model: { correction: corrected.correction.factors }, looMape: corrected.looMape });
});

test('--correct-for takes any column', async () => {
  const rows = BENT.map((row, i) => ({ ...row, Pressure: 1 + (i % 3), feed_n: row.feed_n * (1 + (i % 3)) ** -0.3 }));
  const fit = await cliJson('calibrate', table(rows), '--correct-for', 'feed_mm_min,Pressure');
  expect(disputedIn(fit)).toEqual(['axial_n feed_mm_min', 'feed_n Pressure']);
});

test('an adopted correction predicts with a band, travels as a file, and leaves the plain model alone', async () => {
  const lab = openLab();
  const { id } = addSession(lab, { rows: BENT });
  lab.close();
  const [inLab, cut] = [
    ['--db', lab.name],
    ['--session', id, '--at', 'feed_mm_min=50', 'spindle_rpm=4500', 'amplitude_um=4', 'depth_mm=1.5'],
  ];
  expect((await runCli('predict', ...cut, '--correction', ...inLab)).stderr).toMatch(/no adopted correction/);
  const before = await cliJson('predict', ...cut, ...inLab);
  const { adoptedSetId } = await cliJson('calibrate', '--session', id, '--correction', '--adopt', ...inLab);
  expect(await cliJson('predict', ...cut, ...inLab)).toEqual(before);
  const [after] = await cliJson('predict', ...cut, '--correction', ...inLab);
  // The table's own trial at these conditions.
  const { axial_n: measured } = BENT.find((row) => row.feed_mm_min === 50);
  expect(Math.abs(after.axial_n / measured - 1)).toBeLessThan(0.1);
  expect(after.band.axial_n.low).toBeLessThan(measured);
  expect(after.band.axial_n.high).toBeGreaterThan(measured);

  const file = join(temporaryFolder(), 'set.json');
  await runCli('coefficients', 'export', adoptedSetId, '-o', file, ...inLab);
  const imported = await cliJson('coefficients', 'import', file);
  expect(imported.values['axial_n.feed_mm_min']).toBeCloseTo(0.8, 0);
});

test('the power law is ranked with every factor that the correction has', async () => {
  const liu = fixtureRows('liu-2019-measured');
  const path = table(
    liu.map((row, i) => ({ ...row, Pressure: 1 + (i % 3), cutting_n: row.cutting_n * (1 + (i % 3)) })),
  );
  expect((await runCli('rank', path, '--correction')).stderr).toMatch(/“Pressure”.*--correct-for/s);
  const { contests } = await cliJson('rank', path, '--correct-for', 'Pressure');
  expect(contests[0].models.find(({ name }) => name === 'Power law').looMape).toBeLessThan(0.2);
  expect(contests[0].winner).toBeNull();
});

test('a ranking corrects the leading model of a table that lacks the tool and material', async () => {
  const path = fixture('verdicts/no-feed-effect.csv');
  const [{ models }] = (await cliJson('rank', path, '--correction')).contests;
  expect(models[0].name).toBe('Kang 2021 with a correction');
});

test('a plain table is not told of tools, and a power law says that it has no negative values', async () => {
  const path = table(Array.from({ length: 15 }, (_, i) => ({ x: i + 1, y: -3 * (i + 1) - 0.12 * (i + 1) ** 2 })));
  const equation = ['--equation', 'y = a * x', '--set', 'a=-1'];
  const [{ text }] = (await cliJson('calibrate', path, ...equation)).doubts;
  expect(text).toMatch(/^As “x” rises, the measured “y” [\w ]+ the prediction\. /);
  expect(text).not.toMatch(/tool|force/);
  const { inapplicable } = await cliJson('rank', path, ...equation);
  expect(inapplicable).toContainEqual({ name: 'Power law', reason: expect.stringContaining('below zero') });
});

test('the list of sets and the report say that a set is corrected', async () => {
  const lab = openLab();
  const { id } = addSession(lab, { rows: BENT, model: { id: 'kang-2021', correction: ['feed_mm_min'] } });
  lab.close();
  const run = async (...words) => (await runCli('--db', lab.name, ...words)).stdout;
  await run('calibrate', '--session', `${id}`, '--adopt');
  expect(await run('coefficients', 'list')).toContain('kang-2021 with a correction');
  expect(await run('export', '--session', `${id}`, '--format', 'html')).toContain('not the forces of Kang 2021 itself');
});

test('errors that follow a lab’s own factor raise a doubt, and a blank cell costs only its row', async () => {
  const rows = SYNTHETIC.map((row, i) => ({
    ...row,
    Pressure: 1 + (i % 3),
    axial_n: row.axial_n * (1 + (i % 3)) ** 0.2,
  }));
  const lab = openLab();
  const { id } = addSession(lab);
  lab.close();
  const db = ['--db', lab.name];
  await runCli(...db, 'columns', 'add', 'Pressure', '--factor');
  await runCli(...db, 'import-table', table(rows.with(3, { ...rows[3], Pressure: '' })), '--session', `${id}`);
  const { stdout, stderr } = await runCli(...db, 'calibrate', '--session', `${id}`);
  expect(stdout).toContain('Fair fit. The errors depend on “Pressure”.');
  expect(stderr).toContain('(--correction)');
  const corrected = await cliJson(...db, 'calibrate', '--session', `${id}`, '--correction');
  expect(disputedIn(corrected)).toContain('axial_n Pressure');
  expect(corrected.observations.filter(({ use }) => use === 'unused')).toHaveLength(1);
});
