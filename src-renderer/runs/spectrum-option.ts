import { exactAxis, roundAxis } from '../../src-shared/charts/axes.ts';
import type { Palette } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { RunSpectrum } from '../../src-shared/contract/trace.ts';
import { colourOf } from './curves.ts';

const MAX_HARMONICS = 24;
/** A log axis reaches this far below the tallest peak. */
const DECADES = 5;

type Channel = RunSpectrum['channels'][number];

/** The tallest line above the few lowest, which hold the slow course of the force. */
export function tallestPeak({ frequenciesHz, amplitudes }: Channel, resolutionHz: number) {
  let peak: { frequencyHz: number; amplitude: number } | null = null;
  for (const [i, frequencyHz] of frequenciesHz.entries()) {
    const amplitude = amplitudes[i] ?? NaN;
    if (frequencyHz > 3 * resolutionHz && amplitude > (peak?.amplitude ?? 0)) peak = { frequencyHz, amplitude };
  }
  return peak;
}

function harmonicsOf(spindleHz: number | undefined, highestHz: number): number[] {
  if (!spindleHz) return [];
  return Array.from(
    { length: Math.min(MAX_HARMONICS, Math.floor(highestHz / spindleHz)) },
    (_, i) => (i + 1) * spindleHz,
  );
}

interface Picture {
  channels: readonly Channel[];
  highestHz: number;
  spindleHz: number | undefined;
  scale: 'value' | 'log';
  palette: Palette;
}

export function spectrumOption({ channels, highestHz, spindleHz, scale, palette }: Picture): ChartOption {
  const units = [...new Set(channels.map(({ unit }) => unit).filter(Boolean))].join(', ');
  const tallest = Math.max(
    1e-12,
    ...channels.map(({ amplitudes }) => Math.max(0, ...amplitudes.filter(Number.isFinite))),
  );
  const floor = scale === 'log' ? 10 ** (Math.ceil(Math.log10(tallest)) - DECADES) : 0;
  const harmonics = harmonicsOf(spindleHz, highestHz);
  const labelEvery = Math.ceil(highestHz / (spindleHz ?? highestHz) / MAX_HARMONICS);
  return {
    grid: { right: 30 },
    tooltip: { trigger: 'axis' },
    xAxis: {
      type: 'value',
      name: 'Frequency (Hz)',
      ...exactAxis(0, highestHz, 10),
      splitLine: { show: false },
    },
    yAxis: {
      type: scale,
      name: `Amplitude, zero to peak${units && ` (${units})`}`,
      min: floor,
      ...(scale === 'value' && roundAxis([0, tallest], 7)),
    },
    series: [
      ...channels.map(({ name, role, index, frequenciesHz, amplitudes }) => ({
        type: 'line' as const,
        name,
        color: palette[colourOf({ role, index })],
        lineStyle: { width: 1.2 },
        data: frequenciesHz.map((hz, i) => [hz, Math.max(floor, amplitudes[i] ?? NaN)]),
      })),
      {
        type: 'line',
        data: [],
        markLine: {
          silent: true,
          symbol: 'none',
          z: 1,
          lineStyle: { color: palette.muted, type: 'dotted' },
          data: harmonics.map((xAxis, i) => ({
            xAxis,
            label: { show: i % labelEvery === 0, formatter: `${i + 1}×`, color: palette.muted, fontSize: 11 },
          })),
        },
      },
    ],
  };
}
