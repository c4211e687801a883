import { largest, upperMedian } from '../numerics/statistics.ts';
import { along, clamp, distance, dot, minus, type Vector } from '../numerics/vectors.ts';
import type { Plateau } from './plateaus.ts';
import type { Range } from './profile.ts';
import { contrastOf, durationOf, endsOf, lengthOf, type Series, within } from './series.ts';
import { quietNoiseOf } from './smoothing.ts';

/** Readings closer than this share of the contrast, or this many times the noise, are one level. */
export const SAME_LEVEL = { share: 0.03, sigmas: 3 };
/** A force that falls to this share of its peak is back in air. A dip that stays higher is under load. */
export const RETURN_SHARE = 0.15;
/** People stop a recording in air. So its last plateau is a shifted zero even at this share of the peak. */
export const END_RETURN_SHARE = 0.5;
/** A new zero, or coolant, shows in a plateau of at least this length. A shorter one may be the floor of a dip. */
export const LONG_PLATEAU_S = 1;
/** Air farther from a contact says less about the zero during it. */
const MAX_AIR_S = 10;
/** Of the air beside a contact, this share is left out: the foot of a ramp hides in the noise. */
const AIR_MARGIN = 0.1;
/** A plateau of air with less than this share of the longest one's length is passed over. */
const MIN_AIR_SHARE = 1 / 3;

/** Two plateaus of one level round a higher one. Coolant that is on only round the cut looks like this. */
interface CoolantLevel {
  plateau: Plateau;
  /** Its height as a share of the higher level's. */
  share: number;
}

export const isBackInAir = (shift: number, peak: number): boolean => shift <= RETURN_SHARE * peak;

const toleranceOf = (series: Series): number =>
  Math.max(SAME_LEVEL.share * contrastOf(series), SAME_LEVEL.sigmas * quietNoiseOf(series));

/** The distance of a point from the line between two zeros. A shift from the one to the other never leaves that line. */
export function distanceFromShift(point: Vector, before: Vector, after: Vector): number {
  const shift = minus(after, before);
  const share = clamp(dot(minus(point, before), shift) / dot(shift, shift) || 0, 0, 1);
  return distance(point, along(before, shift, share));
}

/** The farthest that the series goes from a level between two plateaus. */
function peakBetween({ points }: Series, a: Range, b: Range, level: Vector): number {
  const between = within(points, { from: Math.min(a.to, b.to), to: Math.max(a.from, b.from) });
  return Math.max(0, largest(between.map((point) => distance(point, level))));
}

/** Finds which plateaus are air, given one that is. It follows the zero from each to the next. */
export class AirSearch {
  readonly #series: Series;
  readonly #plateaus: readonly Plateau[];
  readonly #tolerance: number;

  constructor(series: Series, plateaus: readonly Plateau[]) {
    this.#series = series;
    this.#plateaus = plateaus;
    this.#tolerance = toleranceOf(series);
  }

