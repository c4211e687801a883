import type { SeriesOption } from 'echarts';
import { largest } from '../numerics/statistics.ts';
import { formatExact } from '../quantities/format.ts';
import { roundAxis } from './axes.ts';
import type { Palette } from './palette.ts';
import { type ChartOption, listOf } from './theme.ts';

/** Forces that span more than this ratio are drawn on logarithmic axes. */
const MAX_LINEAR_RATIO = 30;

function parityAxis(forces: readonly number[]) {
  const [least, most] = [-largest(forces.map((force) => -force)), largest(forces)];
  if (least > 0 && most > MAX_LINEAR_RATIO * least) {
    return { type: 'log', min: 10 ** Math.floor(Math.log10(least)), max: 10 ** Math.ceil(Math.log10(most)) } as const;
  }
  return { type: 'value', ...roundAxis([0, 1.02 * least, 1.02 * most], 6.5) } as const;
}

/** Measured against predicted forces: a square plot with equal axes, so that agreement is the 45° line. */
export function parityPlot(forces: readonly number[], series: readonly SeriesOption[], palette: Palette): ChartOption {
  const axis = parityAxis(forces);
  const diagonal: SeriesOption = {
    type: 'line',
    silent: true,
    data: [axis.min, axis.max].map((force) => [force, force]),
    lineStyle: { type: 'dashed', color: palette.muted, width: 1 },
  };
  return {
    isSquare: true,
    xAxis: { ...axis, name: 'Predicted (N)' },
    yAxis: { ...axis, name: 'Measured (N)' },
    series: [diagonal, ...series],
  };
}

/** In pixels, for the axes' names and labels. */
const MARGINS = { top: 28, right: 18, bottom: 42, name: 30, digit: 7 };

/** The option for a chart of this size. Only a square plot depends on it. */
export function withSize(option: ChartOption, size: { width: number; height: number }): ChartOption {
  if (!option.isSquare) return option;
  const { min, max, interval } = listOf(option.yAxis)[0] as { min?: number; max?: number; interval?: number };
  const digits = largest([min, max, Number(max) - (interval ?? 0)].map((tick) => formatExact(tick).length));
  const [left, top] = [MARGINS.name + digits * MARGINS.digit, Number(listOf(option.grid)[0]?.top ?? MARGINS.top)];
  const room = size.width - left - MARGINS.right;
  const side = Math.max(1, Math.min(room, size.height - top - MARGINS.bottom));
  return {
    ...option,
    grid: { left: left + (room - side) / 2, top, width: side, height: side, outerBoundsMode: 'none' },
  };
}
