import type { Coefficient, Coefficients } from '../models/model.ts';
import { leastSquares } from '../numerics/least-squares.ts';
import { addMultiples, clamp, norm, scaled } from '../numerics/vectors.ts';
import { Refusal } from '../refusal.ts';
import { type Cause, ofUnmeasuredForces, undeterminable } from './determination.ts';
import { columnsAt, minimise, type Objective, residualsAt } from './objective.ts';
import { inputsIn, predictions } from './points.ts';

/** A term that starts at zero could never grow by ratios, so each starts with this share of the force at least. */
const MIN_SHARE = 0.02;

/** Non-negative least squares over the coefficients that the forces are linear in. */
function linearStart({ model, points, typicalForce }: Objective, values: Coefficients, terms: readonly Coefficient[]) {
  const relativeAt = (change: Coefficients) =>
    predictions(model, points, { ...values, ...change }).map(
      (force, i) => force / (points[i]?.measured || typicalForce),
    );
  const base = relativeAt({});
  const given = terms.map(({ name, value }) => values[name] ?? value);
  const shares = terms.map(({ name }, j) => addMultiples(relativeAt({ [name]: 2 * (given[j] ?? 0) }), [base], [-1]));
  const rest = addMultiples(
    base.map((ratio) => ratio - 1),
    shares,
    shares.map(() => -1),
  );
  const wholes = shares.map((share) => Math.sqrt(points.length) / norm(share));
  const columns = shares.map((share, j) => scaled(share, wholes[j] ?? 0));
  const { x } = leastSquares(
    (weights) => addMultiples(rest, columns, weights),
    terms.map(() => ({ start: 1 / terms.length, min: MIN_SHARE, unit: 1 })),
    'quick',
  );
  return Object.fromEntries(
    terms.map(({ name, min, max }, j) => [name, clamp(Number(x[j]) * Number(wholes[j]) * Number(given[j]), min, max)]),
  );
}

/** Brings the forces to the right size before the coefficients that shape them may move. */
function startingValues(objective: Objective, values: Coefficients, free: readonly Coefficient[]): Coefficients {
  const terms = free.filter(({ name }) => objective.model.linearIn?.includes(name));
  if (terms.length > 0) return { ...values, ...linearStart(objective, values, terms) };
  const multipliers = free.filter(({ scale }) => scale === 'log');
  // Logarithms lead to the right size from any distance, where newtons barely feel a prediction that is far too small.
  const positive = objective.points.filter(({ measured }) => measured > 0);
  const relative: Objective = { ...objective, points: positive, residuals: 'relative' };
  const sized = minimise(relative, values, multipliers, { precision: 'quick' }).values;
  return objective.residuals === 'absolute' ? minimise(relative, sized, free, { precision: 'quick' }).values : sized;
}

/** Where a fit starts, and the coefficients that it must hold from the outset. */
export interface Start {
  values: Coefficients;
  forced: Map<Coefficient, Cause>;
}

/** The values before a fit of these coefficients. The others have the values that they are held at. */
export type StartOf = (free: readonly Coefficient[]) => Coefficients;

export function startFromPublished(objective: Objective, startOf: StartOf, wanted: readonly Coefficient[]): Start {
  if (!residualsAt(objective, startOf(wanted)).every(Number.isFinite)) {
    throw new Refusal('The model gives no force with the values that were set. Set others, or use its defaults.');
  }
  const positive = objective.points.filter(({ measured }) => measured > 0);
  const design: Objective = { ...objective, points: positive, residuals: 'relative' };
  const unmeasured = ofUnmeasuredForces(design, startOf(wanted), wanted);
  const candidates = wanted.filter((coefficient) => !unmeasured.includes(coefficient));
  const forced = undeterminable(inputsIn(positive), candidates, columnsAt(design, startOf(candidates), candidates));
  for (const coefficient of unmeasured) forced.set(coefficient, 'unmeasured');
  const free = wanted.filter((coefficient) => !forced.has(coefficient));
  return { forced, values: startingValues(objective, startOf(free), free) };
}
