import type { Span } from '../contract/analysis.ts';
import { fitLine, sum } from '../numerics/statistics.ts';
import { clamp, dot } from '../numerics/vectors.ts';
import type { Baseline } from './baseline.ts';
import type { Profile } from './profile.ts';
import { lengthOf, partOf } from './series.ts';

/** Enough for a standard error, and few enough that ripple and fast noise average out within each. */
const BATCHES = 24;
/** A higher correlation cannot be measured from so few batches. */
const MAX_CORRELATION = 0.85;

/** A peak is looked for in this many parts of a window, within each of which the baseline hardly moves. */
const PEAK_PARTS = 256;

export interface WindowMean {
  mean: number;
  /** Its standard error. */
  error: number;
  /** The mean time of the samples, which gaps move off the middle. */
  atS: number;
  /** Per second. */
  slope: number;
  count: number;
  /** The means of its equal parts, in order of time. */
  batches: number[];
}

/**
 * By batch means: ripple and fast noise average out within a batch, and what correlation is left between neighbouring
 * batches widens the error as it would for a first-order autoregression.
 */
function errorOfMean(deviations: readonly number[], counts: readonly number[]): number {
  const n = deviations.length;
  const total = sum(counts);
  const shares = deviations.map((deviation, i) => (deviation * (counts[i] ?? NaN)) / total);
  const squares = dot(shares, shares);
  if (n < 2 || squares === 0) return 0;
  const measured = dot(shares.slice(1), shares) / squares;
  // Taking the mean off a short series lowers its correlation by about (1 + 3ρ) / n.
  const correlation = clamp(measured + (1 + 3 * measured) / n, 0, MAX_CORRELATION);
  return Math.sqrt(((squares * n) / (n - 1)) * ((1 + correlation) / (1 - correlation)));
}

/** The mean of a channel less a baseline. Null if the window holds fewer than two of the profile's cells. */
export function windowMean(
  profile: Profile,
  channel: number,
  window: Span,
  baseline: Baseline = () => 0,
): WindowMean | null {
  const { from, to } = profile.cellsIn(window);
  const firstS = profile.startS + (profile.cellS - 1 / profile.rateHz) / 2;
  const size = Math.max(1, (to - from) / BATCHES);
  const batches: { count: number; mean: number; atS: number }[] = [];
  for (let batch = 0; Math.round(batch * size) < to - from; batch++) {
    let count = 0;
    let total = 0;
    let times = 0;
    for (let cell = from + Math.round(batch * size); cell < from + Math.round((batch + 1) * size); cell++) {
      const samples = profile.countAt(channel, cell);
      const timeS = firstS + cell * profile.cellS;
      count += samples;
      total += profile.sumAt(channel, cell) - samples * baseline(timeS);
      times += samples * timeS;
    }
    if (count > 0) batches.push({ count, mean: total / count, atS: times / count });
  }
  if (batches.length < 2) return null;
  const counts = batches.map(({ count }) => count);
  const [means, times] = [batches.map(({ mean }) => mean), batches.map(({ atS }) => atS)];
  const count = sum(counts);
  const mean = dot(means, counts) / count;
  const deviations = means.map((each) => each - mean);
  const { slope } = fitLine(times, means);
  return {
    mean,
    error: errorOfMean(deviations, counts),
    atS: dot(times, counts) / count,
    slope,
    count,
    batches: means,
  };
}

/** The sample of a channel that is farthest from a baseline, less that baseline. Null if there is none. */
export function windowPeak(profile: Profile, channel: number, window: Span, baseline: Baseline): number | null {
  const cells = profile.cellsIn(window);
  const parts = Math.min(PEAK_PARTS, lengthOf(cells));
  const extremes = Array.from({ length: parts }, (_, i) => partOf(cells, i, parts)).flatMap((part) => {
    const { count, min, max } = profile.totals(channel, part);
    const zero = baseline(profile.spanOf(part).startS);
    return count > 0 ? [min - zero, max - zero] : [];
  });
  return extremes.length > 0 ? extremes.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) : null;
}
