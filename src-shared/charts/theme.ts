import type { EChartsOption } from 'echarts';
import { formatExact, formatNumber } from '../quantities/format.ts';
import type { Palette } from './palette.ts';

export type ChartOption = EChartsOption & {
  /** The plot is as wide as it is high, whatever the shape of the chart. `withSize` lays it out. */
  isSquare?: boolean;
};

/** Each datum's `name` is its tooltip. Braces would be read as styling there. */
export const TOOLTIP: ChartOption['tooltip'] = {
  trigger: 'item',
  formatter: (item) => ('name' in item ? item.name.replaceAll('{', '(').replaceAll('}', ')') : ''),
};

export const FONT_PX = 11;
/** ECharts would take it from the width of a Chinese letter, which is too small on a PC with no font for one. */
export const LINE_PX = 12;

export const listOf = <Item>(items: Item | Item[] | undefined): Item[] =>
  (items === undefined ? [] : [items].flat()) as Item[];

/** For series that name no colour, in turn. */
export const seriesColours = (palette: Palette): string[] => [
  palette.axial,
  palette.feed,
  palette.cross,
  palette.displacement,
  palette.simulated,
  palette.muted,
];

/** On paper, axes are black with ticks, and there is no grid. */
export function themeOf(palette: Palette, paperFont?: string) {
  const isPaper = paperFont !== undefined;
  const text = { color: isPaper ? palette.text : palette.muted, fontSize: FONT_PX, lineHeight: LINE_PX };
  const rule = { color: isPaper ? palette.text : palette['line-strong'] };
  const axis = {
    nameLocation: 'middle',
    nameGap: 24,
    nameTextStyle: text,
    axisLine: { show: true, onZero: false, lineStyle: rule },
    axisTick: { show: isPaper, length: 3, alignWithLabel: true, lineStyle: rule },
    axisLabel: { ...text, hideOverlap: true, textMargin: [0, 4] },
    splitLine: { show: !isPaper, lineStyle: { color: palette.line } },
  };
  const numeric = { ...axis, axisLabel: { ...axis.axisLabel, formatter: (value: number) => formatExact(value) } };
  return {
    animation: false,
    color: seriesColours(palette),
    textStyle: { fontFamily: paperFont ?? 'Inter Variable, system-ui, sans-serif' },
    grid: { left: 8, right: 16, top: 28, bottom: 8, outerBounds: { left: 2, right: 4, top: 2, bottom: 2 } },
    valueAxis: numeric,
    logAxis: numeric,
    categoryAxis: { ...axis, splitLine: { show: false } },
    legend: { top: 0, left: 0, right: 28, bottom: 'auto', itemWidth: 18, itemHeight: 8, textStyle: text },
    line: { symbol: 'none', lineStyle: { width: 1.5 } },
    // Drawn on the canvas, so that a user's text never becomes markup.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette['line-strong'],
      textStyle: { color: palette.text, fontSize: 12, lineHeight: 14 },
      valueFormatter: (value: unknown) => formatNumber(Number(value), 4),
    },
  };
}
