import { fitLine, largest, mean, upperMedian } from '../numerics/statistics.ts';
import { clamp, distance, perChannel, type Vector } from '../numerics/vectors.ts';
import { airBeside, distanceFromShift, END_RETURN_SHARE, isBackInAir, LONG_PLATEAU_S, SAME_LEVEL } from './air.ts';
import { findContacts, LOAD_SIGMAS, zeroed } from './contacts.ts';
import { findGlitches } from './glitches.ts';
import { findLevels } from './levels.ts';
import { plateauOf } from './plateaus.ts';
import type { Range } from './profile.ts';
import { lengthOf, levelOf, noiseOf, partOf, type Series, timeOf, within } from './series.ts';

/** More than a piezo amplifier drifts, in N/s. */
const MAX_DRIFT_N_S = 0.05;
/** That limit, and the doubt of a forecast, are this many standard deviations. */
const SIGMAS = 3;
/** Shorter air shows no slope. */
const MIN_AIR_S = 2;

/**
 * Where the zero will be at a later time, and by how much that may be wrong, in newtons. It carries on the slope of the
 * air before a cut, shrunk towards none as far as noise could explain it. A steeper slope than drift is not carried on.
 */
export function forecastDrift(timesS: readonly number[], air: readonly number[], atS: number) {
  const { slope, slopeError } = fitLine(timesS, air);
  const showsDrift = (timesS.at(-1) ?? 0) - (timesS[0] ?? 0) >= MIN_AIR_S && Math.abs(slope) <= MAX_DRIFT_N_S;
  const trust = showsDrift ? 1 / (1 + ((SIGMAS * slopeError) / MAX_DRIFT_N_S) ** 2) : 0;
  const laterS = atS - mean(timesS);
  return { level: mean(air) + trust * slope * laterS, doubt: MAX_DRIFT_N_S * Math.sqrt(1 - trust) * laterS };
}

type Phase = 'air' | 'entry' | 'steady' | 'exit';

export const LIVE_POINT_S = 0.1;
const pointsIn = (seconds: number) => Math.round(seconds / LIVE_POINT_S);

/** The present reading is the median of this many points, which a knock seldom fills. */
const PRESENT_POINTS = 3;
/** The zero is the air of this long ago: recent enough to follow drift, and too old to follow an entry. */
const ZERO_AGE = { from: pointsIn(12), to: pointsIn(6) };
const PLATEAU_POINTS = pointsIn(LONG_PLATEAU_S);
/**
 * An exit is over once the force rests: it changes by less than `change` of its peak, or than its noise. A slow exit
 * changes little in a second, so the rest must last this share of the exit so far, up to `maxS`.
 */
const REST = { change: 0.005, exitShare: 0.25, maxS: 4 };
/** The stages run again after this many points, or this share of the contact, so a long cut costs little. */
const UPDATE = { points: 3, share: 0.01 };
/** While a contact goes on, a shorter level may be a pause in its entry. */
const MIN_LEVEL_POINTS = pointsIn(2);
/** The cut is steady while the force is within this share of its level. */
const STEADY_SHARE = 0.12;

/** The series with a neighbouring point in the place of each glitch. */
function withoutGlitches(series: Series): Series {
  const points = [...series.points];
  for (const { from, to } of findGlitches(series)) points.fill((points[from - 1] ?? points[to]) as Vector, from, to);
  return { ...series, points };
}

/**
 * Follows a cut as it happens, for the Bench and the trigger. Contacts and levels are found by the stages of the stored
 * analysis, on the forces' means so far. It assumes a start in air, since it cannot know what comes next.
 */
export class LiveCut {
  phase: Phase = 'air';
  /** The forces in the air before the latest contact; null before any. */
  air: Vector | null = null;
  /** When that air was measured, in seconds from the first point. */
  airSpan: { startS: number; endS: number } | null = null;
  /** The latest level, in seconds from the first point. */
  steady: { startS: number; endS: number } | null = null;
  /** Of each force over that level, less the zero. `doubt` is how far unknown drift may have moved it. */
  steadyMeans: { mean: number; doubt: number }[] | null = null;
  readonly #leastN: number;
  /** From the air before the latest contact on. Before any contact, only the air that the zero needs. */
  readonly #series = { stepS: LIVE_POINT_S, timesS: [] as number[], points: [] as Vector[] };
  /** Where the latest contact was noticed, and where the present air began. */
  #contactFrom = 0;
  #airFrom = 0;
  #airSinceS = 0;
  #peak = 0;
  #nowS = 0;
  #updatedAt = 0;
  #isNoisy = false;

  /** A force of less than `leastN` is no contact. */
  constructor(leastN: number) {
    this.#leastN = leastN;
  }

  /** Seconds of air since the latest contact; 0 during a contact and before the first. */
  get airAfterS(): number {
    return this.air && this.phase === 'air' ? this.#nowS - this.#airSinceS : 0;
  }

