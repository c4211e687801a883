import type { FitOptions } from '../contract/fit.ts';
import { actsOn, type Coefficient, type Coefficients, type Correction, defaultCoefficients } from '../models/model.ts';
import { sizeOf } from '../numerics/least-squares.ts';
import { unexplained } from '../numerics/linear-fit.ts';
import { ROBUST_LOSSES, type Robustness, robustScale } from '../numerics/robust.ts';
import { dot, norm, type Rows, type Vector } from '../numerics/vectors.ts';
import { own, pick } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';
import { type Choices, checkChoices, isFree } from './choices.ts';
import { assumedDeviation, type Cause, undeterminable } from './determination.ts';
import { startFromGuesses } from './guessed-start.ts';
import { columnsAt, type Minimum, minimise, type Objective, residualsAt } from './objective.ts';
import { inputsIn } from './points.ts';
import { toCoordinate, unitOf } from './sensitivity.ts';
import { startFromPublished } from './start.ts';

export interface Fit {
  objective: Objective;
  values: Coefficients;
  free: readonly Coefficient[];
  /** Coefficients that were to be fitted and could not be. */
  forced: ReadonlyMap<Coefficient, Cause>;
  residuals: Vector;
  /** The Jacobian, over `free`. */
  columns: Rows;
  loss: FitOptions['loss'];
  robustness?: Robustness;
  /** Present if a correction was fitted. Its exponents are the last of `free`. */
  prior?: {
    /** This fit with the exponents held where they are. */
    physics: Fit;
    exponents: Correction['exponents'];
    /** The prior counts as one more residual for each exponent: the exponent times this. */
    weight: number;
    scatter: number;
    degreesOfFreedom: number;
  };
}

/** A multiplier whose term moves the residuals by less than this has been driven to zero. */
const MIN_EFFECT = 1e-4;
/** A rise of the sum of squares by this many variances is significant at about 95 %. */
const CHI_SQUARE_95 = 4;

/** A robust loss needs the scatter, which needs a fit: the two take turns until they agree. */
function solve(objective: Objective, values: Coefficients, free: readonly Coefficient[], { loss }: Choices) {
  let minimum: Minimum & { robustness?: Robustness } = minimise(objective, values, free);
  if (loss === 'squared' || objective.points.length <= free.length) return minimum;
  for (let round = 0; round < 30; round++) {
    const scale = robustScale(residualsAt(objective, minimum.values), free.length);
    if (Math.abs(scale / (minimum.robustness?.scale ?? 0) - 1) < 0.002) break;
    const robustness = { loss: ROBUST_LOSSES[loss], scale };
    minimum = { ...minimise(objective, minimum.values, free, { robustness }), robustness };
  }
  return minimum;
}

/** The bound that a coefficient rests on, or that it was moving to when its term vanished. */
function boundReached({ objective, values }: Fit, coefficient: Coefficient, column: Vector): number | undefined {
  const { name, min, max } = coefficient;
  const value = Number(values[name]);
  const near = 1e-9 * sizeOf(unitOf(coefficient), value);
  const isAt = (bound: number) => Math.abs(toCoordinate(coefficient, value) - toCoordinate(coefficient, bound)) < near;
  if (coefficient.scale !== 'log' || !(norm(column) < MIN_EFFECT)) return [min, max].find(isAt);
  // A term that is divided by its multiplier, as by Kang's K, vanishes at the upper bound.
  const misfitAt = (bound: number) => norm(residualsAt(objective, { ...values, [name]: bound }));
  return misfitAt(max) < misfitAt(min) ? max : min;
}

/** Coefficients that the data know less well than one would guess them, the worst first. One multiplier always stays. */
function weaklyDetermined(free: readonly Coefficient[], columns: Rows, scatter: number): Coefficient[] {
  const doubts = free.map((coefficient, j) => {
    // A multiplier in front of a power is only as loose as its unit makes it, so exponents do not count against it.
    const rivals = columns.filter((_, k) => k !== j && (coefficient.scale !== 'log' || free[k]?.scale === 'log'));
    const deviation = rivals.length > 0 ? scatter / norm(unexplained(rivals, columns[j] ?? [])) : 0;
    return { coefficient, doubt: deviation / assumedDeviation(coefficient) };
  });
  return doubts
    .filter(({ doubt }) => doubt > 1)
    .sort((a, b) => b.doubt - a.doubt)
    .map(({ coefficient }) => coefficient);
}

