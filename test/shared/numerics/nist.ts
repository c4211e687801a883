import { readFileSync } from 'node:fs';
import { jacobian, leastSquares } from '../../../src-shared/numerics/least-squares.ts';
import { inverseNormalMatrix } from '../../../src-shared/numerics/linear-fit.ts';
import { dot } from '../../../src-shared/numerics/vectors.ts';
import { sharedData } from '../../support/files.ts';

const { exp, cos, sin, atan, PI } = Math;
const rising = ([a, b], x) => a * (1 - exp(-b * x));
const chwirut = ([a, b, c], x) => exp(-a * x) / (b + c * x);
const gauss = ([a, b, c, d, e, f, g, h], x) =>
  a * exp(-b * x) + c * exp(-((x - d) ** 2) / e ** 2) + f * exp(-((x - g) ** 2) / h ** 2);
const cubics = ([a, b, c, d, e, f, g], x) =>
  (a + b * x + c * x ** 2 + d * x ** 3) / (1 + e * x + f * x ** 2 + g * x ** 3);
const lanczos = ([a, b, c, d, e, f], x) => a * exp(-b * x) + c * exp(-d * x) + e * exp(-f * x);
const wave = (x, period, a, b) => a * cos((2 * PI * x) / period) + b * sin((2 * PI * x) / period);

/** The models of NIST's Statistical Reference Datasets for nonlinear regression, as each file's header gives them. */
export const NIST_MODELS = {
  Bennett5: ([a, b, c], x) => a * (b + x) ** (-1 / c),
  BoxBOD: rising,
  Chwirut1: chwirut,
  Chwirut2: chwirut,
  DanWood: ([a, b], x) => a * x ** b,
  ENSO: ([a, b, c, d, e, f, g, h, i], x) => a + wave(x, 12, b, c) + wave(x, d, e, f) + wave(x, g, h, i),
  Eckerle4: ([a, b, c], x) => (a / b) * exp(-0.5 * ((x - c) / b) ** 2),
  Gauss1: gauss,
  Gauss2: gauss,
  Gauss3: gauss,
  Hahn1: cubics,
  Kirby2: ([a, b, c, d, e], x) => (a + b * x + c * x ** 2) / (1 + d * x + e * x ** 2),
  Lanczos1: lanczos,
  Lanczos2: lanczos,
  Lanczos3: lanczos,
  MGH09: ([a, b, c, d], x) => (a * (x ** 2 + x * b)) / (x ** 2 + x * c + d),
  MGH10: ([a, b, c], x) => a * exp(b / (x + c)),
  MGH17: ([a, b, c, d, e], x) => a + b * exp(-x * d) + c * exp(-x * e),
  Misra1a: rising,
  Misra1b: ([a, b], x) => a * (1 - (1 + (b * x) / 2) ** -2),
  Misra1c: ([a, b], x) => a * (1 - (1 + 2 * b * x) ** -0.5),
  Misra1d: ([a, b], x) => (a * b * x) / (1 + b * x),
  Nelson: ([a, b, c], x1, x2) => a - b * x1 * exp(-c * x2),
  Rat42: ([a, b, c], x) => a / (1 + exp(b - c * x)),
  Rat43: ([a, b, c, d], x) => a / (1 + exp(b - c * x)) ** (1 / d),
  Roszman1: ([a, b, c, d], x) => a - b * x - atan(c / (x - d)) / PI,
  Thurber: cubics,
};

const ONE = 10n ** 40n;
const fixed = (decimal) => {
  const [, digits, decimals, power = 0] = /^(-?\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(decimal);
  return (BigInt(digits + decimals) * ONE * ONE) / 10n ** BigInt(40 + decimals.length - Number(power));
};

function fixedExp(x) {
  let total = 0n;
  for (let term = ONE, k = 1n; term !== 0n; term = (term * x) / ONE / k++) total += term;
  return total;
}

/** Lanczos1's residuals are 1e-13 of its data, so doubles hold only three of their digits. These are exact. */
function exactLanczos(b, [y, x]) {
  const [at, parameters] = [fixed(x), b.map((value) => fixed(value.toFixed(30)))];
  const terms = [0, 2, 4].map((j) => (parameters[j] * fixedExp((-parameters[j + 1] * at) / ONE)) / ONE);
  return Number(terms[0] + terms[1] + terms[2] - fixed(y)) / Number(ONE);
}

const numbersIn = (text) => text.trim().split(/\s+/).map(Number);
const digits = (found, certified) => -Math.log10(Math.max(1e-11, Math.abs(found / certified - 1)));

/** Solves a problem from its start 1 or 2, and counts the digits that agree with the certified values at worst. */
export function solveNist(name, start, { exact = false } = {}) {
  const lines = readFileSync(sharedData(`nist-strd/${name}.dat`), 'utf8')
    .trimEnd()
    .split('\n');
  const table = lines.flatMap((line) => /^\s*b\d+ =(.*)/.exec(line)?.[1] ?? []).map(numbersIn);
  const data = lines.slice(60).map(numbersIn);
  const residuals = exact
    ? (b) => lines.slice(60).map((line) => exactLanczos(b, line.trim().split(/\s+/)))
    : (b) => data.map(([y, ...x]) => NIST_MODELS[name](b, ...x) - (name === 'Nelson' ? Math.log(y) : y));
  const parameters = table.map((row) => ({ start: row[start - 1] }));
  const solution = leastSquares(residuals, parameters);
  const inverse = inverseNormalMatrix(jacobian(residuals, parameters, solution));
  const variance = dot(solution.residuals, solution.residuals) / (data.length - table.length);
  return {
    converged: solution.converged,
    valueDigits: Math.min(...table.map((row, j) => digits(solution.x[j], row[2]))),
    errorDigits: Math.min(...table.map((row, j) => digits(Math.sqrt(variance * inverse?.[j][j]), row[3]))),
  };
}
