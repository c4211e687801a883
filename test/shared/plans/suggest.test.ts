import { expect, test } from 'vitest';
import { predictionBand } from '../../../src-shared/calibration/band.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { suggestTrial } from '../../../src-shared/plans/suggest.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, paperTrials } from '../calibration/synthetic.ts';
import { trialsToMatchPaper } from './sequential.ts';

const base = paperTrials(kang)[3];
const task = {
  model: kang,
  known: { values: KANG_TRUTH, evidence: null },
  outputs: kang.outputs,
  planned: paperTrials(kang),
  base,
  ranges: Object.fromEntries(kang.factors.map(({ key, ...range }) => [key, range])),
  limitN: null,
};

test('completes a 2 × 2 factorial, the known D-optimal design, which takes the coded determinant from 16 to 64', () => {
  const model = resolveModel({ id: 'power-law', factors: ['x', 'z'], outputs: ['y'] });
  const suggestion = suggestTrial({
    model,
    known: { values: { c: 1, x: 0, z: 0 }, evidence: null },
    outputs: ['y'],
    planned: [
      { x: 1, z: 1 },
      { x: 9, z: 1 },
      { x: 1, z: 9 },
    ],
    base: {},
    ranges: { x: { min: 1, max: 9 }, z: { min: 1, max: 9 } },
    limitN: null,
  });
  expect(suggestion).toMatchObject({ conditions: { x: 9, z: 9 }, forces: {} });
  expect(suggestion.shrinkage).toBeCloseTo(1 - 4 ** (-1 / 6), 5);
});

test('after trials with one tool it asks for another fillet radius', () => {
  const { conditions, shrinkage } = suggestTrial({ ...task, planned: task.planned.slice(0, 16) });
  expect(conditions.fillet_radius_mm).toBe(0.2);
  expect(shrinkage).toBeNull();
});

test('keeps the band’s upper edge under the force limit', () => {
  const known = fitRows({ id: kang.id }, fixtureRows('kang-2021-synthetic-trials'));
  const peakOf = ({ conditions }) =>
    Math.max(...Object.values(predictionBand(kang, known, { ...base, ...conditions })).map(({ high }) => high));
  expect(peakOf(suggestTrial({ ...task, known }))).toBeGreaterThan(12);
  const limited = suggestTrial({ ...task, known, limitN: 12 });
  expect(peakOf(limited)).toBeLessThanOrEqual(12);
  expect(limited.limitedByBand).toBe(true);
});

test('says why no trial will do', () => {
  const within = (ranges) => () => suggestTrial({ ...task, ranges });
  expect(() => suggestTrial({ ...task, limitN: 0.5 })).toThrow(/stays under 0.5 N: even the lightest cut may reach/);
  expect(within({ amplitude_um: { min: 0, max: 0 } })).toThrow(/suits Kang 2021.*no vibration/);
  expect(within({ depth_mm: { min: 2, max: 1 } })).toThrow(/Depth of cut: the lowest value is above the highest/);
});

test('8 suggested trials match the confidence region of Kang’s 20, and 19 every error', { tags: 'slow' }, () => {
  const counts = [1, 2, 3, 4, 5].map(trialsToMatchPaper);
  const medianOf = (key) => counts.map((count) => count[key]).sort((a, b) => a - b)[2];
  expect([medianOf('byVolume'), medianOf('byEachError')]).toEqual([8, 19]);
  expect(counts[0].byVolume).toBeLessThanOrEqual(10);
});
