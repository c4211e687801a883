import { extremesOf, roundAxis } from '../../src-shared/charts/axes.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import type { Curve } from './curves.ts';

/** Pixels around the plot. They are fixed, so that the handles laid over the chart line up with it. */
export const MARGIN = { left: 58, right: 30, top: 20, bottom: 39 };
const LANE_GAP = 14;

/** About one for each pixel of the plot, which is what is left of the window beside the list. */
export const columnsToDraw = (): number => clamp(Math.round(0.7 * innerWidth), 400, 2000);

/** A value axis, and where it lies in pixels from the top of the chart. */
export interface Lane {
  axis: string;
  top: number;
  height: number;
  min: number;
  max: number;
  interval: number;
}

/** An envelope's edge without the columns that stand out far more than most of their neighbours. */
function withoutSpikes(edge: readonly number[], means: readonly number[]): number[] {
  const heights = edge.map((value, i) => Math.abs(value - (means[i] ?? NaN)));
  return edge.filter((_, i) => {
    const [from, to] = [Math.max(0, i - 4), Math.min(heights.length, i + 5)];
    let dwarfed = 0;
    for (let j = from; j < to; j++) if (3 * (heights[j] ?? NaN) < (heights[i] ?? NaN)) dwarfed++;
    return dwarfed < (to - from) / 2;
  });
}

/** All that the curves hold, unless a few spikes would flatten the rest. Those are then marked at the lane's edge. */
function rangeOf(curves: readonly Curve<unknown>[]): [low: number, high: number] {
  const extremesBy = (keep: typeof withoutSpikes) =>
    extremesOf(
      curves.flatMap(({ points, envelope }) => {
        const means = points.map(([, value]) => value);
        const edges = envelope ? [keep(envelope.min, means), keep(envelope.max, means)] : [];
        return [means, ...edges].flatMap(extremesOf);
      }),
    );
  const [all, body] = [extremesBy((edge) => [...edge]), extremesBy(withoutSpikes)];
  return all[1] - all[0] > 2 * (body[1] - body[0]) ? body : all;
}

/** One for each axis. The first is the tallest. */
export function lanesOf(curves: readonly Curve<unknown>[], chartHeight: number): Lane[] {
  const axes = curves.length > 0 ? [...new Set(curves.map(({ axis }) => axis))] : [''];
  const share = (chartHeight - MARGIN.top - MARGIN.bottom - LANE_GAP * (axes.length - 1)) / (axes.length + 1.5);
  let top = MARGIN.top;
  return axes.map((axis, i) => {
    const [low, high] = rangeOf(curves.filter((curve) => curve.axis === axis));
    const height = Math.max(1, i === 0 ? 2.5 * share : share);
    const lane = { axis, top, height, ...roundAxis([low, high], Math.max(2, height / 26)) };
    top += height + LANE_GAP;
    return lane;
  });
}
