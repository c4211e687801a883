import { largest, mean, quantile, runningMedian, sum, upperMedian } from '../numerics/statistics.ts';
import { clamp, perChannel, type Vector } from '../numerics/vectors.ts';
import type { Range } from './profile.ts';
import { durationOf, joined, lengthOf, noiseOf, type Series, within } from './series.ts';

/** A contact is judged in at most this many equal bins, so that its shape counts and not its length. */
const MAX_BINS = 128;
/** A line is fitted to at most this many of them, since it takes every pair. */
const LINE_BINS = 32;
/** A dip or a bump of less than this share of the contact belongs to the level round it. */
const BRIEF_SHARE = 1 / 32;
/** Noise is smoothed down to this share of the force, over at most this share of the contact on either side. */
const SMOOTHING = { noise: 0.03, maxWidth: 1 / 8 };
/** From its lowest to its highest, a level spans at most this share of its force. A climb by a fifth fits. */
const BAND = 0.3;
/** A window is part of a ramp if it climbs by this share, on a line that is below half of it at the contact's edge. */
const RAMP_CLIMB = 0.2;
/** An end of a window that is off the window's line by this share still lies on a ramp. */
const RAMP_RESIDUAL = 0.04;
/** An entry is over where the force comes within this share of the level's line, or this many median deviations. */
const SETTLED = { share: 0.01, deviations: 1.25 };
/** The end of a ramp fades into the noise. So the smaller of these shares of the window and of the ramp is left out. */
const MARGIN = { window: 0.04, ramp: 0.2 };
/** Two levels differ by at least this share, and by this many times the spread within either. */
const STEP = { share: 0.08, spreads: 4 };
/** Fewer bins show no level. */
const MIN_LEVEL_BINS = 5;
/** A level shorter than this must cover this share of the time under load. Less is the top of a peck. */
const BRIEF_LEVEL = { seconds: 1, cover: 0.45 };
/** Between sharp steps, a level is a cut if it lasts this long, and this many times as long as either step. */
const STEPPED_LEVEL = { seconds: 2, stepRatio: 2.5 };
/** A level as long as this is a cut, whatever else its contact holds. */
const LONG_LEVEL_S = 15;
/** One level must be flat for this long or this share of the time under load, or all for that share. Arches are not. */
const MIN_COVER = { seconds: 5, one: 0.22, all: 0.65 };
/** Any other level that lasts less than this share of the main one is a stair or a dip, or a bump. */
const MIN_LENGTH_SHARE = { lower: 2 / 3, higher: 0.3 };
/** A channel with this share of the strongest one's force can give the levels, or must have settled too. */
const CHANNEL_SHARE = { leads: 0.5, settles: 0.2 };

const medianOf = (trace: Vector, window: Range) => upperMedian(within(trace, window));
const sizeOf = (trace: Vector, window: Range) => Math.abs(medianOf(trace, window));
const areAlike = (a: number, b: number) => Math.abs(a / b - 1) < STEP.share;

/** The Theil–Sen line of a window, which the ramps at its ends do not tilt. */
function theilSenLine(trace: Vector, window: Range) {
  const values = within(trace, window);
  const stride = Math.ceil(values.length / LINE_BINS);
  const picked = values.filter((_, i) => i % stride === 0);
  const slopes = picked.flatMap((value, i) =>
    picked.slice(0, i).map((earlier, k) => (value - earlier) / (i - k) / stride),
  );
  const slope = upperMedian(slopes);
  const start = upperMedian(values.map((value, i) => value - slope * i));
  return { slope, at: (bin: number) => start + slope * (bin - window.from) };
}

/** One channel's trace over a contact: its means in `bins` bins, without noise and brief dips. */
function smoothedTrace(means: Vector): Vector {
  const noise = upperMedian(noiseOf({ stepS: 1, timesS: [], points: means.map((value) => [value]) }));
  const againstNoise = Math.round((noise / (SMOOTHING.noise * upperMedian(means.map(Math.abs)))) ** 2) || 0;
  const [least, most] = [BRIEF_SHARE, SMOOTHING.maxWidth].map((share) => Math.floor(share * means.length));
  const half = clamp(againstNoise, least ?? NaN, most ?? NaN);
  // The window narrows towards the ends, so that a brief entry is not removed as a brief dip.
  return runningMedian(means, half).map((value, i) => {
    const room = Math.min(i, means.length - 1 - i);
    return room < half ? upperMedian(means.slice(i - room, i + room + 1)) : value;
  });
}

