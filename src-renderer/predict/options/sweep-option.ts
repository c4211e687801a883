import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import type { Cell } from '../../../src-shared/csv.ts';
import { formatNumber, formatQuantity, NO_VALUE, quantityHeading } from '../../../src-shared/format.ts';
import type { SweepCurve, SweepMark } from '../../../src-shared/prediction/sweep.ts';
import { quantityOf } from '../../../src-shared/quantities.ts';
import type { ChartOption } from '../../charts/echarts.ts';
import { type Palette, translucent } from '../../charts/palette.ts';
import type { ResultOf } from '../computing/computations.ts';
import { lineKey } from './legend.ts';

export type Sweep = ResultOf<'sweeps'>[number];

interface SweepStyle {
  readonly palette: Palette;
  colourOf(output: string): string;
  readonly isLogarithmic: boolean;
  readonly showsScaled: boolean;
  readonly isCalibrated: boolean;
  /** What to call the observations. */
  readonly markName: string;
}

const OTHER_DASHES = [
  [1.5, 3],
  [9, 3, 1.5, 3],
  [9, 3, 1.5, 3, 1.5, 3],
];
const shortName = (output: string) => quantityOf(output).label.replace(/ force$/, '');

/** The band is one closed outline: a stacked area would be wrong on a logarithmic axis. */
function bandSeries({ points }: SweepCurve, colour: string, isLogarithmic: boolean) {
  const banded = points.filter(({ low }) => low !== undefined && (!isLogarithmic || low > 0));
  const outline = [
    ...banded.map(({ x, high }) => [x, Number(high)]),
    ...banded.toReversed().map(({ x, low }) => [x, Number(low)]),
  ];
  return {
    type: 'custom' as const,
    silent: true,
    clip: true,
    tooltip: { show: false },
    data: outline,
    renderItem: (item: { dataIndexInside: number }, api: { coord(point: number[]): number[] }) =>
      item.dataIndexInside > 0
        ? null
        : {
            type: 'polygon' as const,
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: translucent(colour, 0.16) },
          },
  };
}

function curveSeries(name: string, { points }: SweepCurve, colour: string, dashes: number[]): LineSeriesOption {
  return {
    type: 'line',
    name,
    color: colour,
    lineStyle: { type: dashes },
    data: points.map(({ x, force }) => [x, force || null]),
  };
}

function markSeries(
  marks: readonly SweepMark[],
  key: string,
  { colourOf, palette, markName }: SweepStyle,
): ScatterSeriesOption {
  return {
    type: 'scatter',
    name: markName,
    color: palette.muted,
    z: 4,
    data: marks.map(({ x, force, output, scaled }) => ({
      value: [x, force],
      symbolSize: scaled ? 5 : 7,
      itemStyle: scaled
        ? { color: palette.surface, borderColor: colourOf(output), opacity: 0.7 }
        : { color: colourOf(output), opacity: 1 },
    })),
    tooltip: {
      trigger: 'item',
      formatter({ dataIndex }) {
        const mark = marks[dataIndex];
        if (!mark) return '';
        // Braces would be read as the chart's own markup.
        const label = mark.label.replace(/[{}]/g, '');
        return `${label}\n${formatQuantity(key, mark.x)}: ${formatNumber(mark.force)} N${mark.scaled ? ', scaled' : ''}`;
      },
    },
  };
}

/** A line at the present value, and a shade over what the coefficients were not fitted to. */
function guideSeries({ range, trusted, current }: Sweep, palette: Palette): LineSeriesOption {
  const beyond = [
    { from: range.min, to: Math.min(trusted.min, range.max) },
    { from: Math.max(trusted.max, range.min), to: range.max },
  ].filter(({ from, to }) => to - from > 0.02 * (range.max - range.min));
  return {
    type: 'line',
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { type: 'solid', color: palette['line-strong'] },
      data: [{ xAxis: current }],
      precision: 12,
    },
    markArea: {
      silent: true,
      itemStyle: { color: translucent(palette.muted, 0.09) },
      data: beyond.map(({ from, to }) => [{ xAxis: from }, { xAxis: to }]),
    },
  };
}

