/** A least-squares fit of terms to settings, without the terms that the settings cannot tell apart. */
import { inverse, Matrix } from 'ml-matrix';
import { criticalT } from '../numerics/distributions.ts';
import { mean, sum } from '../numerics/statistics.ts';
import { dot, norm, quadraticForm, type Rows, scaled, type Vector } from '../numerics/vectors.ts';
import type { Conditions, Setting } from './settings.ts';
import { degreesOf, modelRow, type Term, termValues } from './terms.ts';

/** A coded column with less than this left over is a combination of the columns before it. */
const RANK_TOLERANCE = 1e-7;

export interface Alias {
  readonly term: Term;
  /** The terms in the model that imitate it, wholly or in part. Empty if it lacks settings of its own. */
  readonly with: readonly Term[];
}

export interface LinearModel {
  readonly terms: readonly Term[];
  readonly aliased: readonly Alias[];
  /** In coded units, the constant first. */
  readonly coefficients: Vector;
  /** (XᵀX)⁻¹, which the residual variance scales to the coefficients' covariance. */
  readonly inverseNormal: Rows;
  readonly residual: { readonly df: number; readonly ss: number };
}

/** Where a term's coefficients are. */
export function indicesOf(terms: readonly Term[], term: Term): number[] {
  const first = 1 + sum(terms.slice(0, terms.indexOf(term)).map(degreesOf));
  return Array.from({ length: degreesOf(term) }, (_, i) => first + i);
}

/** Modified Gram-Schmidt: a column's weights on an orthonormal basis, and what is left of it. */
function project(basis: Rows, column: Vector): { weights: number[]; rest: number[] } {
  const rest = [...column];
  const weights = basis.map((direction) => {
    const weight = dot(direction, rest);
    for (let i = 0; i < rest.length; i++) rest[i] = (rest[i] ?? NaN) - weight * (direction[i] ?? NaN);
    return weight;
  });
  return { weights, rest };
}

/** R⁻¹ of X = QR, from R's columns down to the diagonal. */
const invertTriangle = (columns: Rows): Matrix =>
  inverse(new Matrix(columns.map((_, row) => columns.map((column) => column[row] ?? 0))));

/** A setting enters once, weighted by its repeats, so that the work does not grow with them. */
export function fitTerms(settings: readonly Setting[], wanted: readonly Term[]): LinearModel {
  const roots = settings.map(({ repeats }) => Math.sqrt(repeats.length));
  const weighted = (values: Vector) => values.map((value, i) => value * (roots[i] ?? NaN));
  const size = norm(roots);
  const basis = [scaled(roots, 1 / size)];
  const triangle = [[size]];
  const terms: Term[] = [];
  const aliased: Alias[] = [];

  /** Takes a term's columns into the basis, or none of them: then it returns how the others imitate one. */
  function extend(term: Term): Vector | undefined {
    const start = basis.length;
    const rows = settings.map(({ conditions }) => termValues(term, conditions));
    for (let j = 0; j < degreesOf(term); j++) {
      const { weights, rest } = project(basis, weighted(rows.map((row) => row[j] ?? NaN)));
      const length = norm(rest);
      if (length < RANK_TOLERANCE * size) {
        const combination = invertTriangle(triangle).mmul(Matrix.columnVector(weights)).to1DArray();
        basis.length = start;
        triangle.length = start;
        return combination;
      }
      basis.push(scaled(rest, 1 / length));
      triangle.push([...weights, length]);
    }
    return undefined;
  }

  for (const term of wanted) {
    // A product without its factors' own terms would stand in for them, and mean something else.
    const hasParts = term.length === 1 || term.every((factor) => terms.some(([a, b]) => a === factor && !b));
    if (!hasParts) continue;
    const combination = extend(term);
    const takesPart = (other: Term) => indicesOf(terms, other).some((i) => Math.abs(combination?.[i] ?? 0) > 1e-6);
    if (combination) aliased.push({ term, with: terms.filter(takesPart) });
    else terms.push(term);
  }

  const inverted = invertTriangle(triangle);
  const { weights } = project(basis, weighted(settings.map(({ repeats }) => mean(repeats))));
  const coefficients = inverted.mmul(Matrix.columnVector(weights)).to1DArray();
  const residuals = settings.flatMap(({ conditions, repeats }) => {
    const fitted = dot(coefficients, modelRow(terms, conditions));
    return repeats.map((value) => value - fitted);
  });
  return {
    terms,
    aliased,
    coefficients,
    inverseNormal: inverted.mmul(inverted.transpose()).to2DArray(),
    residual: { df: residuals.length - basis.length, ss: dot(residuals, residuals) },
  };
}

export const predict = ({ terms, coefficients }: LinearModel, conditions: Conditions): number =>
  dot(coefficients, modelRow(terms, conditions));

export const leverage = ({ terms, inverseNormal }: LinearModel, conditions: Conditions): number =>
  quadraticForm(inverseNormal, modelRow(terms, conditions));

/** Half the width of the 95 % interval of one new cut. Null where no error term is left. */
export function predictionMargin(model: LinearModel, conditions: Conditions): number | null {
  const { df, ss } = model.residual;
  return df > 0 ? criticalT(0.05, df) * Math.sqrt((ss / df) * (1 + leverage(model, conditions))) : null;
}
