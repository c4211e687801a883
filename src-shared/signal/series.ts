import { dot, type Vector } from '../numerics/vectors.ts';

/** a + factor × b. */
export const along = (a: Vector, b: Vector, factor: number): Vector =>
  a.map((value, c) => value + factor * (b[c] as number));
export const minus = (a: Vector, b: Vector): Vector => along(a, b, -1);
export const distance = (a: Vector, b: Vector): number =>
  Math.sqrt(a.reduce((sum, value, c) => sum + (value - (b[c] as number)) ** 2, 0));

export const average = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const extent = (values: readonly number[]): number => largest(values) + largest(values.map((value) => -value));

/** The value that `fraction` of the others lie below; 0 of none. */
export const ranked = (values: readonly number[], fraction: number): number =>
  Float64Array.from(values).sort()[Math.round(fraction * (values.length - 1))] ?? 0;
export const median = (values: readonly number[]): number => ranked(values, 0.5);

/** Reduces each channel of some vectors to one number. */
export const perChannel = (points: readonly Vector[], reduce: (values: number[]) => number): Vector =>
  (points[0] ?? []).map((_, c) => reduce(points.map((point) => point[c] as number)));

export interface Line {
  slope: number;
  at(x: number): number;
}

/** By least squares. */
export function fitLine(xs: readonly number[], ys: readonly number[]): Line {
  const [meanX, meanY] = [average(xs), average(ys)];
  const centred = xs.map((x) => x - meanX);
  const slope = dot(centred, ys) / dot(centred, centred) || 0;
  return { slope, at: (x) => meanY + slope * (x - meanX) };
}
