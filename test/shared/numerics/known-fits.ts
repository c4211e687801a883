// Hard least-squares problems whose answers are known by construction. The scatter is made orthogonal to every column
// of the exact Jacobian, so the coefficients that made the data are the minimum, though the residuals are not zero.
// The derivatives are worked out by hand, and nothing here uses the solver's linear algebra.
import { createRandom } from '../../../src-shared/numerics/random.ts';

const { cos, exp, log, sin, PI } = Math;
const spaced = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const decay = (size, rate, x) => [exp(-rate * x), -size * x * exp(-rate * x)];

/** `at` gives the value, then its derivative by each coefficient. `starts` has a far start and a near one. */
export const KNOWN_FITS = {
  'a saturation, with coefficients a million apart': {
    equation: 'b1 * (1 - exp(-b2 * x))',
    at: ([a, b], x) => [a * (1 - exp(-b * x)), 1 - exp(-b * x), a * x * exp(-b * x)],
    truth: [310, 4e-4],
    starts: [
      [900, 5e-5],
      [280, 5e-4],
    ],
    xs: spaced(60, 900, 15),
    scatter: 0.1,
  },
  'three decays that are hard to tell apart': {
    equation: 'b1 * exp(-b2 * x) + b3 * exp(-b4 * x) + b5 * exp(-b6 * x)',
    at: ([a, b, c, d, e, f], x) => [
      a * exp(-b * x) + c * exp(-d * x) + e * exp(-f * x),
      ...[...decay(a, b, x), ...decay(c, d, x), ...decay(e, f, x)],
    ],
    truth: [0.4, 0.8, 1.1, 2.5, 1.9, 5.5],
    starts: [
      [1.5, 0.2, 4, 4.5, 7, 8],
      [0.6, 0.6, 2, 3.5, 3, 6.5],
    ],
    xs: spaced(0, 1.5, 30),
    scatter: 1e-5,
  },
  'a viscosity law, in a long curved valley': {
    equation: 'b1 * exp(b2 / (x + b3))',
    at: ([a, b, c], x) => [a, 1, a / (x + c), (-a * b) / (x + c) ** 2].map((part) => part * exp(b / (x + c))),
    truth: [0.008, 5200, 290],
    starts: [
      [1, 20_000, 2000],
      [0.03, 3500, 220],
    ],
    xs: spaced(60, 140, 17),
    scatter: 2,
  },
  'a ratio of polynomials, with a coefficient of 1e-7': {
    equation: '(b1 + b2 * x + b3 * x^2) / (1 + b4 * x + b5 * x^2 + b6 * x^3)',
    at([a, b, c, d, e, f], x) {
      const below = 1 + d * x + e * x ** 2 + f * x ** 3;
      const y = (a + b * x + c * x ** 2) / below;
      return [y, ...[1, x, x ** 2, -y * x, -y * x ** 2, -y * x ** 3].map((part) => part / below)];
    },
    truth: [2, -0.15, 5e-3, -4e-3, 2e-4, 1e-7],
    starts: [
      [10, -1, 0.05, -0.01, 1e-3, 1e-6],
      [1, -0.1, 4e-3, -5e-3, 1e-4, 2e-7],
    ],
    xs: spaced(5, 800, 80),
    scatter: 0.03,
  },
  'a narrow resonance, from a start beside it': {
    equation: 'b1 * exp(-((x - b3) / b2)^2)',
    at([a, b, c], x) {
      const z = (x - c) / b;
      return [a, 1, (2 * a * z * z) / b, (2 * a * z) / b].map((part) => part * exp(-z * z));
    },
    truth: [6, 40, 20_150],
    starts: [
      [1, 200, 20_400],
      [5, 50, 20_130],
    ],
    xs: spaced(19_800, 20_500, 57),
    scatter: 0.05,
    // A finite difference moves b3 by 1e-5 of itself, which is a two-hundredth of this peak's width.
    errorDigits: 4.8,
  },
  'two decays that nearly cancel, from a start fifty times too large': {
    equation: 'b1 + b2 * exp(-b3 * x) + b4 * exp(-b5 * x)',
    at: ([a, b, c, d, e], x) => [a + b * exp(-c * x) + d * exp(-e * x), 1, ...decay(b, c, x), ...decay(d, e, x)],
    truth: [0.5, 2.4, 0.015, -1.8, 0.03],
    starts: [
      [30, 100, 0.1, -70, 0.2],
      [0.6, 1.5, 0.01, -1, 0.04],
    ],
    xs: spaced(0, 300, 31),
    scatter: 1e-3,
  },
  'a negative response, with coefficients that are almost dependent': {
    equation: 'b1 * (b2 + x)^(-b3)',
    at: ([a, b, c], x) => [a, 1, (-a * c) / (b + x), -a * log(b + x)].map((part) => part * (b + x) ** -c),
    truth: [-1800, 38, 1.1],
    starts: [
      [-900, 60, 1.4],
      [-1500, 35, 1],
    ],
    xs: spaced(6, 13, 100),
    scatter: 1e-3,
  },
  'an S-curve, from a start on its flat end': {
    equation: 'b1 / (1 + exp(b2 - b3 * x))',
    at([a, b, c], x) {
      const share = 1 / (1 + exp(b - c * x));
      return [a * share, share, -a * share * (1 - share), a * x * share * (1 - share)];
    },
    truth: [64, 3.1, 0.08],
    starts: [
      [150, 1, 0.2],
      [70, 2.5, 0.07],
    ],
    xs: spaced(5, 85, 11),
    scatter: 1,
  },
  'a ripple of unknown period, in noise as large as itself': {
    equation: 'b1 + b2 * cos(2 * pi * x / b4) + b3 * sin(2 * pi * x / b4)',
    at([a, b, c, period], x) {
      const angle = (2 * PI * x) / period;
      const byPeriod = ((b * sin(angle) - c * cos(angle)) * angle) / period;
      return [a + b * cos(angle) + c * sin(angle), 1, cos(angle), sin(angle), byPeriod];
    },
    truth: [12, 2.5, -1.5, 31],
    starts: [
      [5, 0.5, -0.5, 29],
      [11, 2, -1, 30.5],
    ],
    xs: spaced(1, 150, 150),
    scatter: 2,
  },
};

