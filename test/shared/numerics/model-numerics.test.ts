import { describe, expect, test } from 'vitest';
import { ellipticE } from '../../../src-shared/numerics/distributions.ts';
import { lillieforsTest, meanAndDeviation } from '../../../src-shared/numerics/normality.ts';
import { gaussLegendre, runningGaussLegendre, runningIntegral } from '../../../src-shared/numerics/quadrature.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { findRoot } from '../../../src-shared/numerics/roots.ts';

describe('quadrature', () => {
  test.each([1, 2, 12, 48])('%i nodes integrate the highest power that they should exactly', (count) => {
    const sum = gaussLegendre(count).reduce((total, { at, weight }) => total + weight * at ** (2 * count - 1), 0);
    expect(sum).toBeCloseTo(1 / (2 * count), 14);
  });

  test('the running rule gives sin x from cos x at every node', () => {
    const rule = runningGaussLegendre(16);
    const values = rule.map(({ at }) => Math.cos(at));
    for (const node of rule) expect(runningIntegral(node, values)).toBeCloseTo(Math.sin(node.at), 14);
  });
});

describe('findRoot', () => {
  test.each([
    ['a smooth', (x) => x * x - 2, Math.SQRT2],
    ['a falling', (x) => Math.cos(x), Math.PI / 2],
    ['a steep', (x) => Math.exp(50 * x) - 2, Math.LN2 / 50],
    ['a kinked', (x) => Math.cbrt(x - 0.3), 0.3],
  ])('finds the root of %s function from either side', (_, f, root) => {
    expect(findRoot(f, 0, 2)).toBeCloseTo(root, 10);
    expect(findRoot(f, 2, 0)).toBeCloseTo(root, 10);
  });

  test('gives an end that is a root, and nothing where the sign does not change', () => {
    expect(findRoot((x) => x - 2, 0, 2)).toBe(2);
    expect(findRoot((x) => x + 1, 0, 2)).toBeUndefined();
    expect(findRoot(() => Number.NaN, 0, 2)).toBeUndefined();
  });
});

// From scipy.special.ellipe.
test.each([
  [0, Math.PI / 2],
  [0.1, 1.5307576368977633],
  [0.5, 1.3506438810476755],
  [0.99, 1.015993545025224],
  [1 - 1e-12, 1.0000000000073508],
  [1, 1],
])('E(%d)', (m, expected) => {
  expect(ellipticE(m)).toBeCloseTo(expected, 13);
});

describe('createRandom', () => {
  test('repeats for a seed', () => {
    expect(Array.from({ length: 5 }, createRandom(7).normal)).toEqual(
      Array.from({ length: 5 }, createRandom(7).normal),
    );
  });

  // Studies take one seed for each synthetic session, so the first values of successive seeds must be a fair sample.
  test('gives standard normal values across neighbouring seeds', () => {
    const firsts = Array.from({ length: 2000 }, (_, seed) => createRandom(seed).normal());
    const { mean, deviation } = meanAndDeviation(firsts);
    expect(Math.abs(mean)).toBeLessThan(3 / Math.sqrt(2000));
    expect(Math.abs(deviation - 1)).toBeLessThan(3 / Math.sqrt(4000));
    expect(lillieforsTest(firsts).pValue ?? 1).toBeGreaterThan(0.01);
  });
});

describe('lillieforsTest', () => {
  // From scipy.stats.goodness_of_fit, whose p-value comes from 200,000 simulations.
  test('agrees with SciPy', () => {
    const { statistic, pValue } = lillieforsTest([31, 35, 36, 38, 39, 40, 41, 43, 47, 72]);
    expect(statistic).toBeCloseTo(0.2719305305852502, 12);
    expect(Math.abs(pValue - 0.0358)).toBeLessThan(0.002);
  });

  test.each([10, 150])('rejects one normal sample of %i in twenty at the 5 %% level', (count) => {
    const random = createRandom(count);
    const pValues = Array.from(
      { length: 3000 },
      () => lillieforsTest(Array.from({ length: count }, random.normal)).pValue ?? 1,
    );
    expect(Math.abs(pValues.filter((p) => p < 0.05).length / 3000 - 0.05)).toBeLessThan(0.012);
  });

  test('rejects a skewed sample, and cannot test a tiny or constant one', () => {
    const random = createRandom(1);
    expect(lillieforsTest(Array.from({ length: 200 }, () => Math.exp(random.normal()))).pValue).toBeLessThan(1e-6);
    expect(lillieforsTest([1, 2, 3, 4])).toBeNull();
    expect(lillieforsTest(new Array(9).fill(0.1))).toBeNull();
  });
});
