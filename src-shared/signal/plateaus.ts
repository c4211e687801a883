import { fitLine, largest, mean, upperMedian } from '../numerics/statistics.ts';
import { along, distance, minus, norm, perChannel, type Vector } from '../numerics/vectors.ts';
import { lengthOf, type Outline, type Stretch, within } from './outline.ts';

/** A level stretch of an outline: air or a steady cut. */
export interface Plateau extends Stretch {
  atS: number;
  level: Vector;
  unrest: number;
}

function fitStretch(outline: Outline, stretch: Stretch): { slope: number; misfit: number } {
  const [times, points] = [within(outline.times, stretch), within(outline.points, stretch)];
  const lines = (points[0] ?? []).map((_, c) =>
    fitLine(
      times,
      points.map((point) => point[c] as number),
    ),
  );
  const onLines = (timeS: number) => lines.map((line) => line.at(timeS));
  return {
    slope: norm(lines.map(({ slope }) => slope)),
    misfit: largest(points.map((point, i) => distance(point, onLines(times[i] as number)))),
  };
}

/** The point farthest from the chord, which is where a ramp meets a level. */
function cornerOf({ points, times }: Outline, { from, to }: Stretch): number {
  const [first, startS] = [points[from] as Vector, times[from] as number];
  const [rise, durationS] = [minus(points[to - 1] as Vector, first), (times[to - 1] as number) - startS];
  let [corner, farthest] = [from + 1, 0];
  for (let i = from + 1; i < to - 1; i++) {
    const away = distance(points[i] as Vector, along(first, rise, ((times[i] as number) - startS) / durationS));
    if (away > farthest) [corner, farthest] = [i, away];
  }
  return corner;
}

/** Splits at corners until every piece is straight, then joins the neighbours that are straight together. */
function straightPieces(outline: Outline, tolerance: number): Stretch[] {
  const isStraight = (stretch: Stretch) => fitStretch(outline, stretch).misfit <= tolerance;
  const pieces: Stretch[] = [];
  const waiting: Stretch[] = [{ from: 0, to: outline.points.length }];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    if (lengthOf(piece) > 2 && !isStraight(piece)) {
      const corner = cornerOf(outline, piece);
      waiting.push({ from: corner, to: piece.to }, { from: piece.from, to: corner });
      continue;
    }
    const last = pieces.at(-1);
    if (last && isStraight({ from: last.from, to: piece.to })) last.to = piece.to;
    else pieces.push(piece);
  }
  return pieces;
}

/** The pieces that are straight within `tolerance`, and no steeper than drift. */
export function findPlateaus(outline: Outline, tolerance: number, steepestDrift: number): Plateau[] {
  const isLevel = (piece: Stretch) => {
    const durationS = (outline.times[piece.to - 1] as number) - (outline.times[piece.from] as number);
    return fitStretch(outline, piece).slope <= steepestDrift + (2 * tolerance) / durationS;
  };
  return straightPieces(outline, tolerance)
    .filter((piece) => lengthOf(piece) >= outline.reach && isLevel(piece))
    .map((piece) => ({
      ...piece,
      atS: mean(within(outline.times, piece)),
      level: perChannel(within(outline.points, piece), upperMedian),
      unrest: upperMedian(within(outline.unrest, piece)),
    }));
}
