import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jacobian, leastSquares } from '../../../src-shared/numerics/least-squares.ts';
import { inverseNormalMatrix } from '../../../src-shared/numerics/linear-fit.ts';
import { norm } from '../../../src-shared/numerics/vectors.ts';
import { hasNist } from '../../support/files.ts';
import { agreeingDigits, KNOWN_FITS, knownFit } from './known-fits.ts';
import { NIST_MODELS, solveNist } from './nist.ts';

describe.each(Object.entries(KNOWN_FITS))('%s', (_, problem) => {
  test.each([0, 1])('gives each parameter and its standard error from start %i', (start) => {
    const { rows, errors } = knownFit(problem);
    const residuals = (b) => rows.map(({ x, y }) => problem.at(b, x)[0] - y);
    const parameters = problem.starts[start].map((start) => ({ start }));
    const solution = leastSquares(residuals, parameters);
    const inverse = inverseNormalMatrix(jacobian(residuals, parameters, solution));
    const scatter = norm(solution.residuals) / Math.sqrt(rows.length - parameters.length);
    const found = inverse.map((row, j) => scatter * Math.sqrt(row[j]));
    expect(solution.converged).toBe(true);
    expect(agreeingDigits(solution.x, problem.truth)).toBeGreaterThanOrEqual(6);
    expect(agreeingDigits(found, errors)).toBeGreaterThanOrEqual(problem.errorDigits ?? 6);
  });
});

test('does not call a point far along a valley a minimum, after a parameter has passed close to zero', () => {
  const problem = KNOWN_FITS['a viscosity law, in a long curved valley'];
  const { rows } = knownFit(problem);
  const residuals = (b) => rows.map(({ x, y }) => problem.at(b, x)[0] - y);
  const { x, converged } = leastSquares(residuals, [{ start: 1 }, { start: 100_000 }, { start: 9000 }]);
  expect(agreeingDigits(x, problem.truth)).toBeLessThan(1);
  expect(converged).toBe(false);
});

describe.skipIf(!hasNist)('NIST’s certified problems', () => {
  const cases = Object.keys(NIST_MODELS).flatMap((name) => [1, 2].map((start) => [name, start]));

  test.each(cases)('%s from start %i: 6 digits of each parameter and of its standard error', (name, start) => {
    const { converged, valueDigits, errorDigits } = solveNist(name, start, { exact: name === 'Lanczos1' });
    expect(converged).toBe(true);
    expect(valueDigits).toBeGreaterThanOrEqual(6);
    expect(errorDigits).toBeGreaterThanOrEqual(name === 'Lanczos1' ? 3 : 6);
  });

  test.each([
    [1, 3.1],
    [2, 2.9],
  ])('Lanczos1 in plain doubles from start %i: rounding leaves %f digits of the errors', (start, digits) => {
    const { valueDigits, errorDigits } = solveNist('Lanczos1', start);
    expect(valueDigits).toBeGreaterThanOrEqual(6);
    expect(errorDigits).toBeGreaterThanOrEqual(digits - 0.05);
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
