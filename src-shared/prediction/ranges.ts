import { dependsOn } from '../models/model.ts';
import type { Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import type { Predictor } from './forecast.ts';

/** Of one input, in its lab unit, ends included. */
export interface Range {
  readonly key: string;
  readonly min: number;
  readonly max: number;
}

/** Where the coefficients are known to hold: the calibrated range, or the paper's if there is none. */
export function trustedRange({ model, set }: Predictor, key: string): Range | undefined {
  const range = set?.evidence?.range;
  const calibrated = range && Object.hasOwn(range, key) ? range[key] : undefined;
  return calibrated ? { key, ...calibrated } : model.factors.find((factor) => factor.key === key);
}

/** Rounds up or down to significant digits. */
function rounded(value: number, towards: (value: number) => number, digits = 3): number {
  const nearest = Number(value.toPrecision(digits));
  if (nearest === Number(value.toPrecision(12))) return nearest;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  return Number((towards(value / step) * step).toPrecision(digits));
}

/** What to show of each factor: its trusted range, stretched to hold `points` and never of zero width. */
export function rangesToShow(predictor: Predictor, points: readonly Values[]): Range[] {
  return predictor.model.factors.map((factor) => {
    const { key } = factor;
    const trusted = trustedRange(predictor, key) ?? factor;
    // A power of the amplitude runs away towards zero, so trials without vibration do not stretch its axis.
    const values = points.flatMap((point) => (dependsOn(predictor.model, key, point) ? (own(point, key) ?? []) : []));
    const min = values.reduce((least, value) => Math.min(least, value), trusted.min);
    const max = values.reduce((most, value) => Math.max(most, value), trusted.max);
    // A factor that the trials hardly varied would otherwise fill its chart with the noise of its measurement.
    if (max <= 1.1 * min)
      return {
        key,
        min: rounded(Math.min(factor.min, min / 1.5), Math.floor, 1),
        max: rounded(max * 1.5, Math.ceil, 1),
      };
    return { key, min: rounded(min, Math.floor), max: rounded(max, Math.ceil) };
  });
}

/** The same range with its lower end first. */
export const ordered = ({ key, min, max }: Range): Range => ({ key, min: Math.min(min, max), max: Math.max(min, max) });

/** In order, and wide enough to be an axis: a single value becomes a tenth either side of it. */
export function spanning(range: Range): Range {
  const { key, min, max } = range;
  return ordered(
    min === max ? { key, min: rounded(0.9 * min, Math.floor), max: rounded(1.1 * max, Math.ceil) || 1 } : range,
  );
}
