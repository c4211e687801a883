import { formatExact } from '../../quantities/format.ts';
import type { Effects } from '../../results/effects.ts';
import type { MainEffect } from '../../results/main-effects.ts';
import { columnHeading } from '../../results/table.ts';
import { roundAxis } from '../axes.ts';
import type { Palette } from '../palette.ts';
import type { ChartOption } from '../theme.ts';
import { colourOf } from './panel-option.ts';

function curvesOf({ means, adjustedMeans, signalToNoise }: MainEffect, showsRatio: boolean) {
  if (showsRatio) return [{ name: 'Mean S/N at each level', values: signalToNoise?.values ?? [] }];
  const adjusted = adjustedMeans ? [{ name: 'Adjusted for the other factors', values: adjustedMeans }] : [];
  return [{ name: 'Mean at each level', values: means.values }, ...adjusted];
}

/** All panels share one scale, or a small effect would look as steep as a large one. */
function sharedScale(values: readonly number[]) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.02 * (high - low || Math.abs(high));
  return roundAxis([low - margin, high + margin]);
}

/** A chart for each factor, of the means or of the signal-to-noise ratios. */
export function mainEffectOptions(
  { mainEffects, response }: Effects,
  showsRatio: boolean,
  palette: Palette,
): ChartOption[] {
  const scale = sharedScale(
    mainEffects.flatMap((effect) => curvesOf(effect, showsRatio).flatMap(({ values }) => values)),
  );
  const colour = colourOf(response, palette);
  return mainEffects.map((effect) => {
    const levels = effect.levels.map((level) => (typeof level === 'number' ? formatExact(level) : level));
    return {
      grid: { top: 20 },
      tooltip: { trigger: 'axis' },
      xAxis: { type: 'category', name: columnHeading(effect), data: levels, splitLine: { show: false } },
      yAxis: { type: 'value', name: showsRatio ? `S/N of ${response.label} (dB)` : columnHeading(response), ...scale },
      series: curvesOf(effect, showsRatio).map(({ name, values }, i) => ({
        type: 'line',
        name,
        color: i === 0 ? colour : palette.muted,
        symbol: 'circle',
        itemStyle: i === 0 ? {} : { color: palette.surface, borderColor: palette.muted, borderWidth: 1.2 },
        symbolSize: 6,
        z: 3 - i,
        lineStyle: i === 0 ? {} : { type: 'dashed', color: palette.muted },
        data: [...values],
      })),
    };
  });
}
