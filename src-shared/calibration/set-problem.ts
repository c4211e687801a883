import type { Uncertainty } from '../contract/coefficient-set.ts';
import { coefficientsIn, type Model } from '../models/model.ts';
import { criticalT } from '../numerics/distributions.ts';
import { own } from '../quantities/values.ts';
import type { Calibrated } from './band.ts';

function isSound({ names, covariance, degreesOfFreedom, coverageFactor }: Uncertainty): boolean {
  const at = (j: number, k: number) => covariance[j]?.[k] ?? NaN;
  const isCovariance = (j: number, k: number) => {
    const most = Math.sqrt(at(j, j) * at(k, k));
    return Math.abs(at(j, k)) <= 1.001 * most && Math.abs(at(j, k) - at(k, j)) <= 0.001 * most;
  };
  return (
    [covariance, ...covariance].every(({ length }) => length === names.length) &&
    names.every((_, j) => names.every((_, k) => isCovariance(j, k))) &&
    Math.abs(coverageFactor / criticalT(0.05, degreesOfFreedom) - 1) < 0.001
  );
}

/** Why a set from outside does not suit its model, as a sentence. */
export function setProblem(model: Model, { values, evidence }: Calibrated): string | undefined {
  for (const { name, min, max } of coefficientsIn(model, values)) {
    const value = own(values, name);
    if (value === undefined) return `It has no value for ${name}.`;
    if (value < min || value > max) return `In this set, ${name} is ${value}, outside ${min} to ${max}.`;
  }
  const unknown = [...Object.keys(values), ...(evidence?.uncertainty?.names ?? [])].find((name) =>
    model.coefficients.every((coefficient) => coefficient.name !== name),
  );
  if (unknown !== undefined) return `${model.name} has no coefficient “${unknown}”.`;
  const changed = evidence?.coefficients.find(({ name, value }) => own(values, name) !== value);
  if (changed)
    return `Its ${changed.name} is not the value that was fitted. To use edited values, set "evidence" to null.`;
  return evidence?.uncertainty && !isSound(evidence.uncertainty) ? 'Its covariance is damaged.' : undefined;
}
