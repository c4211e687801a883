import { exactAxis, extremesOf, roundAxis } from '../../src-shared/charts/axes.ts';
import { type Palette, translucent } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { LiveChannel, LiveFrame } from '../../src-shared/contract/recording.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { isForceRole, isLoadRole } from '../../src-shared/quantities/roles.ts';
import { type BenchChart, isSameChannel } from './charts.ts';

const MIN_SPAN_S = 30;
/** The axis makes room for a prediction of up to this many times the largest measured force. */
const MAX_PREDICTION_RATIO = 3;
/** Until the cut is steady, its force is not known, and the axis also makes room for any prediction up to this. */
const USUAL_FORCE_N = 50;

interface StripChannel extends Channel, Pick<LiveChannel, 'min' | 'max' | 'mean'> {
  /** Point i is at firstS + i × stepS. */
  firstS: number;
  stepS: number;
  cuts: (Span & { mean: number })[];
  /** The force whose sign the prediction takes. */
  level: number;
}

/** What the strips draw, live or stored. */
export interface StripFrame extends Span, Pick<LiveFrame, 'markers'> {
  channels: StripChannel[];
  /** The force has reached its level, or the run is over. */
  isLevelKnown: boolean;
}

export function stripFrameOf({ startS, stepS, markers, channels, steady, phase }: LiveFrame): StripFrame {
  return {
    startS,
    endS: startS + Math.max(MIN_SPAN_S, ((channels[0]?.mean.length ?? 0) + 0.5) * stepS),
    markers,
    isLevelKnown: steady !== null,
    channels: channels.map((channel) => ({
      ...channel,
      firstS: startS + stepS / 2,
      stepS,
      cuts: steady && channel.steadyMean !== null ? [{ ...steady, mean: channel.steadyMean }] : [],
      level: channel.steadyMean ?? (phase === 'air' ? 0 : channel.now),
    })),
  };
}

/** Round ends and steps that hold the trace, and the prediction unless that would flatten the trace. */
function valueScale({ role, force }: BenchChart, measured: readonly number[], sign: number, isLevelKnown: boolean) {
  const [least, most] = extremesOf(isLoadRole(role) ? [0, ...measured] : measured);
  const room = Math.max(MAX_PREDICTION_RATIO * Math.max(-least, most), isLevelKnown ? 0 : USUAL_FORCE_N);
  const expected = [force?.predicted, force?.band?.high].flatMap((size) => (size && size <= room ? sign * size : []));
  const [low, high] = [Math.min(least, ...expected), Math.max(most, ...expected)];
  // The margin holds the axis still while the noise moves.
  const margin = Math.max(high - low, isForceRole(role) ? 1 : 0) / 20;
  return roundAxis([low - margin, high + margin], 6);
}

/** One channel's strip: its envelope and mean, under the prediction, the band and the limit. */
export function stripOption(
  frame: StripFrame,
  chart: BenchChart,
  limitN: number | null,
  palette: Palette,
): ChartOption {
  const { role, unit, force } = chart;
  const { predicted = null, band = null } = force ?? {};
  const channel = frame.channels.find((each) => isSameChannel(chart, each));
  const { min = [], max = [], mean = [], cuts = [], level = 0, firstS = 0, stepS = 0 } = channel ?? {};
  const colour = palette[role];
  const timeAt = (i: number) => firstS + i * stepS;
  const { startS, endS } = frame;
  // The prediction goes on the side of zero that the cut is on.
  const sign = level < 0 ? -1 : 1;
  const across = (value: number, from = startS, to = endS) => [
    [Math.max(from, startS), value],
    [to, value],
  ];
  const scale = valueScale(chart, [...min, ...max], sign, frame.isLevelKnown);
  const onScale = (size: number) => clamp(sign * size, scale.min, scale.max);
  const isOffScale = predicted !== null && onScale(predicted) !== sign * predicted;
  const line = { type: 'line', silent: true, symbol: 'none' } as const;
  const hidden = { ...line, stack: 'envelope', stackStrategy: 'all', lineStyle: { width: 0 } } as const;
  const label = { color: palette.muted, fontSize: 11, position: 'insideEndTop' } as const;
  const offScaleNote = {
    yAxis: onScale(predicted ?? 0),
    lineStyle: { width: 0 },
    label: {
      ...label,
      position: sign > 0 ? 'insideStartBottom' : 'insideStartTop',
      formatter: sign > 0 ? '↑ The prediction is above the chart' : '↓ The prediction is below the chart',
    },
  } as const;
  const limits = limitN !== null && isForceRole(role) ? [limitN, -limitN] : [];
  return {
    grid: { left: 62, right: 14, top: 8, bottom: 38, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      name: 'Time (s)',
      nameGap: 21,
      nameMoveOverlap: false,
      ...exactAxis(startS, endS, 8),
      splitLine: { show: false },
    },
    yAxis: {
      type: 'value',
      name: isForceRole(role) ? 'Force (N)' : unit,
      nameGap: 44,
      nameMoveOverlap: false,
      ...scale,
    },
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
        data: mean.map((value, i) => [timeAt(i), value]),
        markLine: {
          symbol: 'none',
          precision: 9,
          lineStyle: { color: palette.muted, type: 'dotted' },
          data: [
            ...frame.markers.map(({ atS, text }) => ({ xAxis: atS, label: { ...label, formatter: () => text } })),
            ...limits.map((yAxis) => ({
              yAxis,
              lineStyle: { color: palette.danger },
              label: { ...label, color: palette.danger, formatter: 'Limit' },
            })),
            ...(isOffScale ? [offScaleNote] : []),
          ],
        },
      },
      {
        ...line,
        lineStyle: { color: palette.text, width: 1.5, type: [6, 4] },
        data: predicted === null || isOffScale ? [] : across(sign * predicted),
        markArea: {
          itemStyle: { color: translucent(palette.muted, 0.18) },
          data: band ? [[{ yAxis: onScale(band.low) }, { yAxis: onScale(band.high) }]] : [],
        },
      },
      {
        ...line,
        lineStyle: { color: colour, width: 3.5 },
        data: cuts
          .filter((cut) => cut.endS > startS)
          .flatMap((cut) => [...across(cut.mean, cut.startS, cut.endS), [cut.endS, NaN]]),
      },
    ],
  };
}
