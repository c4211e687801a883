import { upperMedian } from '../numerics/statistics.ts';
import { clamp, norm, type Vector } from '../numerics/vectors.ts';
import type { Series } from './series.ts';

/** In newtons, or in the channel's own unit if that is no force. An idle dynamometer reads and vibrates less. */
export const IDLE_N = 1;
/** A cut vibrates by IDLE_N, but by no less and no more than these shares of its force. */
const CUT_VIBRATION = { min: 0.01, max: 0.1 };
/** A run that starts or ends below this share of its usual reading shows an entry or an exit. */
const ENTRY_SHARE = 0.25;

export const vibratesLikeCut = (force: number, vibration: number): boolean =>
  force >= IDLE_N && vibration >= clamp(IDLE_N, CUT_VIBRATION.min * force, CUT_VIBRATION.max * force);

/** Whether the reading rises from zero at the start, or falls to it at the end. Wander about zero does not count. */
export function showsEntry(series: Series): boolean {
  const sizes = series.points.map(norm);
  const usual = upperMedian(sizes);
  return Math.min(sizes[0] ?? NaN, sizes.at(-1) ?? NaN) < ENTRY_SHARE * usual && usual >= IDLE_N;
}

/**
 * Tells a recording of cutting alone from one of air alone. With no step in view, the size of the reading is the only
 * evidence, so here alone the unit and the offset matter. `means` and `vibrations` have one value for each load.
 */
export function judgeOneLevel(means: Vector, vibrations: Vector): { isCut: boolean; isUncertain: boolean } {
  const [force, vibration] = [norm(means), norm(vibrations)];
  const standsClear = means.some((mean, c) => Math.abs(mean) > (vibrations[c] ?? NaN));
  if (vibratesLikeCut(force, vibration))
    return { isCut: true, isUncertain: vibration < Math.max(IDLE_N, CUT_VIBRATION.max * force) || !standsClear };
  // A small force in volts is shaped like a cut: it vibrates, but stays well clear of zero.
  const isShapedLikeCut = vibration >= CUT_VIBRATION.max * force && force > 2 * vibration;
  return { isCut: false, isUncertain: Math.max(force, vibration) >= IDLE_N || isShapedLikeCut };
}