/** The longest window that fits in the band, and then the same on either side of it. In order of time. */
function bandWindows(trace: Vector, { from, to }: Range): Range[] {
  if (from >= to) return [];
  let best = { from, to: from + 1 };
  for (let start = from; start + lengthOf(best) < to; start++) {
    let [low, high] = [Infinity, -Infinity];
    for (let end = start; end < to; end++) {
      [low, high] = [Math.min(low, trace[end] ?? NaN), Math.max(high, trace[end] ?? NaN)];
      if (high - low > (BAND * Math.abs(high + low)) / 2) break;
      if (end - start >= lengthOf(best)) best = { from: start, to: end + 1 };
    }
  }
  return [...bandWindows(trace, { from, to: best.from }), best, ...bandWindows(trace, { from: best.to, to })];
}

/** Splits a window at a plain step that is too small to leave the band: binary segmentation. */
function splitAtSteps(trace: Vector, window: Range): Range[] {
  const values = within(trace, window);
  const centre = mean(values);
  let total = 0;
  const totals = values.map((value) => {
    total += value - centre;
    return Math.abs(total);
  });
  const at = window.from + totals.indexOf(largest(totals)) + 1;
  const halves = [
    { from: window.from, to: at },
    { from: at, to: window.to },
  ];
  const sides = halves.map((half) => within(trace, half));
  const step = Math.abs(upperMedian(sides[0] as Vector) - upperMedian(sides[1] as Vector));
  const spread = largest(sides.map((side) => quantile(side, 0.75) - quantile(side, 0.25)));
  const isLong = halves.every((half) => lengthOf(half) > Math.max(2, BRIEF_SHARE * trace.length));
  const isStep = isLong && step > STEP.spreads * spread;
  return isStep ? halves.flatMap((half) => splitAtSteps(trace, half)) : [window];
}

/**
 * Moves each end that misses the window's line by more than `minResidual` inwards. It stops where the force meets the line,
 * or is within `minResidual` of it and comes no closer.
 */
function trimmed(trace: Vector, window: Range, minResidual: number): Range {
  const [line, size] = [theilSenLine(trace, window), sizeOf(trace, window)];
  const residuals = within(trace, window).map((value, i) => value - line.at(window.from + i));
  const tolerance = Math.max(SETTLED.share * size, SETTLED.deviations * upperMedian(residuals.map(Math.abs)));
  const unsettled = (inwards: number[]) => {
    const gaps = inwards.map((miss) => miss * Math.sign(inwards[0] ?? NaN));
    const hasStopped = (gap: number, i: number) => gap < minResidual * size && gap <= (gaps[i + 1] ?? gap);
    return (gaps[0] ?? NaN) > minResidual * size
      ? gaps.findIndex((gap, i) => gap <= tolerance || hasStopped(gap, i))
      : 0;
  };
  const from = window.from + unsettled(residuals);
  return { from, to: Math.max(from + 1, window.to - unsettled(residuals.toReversed())) };
}

/** Trims a window until nothing changes. */
function settled(trace: Vector, window: Range, minResidual: number): Range {
  const inner = trimmed(trace, window, minResidual);
  return lengthOf(inner) < lengthOf(window) ? settled(trace, inner, minResidual) : window;
}

