import type { EChartsOption } from 'echarts';
import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { type EChartsInitOpts, type EChartsType, init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { formatExact, formatNumber } from '../../src-shared/format.ts';
import type { Palette } from './palette.ts';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
  CanvasRenderer,
  SVGRenderer,
]);

export type ChartOption = EChartsOption;
export type ChartInstance = EChartsType;

function themeOf(palette: Palette) {
  const text = { color: palette.muted, fontSize: 11 };
  const axis = {
    nameLocation: 'middle',
    nameGap: 24,
    nameTextStyle: text,
    axisLine: { show: true, onZero: false, lineStyle: { color: palette['line-strong'] } },
    axisTick: { show: false },
    axisLabel: { ...text, hideOverlap: true },
    splitLine: { lineStyle: { color: palette.line } },
  };
  const numeric = { ...axis, axisLabel: { ...axis.axisLabel, formatter: (value: number) => formatExact(value) } };
  return {
    animation: false,
    color: [palette.axial, palette.feed, palette.cross, palette.displacement, palette.simulated, palette.muted],
    textStyle: { fontFamily: 'Inter Variable, system-ui, sans-serif' },
    grid: { left: 8, right: 16, top: 28, bottom: 8, outerBounds: { left: 2, right: 4, top: 2, bottom: 2 } },
    valueAxis: numeric,
    logAxis: numeric,
    categoryAxis: axis,
    legend: { top: 0, left: 0, right: 28, bottom: 'auto', itemWidth: 18, itemHeight: 8, textStyle: text },
    line: { symbol: 'none', lineStyle: { width: 1.5 } },
    // Drawn on the canvas, so that a user's text never becomes markup.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette['line-strong'],
      textStyle: { color: palette.text, fontSize: 12 },
      valueFormatter: (value: unknown) => formatNumber(Number(value), 4),
    },
  };
}

export function createChart(element: HTMLElement | null, palette: Palette, options?: EChartsInitOpts): ChartInstance {
  return init(element, themeOf(palette), options);
}
