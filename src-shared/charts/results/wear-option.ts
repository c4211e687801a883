import type { LineSeriesOption } from 'echarts';
import { extent, largest, mean } from '../../numerics/statistics.ts';
import { formatNumber } from '../../quantities/format.ts';
import { TOOL_VOLUME } from '../../results/removed-volume.ts';
import { type Column, columnHeading } from '../../results/table.ts';
import type { ToolReport, Wear } from '../../results/wear.ts';
import { roundAxis } from '../axes.ts';
import type { Palette } from '../palette.ts';
import { lineKey } from '../series.ts';
import type { ChartOption } from '../theme.ts';
import { TOOLTIP } from '../theme.ts';

/** The tool's removed volume at each dressing that has runs on both sides. */
const dressedVolumes = ({ runs, dressings }: ToolReport): number[] =>
  dressings.flatMap(({ dressedAt }) => runs.find(({ startedAt }) => startedAt >= dressedAt)?.before || []);

/** At least a tenth either way, or scatter would fill the chart and look like a trend. */
function valueRange({ points }: Wear): { min: number; max: number; interval: number } {
  const values = points.map(({ adjusted, measured }) => adjusted ?? measured);
  const [middle, top] = [mean(values), largest(values)];
  const [low, high] = [Math.min(0.9 * middle, top - extent(values)), Math.max(1.1 * middle, top)];
  return roundAxis([low, high], 6);
}

export function wearOption(report: ToolReport, wear: Wear, response: Column, palette: Palette): ChartOption {
  const dressed = wear.axis.key === TOOL_VOLUME.key ? dressedVolumes(report) : [];
  const pointsName = wear.isAdjusted ? 'Adjusted for conditions' : 'Measured';
  const shown = (value: number) => `${formatNumber(value)} ${response.unit}`.trim();
  // The line breaks at a dressing, where the trend starts again.
  const stretches = Map.groupBy(wear.points, ({ volume }) => dressed.filter((at) => at <= volume).length);
  const fitted = [...stretches.values()].flatMap((points) => [
    ...points.map(({ volume, fitted }) => [volume, fitted]),
    [null, null],
  ]);
  const lines: LineSeriesOption[] = [];
  if (wear.trend) {
    lines.push({
      type: 'line',
      name: 'Fitted trend',
      silent: true,
      data: fitted,
      color: palette.muted,
      lineStyle: { type: 'dashed' },
    });
  }
  if (dressed.length > 0) {
    const lineStyle = { type: 'dotted', color: palette.text } as const;
    const data = dressed.map((xAxis) => ({ xAxis }));
    const markLine = { silent: true, symbol: 'none', label: { show: false }, lineStyle, data };
    lines.push({ type: 'line', name: 'Dressing', data: [], color: palette.text, lineStyle, markLine });
  }
  return {
    legend: { data: [pointsName, ...lines.map(({ name }) => lineKey(String(name)))] },
    tooltip: TOOLTIP,
    xAxis: {
      type: 'value',
      name: columnHeading(wear.axis),
      ...roundAxis([0, ...dressed, ...wear.points.map(({ volume }) => volume)], 7),
    },
    yAxis: { type: 'value', name: columnHeading(response), ...valueRange(wear) },
    series: [
      {
        type: 'scatter',
        name: pointsName,
        symbolSize: wear.points.length > 500 ? 3 : 7,
        color: palette.accent,
        data: wear.points.map(({ runId, label, volume, measured, adjusted }) => ({
          value: [volume, adjusted ?? measured],
          runId,
          name: `${label}\nMeasured ${shown(measured)}${wear.isAdjusted ? `, adjusted ${shown(adjusted ?? measured)}` : ''}`,
        })),
      },
      ...lines,
    ],
  };
}
