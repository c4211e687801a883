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
