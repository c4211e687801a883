import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { Analysis } from '../../src-shared/contract/analysis.ts';
import type { IndexedChannel } from '../../src-shared/cuts/other-clocks.ts';
import { DIRECTION_NAMES, type Pass } from '../../src-shared/cuts/passes.ts';
import { mean } from '../../src-shared/numerics/statistics.ts';
import { isLoadRole } from '../../src-shared/quantities/roles.ts';

/** Each channel's mean against the pass's number: that of its cuts, or of whole contacts if some pass has no cut. */
export function passOption(
  { cuts }: Analysis,
  passes: readonly Pass[],
  channels: readonly IndexedChannel[],
  palette: Palette,
): ChartOption {
  const unit = channels[0]?.unit ?? '';
  const hasCuts = passes.every((pass) => pass.cuts.length > 0);
  const title = hasCuts ? 'Mean of the cut' : 'Mean of the contact';
  const meanOf = (pass: Pass, c: number) =>
    hasCuts ? mean(pass.cuts.map((at) => cuts[at]?.means[c] ?? NaN)) : pass.contact.means[c];
  return {
    legend: { top: 0, itemWidth: 10, itemHeight: 10 },
    grid: { top: 28, right: 36 },
    tooltip: { trigger: 'axis' },
    xAxis: {
      type: 'value',
      name: 'Pass',
      min: 0,
      max: passes.length + 1,
      minInterval: 1,
      axisLabel: { showMaxLabel: false },
    },
    yAxis: { type: 'value', name: unit ? `${title} (${unit})` : title },
    series: channels
      .filter((channel) => channel.unit === unit)
      .flatMap(({ name, role, index }) =>
        DIRECTION_NAMES.map((directionName, direction) => ({
          type: 'scatter' as const,
          name: `${name}, ${directionName}`,
          symbol: direction === 0 ? 'circle' : 'emptyTriangle',
          symbolSize: 8,
          color: isLoadRole(role) ? palette[role] : palette.muted,
          data: passes
            .filter((pass) => pass.direction === direction)
            .map((pass) => [pass.number, meanOf(pass, index) ?? NaN]),
        })),
      ),
  };
}
