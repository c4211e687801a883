import { type Direction, directionsOf } from './linear-fit.ts';
import { addMultiples, clamp, dot, norm, type Rows, scaled, type Vector } from './vectors.ts';

export interface Parameter {
  start: number;
  min?: number;
  max?: number;
  /** The size of a typical change. Without it, that is the parameter's own size. */
  unit?: number;
  /** Its own size counts as at least this, or rounding would swallow a change near zero. */
  minUnit?: number;
}

/** A point that cannot be evaluated gives NaN, and the solver backs away from it. */
type Residuals = (x: Vector) => Vector;

interface Solution {
  x: Vector;
  residuals: Vector;
  /** False if `x` is only the best point found, and not a minimum. */
  converged: boolean;
}

const MAX_ITERATIONS = 2000;
/** `gain` is the share of the sum of squares still to be had; `step` the relative step still to be taken. */
const PRECISION = {
  full: { gain: 1e-15, step: 1e-15, central: true },
  quick: { gain: 1e-5, step: 1e-7, central: false },
};
/** When no step helps any more, rounding error is the cause only if this little was left to gain. */
const ROUNDING = { gain: 1e-6, step: 1e-8 };
/** Under scales this far above the present slopes, any step looks too small to take. They are then set anew. */
const MAX_SCALE_EXCESS = 1e6;

export type Precision = keyof typeof PRECISION;

export const sizeOf = ({ unit, minUnit = 0 }: Pick<Parameter, 'unit' | 'minUnit'>, value: number): number =>
  unit ?? (value === 0 ? 1 : Math.max(Math.abs(value), minUnit));
const within = ({ min = -Infinity, max = Infinity }: Parameter, value: number) => clamp(value, min, max);

/** The Jacobian's columns by finite differences, one-sided at a bound or beside a point that cannot be evaluated. */
export function jacobian(
  residuals: Residuals,
  parameters: readonly Parameter[],
  at: Pick<Solution, 'x' | 'residuals'>,
  central = true,
): number[][] {
  return parameters.map((parameter, j) => {
    const value = at.x[j] ?? 0;
    const here = { value, residuals: at.residuals };
    const probe = (direction: number) => {
      const moved = value + direction * (central ? 1e-5 : 1e-7) * sizeOf(parameter, value);
      const there = within(parameter, moved) === moved ? residuals(at.x.with(j, moved)) : undefined;
      return there?.every(Number.isFinite) ? { value: moved, residuals: there } : here;
    };
    const above = probe(1);
    const below = central || above === here ? probe(-1) : here;
    const span = above.value - below.value || 1;
    return above.residuals.map((residual, i) => (residual - (below.residuals[i] ?? 0)) / span);
  });
}

/** The step that lowers the linearised sum of squares most within `radius`, in scaled parameters. */
function dampedStep(directions: readonly Direction[], along: Vector, count: number, radius: number): number[] {
  const weightsAt = (damping: number) =>
    directions.map(({ size }, i) => (-size * (along[i] ?? 0)) / (size * size + damping));
  let damping = 0;
  let weights = weightsAt(0);
  // Newton's method on 1 / length, which is nearly linear in the damping (Moré, 1978).
  for (let round = 0; round < 50 && norm(weights) > 1.05 * radius; round++) {
    const slope = dot(
      weights,
      directions.map(({ size }, i) => (weights[i] ?? 0) / (size * size + damping)),
    );
    damping += ((norm(weights) / radius - 1) * dot(weights, weights)) / slope;
    weights = weightsAt(damping);
  }
  const rights = directions.map(({ right }) => right);
  return addMultiples(new Array(count).fill(0), rights, weights);
}

/** The columns over their scales. That of a parameter which presses against its bound is zero, so it stays there. */
function movableColumns(columns: Rows, scales: Vector, parameters: readonly Parameter[], at: Solution): Rows {
  return columns.map((column, j) => {
    const uphill = dot(column, at.residuals);
    const pressing = at.x[j] === (uphill > 0 ? parameters[j]?.min : parameters[j]?.max);
    return scaled(column, pressing || !scales[j] ? 0 : 1 / scales[j]);
  });
}

/** Levenberg-Marquardt with bounds, in its trust-region form. A step that raises the sum of squares is never taken. */
export function leastSquares(
  residuals: Residuals,
  parameters: readonly Parameter[],
  precision: Precision = 'full',
): Solution {
  const limits = PRECISION[precision];
  const start = parameters.map((parameter) => within(parameter, parameter.start));
  let best: Solution = { x: start, residuals: residuals(start), converged: false };
  if (!best.residuals.every(Number.isFinite)) return best;
  let scales: Vector = [];
  let radius: number | undefined;

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const from = best;
    const cost = dot(from.residuals, from.residuals);
    const columns = jacobian(residuals, parameters, from, limits.central);
    const lengths = columns.map(norm);
    const sizeUnder = (weights: Vector) =>
      norm(parameters.map((parameter, j) => (weights[j] ?? 0) * sizeOf(parameter, from.x[j] ?? 0)));
    // A scale does not shrink, which keeps a parameter from running off where the residuals stop feeling it.
    scales = lengths.map((length, j) => Math.max(scales[j] ?? 0, length));
    if (sizeUnder(scales) > MAX_SCALE_EXCESS * sizeUnder(lengths)) [scales, radius] = [lengths, undefined];
    const directions = directionsOf(movableColumns(columns, scales, parameters, from));
    const along = directions.map(({ left }) => dot(left, from.residuals));
    const size = sizeUnder(scales);
    const fullStep = norm(dampedStep(directions, along, parameters.length, Infinity));
    const isWithin = ({ gain, step }: typeof ROUNDING) => dot(along, along) <= gain * cost || fullStep <= step * size;
    radius ??= size;

    while (best === from) {
      const step = dampedStep(directions, along, parameters.length, radius);
      const x = parameters.map((parameter, j) =>
        within(parameter, (from.x[j] ?? 0) + (step[j] ?? 0) / (scales[j] || Infinity)),
      );
      const there = residuals(x);
      const taken = x.map((value, j) => value - (from.x[j] ?? 0));
      const hoped = cost - norm(addMultiples(from.residuals, columns, taken)) ** 2;
      const gained = cost - dot(there, there);
      if (gained > 0) best = { x, residuals: there, converged: false };
      if (isWithin(limits)) return { ...best, converged: true };
      if (!(gained > 0.25 * Math.abs(hoped))) radius = 0.4 * norm(step);
      else if (gained > 0.75 * hoped) radius = Math.max(radius, 2 * norm(step));
      const isRounding = isWithin(ROUNDING);
      if (best === from && !(radius > (isRounding ? 0.01 * fullStep : 1e-14 * size))) {
        return { ...best, converged: isRounding };
      }
    }
  }
  return best;
}