/** The levels of one channel's trace, in bins, and the share of the time under load that they cover. */
function levelsOf(trace: Vector, binS: number): { levels: Range[]; cover: number } {
  const pieces = bandWindows(trace, { from: 0, to: trace.length }).flatMap((window) => splitAtSteps(trace, window));
  // Join neighbours of the same height. A small step, or a band that also held a lower level, may have split one level.
  const windows = joined(pieces, (before, after) => areAlike(medianOf(trace, before), medianOf(trace, after))).map(
    (window) => settled(trace, window, RAMP_RESIDUAL),
  );
  // Trimmed with no tolerance, a level keeps most of its length, while an arch shrinks to its top.
  const flatLengthOf = (window: Range) => lengthOf(settled(trace, window, 0));
  const isRamp = (window: Range) => {
    const [line, level] = [theilSenLine(trace, window), medianOf(trace, window)];
    const lowest = Math.min(line.at(0) / level, line.at(trace.length) / level);
    return Math.abs(line.slope / level) * lengthOf(window) > RAMP_CLIMB && lowest < 1 / 2;
  };
  const halfForce = upperMedian(trace.map(Math.abs)) / 2;
  const loaded = trace.filter((value) => Math.abs(value) >= halfForce).length;
  const minLength = Math.max(MIN_LEVEL_BINS, Math.min(BRIEF_LEVEL.seconds / binS, BRIEF_LEVEL.cover * loaded));
  // A force that climbs for long fills one band after another, with no step between them.
  const isSameLevel = (before: Range, after: Range) =>
    after.from - before.to <= BRIEF_SHARE * trace.length &&
    areAlike(trace[after.from] ?? NaN, trace[before.to - 1] ?? NaN);
  const levels = joined(
    windows.filter((window) => lengthOf(window) >= minLength && !isRamp(window)),
    isSameLevel,
  );
  if (levels.length === 0) return { levels, cover: 0 };

  const impulseOf = (level: Range) => lengthOf(level) * sizeOf(trace, level);
  const isLongLevel = (level: Range) => flatLengthOf(level) * binS >= LONG_LEVEL_S;
  const main = levels.reduce((a, b) => (impulseOf(b) > impulseOf(a) ? b : a));
  const minShareOf = (level: Range) =>
    MIN_LENGTH_SHARE[sizeOf(trace, level) < sizeOf(trace, main) ? 'lower' : 'higher'];
  const isStepped = (level: Range, i: number) => {
    const step = Math.max(level.from - (levels[i - 1]?.to ?? 0), (levels[i + 1]?.from ?? trace.length) - level.to);
    return lengthOf(level) >= Math.max(STEPPED_LEVEL.seconds / binS, STEPPED_LEVEL.stepRatio * step);
  };
  const kept = levels.filter(
    (level, i) => isLongLevel(level) || isStepped(level, i) || lengthOf(level) >= minShareOf(level) * lengthOf(main),
  );
  const cover = sum(kept.map(flatLengthOf)) / loaded;
  const isEnough =
    largest(kept.map(flatLengthOf)) >= Math.min(MIN_COVER.seconds / binS, MIN_COVER.one * loaded) ||
    cover >= MIN_COVER.all;
  return isEnough ? { levels: kept, cover } : { levels: [], cover: 0 };
}

/** Finds the cuts of a contact: each steady level, without entry and exit. The series must have its zero taken off. */
export function findLevels(series: Series, contact: Range): Range[] {
  const bins = Math.min(MAX_BINS, lengthOf(contact));
  const pointAt = (bin: number) => contact.from + Math.round((bin * lengthOf(contact)) / bins);
  const means = Array.from({ length: bins }, (_, bin) =>
    perChannel(within(series.points, { from: pointAt(bin), to: pointAt(bin + 1) }), mean),
  );
  const channels = (means[0] ?? [])
    .map((_, c) => smoothedTrace(means.map((bin) => bin[c] ?? NaN)))
    .map((trace) => ({ trace, force: mean(trace.map(Math.abs)) }))
    .sort((a, b) => b.force - a.force);
  const withShare = (share: number) =>
    channels.filter(({ force }) => force >= share * (channels[0]?.force ?? 0)).map(({ trace }) => trace);

  // The strongest channel gives the levels. If it wanders for most of the time, another strong one may.
  const results = withShare(CHANNEL_SHARE.leads).map((trace) => levelsOf(trace, durationOf(series, contact) / bins));
  const { levels } =
    results.find(({ cover }) => cover > 1 / 2) ?? results.reduce((a, b) => (b.cover > a.cover ? b : a));
  return levels.map((level, i) => {
    const windows = withShare(CHANNEL_SHARE.settles).map((trace) => trimmed(trace, level, RAMP_RESIDUAL));
    const skip = (unsettled: number[], ramp: number) =>
      Math.min(largest(unsettled), Math.floor(lengthOf(level) / 4)) +
      Math.round(Math.min(MARGIN.window * lengthOf(level), MARGIN.ramp * ramp));
    const [entry, exit] = [level.from - (levels[i - 1]?.to ?? 0), (levels[i + 1]?.from ?? bins) - level.to];
    const [starts, ends] = [windows.map(({ from }) => from - level.from), windows.map(({ to }) => level.to - to)];
    return { from: pointAt(level.from + skip(starts, entry)), to: pointAt(level.to - skip(ends, exit)) };
  });
}
