// @module-tag slow
import { expect, test } from 'vitest';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';

const KANG = { id: 'kang-2021' };

/** The definition, by brute force: a whole calibration without each group. */
function byRefitting(spec, rows, groupOf) {
  const model = resolveModel(spec);
  const errors = [...Map.groupBy(rows, groupOf).values()].flatMap((group) => {
    const { values } = fitRows(
      spec,
      rows.filter((row) => !group.includes(row)),
    );
    return group.flatMap((row) =>
      Object.entries(model.predict(row, values).forces).map(([key, force]) => Math.abs(force / row[key] - 1)),
    );
  });
  return errors.reduce((total, error) => total + error) / errors.length;
}

const conditionOf = (row) => kang.factors.map(({ key }) => row[key]).join();

test('matches whole refits, with the repeats of the base trial left out together', () => {
  const rows = fixtureRows('kang-2021-synthetic-trials');
  expect(fitRows(KANG, rows).evidence.looMape).toBeCloseTo(byRefitting(KANG, rows, conditionOf), 5);
});

test('repeats whose measured amplitudes differ a little are still repeats', () => {
  const trials = [0, 3, 4, 7].flatMap((i) =>
    [1, 1.01].map((drift) => ({
      ...paperTrials(kang)[i],
      amplitude_um: drift * paperTrials(kang)[i].amplitude_um,
      group: i,
    })),
  );
  const rows = measure(kang, trials, KANG_TRUTH);
  expect(fitRows(KANG, rows).evidence.looMape).toBeCloseTo(
    byRefitting(KANG, rows, ({ group }) => group),
    5,
  );
});

test('the only trial at another fillet radius is not predicted by an adopted set that has seen it', () => {
  const rows = measure(kang, paperTrials(kang).slice(9, 17), { ...KANG_TRUTH, a2: -0.1 });
  const first = fitRows(KANG, rows);
  const again = fitRows(KANG, rows, { inUse: { name: 'First', values: first.values } });
  expect(first.evidence.looMape).toBeCloseTo(byRefitting(KANG, rows, conditionOf), 5);
  expect(again.evidence.looMape).toBeCloseTo(first.evidence.looMape, 6);
});

test('the linear step for large tables agrees with whole refits', () => {
  const spec = { id: 'power-law', factors: ['x', 'z'], outputs: ['y'] };
  const random = createRandom(3);
  const trials = Array.from({ length: 60 }, () => ({ x: 1 + 9 * random.uniform(), z: 1 + random.uniform() }));
  const rows = measure(resolveModel(spec), [...trials, ...trials.slice(0, 9)], { c: 3, x: 0.7, z: -1 }, { noise: 0.2 });
  expect(fitRows(spec, rows).evidence.looMape).toBeCloseTo(
    byRefitting(spec, rows, ({ x }) => x),
    6,
  );
});
