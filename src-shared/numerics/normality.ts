import erfc from '@stdlib/math-base-special-erfc';
import { mean, sum } from './statistics.ts';

export const MIN_FOR_NORMALITY = 5;
/** Dallal and Wilkinson's formula holds up to this p-value. */
export const HIGHEST_P_VALUE = 0.1;

/** The deviation is a sample's: it divides by one less than the count. */
export function meanAndDeviation(values: readonly number[]): { mean: number; deviation: number } {
  const centre = mean(values);
  const squares = sum(values.map((value) => (value - centre) ** 2));
  return { mean: centre, deviation: Math.sqrt(squares / (values.length - 1)) };
}

export const normalCdf = (z: number): number => erfc(-z / Math.SQRT2) / 2;

export interface NormalityTest {
  /** Kolmogorov and Smirnov's D: the widest gap between the sample's distribution and the fitted normal one. */
  readonly statistic: number;
  /** Null where it is only known to exceed `HIGHEST_P_VALUE`. */
  readonly pValue: number | null;
}

/** Dallal and Wilkinson, The American Statistician 40 (1986) 294. */
function lillieforsPValue(statistic: number, count: number): number {
  const n = Math.min(count, 100);
  // Their exponent 0.49 carries the formula to a few thousand values; from there on D shrinks as the root of the count.
  const D = statistic * (Math.min(count, 2500) / n) ** 0.49 * Math.sqrt(Math.max(1, count / 2500));
  const scaled = D * Math.sqrt(n + 2.78019);
  return Math.exp(-7.01256 * scaled ** 2 + 2.99587 * scaled - 0.122119 + 0.974598 / Math.sqrt(n) + 1.67997 / n);
}

/** The Kolmogorov-Smirnov test with Lilliefors' correction. Null for too few values, or for values that are all equal. */
export function lillieforsTest(values: readonly number[]): NormalityTest | null {
  const count = values.length;
  if (count < MIN_FOR_NORMALITY || values.every((value) => value === values[0])) return null;
  const { mean: centre, deviation } = meanAndDeviation(values);
  let statistic = 0;
  for (const [rank, value] of Float64Array.from(values).sort().entries()) {
    const expected = normalCdf((value - centre) / deviation);
    statistic = Math.max(statistic, expected - rank / count, (rank + 1) / count - expected);
  }
  const pValue = lillieforsPValue(statistic, count);
  return { statistic, pValue: pValue <= HIGHEST_P_VALUE ? pValue : null };
}
