import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { dot, norm, type Vector } from './vectors.ts';

export const mean = (values: Vector): number => values.reduce((total, value) => total + value, 0) / values.length;

export function median(values: Vector): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** The size that Student's t exceeds, in either direction, with the given probability. */
export const criticalT = (probability: number, degreesOfFreedom: number): number =>
  studentQuantile(1 - probability / 2, degreesOfFreedom);

/** The least-squares line's slope, and that slope over its standard error. */
export function trend(x: Vector, y: Vector): { slope: number; t: number } {
  const centred = (values: Vector) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  };
  const [dx, dy] = [centred(x), centred(y)];
  const correlation = dot(dx, dy) / (norm(dx) * norm(dy));
  return {
    slope: dot(dx, dy) / dot(dx, dx),
    t: correlation * Math.sqrt((x.length - 2) / Math.max(0, 1 - correlation ** 2)),
  };
}

/** Akaike's criterion with the small-sample correction. Null where it is undefined. */
export function aicc(residuals: Vector, fitted: number): number | null {
  const count = residuals.length;
  const squares = dot(residuals, residuals);
  if (count <= fitted + 1 || squares === 0) return null;
  return count * Math.log(squares / count) + 2 * fitted + (2 * fitted * (fitted + 1)) / (count - fitted - 1);
}
