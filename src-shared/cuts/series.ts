import type { Span } from '../contract/analysis.ts';
import { mean, runningMedian, upperMedian } from '../numerics/statistics.ts';
import { norm, perChannel, type Vector } from '../numerics/vectors.ts';
import type { Profile, Range } from './profile.ts';

/** A point averages over about this long: it smooths tooth and spindle ripple, and resolves a contact of 0.2 s. */
const POINT_S = 0.05;
/** A short recording gets shorter points, so that it has this many. */
export const MIN_POINTS = 32;
/** The median of this many points is within a tenth of their noise. */
const MEDIAN_POINTS = 201;
/** The noise at a point is judged from this many points on either side. */
const NOISE_POINTS = 6;
/** The median second difference of a series is this many times its noise. */
const SECOND_DIFFERENCE_GAIN = 1.35;

/** A channel that is searched for contacts. `weight` brings it to the scale of the others. */
export interface Load {
  channel: number;
  weight: number;
}

/** The loads as a list of short means. Gaps have no points. */
export interface Series {
  stepS: number;
  /** Of the middle of each point. */
  timesS: readonly number[];
  /** Each has one value for each load. */
  points: readonly Vector[];
}

export const lengthOf = ({ from, to }: Range): number => to - from;

export const within = <Item>(items: readonly Item[], { from, to }: Range): Item[] => items.slice(from, to);

export const wholeOf = ({ points }: Series): Range => ({ from: 0, to: points.length });

export const durationOf = ({ timesS, stepS }: Series, { from, to }: Range): number =>
  (timesS[to - 1] ?? NaN) - (timesS[from] ?? NaN) + stepS;

export const timeOf = ({ timesS }: Series, range: Range): number => mean(within(timesS, range));

/** The median of a range. A long one is judged from a sample of its points. */
export function levelOf({ points }: Series, { from, to }: Range): Vector {
  const count = Math.min(to - from, MEDIAN_POINTS);
  const picked = Array.from(
    { length: count },
    (_, i) => points[from + Math.floor((i * (to - from)) / count)] as Vector,
  );
  return perChannel(picked, upperMedian);
}

/** The readings at the start and at the end of the run. One stray point changes neither. */
export const endsOf = ({ points }: Series): [Vector, Vector] => [
  perChannel(points.slice(0, 3), upperMedian),
  perChannel(points.slice(-3), upperMedian),
];

/** The distance between the lowest and the highest reading. Thresholds are shares of it, so no unit matters. */
export function contrastOf({ points }: Series): number {
  const extentOf = (c: number) => {
    let low = Infinity;
    let high = -Infinity;
    for (const point of points) {
      low = Math.min(low, point[c] ?? NaN);
      high = Math.max(high, point[c] ?? NaN);
    }
    return high - low;
  };
  return norm((points[0] ?? []).map((_, c) => extentOf(c)));
}

/** Part `index` of a range that is cut into `count` equal parts. It has at least one point. */
export function partOf({ from, to }: Range, index: number, count: number): Range {
  const size = (to - from) / count;
  return { from: from + Math.floor(index * size), to: from + Math.ceil((index + 1) * size) };
}

/** The runs of true values. */
export function rangesWhere(flags: readonly boolean[]): Range[] {
  const ranges: Range[] = [];
  for (const [i, flag] of flags.entries()) {
    const last = ranges.at(-1);
    if (flag && last?.to === i) last.to++;
    else if (flag) ranges.push({ from: i, to: i + 1 });
  }
  return ranges;
}

/** Joins each range to the one before it wherever `belong` says so. */
export function joined(ranges: readonly Range[], belong: (before: Range, after: Range) => boolean): Range[] {
  const result: Range[] = [];
  for (const { from, to } of ranges) {
    const last = result.at(-1);
    if (last && belong(last, { from, to })) last.to = to;
    else result.push({ from, to });
  }
  return result;
}

