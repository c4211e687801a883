import type { CustomSeriesOption, LineSeriesOption } from 'echarts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Cell } from '../../src-shared/csv.ts';
import type { ChartOption } from '../charts/echarts.ts';
import { translucent } from '../charts/palette.ts';
import type { Curve } from './curves.ts';
import { type Lane, MARGIN } from './lanes.ts';

/** With fewer points than this in view, each is a sample worth a dot. */
const MOST_DOTS = 150;

/** A shaded stretch of time, or a line where it has no length. */
export interface Mark extends Span {
  colour: string;
  text?: string;
}

/** One polygon for each stretch between gaps, which draws far faster than a line up and down every column. */
function envelopeSeries({ points, envelope, colour }: Curve<string>, lane: number): CustomSeriesOption[] {
  if (!envelope) return [];
  const stretches: number[][] = [];
  for (const [i, [, value]] of points.entries()) {
    if (Number.isNaN(value)) continue;
    if (stretches.at(-1)?.at(-1) === i - 1) stretches.at(-1)?.push(i);
    else stretches.push([i]);
  }
  const series: CustomSeriesOption = {
    type: 'custom',
    xAxisIndex: lane,
    yAxisIndex: lane,
    clip: true,
    silent: true,
    data: [[0, 0]],
    renderItem: (_params, api) => {
      const edge = (columns: number[], values: readonly number[]) =>
        columns.map((i) => api.coord([points[i]?.[0] ?? 0, values[i] ?? 0]));
      return {
        type: 'group',
        children: stretches.map((columns) => ({
          type: 'polygon',
          shape: { points: [...edge(columns, envelope.max), ...edge(columns.toReversed(), envelope.min)] },
          style: { fill: translucent(colour, 0.24) },
        })),
      };
    },
  };
  return [series];
}

function lineSeries({ name, points, envelope, colour, style }: Curve<string>, lane: number): LineSeriesOption {
  return {
    type: 'line',
    name,
    xAxisIndex: lane,
    yAxisIndex: lane,
    silent: true,
    z: style === 'solid' ? 3 : 4,
    data: points,
    color: colour,
    symbol: style === 'solid' && !envelope && points.length < MOST_DOTS ? 'circle' : 'none',
    symbolSize: 4,
    lineStyle: { type: style, width: style === 'solid' ? 1.2 : 1.8 },
  };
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
          label: { ...label(mark), position: 'insideEndTop' },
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
  const laneOf = (curve: Curve<string>) => lanes.findIndex(({ axis }) => axis === curve.axis);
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
      min: view.startS,
      max: view.endS,
      splitNumber: 8,
      name: gridIndex === lanes.length - 1 ? timeName : undefined,
      axisLabel: {
        show: gridIndex === lanes.length - 1,
        showMinLabel: view.startS === 0,
        showMaxLabel: false,
        // Single samples an hour into a run need more digits than other numbers do.
        formatter: (timeS: number) => String(Number(timeS.toPrecision(12))).replace('-', '−'),
      },
    })),
    yAxis: lanes.map(({ axis, min, max, interval }, gridIndex) => {
      return { type: 'value', gridIndex, name: axis, nameGap: 42, nameMoveOverlap: false, min, max, interval };
    }),
    series: [
      ...lanes.map((_, lane) => markSeries(inView, lane)),
      ...curves.flatMap((curve) => [...envelopeSeries(curve, laneOf(curve)), lineSeries(curve, laneOf(curve))]),
    ],
  };
}

export const curveRows = (curves: readonly Curve<string>[], timeName: string): Cell[][] => [
  ['Series', 'Axis', timeName, 'Mean', 'Minimum', 'Maximum'],
  ...curves.flatMap(({ name, axis, points, envelope }) =>
    points.map(([timeS, value], i) => [name, axis, timeS, value, envelope?.min[i], envelope?.max[i]]),
  ),
];