  /** In order of time. `seeds` are known to be air. */
  from(seeds: readonly Plateau[], { strict = false } = {}): Plateau[] {
    const air = new Set(seeds);
    const isSettled = (plateau: Plateau) => seeds.includes(plateau) || (air.has(plateau) && this.#isLong(plateau));
    for (const step of [1, -1] as const) {
      const inOrder = step > 0 ? this.#plateaus : this.#plateaus.toReversed();
      for (const seed of seeds) for (const plateau of this.#walk(seed, step, strict)) air.add(plateau);
      const [outermost, end] = [
        inOrder.findLast((plateau) => isSettled(plateau)) as Plateau,
        inOrder.at(-1) as Plateau,
      ];
      if (!air.has(end) && !this.#isShiftedZero(outermost, end)) continue;
      // Seen from that end, air that came after a shift of the zero is found too.
      for (const plateau of [end, ...this.#walk(end, step > 0 ? -1 : 1, strict)]) air.add(plateau);
    }
    // So is a plateau that lies between the zero before it and the zero after it: the zero has moved in two steps.
    const settled = this.#plateaus.filter(isSettled);
    const isOnTheWay = (plateau: Plateau) => {
      const next = settled.findIndex(({ from }) => from > plateau.from);
      const [before, after] = [settled[next - 1], settled[next]];
      return before && after && distanceFromShift(plateau.level, before.tail, after.head) <= this.#tolerance;
    };
    return this.#plateaus.filter((plateau) => air.has(plateau) || (this.#isLong(plateau) && isOnTheWay(plateau)));
  }

  /** The coolant levels among the plateaus that lie between this air. */
  coolantLevels(air: readonly Plateau[]): CoolantLevel[] {
    const isAir = new Set(air);
    const stretches: { zero: Vector; loaded: Plateau[] }[] = [];
    for (const plateau of this.#plateaus) {
      if (isAir.has(plateau)) stretches.push({ zero: plateau.tail, loaded: [] });
      else if (this.#isLong(plateau)) stretches.at(-1)?.loaded.push(plateau);
    }
    return stretches.flatMap(({ zero, loaded }) => {
      const [first, last] = [loaded[0], loaded.at(-1)];
      if (!first || !last) return [];
      const [height, rise] = [
        distance(first.level, zero),
        largest(loaded.map(({ level }) => distance(level, first.level))),
      ];
      const match = rise > 0 && isBackInAir(distance(first.level, last.level), rise);
      return match ? { plateau: first, share: height / (height + rise) } : [];
    });
  }

  #isLong(plateau: Plateau): boolean {
    return durationOf(this.#series, plateau) >= LONG_PLATEAU_S;
  }

  /**
   * A plateau is air if it is at the zero, or if it is long and low after a contact. A tool that rubs after its cut is
   * low too, but the force then comes back to the old zero. Before a cut, the same shape is read as coolant, unless
   * the search is `strict`.
   */
  #walk(start: Plateau, step: 1 | -1, strict: boolean): Plateau[] {
    const index = this.#plateaus.indexOf(start);
    const ahead = step > 0 ? this.#plateaus.slice(index + 1) : this.#plateaus.slice(0, index).reverse();
    const [near, far] = step > 0 ? (['head', 'tail'] as const) : (['tail', 'head'] as const);
    const air: Plateau[] = [];
    let [zero, peak] = [start[far], 0];
    for (const [i, plateau] of ahead.entries()) {
      const shift = distance(plateau[near], zero);
      peak = Math.max(peak, shift, peakBetween(this.#series, ahead[i - 1] ?? start, plateau, zero));
      const comesBack = () => {
        const next = ahead
          .slice(i + 1)
          .find((each) => this.#isLong(each) && isBackInAir(distance(each[near], zero), peak));
        return next && distance(next[near], zero) < shift && distance(next[near], plateau[far]) > this.#tolerance;
      };
      const isNewZero = () =>
        this.#isLong(plateau) && isBackInAir(shift, peak) && !((step > 0 || strict) && comesBack());
      if (shift > this.#tolerance && !isNewZero()) continue;
      air.push(plateau);
      // A short plateau moves the zero only a little, or the floors of many dips could lead it up into a cut.
      const trust = Math.min(1, durationOf(this.#series, plateau) / LONG_PLATEAU_S);
      [zero, peak] = [along(zero, minus(plateau[far], zero), trust), 0];
    }
    return air;
  }

  #isShiftedZero(lastAir: Plateau, end: Plateau): boolean {
    const series = this.#series;
    const outer = endsOf(series)[end.from > lastAir.from ? 1 : 0];
    const [shift, peak] = [distance(end.level, lastAir.level), peakBetween(series, lastAir, end, lastAir.level)];
    const endsRun = isBackInAir(distance(outer, end.level), contrastOf(series));
    return endsRun && (shift <= END_RETURN_SHARE * peak || isBackInAir(shift, contrastOf(series)));
  }
}

/**
 * The part of some air to zero a contact on. `air` is in order of distance from the contact. The nearest plateau of
 * some length is taken, since coolant or the spindle may have come on before it.
 */
export function airBeside(series: Series, air: readonly Plateau[], contact: Range): Range | undefined {
  const minLength = Math.min(MIN_AIR_SHARE * largest(air.map(lengthOf)), LONG_PLATEAU_S / series.stepS);
  const plateau = air.find((each) => lengthOf(each) >= minLength);
  if (!plateau) return undefined;
  const isBefore = plateau.from < contact.from;
  const points = isBefore ? within(series.points, plateau).reverse() : within(series.points, plateau);
  points.length = Math.min(points.length, Math.max(2, Math.round(MAX_AIR_S / series.stepS)));
  const force = minus(series.points[isBefore ? contact.from : contact.to - 1] as Vector, plateau.level);
  const loads = points.map((point) => dot(point, force));
  const settled = upperMedian(loads);
  const foot = loads.findIndex((load) => load <= settled);
  const near = Math.min(foot + Math.ceil(AIR_MARGIN * points.length), Math.floor(points.length / 2));
  return isBefore
    ? { from: plateau.to - points.length, to: plateau.to - near }
    : { from: plateau.from + near, to: plateau.from + points.length };
}