export function sweepOption(sweep: Sweep, style: SweepStyle): ChartOption {
  const { range, curves, marks, others } = sweep;
  const { colourOf, palette, isLogarithmic } = style;
  const shownMarks = marks.filter(
    ({ x, scaled, force }) => x >= range.min && x <= range.max && force > 0 && (style.showsScaled || !scaled),
  );
  // What was measured at these conditions is drawn last, on top.
  shownMarks.sort((a, b) => Number(b.scaled) - Number(a.scaled));
  const keys = [
    ...curves.map(({ output }) => lineKey(shortName(output))),
    ...others.map(({ name }) => lineKey(name)),
    ...(shownMarks.length > 0 ? [style.markName] : []),
  ];
  return {
    legend: { data: keys, itemGap: keys.length > 3 ? 6 : 14, itemWidth: 14, padding: [5, 0] },
    grid: keys.length > 4 ? { top: 46 } : {},
    tooltip: {
      trigger: 'axis',
      axisPointer: {
        label: { formatter: ({ value }) => formatQuantity(range.key, Number(Number(value).toPrecision(4))) },
      },
      valueFormatter: (force) => (typeof force === 'number' ? `${formatNumber(force)} N` : NO_VALUE),
    },
    xAxis: {
      name: quantityHeading(range.key),
      min: range.min,
      max: range.max,
      splitNumber: 4,
      splitLine: { show: false },
    },
    yAxis: {
      name: style.isCalibrated ? 'Force (N)' : 'Force, uncalibrated (N)',
      type: isLogarithmic ? 'log' : 'value',
      splitNumber: 4,
    },
    series: [
      ...curves.map((curve) => bandSeries(curve, colourOf(curve.output), isLogarithmic)),
      ...curves.map((curve) => curveSeries(shortName(curve.output), curve, colourOf(curve.output), [6, 3])),
      ...others.flatMap(({ name, curves: theirs }, index) =>
        theirs.map((curve) =>
          curveSeries(name, curve, colourOf(curve.output), OTHER_DASHES[index % OTHER_DASHES.length] ?? []),
        ),
      ),
      markSeries(shownMarks, range.key, style),
      guideSeries(sweep, palette),
    ],
  };
}

export function sweepRows({ range, source, curves, marks, others }: Sweep, markName: string): Cell[][] {
  const ofCurves = (name: string, each: readonly SweepCurve[]) =>
    each.flatMap(({ output, points }) =>
      points.map(({ x, force, low, high }) => [name, quantityOf(output).label, x, force, low, high]),
    );
  const kindOf = (scaled: boolean) => `${markName}${scaled ? ', scaled to these conditions' : ''}`;
  return [
    ['Source', 'Force', quantityHeading(range.key), 'Value (N)', '95 % low (N)', '95 % high (N)'],
    ...ofCurves(source, curves),
    ...others.flatMap((other) => ofCurves(other.source, other.curves)),
    ...marks.map(({ label, output, x, force, scaled }) => [
      `${kindOf(scaled)}: ${label}`,
      quantityOf(output).label,
      x,
      force,
    ]),
  ];
}

/** Beyond this ratio between two models, a linear axis flattens one of them. */
const WIDEST_LINEAR_RATIO = 8;

export function areFarApart(sweeps: readonly Sweep[]): boolean {
  const peak = (curves: Sweep['curves']) =>
    Math.max(...curves.flatMap(({ points }) => points.map(({ force }) => force ?? 0)));
  return sweeps.some(({ curves, others }) =>
    others.some(
      (other) =>
        peak(other.curves) > 0 && Math.abs(Math.log(peak(other.curves) / peak(curves))) > Math.log(WIDEST_LINEAR_RATIO),
    ),
  );
}
