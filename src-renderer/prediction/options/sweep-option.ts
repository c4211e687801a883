import type { LineSeriesOption, ScatterSeriesOption, SeriesOption } from 'echarts';
import { exactAxis, forceAxis } from '../../../src-shared/charts/axes.ts';
import { type Palette, translucent } from '../../../src-shared/charts/palette.ts';
import { bandSeries, markerOf } from '../../../src-shared/charts/series.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import type { SweepCurve, SweepMark } from '../../../src-shared/prediction/sweep.ts';
import { formatNumber, formatQuantity, NO_VALUE, quantityHeading } from '../../../src-shared/quantities/format.ts';
import { formatSignificant } from '../../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import type { Cell } from '../../../src-shared/text/csv.ts';
import type { ResultOf } from '../computing/computations.ts';

type Sweep = ResultOf<'sweeps'>[number];

interface SweepStyle {
  readonly palette: Palette;
  colourOf(output: string): string;
  readonly isLogarithmic: boolean;
  readonly showsScaled: boolean;
  /** The forces that the user has switched off. */
  readonly hidden?: readonly string[];
  readonly isCalibrated: boolean;
  /** What to call the observations. */
  readonly markName: string;
  /** A saved figure stands alone, so its legend names everything in full. */
  readonly isFigure?: boolean;
}

export const PREDICTED_DASHES = [6, 3];

const OTHER_DASHES = [
  [1.5, 3],
  [9, 3, 1.5, 3],
  [9, 3, 1.5, 3, 1.5, 3],
];

/** Of the `index`th model that is shown for comparison. */
export const otherDashes = (index: number): number[] => OTHER_DASHES[index % OTHER_DASHES.length] ?? [];
const shortName = (output: string) => quantityOf(output).label.replace(/ force$/, '');

function curveSeries(
  name: string | undefined,
  { points }: SweepCurve,
  colour: string,
  dashes: number[],
): LineSeriesOption {
  return {
    type: 'line',
    name,
    color: colour,
    lineStyle: { type: dashes },
    data: points.map(({ x, force }) => [x, force || null]),
  };
}

/** The marks of one force, all scaled or all as measured. */
function markSeries(
  marks: readonly SweepMark[],
  { range: { key }, curves }: Sweep,
  style: SweepStyle,
): ScatterSeriesOption {
  const { output = '', scaled = false } = marks[0] ?? {};
  const colour = style.colourOf(output);
  const kind = scaled ? 'scaled from other conditions' : style.markName.toLowerCase();
  return {
    type: 'scatter',
    name: style.isFigure ? `${shortName(output)}, ${kind}` : style.markName,
    z: 4,
    symbol: markerOf(curves.findIndex((curve) => curve.output === output)),
    symbolSize: scaled ? 5 : 7,
    itemStyle: scaled
      ? { color: style.palette.surface, borderColor: colour, borderWidth: 1, opacity: 0.7 }
      : { color: colour, opacity: 1 },
    data: marks.map(({ x, force }) => [x, force]),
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

/** A shade over what the coefficients were not fitted to, and on the screen a line at the present value. */
function guideSeries(
  { range, trusted, current }: Sweep,
  { palette, isFigure, isCalibrated }: SweepStyle,
): SeriesOption {
  const shade = translucent(palette.muted, 0.09);
  const name = `Outside the ${isCalibrated ? 'calibrated' : 'model’s usual'} range`;
  const beyond = [
    { from: range.min, to: Math.min(trusted.min, range.max) },
    { from: Math.max(trusted.max, range.min), to: range.max },
  ].filter(({ from, to }) => to - from > 0.02 * (range.max - range.min));
  return {
    type: 'bar',
    name: isFigure && beyond.length > 0 ? name : undefined,
    color: shade,
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { type: 'solid', color: palette['line-strong'] },
      data: isFigure ? [] : [{ xAxis: current }],
      precision: 12,
    },
    markArea: {
      silent: true,
      itemStyle: { color: shade },
      data: beyond.map(({ from, to }) => [{ xAxis: from }, { xAxis: to }]),
    },
  };
}

export function sweepOption(sweep: Sweep, style: SweepStyle): ChartOption {
  const { range, marks } = sweep;
  const { colourOf, isLogarithmic, isFigure, hidden = [] } = style;
  const isShown = ({ output }: { output: string }) => !hidden.includes(output);
  const curves = sweep.curves.filter(isShown);
  const others = sweep.others.map((other) => ({ ...other, curves: other.curves.filter(isShown) }));
  const nameOf = (output: string, kind: string, onScreen?: string) =>
    isFigure ? `${shortName(output)}, ${kind}` : onScreen;
  const shownMarks = marks
    .filter(isShown)
    .filter(({ x, scaled, force }) => x >= range.min && x <= range.max && force > 0 && (style.showsScaled || !scaled));
  // What was measured at these conditions is drawn last, on top.
  shownMarks.sort((a, b) => Number(b.scaled) - Number(a.scaled));
  const predicted = [curves, ...others.map((other) => other.curves)].flat().flatMap(({ points }) => points);
  const forceName = style.isCalibrated ? 'Force (N)' : 'Force, uncalibrated (N)';
  const yAxis = isLogarithmic
    ? { type: 'log' as const, name: forceName }
    : forceAxis(
        forceName,
        shownMarks.map(({ force }) => force),
        predicted,
      );
  return {
    grid: { top: 22 },
    tooltip: {
      trigger: 'axis',
      axisPointer: {
        label: { formatter: ({ value }) => formatQuantity(range.key, Number(Number(value).toPrecision(4))) },
      },
      valueFormatter: (force) => (typeof force === 'number' ? `${formatSignificant(force)} N` : NO_VALUE),
    },
    xAxis: {
      name: quantityHeading(range.key),
      ...exactAxis(range.min, range.max),
      splitLine: { show: false },
    },
    yAxis,
    series: [
      ...curves.map((curve) =>
        bandSeries(
          curve.points.filter(({ low = 0 }) => !isLogarithmic || low > 0),
          {
            colour: colourOf(curve.output),
            index: sweep.curves.indexOf(curve),
            name: nameOf(curve.output, '95 % band'),
          },
        ),
      ),
      ...curves.map((curve) =>
        curveSeries(
          nameOf(curve.output, 'predicted', shortName(curve.output)),
          curve,
          colourOf(curve.output),
          PREDICTED_DASHES,
        ),
      ),
      ...others.flatMap(({ name, curves: theirs }, index) =>
        theirs.map((curve) =>
          curveSeries(
            nameOf(curve.output, name, `${shortName(curve.output)}, ${name}`),
            curve,
            colourOf(curve.output),
            otherDashes(index),
          ),
        ),
      ),
      ...[...Map.groupBy(shownMarks, ({ output, scaled }) => `${scaled} ${output}`).values()].map((group) =>
        markSeries(group, sweep, style),
      ),
      guideSeries(sweep, style),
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
