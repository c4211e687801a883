import type { SeriesOption, XAXisComponentOption as XAxis } from 'echarts';
import { format } from 'echarts/core';
import { largest } from '../../numerics/statistics.ts';
import { formatExact } from '../../quantities/format.ts';
import { ERROR_BAR_ICON, isErrorBars } from '../error-bars.ts';
import type { Palette } from '../palette.ts';
import { bandIcon, bandIndexOf, lineKey, markerOf } from '../series.ts';
import { type ChartOption, FONT_PX, LINE_PX, listOf } from '../theme.ts';

/** Room above the plot, for a panel's letter and the labels of marked lines. */
const TOP = 20;
/** The vertical axis, with its name, and the margins. */
const BESIDE_PLOT = 60;
const NAME_GAP = 4;

export const letterOf = (index: number): string =>
  `${index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)}${String.fromCharCode(97 + (index % 26))}`;

type Styled = {
  color?: unknown;
  symbol?: unknown;
  lineStyle?: unknown;
  itemStyle?: { color?: unknown; borderColor?: unknown };
};

const hasMarkers = (series: SeriesOption) =>
  series.type === 'scatter' || (series.type === 'line' && (series.symbol ?? 'none') !== 'none');

/** Gives series that differ in colour markers of different shapes, since greys alone are hard to tell apart. */
export function createMarkers({ surface }: Palette): (series: SeriesOption) => SeriesOption {
  const shapes = new Map<string, string | undefined>();
  return (series) => {
    if (!hasMarkers(series)) return series;
    const { color, itemStyle, symbol = 'circle' } = series as Styled;
    const colours = [itemStyle?.color, itemStyle?.borderColor, color];
    const colour = colours.find((each) => each && each !== surface && each !== 'transparent') ?? series.name;
    const [, hollow = '', shape = ''] = /^(empty)?(.*)$/s.exec(String(symbol)) ?? [];
    const key = `${String(colour)} ${shape.toLowerCase()}`;
    if (!shapes.has(key)) shapes.set(key, markerOf(shapes.size));
    return { ...series, symbol: `${hollow}${shapes.get(key)}`, symbolKeepAspect: true } as SeriesOption;
  };
}

/** Paper has no tooltip, so each category keeps its name: wrapped if it must be, and slanted if a word is too long. */
function withEveryName(axis: XAxis, plotWidth: number, font: string): XAxis {
  if (axis.type !== 'category' || axis.axisLabel?.interval === 'auto') return axis;
  const names = (axis.data ?? []).map(String);
  const width = plotWidth / names.length - NAME_GAP;
  const fits = (word: string) => format.getTextRect(word, `${FONT_PX}px ${font}`).width <= width;
  const layout = names.flatMap((name) => name.split(/\s/)).every(fits)
    ? { width, overflow: 'break' as const }
    : { rotate: width < LINE_PX ? 90 : 45, formatter: (name: string) => name.replaceAll('\n', ', ') };
  return { ...axis, axisLabel: { interval: 0, hideOverlap: false, ...layout } };
}

/** Labels the first tick, the last, and as many evenly between them as fit. ECharts might keep only one, which is no scale. */
function withFittingLabels(axis: XAxis, plotWidth: number, font: string): XAxis {
  const ticks = (axis.axisLabel?.customValues ?? []).map(Number);
  if (ticks.length < 3) return axis;
  const labelWidth = largest(ticks.map((tick) => format.getTextRect(formatExact(tick), `${FONT_PX}px ${font}`).width));
  const gap = (plotWidth * (Number(ticks[1]) - Number(ticks[0]))) / (Number(axis.max) - Number(axis.min));
  const last = ticks.length - 1;
  let stride = 1;
  while (stride < last && (stride * gap < labelWidth + 2 * NAME_GAP || last % stride !== 0)) stride++;
  return { ...axis, axisLabel: { customValues: ticks.filter((_, i) => i % stride === 0), hideOverlap: false } };
}

/** A chart without its own legend: the figure has one for all its panels. */
export function panelOption(
  option: ChartOption,
  series: readonly SeriesOption[],
  width: number,
  font: string,
): ChartOption {
  const grid = Array.isArray(option.grid) ? option.grid : { ...option.grid, top: TOP };
  const { legend: _legend, tooltip: _tooltip, ...drawn } = option;
  const xAxis = listOf(option.xAxis).map((axis) =>
    (axis.type === 'category' ? withEveryName : withFittingLabels)(axis, width - BESIDE_PLOT, font),
  );
  return { ...drawn, grid, xAxis, series: [...series] };
}

const isDrawn = ({ data, markLine }: SeriesOption) => markLine || !Array.isArray(data) || data.length > 0;

function lookOf(series: SeriesOption): string {
  const { color, symbol, itemStyle, lineStyle } = series as Styled;
  return JSON.stringify([series.type, color, symbol, itemStyle, lineStyle]);
}

/** One for each name. Where a sign means one thing in one panel and another in the next, the keys name their panels. */
function keysOf(panels: readonly (readonly SeriesOption[])[]): { name: string; first: SeriesOption }[] {
  const named = panels
    .flatMap((all, panel) => all.filter((each) => each.name && isDrawn(each)).map((series) => ({ series, panel })))
    .sort((a, b) => Number(isErrorBars(a.series)) - Number(isErrorBars(b.series)));
  // Error bars that share the name of their series need no entry of their own.
  const keys = [...Map.groupBy(named, ({ series }) => String(series.name))].map(([name, uses]) => {
    const first = uses[0]?.series as SeriesOption;
    return {
      name,
      first,
      look: lookOf(first),
      where: [...new Set(uses.map(({ panel }) => letterOf(panel)))].join(', '),
    };
  });
  return keys.map(({ name, first, look, where }) => {
    const isUnclear = keys.some((other) => other.look === look && other.where !== where);
    return { name: isUnclear ? `${name} (${where})` : name, first };
  });
}

/** A chart of nothing but a legend, with every named series that the panels draw. Null if there is none. */
export function legendOption(panels: readonly (readonly SeriesOption[])[]): ChartOption | null {
  const keys = keysOf(panels);
  if (keys.length === 0) return null;
  const entries = keys.map(({ name, first }) => {
    if (isErrorBars(first)) return { name, icon: ERROR_BAR_ICON };
    const band = bandIndexOf(first);
    if (band !== undefined) return { name, icon: `path://${bandIcon(band)}` };
    return first.type === 'line' && !hasMarkers(first) ? lineKey(name) : { name };
  });
  const hidden = { type: 'value', show: false } as const;
  const bare = { id: undefined, data: [], xAxisIndex: 0, yAxisIndex: 0, markLine: undefined, markArea: undefined };
  return {
    legend: { data: entries, top: 2, left: 'center', right: 'auto', padding: [0, 2], itemWidth: 20, itemGap: 9 },
    xAxis: hidden,
    yAxis: hidden,
    series: keys.map(({ name, first }) => ({ ...first, ...bare, name }) as SeriesOption),
  };
}

/** The series to print. One with no colour takes it from its place in the list, which the legend must not change. */
export function seriesOf(option: ChartOption, colours: readonly string[]): SeriesOption[] {
  const series = listOf(option.series);
  const isPlain = (each: SeriesOption) => !(each as Styled).color && !(each as Styled).itemStyle?.color;
  const names = [...new Set(series.filter(isPlain).map(({ name }) => name))];
  return series.map((each) =>
    isPlain(each) ? ({ ...each, color: colours[names.indexOf(each.name) % colours.length] } as SeriesOption) : each,
  );
}
