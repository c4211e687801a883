import { exactAxis } from '../../src-shared/charts/axes.ts';
import { binsOf } from '../../src-shared/charts/bins.ts';
import { type Palette, translucent } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import { meanAndDeviation, normalCdf } from '../../src-shared/numerics/normality.ts';
import { evenlySpaced } from '../../src-shared/numerics/vectors.ts';

/** A histogram under the normal distribution of the same mean and deviation. */
export function histogramOption(
  values: readonly number[],
  axes: { x: string; y: string },
  palette: Palette,
): ChartOption {
  const { width, bins } = binsOf(values);
  const { mean, deviation } = meanAndDeviation(values);
  const [from, to] = [Number(bins[0]?.[0]) - 1.5 * width, Number(bins.at(-1)?.[0]) + 1.5 * width];
  const expected = (x: number) =>
    values.length * (normalCdf((x + width / 2 - mean) / deviation) - normalCdf((x - width / 2 - mean) / deviation));
  return {
    legend: { data: [axes.y, { name: 'Normal distribution', itemStyle: { opacity: 0 } }] },
    tooltip: { trigger: 'item' },
    xAxis: {
      name: axes.x,
      ...exactAxis(from, to),
      splitLine: { show: false },
    },
    yAxis: { name: axes.y, minInterval: 1 },
    series: [
      { type: 'bar', name: axes.y, data: bins, barWidth: '92%', color: translucent(palette.accent, 0.55) },
      {
        type: 'line',
        name: 'Normal distribution',
        data: deviation > 0 ? evenlySpaced(from, to, 81).map((x) => [x, expected(x)]) : [],
        color: palette.text,
        lineStyle: { type: 'dashed' },
      },
    ],
  };
}
