import { formatExact } from '../../quantities/format.ts';
import { type Comparison, NO_VIBRATION, type Pair } from '../../results/compare.ts';
import { baselineText } from '../../results/printed.ts';
import { levelIn } from '../../results/settings.ts';
import { columnHeading } from '../../results/table.ts';
import { roundAxis } from '../axes.ts';
import { ERROR_BAR_ICON, type ErrorBar, errorBars } from '../error-bars.ts';
import { type Palette, translucent } from '../palette.ts';
import { type ChartOption, LINE_PX } from '../theme.ts';
import { colourOf } from './panel-option.ts';

/** More bars than this cannot be read. */
export const MAX_CHARTED_PAIRS = 60;
const MAX_NAMED_PAIRS = 9;
/** Of a category's width. */
const BAR_WIDTH = 0.36;
const DEVIATION = '± 1 sd';
const INTERVAL = '95 % interval';

/** Pairs go by their levels while those fit under a bar, and otherwise by their numbers in the table. */
function pairAxis({ factors, pairs }: Comparison): ChartOption['xAxis'] {
  const differs = ({ key }: { key: string }) =>
    new Set(pairs.map(({ conditions }) => levelIn(conditions, key))).size > 1;
  const shown = pairs.length === 1 ? factors.slice(-1) : factors.filter(differs);
  const axis = { type: 'category', splitLine: { show: false } } as const;
  if (shown.length > 2 || pairs.length > MAX_NAMED_PAIRS) {
    return { ...axis, name: 'Pair', data: pairs.map((_, i) => String(i + 1)), axisLabel: { interval: 'auto' } };
  }
  const levels = ({ conditions }: Pair) =>
    shown
      .map(({ key }) => levelIn(conditions, key))
      .map((level) => (typeof level === 'string' ? level : formatExact(level)));
  return {
    ...axis,
    name: shown.map(columnHeading).join('\n'),
    nameGap: LINE_PX * (1 + shown.length),
    data: pairs.map((pair) => levels(pair).join('\n')),
    axisLabel: { interval: 0, hideOverlap: false },
  };
}

const endsOf = (bars: readonly ErrorBar[]) => bars.flatMap(([, low, high]) => [low, high]);

const barKey = (name: string) => ({ name, icon: ERROR_BAR_ICON });

const frame = (comparison: Comparison, name: string, values: readonly number[]): ChartOption => ({
  tooltip: { trigger: 'item' },
  xAxis: pairAxis(comparison),
  yAxis: { type: 'value', name, ...roundAxis([0, ...values], 6) },
});

/** Each condition's mean beside its baseline's. */
export function meansOption(comparison: Comparison, palette: Palette): ChartOption {
  const { pairs, response, baseline } = comparison;
  const isVibration = baseline.factor === NO_VIBRATION.factor && baseline.level === NO_VIBRATION.level;
  const names = isVibration ? ['Without vibration', 'With vibration'] : [baselineText(comparison), 'Other levels'];
  const bar = (x: number, mean: number, sd: number | null): ErrorBar[] =>
    sd === null ? [] : [[x, mean - sd, mean + sd]];
  const deviations = pairs.flatMap((pair, i) => [
    ...bar(i - BAR_WIDTH / 2, pair.baseline, pair.baselineSd),
    ...bar(i + BAR_WIDTH / 2, pair.value, pair.valueSd),
  ]);
  const bars = { type: 'bar', barGap: 0, barWidth: `${100 * BAR_WIDTH}%` } as const;
  return {
    ...frame(comparison, columnHeading(response), [
      ...pairs.flatMap((pair) => [pair.baseline, pair.value]),
      ...endsOf(deviations),
    ]),
    legend: { data: [...names, ...(deviations.length > 0 ? [barKey(DEVIATION)] : [])] },
    series: [
      { ...bars, name: names[0], color: palette['line-strong'], data: pairs.map((pair) => pair.baseline) },
      { ...bars, name: names[1], color: fillOf(comparison, palette), data: pairs.map((pair) => pair.value) },
      ...(deviations.length > 0 ? [errorBars(DEVIATION, deviations, palette.text)] : []),
    ],
  };
}

/** Light enough for an error bar to show on it, in greyscale too. */
const fillOf = ({ response }: Comparison, palette: Palette) => translucent(colourOf(response, palette), 0.65);

export function reductionOption(comparison: Comparison, palette: Palette): ChartOption {
  const { pairs } = comparison;
  const intervals = pairs.flatMap(({ low, high }, i): ErrorBar[] =>
    low === null || high === null ? [] : [[i, 100 * low, 100 * high]],
  );
  return {
    ...frame(comparison, 'Reduction (%)', [...pairs.map(({ reduction }) => 100 * reduction), ...endsOf(intervals)]),
    legend: { data: intervals.length > 0 ? [barKey(INTERVAL)] : [] },
    series: [
      {
        type: 'bar',
        barWidth: '50%',
        barMaxWidth: 64,
        color: fillOf(comparison, palette),
        data: pairs.map(({ reduction }) => 100 * reduction),
      },
      ...(intervals.length > 0 ? [errorBars(INTERVAL, intervals, palette.text)] : []),
    ],
  };
}
