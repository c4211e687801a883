/** The analysis of variance of a fit, with adjusted (type III) sums of squares. */
import { Matrix, solve } from 'ml-matrix';
import { probabilityAboveF } from '../numerics/distributions.ts';
import { mean, sum } from '../numerics/statistics.ts';
import { dot, type Vector } from '../numerics/vectors.ts';
import { indicesOf, type LinearModel, leverage, predict } from './linear-model.ts';
import type { Setting } from './settings.ts';
import { degreesOf, type Term, termName } from './terms.ts';

/** A sum of squares below this share of the total is rounding error. */
const ROUNDING_ERROR = 1e-18;
/** The fit passes through a value whose leverage is 1, and cannot predict it once it is left out. */
const MAX_LEVERAGE = 1 - 1e-9;

export interface AnovaRow {
  readonly term: string;
  readonly df: number;
  readonly ss: number;
  /** The mean square. Null with no degrees of freedom. */
  readonly ms: number | null;
  /** Null where there is no error to test against. */
  readonly f: number | null;
  readonly p: number | null;
  /** Of the total sum of squares, as a fraction. */
  readonly share: number;
}

export interface Anova {
  /** Each term, and then `residual`. */
  readonly anova: readonly AnovaRow[];
  /** All terms together. */
  readonly regression: AnovaRow;
  readonly total: AnovaRow;
  /** The two parts of the residual. Null unless each has a degree of freedom. */
  readonly lackOfFit: AnovaRow | null;
  readonly pureError: AnovaRow | null;
  readonly r2: number;
  readonly adjustedR2: number | null;
  /** From predicting each value with that value left out. It may be negative. */
  readonly predictedR2: number | null;
  /** The residual's standard deviation. */
  readonly s: number | null;
}

const squaresAbout = (centre: number, values: Vector) => sum(values.map((value) => (value - centre) ** 2));

/** By how much the residual would grow without this term alone. */
function adjustedSquares({ terms, coefficients, inverseNormal }: LinearModel, term: Term): number {
  const indices = indicesOf(terms, term);
  const own = indices.map((i) => coefficients[i] ?? NaN);
  const block = new Matrix(indices.map((i) => indices.map((j) => inverseNormal[i]?.[j] ?? NaN)));
  return dot(own, solve(block, Matrix.columnVector(own)).to1DArray());
}

/** Allen's PRESS. */
function predictionSquares(model: LinearModel, settings: readonly Setting[]): number | null {
  let squares = 0;
  for (const { conditions, repeats } of settings) {
    const h = leverage(model, conditions);
    if (h > MAX_LEVERAGE) return null;
    squares += squaresAbout(predict(model, conditions), repeats) / (1 - h) ** 2;
  }
  return squares;
}

export function anovaOf(model: LinearModel, settings: readonly Setting[]): Anova {
  const values = settings.flatMap(({ repeats }) => repeats);
  const totalSquares = squaresAbout(mean(values), values);
  function row(term: string, df: number, squares: number, error?: AnovaRow): AnovaRow {
    const ss = df > 0 && squares > ROUNDING_ERROR * totalSquares ? squares : 0;
    const ms = df > 0 ? ss / df : null;
    const f = ms !== null && error?.ms ? ms / error.ms : null;
    const p = f !== null && error ? probabilityAboveF(f, df, error.df) : null;
    return { term, df, ss, ms, f, p, share: ss / totalSquares };
  }

  const total = row('total', values.length - 1, totalSquares);
  const residual = row('residual', model.residual.df, model.residual.ss);
  const pureSquares = sum(settings.map(({ repeats }) => squaresAbout(mean(repeats), repeats)));
  const pureError = row('pure error', values.length - settings.length, pureSquares);
  const lackOfFit = row('lack of fit', residual.df - pureError.df, residual.ss - pureError.ss, pureError);
  const isSplit = lackOfFit.df > 0 && pureError.df > 0;
  const press = predictionSquares(model, settings);
  const terms = model.terms.map((term) => row(termName(term), degreesOf(term), adjustedSquares(model, term), residual));
  return {
    anova: [...terms, residual],
    regression: row('model', total.df - residual.df, total.ss - residual.ss, residual),
    total: { ...total, ms: null },
    lackOfFit: isSplit ? lackOfFit : null,
    pureError: isSplit ? pureError : null,
    r2: 1 - residual.share,
    adjustedR2: residual.ms === null ? null : 1 - residual.ms / (total.ss / total.df),
    predictedR2: press === null ? null : 1 - press / total.ss,
    s: residual.ms === null ? null : Math.sqrt(residual.ms),
  };
}

/** The rows in the order in which a paper prints them. */
export const printedRows = ({ regression, anova, lackOfFit, pureError, total }: Anova): AnovaRow[] =>
  [regression, ...anova, lackOfFit, pureError, total].filter((row) => row !== null);
