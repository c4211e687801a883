import { quantile } from '../numerics/statistics.ts';
import { distance, type Vector } from '../numerics/vectors.ts';
import type { Range } from './profile.ts';
import { contrastOf, medianFiltered, rangesWhere, type Series, within } from './series.ts';

/** A knock or a glitch is over within this time. A contact lasts twice as long. */
const MAX_GLITCH_S = 0.1;
/** A glitch is compared with this many points on either side. */
const NEIGHBOUR_POINTS = 20;
/** The pulses of a slow cutter fill more than the rest of those points, and so never stand out. */
const USUAL_SHARE = 0.8;
/** A glitch departs this many times as far as the usual point: about eight standard deviations. */
const MIN_DEPARTURE_RATIO = 6;
/** A glitch is this many times as high as the signal's own change there. The tip of a peck is not. */
const MIN_HEIGHT_RATIO = 2;
/** A smaller share of the contrast moves no mean, and is not worth a remark. */
const MIN_HEIGHT_SHARE = 0.1;

/** Finds knocks and glitches as a Hampel filter does: by how far a point departs from the running median. */
export function findGlitches(series: Series): Range[] {
  const { points, timesS, stepS } = series;
  // The median's window is more than twice as wide as the points that a glitch can touch.
  const width = stepS > MAX_GLITCH_S ? 1 : Math.round(MAX_GLITCH_S / stepS) + 1;
  const medians = medianFiltered(series, width).points;
  const departures = points.map((point, i) => distance(point, medians[i] as Vector));
  const minHeight = MIN_HEIGHT_SHARE * contrastOf({ ...series, points: medians });
  const around = (i: number, count: number) => ({ from: Math.max(0, i - count), to: i + count + 1 });
  const flags = departures.map(
    (departure, i) =>
      departure > minHeight &&
      departure > MIN_HEIGHT_RATIO * contrastOf({ ...series, points: within(medians, around(i, 2 * width)) }) &&
      departure > MIN_DEPARTURE_RATIO * quantile(within(departures, around(i, NEIGHBOUR_POINTS)), USUAL_SHARE),
  );
  // The point on either side may hold the glitch's edge, unless a gap lies between.
  const isBeside = (i: number, other: number) =>
    flags[other] === true && Math.abs((timesS[i] ?? NaN) - (timesS[other] ?? NaN)) < 1.5 * stepS;
  return rangesWhere(flags.map((flag, i) => flag || isBeside(i, i - 1) || isBeside(i, i + 1)));
}
