import type { LineSeriesOption } from 'echarts';
import { exactAxis } from '../../src-shared/charts/axes.ts';
import { translucent } from '../../src-shared/charts/palette.ts';
import { type ChartOption, listOf } from '../../src-shared/charts/theme.ts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Cell } from '../../src-shared/text/csv.ts';
import { curveSeries } from './curve-shapes.ts';
import type { Curve } from './curves.ts';
import { type Lane, MARGIN } from './lanes.ts';

/** A shaded stretch of time, or a line where it has no length. */
export interface Mark extends Span {
  colour: string;
  text?: string;
}

function markSeries(marks: readonly Mark[], lane: number): LineSeriesOption {
  const label = ({ text, colour }: Mark) => ({
    show: lane === 0 && text !== undefined,
    formatter: () => text ?? '',
    color: colour,
    fontSize: 11,
    width: 140,
    overflow: 'truncate' as const,
  });
  return {
    type: 'line',
    xAxisIndex: lane,
    yAxisIndex: lane,
    data: [],
    markArea: {
      silent: true,
      data: marks
        .filter(({ startS, endS }) => endS > startS)
        .map((mark) => [
          { xAxis: mark.startS, itemStyle: { color: translucent(mark.colour, 0.09) } },
          { xAxis: mark.endS },
        ]),
    },
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 9,
      data: marks
        .filter(({ text }) => text !== undefined)
        .map((mark) => ({
          xAxis: mark.startS,
          lineStyle: { color: mark.colour, type: 'solid', width: 1 },
          label: { ...label(mark), position: mark.endS > mark.startS ? 'insideEndBottom' : 'insideEndTop' },
        })),
    },
  };
}

interface Picture {
  curves: readonly Curve<string>[];
  lanes: readonly Lane[];
  marks: readonly Mark[];
  view: Span;
  timeName: string;
}

export function timeOption({ curves, lanes, marks, view, timeName }: Picture): ChartOption {
  const timeAxis = exactAxis(view.startS, view.endS, 10);
  const inView = marks.filter(({ startS, endS }) => endS >= view.startS && startS <= view.endS);
  return {
    grid: lanes.map(({ top, height }) => ({
      left: MARGIN.left,
      right: MARGIN.right,
      top,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: lanes.map((_, gridIndex) => ({
      type: 'value',
      gridIndex,
      ...timeAxis,
      name: gridIndex === lanes.length - 1 ? timeName : undefined,
      axisLabel: {
        show: gridIndex === lanes.length - 1,
        ...timeAxis.axisLabel,
        // Single samples an hour into a run need more digits than other numbers do.
        formatter: (timeS: number) => String(Number(timeS.toPrecision(12))).replace('-', '−'),
      },
    })),
    yAxis: lanes.map(({ axis, min, max, interval }, gridIndex) => {
      return { type: 'value', gridIndex, name: axis, nameGap: 42, nameMoveOverlap: false, min, max, interval };
    }),
    series: [
      ...lanes.map((_, lane) => markSeries(inView, lane)),
      ...curves.map((curve) => curveSeries(curve, view, lanes)),
    ],
  };
}

/** On the screen, the switches beside the chart are its legend. A figure needs the curves' names in the chart. */
export function timeFigureOption(picture: Picture): ChartOption {
  const option = timeOption(picture);
  const keys = picture.curves.map(
    ({ name, colour, style }): LineSeriesOption => ({ type: 'line', name, color: colour, lineStyle: { type: style } }),
  );
  return { ...option, series: [...listOf(option.series), ...keys] };
}

export const curveRows = (curves: readonly Curve<string>[], timeName: string): Cell[][] => [
  ['Series', 'Axis', timeName, 'Mean', 'Minimum', 'Maximum'],
  ...curves.flatMap(({ name, axis, points, envelope }) =>
    points.map(([timeS, value], i) => [name, axis, timeS, value, envelope?.min[i], envelope?.max[i]]),
  ),
];
