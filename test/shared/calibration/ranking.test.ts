// @module-tag slow
import { expect, test } from 'vitest';
import { rankModels } from '../../../src-shared/calibration/ranking.ts';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { fixtureRows, measure, taskOf } from './synthetic.ts';

const kangTask = taskOf({ id: 'kang-2021' }, fixtureRows('kang-2021-synthetic-trials'));

test('calls the power law’s lead on Liu’s table a tie (SciPy: 11.5 % and 13.0 %)', () => {
  const { contests, inapplicable } = rankModels(taskOf({ id: 'liu-2019' }, fixtureRows('liu-2019-measured')));
  expect(contests).toHaveLength(1);
  expect(contests[0].conclusion).toMatch(
    /^A tie between the power law and Liu 2019.*too small to choose \(11.5 % against 13.0 %\)/,
  );
  expect(contests[0]).toMatchObject({ winner: null, allPoor: false });
  expect(inapplicable.map(({ name }) => name)).toContain('Kang 2021');
});

test('compares models only on forces that all of them predict, and names what it assumed', () => {
  const [both, axial] = rankModels(kangTask).contests;
  expect(both.models.map(({ model }) => model.id)).toEqual(['kang-2021', 'power-law']);
  expect(axial.outputs).toEqual(['axial_n']);
  expect(axial.models).toHaveLength(4);
  expect(Object.keys(axial.models.find(({ model }) => model.id === 'zhang-2013').assumed)).toEqual(['width_mm']);
});

test('a cancellation ends it, and is not taken for a model that does not apply', () => {
  const progress = () => {
    throw new Refusal('Cancelled.');
  };
  expect(() => rankModels({ ...kangTask, progress })).toThrow('Cancelled.');
});

test('a model that ties only with its own correction wins', () => {
  const feed = rankModels(kangTask, true).contests.at(-1);
  expect(feed.models.map(({ name }) => name).toSorted()).toEqual([
    'Kang 2021',
    'Kang 2021 with a correction',
    'Power law',
  ]);
  expect(feed.winner).toBe('Kang 2021');
  expect(feed.conclusion).toMatch(/^Kang 2021 predicts best.*A correction does not improve Kang 2021/);
});

test('a correction with no exponent to add is not ranked as a copy of its model', () => {
  // Kang's a1 is the exponent of the amplitude, and nothing else varies.
  const rows = fixtureRows('kang-2021-synthetic-trials');
  const amplitudes = [2, 3, 4, 6, 8, 10].map((amplitude_um) => ({ ...rows[0], amplitude_um }));
  const task = taskOf({ id: 'kang-2021' }, measure(kang, amplitudes, defaultCoefficients(kang)));
  const { contests, inapplicable } = rankModels(task, true);
  const axial = contests.find(({ outputs }) => outputs.join() === 'axial_n');
  expect(axial.models.map(({ name }) => name)).toContain('Kang 2021');
  expect(axial.models.map(({ name }) => name)).not.toContain('Kang 2021 with a correction');
  expect(inapplicable).toContainEqual({
    name: 'Kang 2021 with a correction',
    reason: expect.stringMatching(/^For the axial force, the correction has no exponent to add/),
  });
});