  /** The forces' means over the next LIVE_POINT_S. NaN is a gap. `isHeld` says that no force changed in that time. */
  add(forces: Vector, isHeld = false): void {
    const { points, timesS } = this.#series;
    this.#nowS += LIVE_POINT_S;
    if (forces.every(Number.isNaN) || (isHeld && this.#isDead(forces))) return;
    this.#isNoisy = !isHeld;
    points.push(forces.map((force, c) => (Number.isNaN(force) ? (points.at(-1)?.[c] ?? 0) : force)));
    timesS.push(this.#nowS - LIVE_POINT_S / 2);
    if (this.phase === 'air') this.#watchAir();
    else this.#watchContact();
  }

  /** A noisy sensor that stands still is dead. In air only padding counts, or a force that clips at once would be missed. */
  #isDead(forces: Vector): boolean {
    if (!this.#isNoisy) return false;
    if (this.phase !== 'air') return !isBackInAir(distance(forces, this.air as Vector), this.#peak);
    // A coarse gauge that rests at zero is no padding.
    const isJump = distance(forces, levelOf(this.#series, this.#last(PLATEAU_POINTS))) > this.#leastN / 2;
    return isJump && forces.every((force) => force === 0);
  }

  #last(count: number): Range {
    const to = this.#series.points.length;
    return { from: Math.max(0, to - count), to };
  }

  #noiseIn(range: Range): number {
    return upperMedian(noiseOf({ ...this.#series, points: within(this.#series.points, range) }));
  }

  #watchAir(): void {
    const now = this.#series.points.length;
    if (now - this.#airFrom < PLATEAU_POINTS) return;
    const from = Math.max(this.#airFrom, now - ZERO_AGE.from);
    const air = { from, to: Math.max(from + PLATEAU_POINTS / 2, now - ZERO_AGE.to) };
    const zero = levelOf(this.#series, air);
    const load = distanceFromShift(levelOf(this.#series, this.#last(PRESENT_POINTS)), zero, this.air ?? zero);
    if (load > Math.max(this.#leastN, SAME_LEVEL.share * this.#peak, LOAD_SIGMAS * this.#noiseIn({ from, to: now }))) {
      this.airSpan = { startS: this.#series.timesS[from] ?? NaN, endS: this.#series.timesS[air.to - 1] ?? NaN };
      this.#forgetBefore(from);
      [this.air, this.phase, this.#peak] = [zero, 'entry', load];
      this.#contactFrom = this.#last(PRESENT_POINTS).from;
    } else if (now - this.#airFrom > 2 * ZERO_AGE.from) this.#forgetBefore(from);
  }

  #forgetBefore(index: number): void {
    for (const list of [this.#series.points, this.#series.timesS]) list.splice(0, index);
    [this.#airFrom, this.#updatedAt] = [0, 0];
  }

  #watchContact(): void {
    const [series, zero, now] = [this.#series, this.air as Vector, this.#series.points.length];
    this.#peak = Math.max(this.#peak, distance(levelOf(series, this.#last(PRESENT_POINTS)), zero));
    const exitS = this.#nowS - Math.max(this.steady?.endS ?? 0, series.timesS[this.#contactFrom] ?? NaN);
    const restS = clamp(REST.exitShare * exitS, LONG_PLATEAU_S, REST.maxS);
    const recent = this.#last(pointsIn(restS));
    if (recent.from > this.#contactFrom && this.#isAir(recent, zero)) {
      // The first half of the rest may still hold the foot of the exit.
      const air = partOf(recent, 1, 2);
      [this.phase, this.#airFrom, this.#airSinceS] = ['air', air.from, this.#nowS - restS / 2];
      this.#findLevel(air);
    } else if (now - this.#updatedAt >= Math.max(UPDATE.points, UPDATE.share * now)) {
      this.#updatedAt = now;
      this.phase = this.#findLevel(null);
    }
  }

  /** The force has come to rest, and is back at the zero, or where drift could have taken the zero. */
  #isAir(recent: Range, zero: Vector): boolean {
    const series = this.#series;
    const loads = within(series.points, recent).map((point) => distance(point, zero));
    const drift = MAX_DRIFT_N_S * (this.#nowS - (series.timesS[this.#contactFrom] ?? NaN));
    const isLow = largest(loads) < END_RETURN_SHARE * this.#peak && isBackInAir(largest(loads) - drift, this.#peak);
    const [earlier, later] = [levelOf(series, partOf(recent, 0, 2)), levelOf(series, partOf(recent, 1, 2))];
    return isLow && distance(earlier, later) < Math.max(REST.change * this.#peak, this.#noiseIn(recent));
  }

  /** Measures the latest level, if there is one, and says where the cut stands. `airAfter` ends the contact. */
  #findLevel(airAfter: Range | null): Phase {
    const series = withoutGlitches(this.#series);
    const air = [{ from: 0, to: this.#contactFrom }, airAfter ?? []].flat().map((range) => plateauOf(series, range));
    const [contact, loads] = [findContacts(series, air).at(-1), zeroed(series, air)];
    const level = contact && findLevels(loads, contact).at(-1);
    if (!level || (!airAfter && lengthOf(level) < MIN_LEVEL_POINTS))
      return this.phase === 'steady' ? 'exit' : this.phase;

    const before = airBeside(series, air.slice(0, 1), { from: this.#contactFrom, to: level.to }) as Range;
    const [startS, endS] = [series.timesS[level.from] ?? NaN, series.timesS[level.to - 1] ?? NaN];
    this.steady = { startS: startS - LIVE_POINT_S / 2, endS: endS + LIVE_POINT_S / 2 };
    this.steadyMeans = perChannel(within(series.points, level), mean).map((force, c) => {
      const valuesIn = (range: Range) => within(series.points, range).map((point) => point[c] ?? NaN);
      const atS = timeOf(series, level);
      if (!airAfter) {
        const { level: zero, doubt } = forecastDrift(within(series.timesS, before), valuesIn(before), atS);
        return { mean: force - zero, doubt };
      }
      const share = (atS - timeOf(series, before)) / (timeOf(series, airAfter) - timeOf(series, before));
      return { mean: force - (1 - share) * mean(valuesIn(before)) - share * mean(valuesIn(airAfter)), doubt: 0 };
    });
    const sizeOf = (range: Range) => distance(levelOf(series, range), this.air as Vector);
    const change = sizeOf(this.#last(PLATEAU_POINTS)) / sizeOf(level) - 1;
    return Math.abs(change) <= STEADY_SHARE ? 'steady' : change < 0 ? 'exit' : 'entry';
  }
}
