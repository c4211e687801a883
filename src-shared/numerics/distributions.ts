import fisherCdf from '@stdlib/stats-base-dists-f-cdf';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';

/** The size that Student's t exceeds, in either direction, with the given probability. */
export const criticalT = (probability: number, degreesOfFreedom: number): number =>
  studentQuantile(1 - probability / 2, degreesOfFreedom);

/** The probability that F exceeds a value. It is taken from the reciprocal's lower tail, where a tiny one keeps its digits. */
export const probabilityAboveF = (f: number, numeratorDf: number, denominatorDf: number): number =>
  f > 0 ? fisherCdf(1 / f, denominatorDf, numeratorDf) : 1;

/** The complete elliptic integral of the second kind, E(m) with m = k² in [0, 1], by the arithmetic-geometric mean. */
export function ellipticE(m: number): number {
  if (m >= 1) return 1;
  let arithmetic = 1;
  let geometric = Math.sqrt(1 - m);
  let weight = 0.5;
  let deficit = m / 2;
  // The difference squares at each step, so stopping at 1e-8 leaves an error below rounding.
  while (arithmetic - geometric > 1e-8) {
    const half = (arithmetic - geometric) / 2;
    geometric = Math.sqrt(arithmetic * geometric);
    arithmetic -= half;
    weight *= 2;
    deficit += weight * half * half;
  }
  return (Math.PI * (1 - deficit)) / (arithmetic + geometric);
}
