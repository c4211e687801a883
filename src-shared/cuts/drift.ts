import { extent, fitLine, mean, upperMedian } from '../numerics/statistics.ts';
import { along, perChannel } from '../numerics/vectors.ts';
import { durationOf, partOf, type Series, timeOf, wholeOf, within } from './series.ts';

/** The run is cut into this many equal parts of the run, of at least this many points each. */
const PARTS = { count: 40, points: 3 };
/** A slope is measured over this many parts in a row. */
const SLOPE_PARTS = 4;
/** At least this share of those slopes must be like the drift. Ramps and steps make up the rest. */
const MIN_ALIKE_SHARE = 0.4;
/**
 * No climb of a force makes up this share of a channel's range. So for such a drift, the slope at either end may also
 * be off by this many standard errors.
 */
const LARGE_DRIFT = { share: 0.4, sigmas: 3 };

/**
 * Takes off the slope that most of the run shares with its ends. That is the amplifier's drift, which over minutes
 * can be larger than the force. A force that climbs after level air does not share its slope, and stays.
 */
export function withoutDrift(series: Series): Series {
  const { points, timesS } = series;
  if (points.length < PARTS.count * PARTS.points) return series;
  const parts = Array.from({ length: PARTS.count }, (_, i) => partOf(wholeOf(series), i, PARTS.count));
  const partTimesS = parts.map((part) => timeOf(series, part));
  const ends = [0, PARTS.count - 1].map((i) => partOf(wholeOf(series), i, PARTS.count));
  const drifts = perChannel(points, (values) => {
    const means = parts.map((part) => mean(within(values, part)));
    const slopes = means
      .slice(SLOPE_PARTS - 1)
      .map((_, i) => fitLine(partTimesS.slice(i, i + SLOPE_PARTS), means.slice(i, i + SLOPE_PARTS)).slope);
    const drift = upperMedian(slopes);
    const isAlike = (slope: number, error = 0) => Math.abs(slope - drift) <= Math.abs(drift) / 2 + error;
    const isShared = slopes.filter((slope) => isAlike(slope)).length >= MIN_ALIKE_SHARE * slopes.length;
    const isLarge = Math.abs(drift) * durationOf(series, wholeOf(series)) > LARGE_DRIFT.share * extent(means);
    const sigmas = isLarge ? LARGE_DRIFT.sigmas : 0;
    const lines = ends.map((part) => fitLine(within(timesS, part), within(values, part)));
    return isShared && lines.every(({ slope, slopeError }) => isAlike(slope, sigmas * slopeError)) ? drift : 0;
  });
  if (drifts.every((drift) => drift === 0)) return series;
  const startS = timesS[0] ?? NaN;
  return { ...series, points: points.map((point, i) => along(point, drifts, startS - (timesS[i] ?? NaN))) };
}
