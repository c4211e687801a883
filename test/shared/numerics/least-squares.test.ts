import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leastSquares } from '../../../src-shared/numerics/least-squares.ts';
import { inverseNormalMatrix } from '../../../src-shared/numerics/linear-fit.ts';
import { norm } from '../../../src-shared/numerics/vectors.ts';
import { hasSharedData } from '../../support/files.ts';
import { NIST_MODELS, solveNist } from './nist.ts';

describe.skipIf(!hasSharedData)('NIST’s certified problems', () => {
  const cases = Object.keys(NIST_MODELS).flatMap((name) => [1, 2].map((start) => [name, start]));

  test.each(cases)('%s from start %i: 4 digits of each parameter and 3 of its standard error', (name, start) => {
    const { converged, valueDigits, errorDigits } = solveNist(name, start, { exact: name === 'Lanczos1' });
    expect(converged).toBe(true);
    expect(valueDigits).toBeGreaterThanOrEqual(4);
    expect(errorDigits).toBeGreaterThanOrEqual(3);
  });

  test.each([1, 2])('Lanczos1 in plain doubles from start %i: rounding leaves 2 digits of the errors', (start) => {
    const { valueDigits, errorDigits } = solveNist('Lanczos1', start);
    expect(valueDigits).toBeGreaterThanOrEqual(4);
    expect(errorDigits).toBeGreaterThanOrEqual(2);
  });
});

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];

test('follows Rosenbrock’s valley to its known minimum at (1, 1)', () => {
  const { x, converged } = leastSquares(rosenbrock, [{ start: -1.2 }, { start: 1 }]);
  expect(converged).toBe(true);
  expect(x).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
});

test('rests on a bound and still minimises over the rest: y = x² there', () => {
  const { x, converged } = leastSquares(rosenbrock, [{ start: -1.2, max: 0.5 }, { start: 1 }]);
  expect(converged).toBe(true);
  expect(x).toEqual([0.5, expect.closeTo(0.25, 8)]);
});

test('backs away from points that cannot be evaluated', () => {
  const { x } = leastSquares(([value]) => [Math.log(value / 0.001)], [{ start: 5, unit: 100 }]);
  expect(x[0]).toBeCloseTo(0.001, 8);
});

test('does not call a wall, or a start that cannot be evaluated, a minimum', () => {
  expect(leastSquares(([x]) => [x < 2 ? Number.NaN : x, 1], [{ start: 5 }]).converged).toBe(false);
  expect(leastSquares(() => [Number.NaN], [{ start: 5 }]).converged).toBe(false);
});

test('never evaluates outside the bounds, and never ends worse than it began', async () => {
  const number = fc.double({ min: -3, max: 3, noNaN: true });
  const parameter = fc.tuple(number, number, number).map((three) => {
    const [min, start, max] = three.sort((a, b) => a - b);
    return { min, start, max, unit: 1 };
  });
  await fc.assert(
    fc.property(fc.tuple(parameter, parameter), (parameters) => {
      const guarded = (x) => {
        expect(parameters.every(({ min, max }, j) => x[j] >= min && x[j] <= max)).toBe(true);
        return rosenbrock(x);
      };
      const { residuals } = leastSquares(guarded, parameters);
      expect(norm(residuals)).toBeLessThanOrEqual(norm(rosenbrock(parameters.map(({ start }) => start))));
    }),
  );
});

test('gives no covariance for columns that are multiples of each other', () => {
  expect(
    inverseNormalMatrix([
      [1, 2, 3],
      [2, 4, 6],
    ]),
  ).toBeNull();
});
