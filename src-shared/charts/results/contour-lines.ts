import { contours } from 'd3-contour';
import type { ScatterSeriesOption } from 'echarts';
import { evenlySpaced } from '../../numerics/vectors.ts';
import { contour, type ForceMap } from '../../prediction/force-map.ts';
import { formatExact } from '../../quantities/format.ts';
import { roundTicks } from '../axes.ts';
import type { Palette } from '../palette.ts';
import { FONT_PX, LINE_PX } from '../theme.ts';

const GRID = 81;
const MAX_CONTOURS = 14;

/** From 0 to 1 across the plot. */
export type Point = readonly [x: number, y: number];

interface ContourLine {
  readonly value: number;
  readonly points: readonly Point[];
}

const isInside = (point: Point) => point.every((share) => share >= 0 && share <= 1);

/** d3 closes each contour along the border, half a cell outside the grid. Those stretches are no part of it. */
function openStretches(ring: readonly Point[]): Point[][] {
  const start = ring.findIndex((point) => !isInside(point));
  if (start < 0) return [[...ring]];
  const stretches: Point[][] = [];
  for (const point of [...ring.slice(start), ...ring.slice(1, start)]) {
    if (isInside(point)) stretches.at(-1)?.push(point);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 1);
}

function contourLevels(values: readonly number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return high - low > 1e-9 * Math.abs(high) ? roundTicks(low, high, MAX_CONTOURS) : [];
}

/** The lines at round values of a function on the unit square. */
export function contourLines(valueAt: (point: Point) => number): ContourLine[] {
  const shares = evenlySpaced(0, 1, GRID);
  const values = shares.flatMap((y) => shares.map((x) => valueAt([x, y])));
  const thresholds = contourLevels(values);
  const shareOf = (position = 0) => (position - 0.5) / (GRID - 1);
  return contours()
    .size([GRID, GRID])
    .thresholds(thresholds)(values)
    .flatMap(({ value, coordinates }) =>
      coordinates
        .flat()
        .flatMap((ring) => openStretches(ring.map(([x, y]): Point => [shareOf(x), shareOf(y)])))
        .map((points) => ({ value, points })),
    );
}

/** The lines at round values of a map's force, in the units of its axes. None if the force is the same everywhere. */
export function forceContours(map: ForceMap): ContourLine[] {
  const forces = map.rows.flat().filter(Number.isFinite);
  return contourLevels(forces).flatMap((value) => contour(map, value).map((points) => ({ value, points })));
}

/** The room that a label needs on each side of its middle, as shares of the plot. */
const LABEL_ROOM: Point = [0.06, 0.04];

const separation = (a: Point, b: Point) => Math.hypot((a[0] - b[0]) / LABEL_ROOM[0], (a[1] - b[1]) / LABEL_ROOM[1]) / 2;

/** A place on each line, as near its middle as keeps clear of the border, the markers and the other labels. */
export function labelPlaces(lines: readonly ContourLine[], markers: readonly Point[]): { value: number; at: Point }[] {
  const taken = [...markers];
  return lines.flatMap(({ value, points }) => {
    const middle = (points.length - 1) / 2;
    const clearance = (point: Point) =>
      Math.min(
        1,
        ...point.map((share, axis) => Math.min(share, 1 - share) / (LABEL_ROOM[axis] ?? 1)),
        ...taken.map((other) => separation(point, other)),
      );
    const [best] = points
      .map((at, i) => ({ at, clearance: clearance(at), offset: Math.abs(i - middle) }))
      .sort((a, b) => b.clearance - a.clearance || a.offset - b.offset);
    if (!best || best.clearance < 0.4) return [];
    taken.push(best.at);
    return [{ value, at: best.at }];
  });
}

/** Each line's value, written on the line. `place` turns a point of the unit square into the axes' units. */
export function contourLabels(
  labels: ReturnType<typeof labelPlaces>,
  place: (point: Point) => number[],
  palette: Palette,
): ScatterSeriesOption {
  return {
    type: 'scatter',
    silent: true,
    symbolSize: 0,
    z: 6,
    itemStyle: { color: palette.surface, opacity: 1 },
    label: {
      show: true,
      color: palette.text,
      fontSize: FONT_PX,
      lineHeight: LINE_PX,
      backgroundColor: palette.surface,
      padding: [1, 2],
    },
    data: labels.map(({ value, at }) => ({ value: place(at), label: { formatter: formatExact(value) } })),
  };
}
