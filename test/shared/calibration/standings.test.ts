import { expect, test } from 'vitest';
import { pairedDifference } from '../../../src-shared/calibration/paired-errors.ts';
import { rankModels } from '../../../src-shared/calibration/ranking.ts';
import { standings } from '../../../src-shared/calibration/standings.ts';
import { startingPowerLaw, trialOf } from '../../../src-shared/calibration/starting-power-law.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { mean } from '../../../src-shared/numerics/statistics.ts';
import { fixtureRows, taskOf } from './synthetic.ts';

const singly = (errors) => errors.map((_, i) => [i]);
const entry = (name, errors) => ({ model: { id: name }, name, looMape: mean(errors.map(Math.abs)), errors });
const contestOf = (...entries) => standings(entries, singly(entries[0].errors));
const small = [0.01, -0.02, 0.03, -0.01, 0.02, 0.04, -0.03, 0.02];

test('the difference and its standard error are those of a paired t test', () => {
  // The differences are 1, 2, 3 and 6 points: their mean is 3, and their variance 14 / 3.
  const found = pairedDifference([0.02, -0.03, 0.04, 0.07], [0.01, 0.01, -0.01, 0.01], singly([1, 2, 3, 4]));
  expect(found).toEqual({
    mean: expect.closeTo(0.03, 9),
    stderr: expect.closeTo(Math.sqrt(14 / 12) / 100, 9),
    worseAt: 4,
    conditions: 4,
    tied: true,
  });
});

test('copies of a condition do not sharpen it', () => {
  const [a, b] = [small.map((error, i) => error + 0.01 * i), small];
  const twice = (errors) => errors.flatMap((error) => [error, error]);
  const pairs = a.map((_, i) => [2 * i, 2 * i + 1]);
  expect(pairedDifference(twice(a), twice(b), pairs).stderr).toBeCloseTo(pairedDifference(a, b, singly(a)).stderr, 9);
});

test('a steady lead wins, also where one wild error swells the standard error', () => {
  const worse = small.map((error) => 3 * error).with(0, 5);
  expect(contestOf(entry('B', worse), entry('A', small))).toMatchObject({
    winner: 'A',
    allPoor: false,
    conclusion: expect.stringContaining('smaller at 8 of 8 conditions'),
  });
});

test('a leader that is poor too is said to be', () => {
  const [a, b] = [20, 40].map((by) => small.map((error) => by * error));
  expect(contestOf(entry('A', a), entry('B', b))).toMatchObject({
    allPoor: true,
    conclusion: expect.stringMatching(/^All of these models predict poorly/),
  });
});

test('two models that are equally good have a winner about once in twenty', () => {
  const random = createRandom(1);
  const errors = () => Array.from({ length: 13 }, () => 0.1 * random.normal());
  const winners = Array.from({ length: 1000 }, () => contestOf(entry('A', errors()), entry('B', errors())).winner);
  expect(winners.filter(Boolean).length).toBeLessThan(70);
});

test('without a named model, a feed per revolution is converted and trials without vibration are left out', () => {
  const rows = fixtureRows('kang-2021-synthetic-trials').map(({ feed_mm_min, feed_n: _, ...row }, i) => ({
    ...row,
    feed_mm_rev: feed_mm_min / row.spindle_rpm,
    amplitude_um: i === 5 ? 0 : row.amplitude_um,
  }));
  const [{ models }] = rankModels(taskOf(startingPowerLaw(rows.map(trialOf)), rows)).contests;
  const kang = models.find(({ name }) => name === 'Kang 2021');
  expect(kang.assumed).toEqual({});
  expect(kang.looMape).toBeLessThan(0.06);
});
