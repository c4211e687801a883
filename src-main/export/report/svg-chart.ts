import type { EChartsOption } from 'echarts';
import { LineChart } from 'echarts/charts';
import { GridComponent, MarkAreaComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { PAPER } from '../../../src-shared/charts/palette.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';
import { Markup } from './html.ts';
import { FONT } from './style.ts';

use([LineChart, GridComponent, MarkAreaComponent, SVGRenderer]);

interface Axis {
  name: string;
  min: number;
  max: number;
  ticks: number[];
}

const TEXT = { color: PAPER.muted, fontSize: 10, fontFamily: FONT };

const axisOf = ({ ticks, ...axis }: Axis, nameGap: number) =>
  ({
    ...axis,
    type: 'value',
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: TEXT,
    axisLine: { show: true, onZero: false, lineStyle: { color: PAPER['line-strong'] } },
    axisTick: { show: false, customValues: ticks },
    axisLabel: { ...TEXT, customValues: ticks, hideOverlap: true, formatter: (value: number) => formatExact(value) },
    splitLine: { lineStyle: { color: PAPER.line } },
  }) as const;

export function svgChart(size: { width: number; height: number }, x: Axis, y: Axis, series: EChartsOption['series']) {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    const grid = { left: 44, right: 12, top: 8, bottom: 36 };
    chart.setOption({ animation: false, grid, xAxis: axisOf(x, 21), yAxis: axisOf(y, 31), series });
    // Its style sheet only changes the pointer and the colours under it.
    return new Markup(chart.renderToSVGString().replace(/<style[\s\S]*?<\/style>/, ''));
  } finally {
    chart.dispose();
  }
}
