import type { Point } from '../models/drawing/drawing.ts';
import type { Prediction } from '../models/model.ts';
import { evenlySpaced } from '../numerics/vectors.ts';
import type { Values } from '../quantities/quantities.ts';
import type { Range } from './ranges.ts';

/** One force over two factors. */
export interface ForceMap {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** A row for each y. NaN is outside the model. */
  readonly rows: readonly (readonly number[])[];
}

export interface MapRequest {
  readonly inputs: Values;
  readonly output: string;
  readonly x: Range;
  readonly y: Range;
}

export function forceMap(
  predict: (inputs: Values) => Prediction,
  { inputs, output, x, y }: MapRequest,
  size: number,
): ForceMap {
  const xs = evenlySpaced(x.min, x.max, size);
  const ys = evenlySpaced(y.min, y.max, size);
  const rows = ys.map((yValue) =>
    xs.map((xValue) => {
      const prediction = predict({ ...inputs, [x.key]: xValue, [y.key]: yValue });
      return prediction.ok ? Number(prediction.forces[output]) : NaN;
    }),
  );
  return { xs, ys, rows };
}

interface Corner {
  readonly x: number;
  readonly y: number;
  readonly excess: number;
}

/** Where the force equals the level along the edges of a triangle: at two points, or at none. */
function crossings(...corners: [Corner, Corner, Corner]): Point[] {
  if (corners.some(({ excess }) => Number.isNaN(excess))) return [];
  return corners.flatMap((from, index): Point[] => {
    const to = corners[(index + 1) % 3] ?? from;
    if (from.excess > 0 === to.excess > 0) return [];
    const share = from.excess / (from.excess - to.excess);
    return [[from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)]];
  });
}

/** Pieces that share an end become one line, so that a dash pattern runs along it. */
function joined(pieces: Point[][]): Point[][] {
  const touches = (a?: Point, b?: Point) =>
    a && b && a.every((value, axis) => Math.abs(value - Number(b[axis])) <= 1e-9 * Math.abs(value));
  const lines: Point[][] = [];
  for (let line = pieces.pop(); line; line = pieces.pop()) {
    for (const _end of ['first', 'second']) {
      for (;;) {
        const tip = line.at(-1);
        const index = pieces.findIndex(([a, b]) => touches(tip, a) || touches(tip, b));
        const [a, b] = index < 0 ? [] : (pieces.splice(index, 1)[0] ?? []);
        if (!a || !b) break;
        line.push(touches(tip, a) ? b : a);
      }
      line.reverse();
    }
    lines.push(line);
  }
  return lines;
}

/** The lines along which the force equals `level`. Each cell is cut into two triangles, which leaves no ambiguous case. */
export function contour({ xs, ys, rows }: ForceMap, level: number): Point[][] {
  const corner = (i: number, j: number): Corner => ({
    x: Number(xs[i]),
    y: Number(ys[j]),
    excess: Number(rows[j]?.[i]) - level,
  });
  const pieces: Point[][] = [];
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const [near, far] = [corner(i, j), corner(i + 1, j + 1)];
      for (const side of [corner(i + 1, j), corner(i, j + 1)]) {
        const piece = crossings(near, side, far);
        if (piece.length > 0) pieces.push(piece);
      }
    }
  }
  return joined(pieces);
}
