import { along, clamp, distance, minus, type Vector } from '../numerics/vectors.ts';
import type { Range } from './profile.ts';
import { contrastOf, durationOf, joined, lengthOf, levelOf, noiseOf, partOf, type Series, wholeOf } from './series.ts';

/** A plateau's points stay within this share of the contrast of its mean, or within this many times their noise. */
const BAND = { share: 0.015, sigmas: 5 };
/** A wider band, as a share of the contrast, would take fast pecks for noise. */
const MAX_BAND = 0.2;
/** Anything shorter is the turning point of a peck or of ripple. */
const MIN_PLATEAU = { seconds: 0.2, points: 3 };
/** Over the whole run, the zero drifts by at most this share of the contrast. A steeper slope is a ramp. */
const MAX_DRIFT_SHARE = 0.5;

/** A stretch in which the reading stands still, in air or under load. */
export interface Plateau extends Range {
  level: Vector;
  /** The levels of its first and its last third. */
  head: Vector;
  tail: Vector;
}

export const plateauOf = (series: Series, range: Range): Plateau => ({
  ...range,
  level: levelOf(series, range),
  head: levelOf(series, partOf(range, 0, 3)),
  tail: levelOf(series, partOf(range, 2, 3)),
});

/** Cuts the series wherever it leaves a narrow band, and keeps the pieces that do not merely pass through theirs. */
export function findPlateaus(series: Series): Plateau[] {
  const { points, stepS } = series;
  const [noise, contrast] = [noiseOf(series), contrastOf(series)];
  const bandAt = (i: number) => clamp(BAND.sigmas * (noise[i] ?? NaN), BAND.share * contrast, MAX_BAND * contrast);
  const maxDrift = (MAX_DRIFT_SHARE * contrast) / durationOf(series, wholeOf(series));
  const minPoints = Math.max(MIN_PLATEAU.points, Math.round(MIN_PLATEAU.seconds / stepS));
  const pieces: Range[] = [];
  for (let from = 0, to = 1; from < points.length; from = to++) {
    let [centre, band] = [points[from] as Vector, bandAt(from)];
    for (; to < points.length; to++) {
      const [point, count] = [points[to] as Vector, to - from + 1];
      if (distance(point, centre) > Math.min(band, bandAt(to))) break;
      centre = along(centre, minus(point, centre), 1 / count);
      band += (bandAt(to) - band) / count;
    }
    const isFlat = (piece: Range) => {
      if (lengthOf(piece) < minPoints) return false;
      const { head, tail } = plateauOf(series, piece);
      const maxRise = Math.max(((band / 2) * lengthOf(piece)) / (to - from), maxDrift * durationOf(series, piece));
      return distance(head, tail) <= maxRise;
    };
    // A piece that begins on the foot of a ramp may still end flat.
    const flat = [{ from, to }, partOf({ from, to }, 1, 2)].find(isFlat);
    if (flat) pieces.push(flat);
  }
  // One stray point ends a piece, but not the plateau.
  const isOne = (before: Range, after: Range) =>
    after.from - before.to < minPoints &&
    distance(levelOf(series, before), levelOf(series, after)) <
      Math.max(BAND.share * contrast, noise[after.from] ?? 0) / 2;
  return joined(pieces, isOne).map((piece) => plateauOf(series, piece));
}
