import {
  type Coefficient,
  type Coefficients,
  defaultCoefficients,
  type Model,
  type Prediction,
} from '../models/model.ts';
import { clamp, dot } from '../numerics/vectors.ts';
import { centralConditions, varies } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import { type Cause, undeterminable } from './determination.ts';
import { columnsAt, minimise, type Objective } from './objective.ts';
import { inputsIn, predictions } from './points.ts';
import type { Start, StartOf } from './start.ts';

/** Another way must lower the sum of squares by this share, or it may only have swapped two like terms. */
const MIN_IMPROVEMENT = 1e-3;
const SCALE_FACTORS = [1e-1, 1e-2, 1e-4, 1e-6, 1e2, 1e4];

/** Where a fit ended. */
interface End {
  values: Coefficients;
  /** The sum of squares. */
  cost: number;
}

const better = (first: End, other: End): End => (other.cost < (1 - MIN_IMPROVEMENT) * first.cost ? other : first);

/** Round starts hit special cases, as a - b × x is zero where all three are 1. Values a little off them do not. */
function perturbed(start: Coefficients, moved: readonly Coefficient[]): Coefficients {
  const entries = moved.map(({ name, min, max }, j) => {
    const value = Number(start[name]);
    return [name, clamp(value + 1e-3 * Math.log(j + 2) * (value || 1e-6), min, max)];
  });
  return { ...start, ...Object.fromEntries(entries) };
}

function resized(start: Coefficients, moved: readonly Coefficient[], factor: number): Coefficients {
  const entries = moved.map(({ name, min, max }) => [name, clamp(factor * Number(start[name]), min, max)]);
  return { ...start, ...Object.fromEntries(entries) };
}

/** A start of the wrong size can give no number, as k = 1 does in exp(k × 3000). So each is resized while that helps. */
function usableStart(
  start: Coefficients,
  free: readonly Coefficient[],
  countFaults: (values: Coefficients) => number,
): Coefficients {
  let best = { values: start, faults: countFaults(start) };
  for (const coefficient of free) {
    const given = best.values;
    for (const factor of SCALE_FACTORS) {
      if (best.faults === 0) return best.values;
      const values = resized(given, [coefficient], factor);
      const faults = countFaults(values);
      if (faults < best.faults) best = { values, faults };
    }
  }
  return best.values;
}

/** The values that show, before any fit, where among these rows a model gives a force. */
export function valuesForScreening(model: Model, rows: readonly Values[]): Coefficients {
  const defaults = defaultCoefficients(model);
  if (!model.equation) return defaults;
  const { coefficients } = model.correction?.physics ?? model;
  const isFaulty = (prediction: Prediction) => !prediction.ok || Object.values(prediction.forces).includes(0);
  return usableStart(
    perturbed(defaults, coefficients),
    coefficients,
    (values) => rows.filter((inputs) => isFaulty(model.predict(inputs, values, true))).length,
  );
}

/**
 * Fits from the start itself, and by way of the other kind of residual. Logarithms find the right size from any
 * distance, but cannot cross zero. Differences can, but barely feel a prediction that is far too small.
 */
function descend(objective: Objective, start: Coefficients, free: readonly Coefficient[]): End {
  const other: Objective = {
    ...objective,
    points: objective.points.filter(({ measured }) => measured !== 0),
    residuals: objective.residuals === 'relative' ? 'absolute' : 'relative',
  };
  const from = (given: Coefficients): End => {
    const { residuals, values } = minimise(objective, given, free);
    return { values, cost: residuals.every(Number.isFinite) ? dot(residuals, residuals) : Infinity };
  };
  return better(from(start), from(minimise(other, perturbed(start, free), free, { precision: 'quick' }).values));
}

/** A start of the wrong size can leave a coefficient with no effect, as k = 1 does in 1 - exp(-k × 500). */
function resizedStarts(objective: Objective, start: Coefficients, free: readonly Coefficient[], end: Coefficients) {
  const causes = undeterminable(inputsIn(objective.points), free, columnsAt(objective, end, free), end);
  const lost = free.filter((coefficient) => causes.get(coefficient) === 'no-effect');
  return lost.length > 0 ? SCALE_FACTORS.map((factor) => resized(start, lost, factor)) : [];
}

function search(objective: Objective, given: Coefficients, free: readonly Coefficient[]): Coefficients {
  // A wrong sign is no fault here, since a fit by differences can cross zero.
  const isFaulty = (force: number) => force === 0 || Number.isNaN(force);
  const start = usableStart(
    given,
    free,
    (values) => predictions(objective.model, objective.points, values).filter(isFaulty).length,
  );
  const first = descend(objective, start, free);
  if (first.cost === Infinity) {
    throw new Refusal(
      'From these start values the equation gives no number, or one of the wrong sign, for some observations. Give other start values, or use absolute residuals.',
    );
  }
  const others = resizedStarts(objective, start, free, first.values).map((other) => descend(objective, other, free));
  return others.reduce(better, first).values;
}

/** The trials as they were planned. An amplitude that differs only by the noise of its measurement is one level. */
function designOf(objective: Objective): Objective {
  const rows = inputsIn(objective.points);
  const unvaried = objective.model.inputs.filter((key) => !varies(rows, key));
  const levels = centralConditions(rows, unvaried);
  const points = objective.points.map((point) => ({ ...point, inputs: { ...point.inputs, ...levels } }));
  return { ...objective, points, residuals: 'absolute' };
}

/**
 * Where the fit of a typed equation starts, and what it must hold. A guess may hide a coefficient, as k = 0 hides p in
 * k × x^p, so one is held only if the data cannot determine it at the minimum either.
 */
export function startFromGuesses(objective: Objective, startOf: StartOf, wanted: readonly Coefficient[]): Start {
  const design = designOf(objective);
  const hiddenAt = (values: Coefficients) =>
    undeterminable(inputsIn(design.points), wanted, columnsAt(design, values, wanted), values);
  const found = search(objective, startOf(wanted), wanted);
  const forced = hiddenAt(startOf(wanted)).size > 0 ? hiddenAt(found) : new Map<Coefficient, Cause>();
  const free = wanted.filter((coefficient) => !forced.has(coefficient));
  return { forced, values: forced.size > 0 ? search(objective, startOf(free), free) : found };
}