interface Hold {
  coefficient: Coefficient;
  cause: Cause;
  values: Coefficients;
}

/** The next coefficient that this solution shows must be held, if any. `given` is where it would be held. */
function nextHold(fit: Fit, minimum: Minimum, given: Coefficients): Hold | undefined {
  const { objective, values, free, columns, robustness } = fit;
  const cost = dot(minimum.residuals, minimum.residuals);
  const variance = cost / Math.max(1, objective.points.length - free.length);
  const holding = (coefficient: Coefficient, value: number) => {
    const others = free.filter((other) => other !== coefficient);
    return minimise(objective, { ...values, [coefficient.name]: value }, others, { robustness, precision: 'quick' });
  };
  // A published value is worth keeping unless the data speak against it. A power law's zero is only a place to start.
  const weak = objective.model.needsCalibration ? [] : weaklyDetermined(free, columns, Math.sqrt(variance));
  for (const coefficient of weak) {
    const held = holding(coefficient, given[coefficient.name] ?? coefficient.value);
    const isNoWorse = dot(held.residuals, held.residuals) - cost <= CHI_SQUARE_95 * variance;
    if (isNoWorse) return { coefficient, cause: 'weak', values: held.values };
  }
  for (const [j, coefficient] of free.entries()) {
    const bound = boundReached(fit, coefficient, columns[j] ?? []);
    if (bound !== undefined) return { coefficient, cause: 'bound', values: { ...values, [coefficient.name]: bound } };
  }
  for (const [coefficient, cause] of undeterminable(inputsIn(objective.points), free, columns, values)) {
    return { coefficient, cause, values };
  }
  return undefined;
}

/** Leaves out those that act only on a kind of trial that is not among the points. */
function withoutIdleCoefficients(objective: Objective): Objective {
  const { model, points } = objective;
  const coefficients = model.coefficients.filter((each) => points.some(({ inputs }) => actsOn(each, inputs)));
  return { ...objective, model: { ...model, coefficients } };
}

/**
 * Fits what the data determine and holds the rest at `inUse`. Fitted coefficients start from the published values,
 * so the answer does not depend on what was adopted before. A fit that finds no minimum is refused.
 */
export function fitCoefficients(whole: Objective, choices: Choices, inUse: Coefficients = {}): Fit {
  checkChoices(whole.model, choices);
  const objective = withoutIdleCoefficients(whole);
  const { model, points } = objective;
  const names = model.coefficients.map(({ name }) => name);
  const given = pick({ ...defaultCoefficients(model), ...inUse, ...choices.set }, names);
  const startOf = (coefficients: readonly Coefficient[]) => ({
    ...given,
    ...Object.fromEntries(coefficients.map(({ name, value }) => [name, own(choices.set, name) || value])),
  });
  const wanted = model.coefficients.filter((coefficient) => isFree(coefficient, choices.free));
  if (points.every(({ measured }) => measured === 0)) {
    throw new Refusal('Every measured force is zero, so there is nothing to fit.');
  }
  let { forced, values } = (model.equation ? startFromGuesses : startFromPublished)(objective, startOf, wanted);
  let free = wanted.filter((coefficient) => !forced.has(coefficient));

  for (;;) {
    const minimum = solve(objective, values, free, choices);
    const fit: Fit = {
      objective,
      free,
      forced,
      values: minimum.values,
      residuals: residualsAt(objective, minimum.values),
      columns: columnsAt(objective, minimum.values, free),
      loss: choices.loss,
      robustness: minimum.robustness,
    };
    const hold = fit.residuals.every(Number.isFinite) ? nextHold(fit, minimum, given) : undefined;
    if (!hold && minimum.converged) return fit;
    if (!hold) {
      throw new Refusal(
        `The fit of ${model.name} found no minimum. Check the units of the observations. You can also hold a coefficient, change the start values or try another model.`,
      );
    }
    forced.set(hold.coefficient, hold.cause);
    free = free.filter((coefficient) => coefficient !== hold.coefficient);
    values = hold.values;
  }
}
