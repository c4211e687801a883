import type { Coefficients } from '../models/model.ts';
import { sum } from '../numerics/statistics.ts';
import { addMultiples, dot, scaled } from '../numerics/vectors.ts';
import { repeatGroups } from '../quantities/levels.ts';
import { unlessRefused } from '../refusal.ts';
import { fitModel, refitCorrected } from './corrected-fit.ts';
import type { Fit } from './fit.ts';
import { type Linearised, linearised } from './linearised.ts';
import { isOnlyConditionOfCoefficient } from './lone-conditions.ts';
import { minimise, type Objective } from './objective.ts';
import { inputsIn, type Predicted, predictions } from './points.ts';
import { fromCoordinate, toCoordinate } from './sensitivity.ts';

/** Among more conditions than this, one that has low leverage is left out by a single linear step. */
const MAX_REFITS = 40;
const LOW_LEVERAGE = 0.1;
/** Without a condition that has this much leverage, a coefficient may be lost, so the whole procedure is run again. */
const HIGH_LEVERAGE = 0.7;

const objectiveWithout = ({ objective }: Fit, group: readonly number[]): Objective => ({
  ...objective,
  points: objective.points.filter((_, index) => !group.includes(index)),
});

/** A coefficient that only the missing condition determined goes back to its published value. */
function fitFromStart(fit: Fit, group: readonly number[]): Coefficients | null {
  const free = Object.fromEntries(fit.objective.model.coefficients.map((each) => [each.name, fit.free.includes(each)]));
  const held = Object.fromEntries(Object.entries(fit.values).filter(([name]) => !free[name]));
  return unlessRefused(() => fitModel(objectiveWithout(fit, group), { loss: fit.loss, free, set: {} }, held).values);
}

function refitWithout(fit: Fit, group: readonly number[]): Coefficients | null {
  const { values, free, robustness, prior } = fit;
  if (prior) return refitCorrected(prior, objectiveWithout(fit, group));
  const minimum = minimise(objectiveWithout(fit, group), values, free, { robustness, precision: 'quick' });
  return minimum.converged ? minimum.values : fitFromStart(fit, group);
}

/** The search for deciding observations asks again for the costliest refits of the leave-one-out error. */
const freshFits = new WeakMap<Fit, Map<string, Coefficients | null>>();

function cachedFitFromStart(fit: Fit, group: readonly number[]): Coefficients | null {
  const known = freshFits.get(fit) ?? new Map<string, Coefficients | null>();
  freshFits.set(fit, known);
  const key = group.join();
  if (!known.has(key)) known.set(key, fitFromStart(fit, group));
  return known.get(key) ?? null;
}

/** Gives the fit's values without one of its `conditions` groups of points. */
export function valuesWithout(fit: Fit, conditions: number): (group: readonly number[]) => Coefficients | null {
  const linear = linearised(fit);
  // A prior keeps a correction's exponents from being lost.
  const losable = fit.prior ? linearised(fit.prior.physics) : linear;
  return (group) => {
    const leverageIn = ({ leverages }: Linearised) => sum(group.map((index) => leverages[index] ?? 1));
    if (leverageIn(losable) > HIGH_LEVERAGE) return cachedFitFromStart(fit, group);
    const hasLowLeverage = conditions > MAX_REFITS && leverageIn(linear) < LOW_LEVERAGE;
    return hasLowLeverage ? stepWithout(fit, group, linear) : refitWithout(fit, group);
  };
}

/** Solves (JᵀJ − GᵀG) step = Gᵀr for the group's rows G. Each round shrinks the error by the group's leverage. */
function stepWithout(fit: Fit, group: readonly number[], linear: Linearised): Coefficients {
  const rows = group.map((index) => linear.rows[index] ?? []);
  const zero = scaled(linear.rows[0] ?? [], 0);
  let step = zero;
  for (let round = 0; round < 10; round++) {
    const missed = group.map((index, k) => (linear.residuals[index] ?? 0) + dot(rows[k] ?? [], step));
    const gradient = addMultiples(zero, rows, missed);
    step = linear.inverse.map((row) => dot(row, gradient));
  }
  const moved = fit.free.map((coefficient, j) => {
    const coordinate = toCoordinate(coefficient, Number(fit.values[coefficient.name])) + (step[j] ?? 0);
    return [coefficient.name, fromCoordinate(coefficient, coordinate)];
  });
  return { ...fit.values, ...Object.fromEntries(moved) };
}

/**
 * Each point's force when its condition, with all its repeats, is predicted from the others. A point has null if the
 * others are all of another kind. The whole is null with one condition.
 */
export function leaveOneOutPredictions(fit: Fit, progress?: (fraction: number) => void): Predicted | null {
  const { model, points } = fit.objective;
  const groups = repeatGroups(inputsIn(points), model.inputs);
  if (groups.length < 2) return null;
  const fitWithout = valuesWithout(fit, groups.length);
  const predicted: (number | null)[] = points.map(() => null);
  for (const [done, group] of groups.entries()) {
    progress?.(done / groups.length);
    if (isOnlyConditionOfCoefficient(fit, group)) continue;
    const values = fitWithout(group);
    if (!values) return null;
    const left = group.flatMap((index) => points[index] ?? []);
    const forces = predictions(model, left, values);
    for (const [k, index] of group.entries()) predicted[index] = Number(forces[k]);
  }
  return predicted;
}
