import { criticalT } from '../numerics/distributions.ts';
import { mean, sampleVariance } from '../numerics/statistics.ts';
import { clamp, type Vector } from '../numerics/vectors.ts';

/** Below this, values differ by rounding error alone. */
const MIN_RELATIVE_ERROR = 1e-12;

export interface Reduction {
  /** 1 − value / baseline. An increase is negative. */
  readonly reduction: number;
  /** The ends of its 95 % interval. */
  readonly low: number | null;
  readonly high: number | null;
  /** Why there is no interval. */
  readonly noInterval: string | null;
}

/**
 * Welch's t interval for the logarithm of the ratio of two means, with the standard error from the delta method.
 *
 * Welch's degrees of freedom depend on the ratio of the two variances. From two repeats that ratio is mostly chance,
 * and the interval would cover 98 %. So it is held between the two ways in which a force scatters: by the same share
 * at both settings, and by the same amount.
 */
export function reductionOf(baselines: Vector, values: Vector): Reduction {
  const ratio = mean(values) / mean(baselines);
  const reduction = 1 - ratio;
  const without = (noInterval: string) => ({ reduction, low: null, high: null, noInterval });
  const [n0, n1] = [baselines.length, values.length];
  if (n0 < 2 && n1 < 2) return without('No repeats');
  if (n0 < 2) return without('The baseline has no repeat');
  if (n1 < 2) return without('Only the baseline has repeats');
  const sign = Math.sign(mean(baselines));
  if ([...baselines, ...values].some((value) => Math.sign(value) !== sign)) return without('The values reach zero');

  const relativeVariance = (repeats: Vector) => sampleVariance(repeats) / mean(repeats) ** 2;
  const [v0, v1] = [relativeVariance(baselines), relativeVariance(values)];
  const error = Math.sqrt(v0 / n0 + v1 / n1);
  if (error < MIN_RELATIVE_ERROR) return without('The repeats are identical');

  const atSameAmount = 1 / ratio ** 2;
  const varianceRatio = clamp(v1 / v0, Math.min(1, atSameAmount), Math.max(1, atSameAmount));
  const [share0, share1] = [1 / n0, varianceRatio / n1];
  const degreesOfFreedom = (share0 + share1) ** 2 / (share0 ** 2 / (n0 - 1) + share1 ** 2 / (n1 - 1));
  const factor = Math.exp(criticalT(0.05, degreesOfFreedom) * error);
  return { reduction, low: 1 - ratio * factor, high: 1 - ratio / factor, noInterval: null };
}