const inner = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** What is left of `vector` outside the span of `columns`. Gram-Schmidt, run twice to clear its rounding. */
function outsideSpan(vector, columns) {
  const basis = [];
  const clear = (from) =>
    [...basis, ...basis].reduce((rest, axis) => {
      const share = inner(rest, axis) / inner(axis, axis);
      return rest.map((value, i) => value - share * axis[i]);
    }, from);
  for (const column of columns) basis.push(clear(column));
  return clear(vector);
}

/** A problem's data, and the standard error of each coefficient at the minimum. */
export function knownFit({ at, truth, xs, scatter }) {
  const { normal } = createRandom(1);
  const [values, ...columns] = Array.from({ length: truth.length + 1 }, (_, j) => xs.map((x) => at(truth, x)[j]));
  const noise = xs.map(() => scatter * normal());
  const residuals = outsideSpan(noise, columns);
  const variance = inner(residuals, residuals) / (xs.length - truth.length);
  // A diagonal element of (JᵀJ)⁻¹ is one over the squared length of the part of its column that the others lack.
  const ownParts = columns.map((column, j) => outsideSpan(column, columns.toSpliced(j, 1)));
  return {
    rows: xs.map((x, i) => ({ x, y: values[i] + residuals[i] })),
    errors: ownParts.map((part) => Math.sqrt(variance / inner(part, part))),
  };
}

/** The number of digits in which two lists agree at worst. */
export const agreeingDigits = (found, known) =>
  Math.min(...known.map((value, j) => -Math.log10(Math.max(1e-11, Math.abs(found[j] / value - 1)))));
