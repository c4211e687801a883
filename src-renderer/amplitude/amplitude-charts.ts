import { exactAxis, roundAxis } from '../../src-shared/charts/axes.ts';
import { type Palette, translucent } from '../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../src-shared/charts/theme.ts';
import type { AmplitudeCapture } from '../../src-shared/contract/amplitude.ts';
import { evenlySpaced } from '../../src-shared/numerics/vectors.ts';
import type { Vibration } from '../../src-shared/signal/amplitude.ts';

const CYCLES_SHOWN = 5;
const FIT_POINTS = 240;
/** The spectrum reaches the third harmonic. */
const SPECTRUM_SPAN = 3.5;

interface Axis {
  name: string;
  /** What it has to hold. */
  values: readonly number[];
}

/** The x axis runs from zero to `end`. */
const frame = (x: { name: string; end: number }, y: Axis): ChartOption => ({
  legend: {},
  tooltip: { trigger: 'axis' },
  xAxis: { type: 'value', splitLine: { show: false }, name: x.name, ...exactAxis(0, x.end, 7) },
  yAxis: { type: 'value', name: y.name, nameGap: 36, ...roundAxis(y.values, 5) },
});

const line = (name: string, color: string, data: number[][], lineStyle = {}) =>
  ({ type: 'line', name, color, data, lineStyle }) as const;

export function burstChart(
  { samplesUm, rateHz }: AmplitudeCapture,
  { slowUm }: Vibration,
  palette: Palette,
): ChartOption {
  const overTime = (values: readonly number[]) => values.map((value, index) => [(1000 * index) / rateHz, value]);
  return {
    ...frame(
      { name: 'Time (ms)', end: (1000 * samplesUm.length) / rateHz },
      { name: 'Position (µm)', values: samplesUm },
    ),
    series: [
      line('Measured', translucent(palette.displacement, 0.6), overTime(samplesUm), { width: 0.5 }),
      { ...line('Run-out', palette.text, overTime(slowUm)), connectNulls: true },
    ],
  };
}

export function cyclesChart(
  { samplesUm, rateHz }: AmplitudeCapture,
  vibration: Vibration,
  palette: Palette,
): ChartOption {
  const first = vibration.slowUm.findIndex(Number.isFinite);
  const length = Math.round((CYCLES_SHOWN * rateHz) / vibration.frequencyHz);
  const microseconds = (offset: number) => (1e6 * offset) / rateHz;
  const measured = samplesUm
    .slice(first, first + length + 1)
    .map((value, offset) => [microseconds(offset), value - (vibration.slowUm[first + offset] ?? NaN)]);
  const fitted = evenlySpaced(0, length, FIT_POINTS).map((offset) => [
    microseconds(offset),
    vibration.fitted(first + offset),
  ]);
  return {
    ...frame(
      { name: 'Time (µs)', end: microseconds(length) },
      { name: 'Vibration (µm)', values: measured.map(([, value = NaN]) => value) },
    ),
    series: [
      {
        type: 'scatter',
        name: 'Measured, run-out removed',
        color: palette.displacement,
        symbolSize: 4,
        data: measured,
      },
      line('Sine fit', palette.text, fitted, { type: 'dashed', width: 1 }),
    ],
  };
}

export function spectrumChart({ spectrum, frequencyHz }: Vibration, palette: Palette): ChartOption {
  const shown = spectrum.amplitudes.slice(0, Math.ceil((SPECTRUM_SPAN * frequencyHz) / spectrum.stepHz));
  const kilohertz = (index: number) => (index * spectrum.stepHz) / 1000;
  const data = [...shown].map((amplitude, index) => [kilohertz(index), amplitude]);
  return {
    ...frame(
      { name: 'Frequency (kHz)', end: kilohertz(shown.length) },
      { name: 'Amplitude (µm)', values: [0, ...shown] },
    ),
    series: [line('Spectrum, run-out removed', palette.displacement, data)],
  };
}

export function readingsChart({ samplesUm, rateHz }: AmplitudeCapture, palette: Palette): ChartOption {
  const data = samplesUm.map((value, index) => [index / rateHz, value]);
  return {
    ...frame({ name: 'Time (s)', end: samplesUm.length / rateHz }, { name: 'Peak to peak (µm)', values: samplesUm }),
    series: [line('The sensor’s readings', palette.displacement, data)],
  };
}
