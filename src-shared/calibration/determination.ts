import { actsOn, type Coefficient, type Coefficients } from '../models/model.ts';
import { unexplained } from '../numerics/linear-fit.ts';
import { norm, type Rows, type Vector } from '../numerics/vectors.ts';
import { varies } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import type { Objective } from './objective.ts';
import { inputsIn } from './points.ts';
import { sensitivities } from './sensitivity.ts';

/** Why the data cannot determine a coefficient. */
export type Cause = 'one-level' | 'unmeasured' | 'no-effect' | 'too-few' | 'confounded' | 'weak' | 'bound';

/** A change of the residuals below this, for a unit of a coefficient's coordinate, is rounding error. */
const MIN_EFFECT = 1e-6;
/** So is this share of a coefficient's effect, if that is all that the others cannot imitate. */
const MIN_INDEPENDENT_EFFECT = 1e-5;

/** Of the coordinate. That of a coefficient of unknown scale is its start, or its value if that is larger. */
const typicalSize = ({ scale, value: start }: Coefficient, value = start): number =>
  scale === 'unknown' ? Math.max(Math.abs(start) || 1, Math.abs(value)) : 1;

/**
 * The coefficients that these conditions could not determine even without noise. Where several do one job, multipliers
 * are kept before exponents, and the stronger multiplier before the weaker.
 */
export function undeterminable(
  inputs: readonly Values[],
  wanted: readonly Coefficient[],
  columns: Rows,
  values: Coefficients = {},
): Map<Coefficient, Cause> {
  const rank = (coefficient: Coefficient, column: Vector) => (coefficient.scale === 'log' ? norm(column) : -1);
  const candidates = wanted
    .map((coefficient, j) => ({ coefficient, column: columns[j] ?? [] }))
    .sort((a, b) => rank(b.coefficient, b.column) - rank(a.coefficient, a.column));
  const kept: Vector[] = [];
  const causeOf = (coefficient: Coefficient, column: Vector): Cause | undefined => {
    const { name, needsVarying = [] } = coefficient;
    const actedOn = inputs.filter((each) => actsOn(coefficient, each));
    if (!needsVarying.every((key) => varies(actedOn, key))) return 'one-level';
    if (norm(column) * typicalSize(coefficient, values[name]) < MIN_EFFECT) return 'no-effect';
    if (kept.length === column.length) return 'too-few';
    return norm(unexplained(kept, column)) < MIN_INDEPENDENT_EFFECT * norm(column) ? 'confounded' : undefined;
  };
  const causes = new Map<Coefficient, Cause>();
  for (const { coefficient, column } of candidates) {
    const cause = causeOf(coefficient, column);
    if (cause) causes.set(coefficient, cause);
    else kept.push(column);
  }
  return causes;
}

/** An effect on the measured forces below this share of that on another force is a side effect. */
const MAX_SIDE_EFFECT = 0.2;

/** Fitting these to their side effects would bend the force that they are there for, and that nobody measured. */
export function ofUnmeasuredForces(
  { model, points }: Objective,
  values: Coefficients,
  wanted: readonly Coefficient[],
): Coefficient[] {
  const measured = new Set(points.map(({ output }) => output));
  if (measured.size === model.outputs.length) return [];
  const effects = inputsIn(points).flatMap((inputs) => sensitivities(model, inputs, values, wanted));
  const effectOf = (j: number, isMeasured: boolean) =>
    norm(effects.filter(({ output }) => measured.has(output) === isMeasured).map(({ gradient }) => gradient[j] ?? 0));
  return wanted.filter((_, j) => effectOf(j, true) < MAX_SIDE_EFFECT * effectOf(j, false));
}

/** How far off an unmeasured coefficient is taken to be, as a standard deviation of its coordinate. */
export function assumedDeviation({ scale, value: start }: Coefficient, value = start): number {
  if (scale === 'unknown') return Math.abs(value) || 1;
  return scale === 'log' ? 1 : 0.5;
}
