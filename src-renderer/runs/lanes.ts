import type { Curve } from './curves.ts';

/** Pixels around the plot. They are fixed, so that the handles laid over the chart line up with it. */
export const MARGIN = { left: 58, right: 30, top: 20, bottom: 36 };
const LANE_GAP = 14;

/** A value axis, and where it lies in pixels from the top of the chart. */
export interface Lane {
  axis: string;
  top: number;
  height: number;
  min: number;
  max: number;
  interval: number;
}

/** Round ends and about `ticks` round steps that cover the values. */
export function roundScale(low: number, high: number, ticks: number): Pick<Lane, 'min' | 'max' | 'interval'> {
  if (!(low <= high)) return { min: 0, max: 1, interval: 1 };
  const rough = Math.max(high - low, 1e-5 * Math.abs(high)) / ticks || 1 / ticks;
  const power = 10 ** Math.floor(Math.log10(rough));
  const interval = power * ([1, 2, 5].find((step) => step * power >= rough) ?? 10);
  const min = Math.floor(low / interval) * interval;
  return { min, max: Math.max(Math.ceil(high / interval) * interval, min + interval), interval };
}

/** One for each axis. The first is the tallest. */
export function lanesOf(curves: readonly Curve<unknown>[], chartHeight: number): Lane[] {
  const axes = curves.length > 0 ? [...new Set(curves.map(({ axis }) => axis))] : [''];
  const share = (chartHeight - MARGIN.top - MARGIN.bottom - LANE_GAP * (axes.length - 1)) / (axes.length + 1.5);
  let top = MARGIN.top;
  return axes.map((axis, i) => {
    let [low, high] = [Infinity, -Infinity];
    for (const { points, envelope } of curves.filter((curve) => curve.axis === axis)) {
      for (const value of envelope ? [...envelope.min, ...envelope.max] : points.map(([, each]) => each)) {
        if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    }
    const height = Math.max(1, i === 0 ? 2.5 * share : share);
    const lane = { axis, top, height, ...roundScale(low, high, Math.max(2, height / 26)) };
    top += height + LANE_GAP;
    return lane;
  });
}
