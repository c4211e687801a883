import { inverseNormalMatrix, rowOf } from '../numerics/linear-fit.ts';
import { quadraticForm, type Rows, type Vector } from '../numerics/vectors.ts';
import type { Fit } from './fit.ts';

export interface Linearised {
  /** Of the Jacobian, one for each point. */
  rows: Rows;
  inverse: Rows;
  residuals: Vector;
  /** How far each point pulls its own prediction, from 0 to 1. */
  leverages: Vector;
}

/** The fit linearised, with each row weighted as the loss weighs it. */
export function linearised({ columns, residuals, robustness }: Fit): Linearised {
  const roots = residuals.map((residual) => Math.sqrt(robustness?.loss.weight(residual / robustness.scale) ?? 1));
  const weigh = (vector: Vector) => vector.map((value, i) => value * (roots[i] ?? 1));
  const weighted: Rows = columns.map(weigh);
  const inverse = inverseNormalMatrix(weighted) ?? [];
  const rows = residuals.map((_, i) => rowOf(weighted, i));
  return { rows, inverse, residuals: weigh(residuals), leverages: rows.map((row) => quadraticForm(inverse, row)) };
}