/** Several stages ask for the noise of the same series. */
const knownNoise = new WeakMap<Series, readonly number[]>();

/** The scatter of each point, from second differences: a ramp has none, and the median passes over a step. */
export function noiseOf(series: Series): readonly number[] {
  const known = knownNoise.get(series);
  if (known) return known;
  const { points } = series;
  const bends = points.slice(1, -1).map((point, i) => {
    const [before, after] = [points[i] as Vector, points[i + 2] as Vector];
    let squares = 0;
    for (let c = 0; c < point.length; c++)
      squares += ((before[c] ?? NaN) - 2 * (point[c] ?? NaN) + (after[c] ?? NaN)) ** 2;
    return Math.sqrt(squares) / SECOND_DIFFERENCE_GAIN;
  });
  const noise = runningMedian(bends, NOISE_POINTS);
  const ofPoints = points.map((_, i) => noise[Math.min(Math.max(0, i - 1), noise.length - 1)] ?? 0);
  knownNoise.set(series, ofPoints);
  return ofPoints;
}

/** The series with each point replaced by the median of it and `half` points on either side. */
export function medianFiltered(series: Series, half: number): Series {
  const { points } = series;
  const columns = (points[0] ?? []).map((_, c) =>
    runningMedian(
      points.map((point) => point[c] ?? NaN),
      half,
    ),
  );
  return { ...series, points: points.map((_, i) => columns.map((column) => column[i] ?? NaN)) };
}

/** The number of cells that make a point of the usual length. */
export function cellsPerPoint(profile: Profile): number {
  return Math.max(1, Math.round(Math.min(POINT_S / profile.cellS, profile.cellCount / MIN_POINTS)));
}

/**
 * Averages the loads over every `size` cells. With `overlap`, the weights fall off linearly to the middles of the
 * neighbouring points, which keeps ripple from beating with the points' own rate.
 */
export function seriesOf(profile: Profile, loads: readonly Load[], size: number, { overlap = true } = {}): Series {
  const [timesS, points]: [number[], Vector[]] = [[], []];
  const margin = overlap ? Math.floor(size / 2) : 0;
  const meanAt = (channel: number, from: number) => {
    let total = 0;
    let count = 0;
    let own = 0;
    for (let k = -margin; k < size + margin; k++) {
      const weight = overlap ? size - Math.abs(k - (size - 1) / 2) : 1;
      total += weight * profile.sumAt(channel, from + k);
      count += weight * profile.countAt(channel, from + k);
      if (k >= 0 && k < size) own += profile.countAt(channel, from + k);
    }
    return own > 0 ? total / count : NaN;
  };
  // A channel with a gap of its own keeps its last value. Before its first sample, it has its overall mean.
  let last: Vector = loads.map(
    ({ channel, weight }) => weight * profile.totals(channel, { from: 0, to: profile.cellCount }).mean,
  );
  for (let from = 0; from + size / 2 <= profile.cellCount; from += size) {
    const means = loads.map(({ channel, weight }) => weight * meanAt(channel, from));
    if (means.every(Number.isNaN)) continue;
    last = means.map((value, c) => (Number.isNaN(value) ? (last[c] ?? NaN) : value));
    points.push(last);
    timesS.push(profile.startS + (from + size / 2) * profile.cellS);
  }
  return { stepS: size * profile.cellS, timesS, points };
}

/** The samples behind some points of a series of this profile. */
export function spanOf(profile: Profile, { timesS, stepS }: Series, { from, to }: Range): Span {
  const cellAt = (timeS: number) => Math.round((timeS - profile.startS) / profile.cellS);
  const [first, end] = [cellAt((timesS[from] ?? NaN) - stepS / 2), cellAt((timesS[to - 1] ?? NaN) + stepS / 2)];
  const isLast = (profile.cellCount - end) * profile.cellS < stepS / 2;
  return profile.spanOf({ from: first, to: isLast ? profile.cellCount : end });
}
