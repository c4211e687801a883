/** Axes whose ticks are 1, 2 or 5 times a power of ten apart. */
import { roundStep } from './bins.ts';

/** Of the finite values. With none, `low` is above `high`. */
export function extremesOf(values: readonly number[]): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

const multiple = (count: number, step: number) => Number((count * step).toPrecision(12)) || 0;

/** So that 0.3 / 0.1 counts as 3. */
const ROUNDING_ERROR = 1e-9;

/** An axis that is widened to round ends, with about `steps` steps at most. */
export function roundAxis(values: readonly number[], steps = 5): { min: number; max: number; interval: number } {
  const [low, high] = extremesOf(values);
  if (low > high) return { min: 0, max: 1, interval: 1 };
  const span = high - low > ROUNDING_ERROR * Math.abs(high) ? high - low : Math.abs(high) || 1;
  const interval = roundStep(span / steps);
  const first = Math.floor(low / interval + ROUNDING_ERROR);
  const last = Math.max(first + 1, Math.ceil(high / interval - ROUNDING_ERROR));
  return { min: multiple(first, interval), max: multiple(last, interval), interval };
}

/** The round numbers from `min` to `max`: at least two, and about `steps` at most. */
export function roundTicks(min: number, max: number, steps = 5): number[] {
  if (!(max > min)) return [min];
  const step = roundStep((max - min) / steps);
  const first = Math.ceil(min / step - ROUNDING_ERROR);
  const count = Math.floor(max / step + ROUNDING_ERROR) - first + 1;
  if (count < 2) return roundTicks(min, max, steps + 1);
  return Array.from({ length: count }, (_, i) => multiple(first + i, step));
}

/** An axis that must end exactly here. An end gets a tick only if it is round. */
export function exactAxis(min: number, max: number, steps = 5) {
  const customValues = roundTicks(min, max, steps);
  return { min, max, axisTick: { customValues }, axisLabel: { customValues } };
}

/** An axis round the values, with room for a marker at each end. */
export function paddedAxis(values: readonly number[], steps = 5) {
  const [low, high] = extremesOf(values);
  if (!(low <= high)) return exactAxis(0, 1, steps);
  const margin = 0.07 * (high - low || Math.abs(high) || 1);
  return exactAxis(low - margin, high + margin, steps);
}

/** A wider band is cut off at this many times the largest force, or it would flatten the curves. */
const MAX_BAND_RATIO = 3;

/** From zero, for these measured forces and these predictions with their bands. Its name says if a band is cut off. */
export function forceAxis(
  name: string,
  measured: readonly number[],
  predicted: readonly { force: number | null; low?: number; high?: number }[],
) {
  const forces = [0, ...measured, ...predicted.flatMap(({ force }) => force ?? [])];
  const limit = MAX_BAND_RATIO * forces.reduce((most, force) => Math.max(most, Math.abs(force)));
  const edges = predicted.flatMap(({ low = 0, high = 0 }) => [Math.max(low, -limit), Math.min(high, limit)]);
  const axis = roundAxis([...forces, ...edges], 6);
  const isCutOff = predicted.some(({ low = 0, high = 0 }) => low < axis.min || high > axis.max);
  return { ...axis, name: isCutOff ? `${name}, band cut off` : name };
}
