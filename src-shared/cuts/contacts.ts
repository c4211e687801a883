import { largest, upperMedian } from '../numerics/statistics.ts';
import { along, distance, minus, type Vector } from '../numerics/vectors.ts';
import { distanceFromShift, isBackInAir, SAME_LEVEL } from './air.ts';
import type { Plateau } from './plateaus.ts';
import type { Range } from './profile.ts';
import { contrastOf, durationOf, joined, noiseOf, rangesWhere, type Series, within } from './series.ts';

/** Anything shorter is a knock. */
const MIN_CONTACT_S = 0.2;
/** Within one contact, the force may touch the air for this long. Before a pulse too short for a contact, it is a tooth. */
const MAX_PAUSE_S = { any: 0.15, beforePulse: 0.3 };
/** A load stands this many times the air's noise away from the air. */
export const LOAD_SIGMAS = 5;

/** The largest value so far, at each value. */
function runningPeaks(loads: readonly number[]): number[] {
  let peak = 0;
  return loads.map((load) => {
    peak = Math.max(peak, load);
    return peak;
  });
}

/** Which of the points between two zeros are under load. */
function loadedAmong(points: readonly Vector[], before: Vector, after: Vector, threshold: number): boolean[] {
  const excesses = points.map((point) => distanceFromShift(point, before, after));
  if (!(largest(excesses) > threshold)) return points.map(() => false);
  const top = excesses.indexOf(largest(excesses));
  const loads = points.map((point, i) => distance(point, i <= top ? before : after));
  const [earlier, later] = [runningPeaks(loads), runningPeaks(loads.toReversed()).reverse()];
  return loads.map((load, i) => load > threshold && !isBackInAir(load, Math.min(earlier[i] ?? 0, later[i] ?? 0)));
}

/** Every stretch under load, steady or not. `air` is in order of time, and not empty. */
export function findContacts(series: Series, air: readonly Plateau[]): Range[] {
  const { points, timesS, stepS } = series;
  const [noise, minLoad] = [noiseOf(series), SAME_LEVEL.share * contrastOf(series)];
  const loaded = [...air, undefined].flatMap((after, i) => {
    const before = air[i - 1];
    const between = { from: before?.to ?? 0, to: after?.from ?? points.length };
    const zeros = [before?.tail ?? after?.head, after?.head ?? before?.tail] as [Vector, Vector];
    const noises = [before, after].flatMap((plateau) => (plateau ? upperMedian(within(noise, plateau)) : []));
    const threshold = Math.max(minLoad, LOAD_SIGMAS * Math.min(...noises));
    const ranges = rangesWhere(loadedAmong(within(points, between), ...zeros, threshold));
    return ranges.map(({ from, to }) => ({ from: between.from + from, to: between.from + to }));
  });
  const isOne = (before: Range, after: Range) => {
    const pauseS = (timesS[after.from] ?? NaN) - (timesS[before.to] ?? NaN) + stepS / 2;
    return pauseS < (durationOf(series, after) > MIN_CONTACT_S + stepS / 2 ? MAX_PAUSE_S.any : MAX_PAUSE_S.beforePulse);
  };
  return joined(loaded, isOne).filter((range) => durationOf(series, range) > MIN_CONTACT_S - stepS / 2);
}

/** The series less the line from each plateau of air to the next. */
export function zeroed(series: Series, air: readonly Plateau[]): Series {
  let next = 0;
  const points = series.points.map((point, i) => {
    while (i >= (air[next]?.from ?? Infinity)) next++;
    const [before, after] = [air[next - 1], air[next]];
    if (!before || !after || i < before.to) return minus(point, before?.tail ?? (after as Plateau).head);
    const share = (i - before.to) / (after.from - before.to);
    return minus(point, along(before.tail, minus(after.head, before.tail), share));
  });
  return { ...series, points };
}
