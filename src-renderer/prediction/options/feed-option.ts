import { exactAxis, roundAxis } from '../../../src-shared/charts/axes.ts';
import { type Palette, translucent } from '../../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import type { FeedAnswer } from '../../../src-shared/prediction/fastest-feed.ts';
import { formatQuantity, quantityHeading } from '../../../src-shared/quantities/format.ts';

/** The fastest feed along `along`, with a line for each level of `across`. */
export function feedOption(
  { grid, feedKey }: FeedAnswer,
  along: string,
  across: string | undefined,
  palette: Palette,
): ChartOption {
  const lines = [...Map.groupBy(grid, ({ conditions }) => (across ? conditions[across] : undefined))];
  const levels = grid.map(({ conditions }) => Number(conditions[along]));
  return {
    legend: {},
    tooltip: { trigger: 'axis' },
    xAxis: {
      name: quantityHeading(along),
      ...exactAxis(Math.min(...levels), Math.max(...levels)),
      splitLine: { show: false },
    },
    yAxis: {
      name: `Fastest ${quantityHeading(feedKey).replace(/^./, (first) => first.toLowerCase())}`,
      ...roundAxis([0, ...grid.map(({ feed }) => feed ?? 0)], 7),
    },
    series: lines.map(([level, points], index) => ({
      type: 'line',
      name: across ? formatQuantity(across, level) : 'Fastest feed',
      data: points.map(({ conditions, feed }) => [conditions[along] ?? null, feed]),
      color: translucent(palette.accent, 0.35 + (0.65 * (index + 1)) / lines.length),
      symbol: ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle'][index % 5],
      symbolSize: 6,
      lineStyle: { type: [6, 3] },
    })),
  };
}
