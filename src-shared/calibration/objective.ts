import type { ResidualKind } from '../contract/coefficient-set.ts';
import type { Coefficient, Coefficients, Model } from '../models/model.ts';
import { jacobian, leastSquares, type Parameter, type Precision } from '../numerics/least-squares.ts';
import { type Robustness, softened } from '../numerics/robust.ts';
import { mean } from '../numerics/statistics.ts';
import { clamp, type Vector } from '../numerics/vectors.ts';
import { type Point, predictions } from './points.ts';
import { fromCoordinate, toCoordinate, unitOf } from './sensitivity.ts';

/** What a fit minimises. */
export interface Objective {
  model: Model;
  points: readonly Point[];
  residuals: ResidualKind;
  /** Absolute residuals are divided by this, so that one set of thresholds serves both kinds. */
  typicalForce: number;
  /** Called at each evaluation; it may throw to cancel. */
  onEvaluate?(): void;
}

export function objectiveOf(model: Model, points: readonly Point[], residuals: ResidualKind): Objective {
  return { model, points, residuals, typicalForce: mean(points.map(({ measured }) => Math.abs(measured))) || 1 };
}

/** Predicted less measured. */
export function residualsAt(objective: Objective, values: Coefficients): number[] {
  const { model, points, residuals, typicalForce } = objective;
  objective.onEvaluate?.();
  return predictions(model, points, values).map((predicted, i) => {
    const measured = points[i]?.measured ?? NaN;
    return residuals === 'relative' ? Math.log(predicted / measured) : (predicted - measured) / typicalForce;
  });
}

function inCoordinates(objective: Objective, values: Coefficients, free: readonly Coefficient[]) {
  const parameters = free.map(
    (coefficient): Parameter => ({
      start: toCoordinate(coefficient, values[coefficient.name] ?? coefficient.value),
      min: toCoordinate(coefficient, coefficient.min),
      max: toCoordinate(coefficient, coefficient.max),
      ...unitOf(coefficient),
    }),
  );
  const valuesAt = (x: Vector): Coefficients => {
    const moved = free.map((coefficient, j) => {
      const value = fromCoordinate(coefficient, x[j] ?? NaN);
      return [coefficient.name, clamp(value, coefficient.min, coefficient.max)];
    });
    return { ...values, ...Object.fromEntries(moved) };
  };
  return { parameters, valuesAt, residuals: (x: Vector) => residualsAt(objective, valuesAt(x)) };
}

/** How the residuals change with each coefficient's coordinate: a column for each. */
export function columnsAt(objective: Objective, values: Coefficients, varied: readonly Coefficient[]): number[][] {
  const { parameters, residuals } = inCoordinates(objective, values, varied);
  const x = parameters.map(({ start }) => start);
  return jacobian(residuals, parameters, { x, residuals: residuals(x) });
}

export interface Minimum {
  values: Coefficients;
  /** Their sum of squares is the loss. */
  residuals: Vector;
  converged: boolean;
}

export function minimise(
  objective: Objective,
  values: Coefficients,
  free: readonly Coefficient[],
  { robustness, precision }: { robustness?: Robustness; precision?: Precision } = {},
): Minimum {
  const { parameters, residuals, valuesAt } = inCoordinates(objective, values, free);
  const solution = leastSquares(
    robustness ? (x) => softened(residuals(x), robustness) : residuals,
    parameters,
    precision,
  );
  return { values: valuesAt(solution.x), residuals: solution.residuals, converged: solution.converged };
}
