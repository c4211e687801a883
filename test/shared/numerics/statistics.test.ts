import { expect, test } from 'vitest';
import { criticalT } from '../../../src-shared/numerics/distributions.ts';
import { aicc, fitLine, median } from '../../../src-shared/numerics/statistics.ts';

test('Student’s t matches the printed table', () => {
  expect([1, 12, 120].map((freedom) => criticalT(0.05, freedom).toFixed(3))).toEqual(['12.706', '2.179', '1.980']);
});

test('the median of an odd and an even count', () => {
  expect([median([9, 1, 5]), median([4, 1, 2, 9])]).toEqual([5, 3]);
});

test('the trend of Anscombe’s first set is his 0.500, with his standard error of 0.118', () => {
  const { slope, slopeError } = fitLine(
    [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5],
    [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68],
  );
  expect(slope).toBeCloseTo(0.5, 3);
  expect(slopeError).toBeCloseTo(0.118, 3);
});

test('AICc by hand: 5 ln(5 / 5) + 2 × 2 + 2 × 2 × 3 / 2, and none without two spare points', () => {
  expect(aicc([1, -1, 1, -1, 1], 2)).toBeCloseTo(10, 12);
  expect(aicc([1, -1, 1], 2)).toBeNull();
});
