import type { Evidence } from '../contract/coefficient-set.ts';
import { type Coefficients, dependsOn, isSigned, type Model } from '../models/model.ts';
import { clamp, quadraticForm } from '../numerics/vectors.ts';
import { formatQuantity } from '../quantities/format.ts';
import { sameLevel } from '../quantities/levels.ts';
import { quantityOf, type Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { coefficientsNamed, sensitivities } from './sensitivity.ts';
import { rangeText } from './wording.ts';

/** A coefficient set, or a fit that has not become one. */
export interface Calibrated {
  values: Coefficients;
  evidence: Evidence | null;
}

export type Band = Record<string, { low: number; high: number }>;

/**
 * Where the mean force of one new cut falls 95 times in 100, for each force that the set was fitted to. Null where
 * the model does not apply or the set knows nothing of its own error.
 */
export function predictionBand(model: Model, set: Calibrated | null, inputs: Values): Band | null {
  if (!set?.evidence?.uncertainty) return null;
  const { residuals, outputs } = set.evidence;
  const { names, covariance, scatter: pooled, scatterByOutput = {}, coverageFactor } = set.evidence.uncertainty;
  const edges = sensitivities(model, inputs, set.values, coefficientsNamed(model, names))
    .filter(({ output }) => outputs.includes(output))
    .map(({ output, force, gradient }) => {
      const scatter = own(scatterByOutput, output) ?? pooled;
      const ofCoefficients = Math.sqrt(Math.max(0, quadraticForm(covariance, gradient)));
      if (residuals === 'relative') {
        const ratio = Math.exp(coverageFactor * Math.hypot(ofCoefficients, scatter));
        const ends = [force / ratio, clamp(force * ratio, -Number.MAX_VALUE, Number.MAX_VALUE)];
        return [output, { low: Math.min(...ends), high: Math.max(...ends) }] as const;
      }
      const margin = coverageFactor * Math.hypot(force * ofCoefficients, scatter);
      const low = isSigned(model, output) ? force - margin : Math.max(0, force - margin);
      return [output, { low, high: force + margin }] as const;
    });
  return edges.length > 0 ? Object.fromEntries(edges) : null;
}

/** A sentence for each input that lies outside what the set was fitted to, and for each force that it was not fitted to. */
export function rangeWarnings(model: Model, set: Calibrated | null, inputs: Values): string[] {
  if (!set?.evidence) return [];
  const { range, coefficients, outputs } = set.evidence;
  const undetermined = coefficientsNamed(
    model,
    coefficients.filter(({ status }) => status === 'undetermined').map(({ name }) => name),
  );
  const unmeasured = model.outputs
    .filter((output) => !outputs.includes(output))
    .map((output) => {
      const result = model.unfitted?.(set.values).includes(output)
        ? 'it has no prediction'
        : 'its prediction is untested';
      return `${quantityOf(output).label} was not measured for this calibration, so ${result}.`;
    });
  const beyond = Object.entries(range).flatMap(([key, { min, max }]) => {
    const value = own(inputs, key);
    if (value === undefined || sameLevel(key, value, clamp(value, min, max)) || !dependsOn(model, key, inputs))
      return [];
    const guessed = undetermined.filter(({ needsVarying }) => needsVarying?.includes(key)).map(({ name }) => name);
    const outside = `${quantityOf(key).label} ${formatQuantity(key, value)} is outside the calibrated range (${rangeText(key, { min, max })})`;
    return guessed.length > 0
      ? `${outside}, and its effect (${guessed.join(', ')}) was never measured.`
      : `${outside}.`;
  });
  return [...beyond, ...unmeasured];
}
