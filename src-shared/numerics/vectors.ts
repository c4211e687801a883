export type Vector = readonly number[];
export type Rows = readonly Vector[];

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] ?? 0) * (b[i] ?? 0);
  return total;
}

export const norm = (vector: Vector): number => Math.sqrt(dot(vector, vector));

/** vᵀ M v: the variance of a linear combination whose terms have the covariance M. */
export const quadraticForm = (matrix: Rows, vector: Vector): number =>
  dot(
    vector,
    matrix.map((row) => dot(row, vector)),
  );

/** base + the sum of weights[i] × vectors[i]. */
export function addMultiples(base: Vector, vectors: Rows, weights: Vector): number[] {
  const total = [...base];
  for (const [i, vector] of vectors.entries()) {
    const weight = weights[i] ?? 0;
    for (let k = 0; k < total.length; k++) total[k] = (total[k] ?? 0) + weight * (vector[k] ?? 0);
  }
  return total;
}

export const scaled = (vector: Vector, factor: number): number[] => vector.map((value) => value * factor);

/** a + factor × b. */
export const along = (a: Vector, b: Vector, factor: number): Vector =>
  a.map((value, c) => value + factor * (b[c] ?? NaN));

export const minus = (a: Vector, b: Vector): Vector => along(a, b, -1);

export const distance = (a: Vector, b: Vector): number =>
  Math.sqrt(a.reduce((total, value, c) => total + (value - (b[c] ?? NaN)) ** 2, 0));

/** Reduces each channel of some vectors to one number. */
export const perChannel = (points: Rows, reduce: (values: number[]) => number): Vector =>
  (points[0] ?? []).map((_, c) => reduce(points.map((point) => point[c] ?? NaN)));

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** `count` values from one end to the other, both exactly included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));
}
