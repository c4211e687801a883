import { inverseNormalMatrix, rowOf } from '../numerics/linear-fit.ts';
import { quadraticForm, type Rows, type Vector } from '../numerics/vectors.ts';
import type { Fit } from './fit.ts';

export interface Linearised {
  /** Of the Jacobian, one for each point. */
  rows: Rows;
  inverse: Rows;
  residuals: Vector;
  /** How far each point influences its own prediction, from 0 to 1. */
  leverages: Vector;
}

/** Weighs each point's row as the loss does. */
export function weighting({ residuals, robustness }: Fit): (vector: Vector) => number[] {
  const roots = residuals.map((residual) => Math.sqrt(robustness?.loss.weight(residual / robustness.scale) ?? 1));
  return (vector) => vector.map((value, i) => value * (roots[i] ?? 1));
}

/** The columns with a further row for each coefficient that has a prior. */
export function withPriorRows({ free, prior }: Fit, columns: Rows): Rows {
  if (!prior) return columns;
  const rowsOf = (j: number) => prior.exponents.map(({ coefficient }) => (coefficient === free[j] ? prior.weight : 0));
  return columns.map((column, j) => [...column, ...rowsOf(j)]);
}

/** The fit linearised, with each row weighted as the loss weighs it. */
export function linearised(fit: Fit): Linearised {
  const { columns, residuals } = fit;
  const weigh = weighting(fit);
  const weighted: Rows = columns.map(weigh);
  const inverse = inverseNormalMatrix(withPriorRows(fit, weighted)) ?? [];
  const rows = residuals.map((_, i) => rowOf(weighted, i));
  return { rows, inverse, residuals: weigh(residuals), leverages: rows.map((row) => quadraticForm(inverse, row)) };
}
