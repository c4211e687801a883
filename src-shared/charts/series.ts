import type { CustomSeriesOption } from 'echarts';
import { translucent } from './palette.ts';

/** A band round a curve, as one closed outline: a stacked area would be wrong on a logarithmic axis. */
export function bandSeries(
  points: readonly { x: number; low?: number; high?: number }[],
  colour: string,
  name?: string,
): CustomSeriesOption {
  const banded = points.filter(({ low }) => low !== undefined);
  const outline = [
    ...banded.map(({ x, high }) => [x, Number(high)]),
    ...banded.toReversed().map(({ x, low }) => [x, Number(low)]),
  ];
  const fill = translucent(colour, 0.16);
  return {
    type: 'custom',
    name,
    color: fill,
    silent: true,
    clip: true,
    tooltip: { show: false },
    data: outline,
    renderItem: ({ dataIndexInside }, api) =>
      dataIndexInside > 0
        ? null
        : { type: 'polygon', shape: { points: outline.map((point) => api.coord(point)) }, style: { fill } },
  };
}

/** A legend's entry for a line, without the dot that would hide its pattern of dashes. */
export const lineKey = (name: string) => ({ name, itemStyle: { opacity: 0 } });
