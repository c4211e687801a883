import { roundStep } from '../../src-shared/charts/bins.ts';
import { type Palette, translucent } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { LiveChannel, LiveFrame } from '../../src-shared/contract/recording.ts';
import type { ExpectedForce } from './expectation.ts';

const MIN_SPAN_S = 30;

interface StripChannel extends Pick<LiveChannel, 'role' | 'min' | 'max' | 'mean'> {
  cuts: (Span & { mean: number })[];
  /** The force whose sign the prediction takes. */
  level: number;
}

/** What the strips draw, live or stored. */
export interface StripFrame extends Span, Pick<LiveFrame, 'stepS' | 'markers'> {
  channels: StripChannel[];
}

export function stripFrameOf({ startS, stepS, markers, channels, steady, phase }: LiveFrame): StripFrame {
  return {
    startS,
    endS: startS + Math.max(MIN_SPAN_S, ((channels[0]?.mean.length ?? 0) + 0.5) * stepS),
    stepS,
    markers,
    channels: channels.map((channel) => ({
      ...channel,
      cuts: steady && channel.steadyMean !== null ? [{ ...steady, mean: channel.steadyMean }] : [],
      level: channel.steadyMean ?? (phase === 'air' ? 0 : channel.now),
    })),
  };
}

/** Whole steps, so that the axis holds still while the trace moves. */
function forceRange(values: readonly number[]) {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...finite), Math.max(0, ...finite)];
  const interval = roundStep(Math.max(high - low, 1) / 5);
  const slack = interval / 4;
  return {
    interval,
    min: Math.floor((low - slack) / interval) * interval,
    max: Math.ceil((high + slack) / interval) * interval,
  };
}

/** One force's strip: its envelope and mean, under the prediction, the band and the limit. */
export function stripOption(
  frame: StripFrame,
  { role, predicted, band }: ExpectedForce,
  limitN: number | null,
  palette: Palette,
): ChartOption {
  const {
    min = [],
    max = [],
    mean = [],
    cuts = [],
    level = 0,
  } = frame.channels.find((each) => each.role === role) ?? {};
  const colour = palette[role];
  const timeAt = (i: number) => frame.startS + (i + 0.5) * frame.stepS;
  const { endS } = frame;
  // The prediction goes on the side of zero that the cut is on.
  const sign = level < -0.1 * (predicted ?? 0) ? -1 : 1;
  const across = (force: number | null, from = frame.startS, to = endS) =>
    force === null
      ? []
      : [
          [Math.max(from, frame.startS), force],
          [to, force],
        ];
  const range = forceRange([...min, ...max, sign * (band?.high ?? predicted ?? 0)]);
  const line = { type: 'line', silent: true, symbol: 'none' } as const;
  const hidden = { ...line, stack: 'envelope', stackStrategy: 'all', lineStyle: { width: 0 } } as const;
  const label = { color: palette.muted, fontSize: 11, position: 'insideEndTop' } as const;
  return {
    grid: { left: 58, right: 14, top: 10, bottom: 36, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      name: 'Time (s)',
      nameGap: 21,
      min: frame.startS,
      max: endS,
      splitLine: { show: false },
      axisLabel: { showMinLabel: frame.startS === 0, showMaxLabel: false },
    },
    yAxis: { type: 'value', name: 'Force (N)', nameGap: 42, ...range },
    series: [
      { ...hidden, data: min.map((low, i) => [timeAt(i), low]) },
      {
        ...hidden,
        areaStyle: { color: colour, opacity: 0.2 },
        data: max.map((high, i) => [timeAt(i), high - (min[i] ?? NaN)]),
      },
      {
        ...line,
        lineStyle: { color: colour, width: 1.5 },
        data: mean.map((force, i) => [timeAt(i), force]),
        markLine: {
          symbol: 'none',
          lineStyle: { color: palette.muted, type: 'dotted' },
          data: [
            ...frame.markers.map(({ atS, text }) => ({ xAxis: atS, label: { ...label, formatter: () => text } })),
            ...(limitN === null ? [] : [limitN, -limitN]).map((yAxis) => ({
              yAxis,
              lineStyle: { color: palette.danger },
              label: { ...label, color: palette.danger, formatter: 'Limit' },
            })),
          ],
        },
      },
      {
        ...line,
        lineStyle: { color: palette.text, width: 1.5, type: [6, 4] },
        data: across(predicted === null ? null : sign * predicted),
        markArea: {
          itemStyle: { color: translucent(palette.muted, 0.18) },
          data: band ? [[{ yAxis: sign * band.low }, { yAxis: sign * band.high }]] : [],
        },
      },
      {
        ...line,
        lineStyle: { color: colour, width: 3.5 },
        data: cuts
          .filter((cut) => cut.endS > frame.startS)
          .flatMap((cut) => [...across(cut.mean, cut.startS, cut.endS), [cut.endS, NaN]]),
      },
    ],
  };
}
