import { dot, norm, type Vector } from './vectors.ts';

export const sum = (values: Vector): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: Vector): number => sum(values) / values.length;

/** For a list that may be too long to spread into `Math.max`. */
export const largest = (values: Vector): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const extent = (values: Vector): number => largest(values) + largest(values.map((value) => -value));

/** The value that `share` of the others lie below; 0 of none. `towards` chooses where that falls between two. */
export const quantile = (values: Vector, share: number, towards = Math.round): number =>
  Float64Array.from(values).sort()[towards(share * (values.length - 1))] ?? 0;

/** For a signal: unlike the median it is one of the values, and so never lies between air and cut. */
export const upperMedian = (values: Vector): number => quantile(values, 0.5);

export function median(values: Vector): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** By least squares. */
export function fitLine(xs: Vector, ys: Vector): { slope: number; at(x: number): number } {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const centred = xs.map((x) => x - meanX);
  const slope = dot(centred, ys) / dot(centred, centred) || 0;
  return { slope, at: (x) => meanY + slope * (x - meanX) };
}

/** The least-squares line's slope, and that slope over its standard error. */
export function trend(x: Vector, y: Vector): { slope: number; t: number } {
  const centred = (values: Vector) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  };
  const [dx, dy] = [centred(x), centred(y)];
  const correlation = dot(dx, dy) / (norm(dx) * norm(dy));
  return {
    slope: fitLine(x, y).slope,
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
