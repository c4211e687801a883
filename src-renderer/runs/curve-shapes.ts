import type { CustomSeriesOption } from 'echarts';
import { translucent } from '../../src-shared/charts/palette.ts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import type { Curve } from './curves.ts';
import type { Lane } from './lanes.ts';
import { durationOf } from './time-view.ts';

/** With fewer points than this in view, each is a sample worth a dot. */
const MAX_DOTS = 150;
const DASHES = { solid: undefined, dashed: [7, 4], dotted: [2, 2] };
/** While the next view's traces are on their way, the last one's may lie far outside, where dashes cost dearly. */
const FARTHEST_PIXELS = 20_000;

type Pixel = [x: number, y: number];
type Frame = Record<'x' | 'y' | 'width' | 'height', number>;

/** The indices of each stretch of points between gaps. */
function stretchesOf(points: Curve['points']): number[][] {
  const stretches: number[][] = [];
  for (const [i, [, value]] of points.entries()) {
    if (!Number.isFinite(value)) continue;
    if (stretches.at(-1)?.at(-1) === i - 1) stretches.at(-1)?.push(i);
    else stretches.push([i]);
  }
  return stretches;
}

function shapesOf(
  { points, envelope, colour, style }: Curve<string>,
  pixelOf: (timeS: number, value: number) => Pixel,
) {
  const means = points.map(([, value]) => value);
  const along = (indices: number[], values: readonly number[]) =>
    indices.map((i) => pixelOf(points[i]?.[0] ?? NaN, values[i] ?? NaN));
  const showsSamples = style === 'solid' && !envelope && points.length < MAX_DOTS;
  return stretchesOf(points).flatMap((indices) => {
    const line = along(indices, means);
    const band = envelope && [...along(indices, envelope.max), ...along(indices.toReversed(), envelope.min)];
    const dots = showsSamples || line.length === 1 ? line : [];
    return [
      ...(band
        ? [{ type: 'polygon' as const, shape: { points: band }, style: { fill: translucent(colour, 0.24) } }]
        : []),
      {
        type: 'polyline' as const,
        z2: 1,
        shape: { points: line },
        style: {
          fill: 'none',
          stroke: colour,
          lineWidth: style === 'solid' ? 1.2 : 1.8,
          lineDash: DASHES[style],
          lineJoin: 'bevel' as const,
        },
      },
      ...dots.map(([cx, cy]) => ({ type: 'circle' as const, z2: 1, shape: { cx, cy, r: 2 }, style: { fill: colour } })),
    ];
  });
}

/** An arrowhead at the lane's edge for each column that leaves it. */
function offScaleMarks(
  { points, envelope, colour }: Curve<string>,
  lane: Lane,
  pixelOf: (timeS: number, value: number) => Pixel,
) {
  const marksAt = (edge: number, sign: number, values: readonly number[] = []) =>
    values.flatMap((value, i) => {
      if (!(sign * (value - edge) > 0)) return [];
      const [x, y] = pixelOf(points[i]?.[0] ?? NaN, edge);
      const arrowhead = [
        [x, y],
        [x - 3, y + 6 * sign],
        [x + 3, y + 6 * sign],
      ];
      return { type: 'polygon' as const, z2: 2, shape: { points: arrowhead }, style: { fill: colour } };
    });
  return [...marksAt(lane.max, 1, envelope?.max), ...marksAt(lane.min, -1, envelope?.min)];
}

/** A curve as a few plain shapes. A line series would keep a record of every point, at several times the cost. */
export function curveSeries(curve: Curve<string>, view: Span, lanes: readonly Lane[]): CustomSeriesOption {
  const index = lanes.findIndex(({ axis }) => axis === curve.axis);
  const lane = lanes[index] as Lane;
  const { min, max } = lane;
  return {
    type: 'custom',
    xAxisIndex: index,
    yAxisIndex: index,
    clip: true,
    silent: true,
    data: [[view.startS, min]],
    renderItem: ({ coordSys }) => {
      const { x, y, width, height } = coordSys as typeof coordSys & Frame;
      const pixelOf = (timeS: number, value: number): Pixel => [
        clamp(x + (width * (timeS - view.startS)) / durationOf(view), -FARTHEST_PIXELS, FARTHEST_PIXELS),
        y + (height * (max - value)) / (max - min),
      ];
      return { type: 'group', children: [...shapesOf(curve, pixelOf), ...offScaleMarks(curve, lane, pixelOf)] };
    },
  };
}
