import { expect, test } from 'vitest';
import { benchCharts } from '../../../src-renderer/bench/charts.ts';
import { storedFrame } from '../../../src-renderer/bench/stored-frame.ts';
import { stripOption } from '../../../src-renderer/bench/strip-option.ts';

const CHANNELS = [
  { name: 'Fz', role: 'axial', unit: 'N' },
  { name: 'Mz', role: 'torque', unit: 'N·m' },
  { name: 'Laser', role: 'displacement', unit: 'µm' },
];
const axial = (predicted, band = null) => ({ key: 'axial_n', role: 'axial', predicted, band });
const shown = (choices) =>
  benchCharts([axial(10)], CHANNELS, choices).flatMap(({ label, isShown }) => (isShown ? label : []));

test('the predicted forces have a chart, and any channel can be switched on or off', () => {
  const [noForce, torque] = [
    { name: 'Fz', isShown: false },
    { name: 'Mz', isShown: true },
  ];
  expect(shown([])).toEqual(['Axial force']);
  expect(shown([torque])).toEqual(['Axial force', 'Mz']);
  expect(shown([noForce, torque])).toEqual(['Mz']);
  expect(shown([noForce, { name: 'Removed', isShown: true }])).toEqual(['Axial force']);
});

/** The strip of a channel whose samples lie between `low` and `high`. */
function strip(channel, [low, high], force, isLevelKnown = true) {
  const trace = { min: [low], max: [high], mean: [high], firstS: 0, stepS: 1, cuts: [], level: low + high };
  const frame = { startS: 0, endS: 30, markers: [], isLevelKnown, channels: [{ ...channel, ...trace }] };
  const { yAxis, series } = stripOption(frame, { ...channel, force }, null, { muted: 'rgb(0, 0, 0)' });
  return {
    scale: [yAxis.min, yAxis.max, yAxis.interval],
    line: series[3].data[0]?.[1],
    note: series[2].markLine.data[0]?.label.formatter,
  };
}

test('the axis makes room for a prediction near the trace, and not for a wild one', () => {
  expect(strip(CHANNELS[0], [0, 4], axial(9))).toEqual({ scale: [-2, 10, 2], line: 9, note: undefined });
  expect(strip(CHANNELS[0], [0, 4], axial(5000))).toEqual({
    scale: [-1, 5, 1],
    line: undefined,
    note: '↑ The prediction is above the chart',
  });
  expect(strip(CHANNELS[0], [0, 4], axial(4, { low: 0.01, high: 900 })).scale).toEqual([-1, 5, 1]);
  expect(strip(CHANNELS[0], [-4, 0], axial(5000)).note).toBe('↓ The prediction is below the chart');
});

test('before the cut, a usual prediction is in view', () => {
  expect(strip(CHANNELS[0], [0, 0.2], axial(13), false)).toMatchObject({ scale: [-5, 15, 5], line: 13 });
});

test('a small torque and a displacement far from zero fill their strips', () => {
  expect(strip(CHANNELS[1], [0, 0.04]).scale).toEqual([-0.01, 0.05, 0.01]);
  expect(strip(CHANNELS[2], [247, 253]).scale).toEqual([246, 254, 2]);
});

test('after Stop, each channel means what it meant live', () => {
  const trace = (name, role, stream, mean) => ({ name, role, stream, firstS: 0, stepS: 1, mean, min: mean, max: mean });
  const others = [trace('Laser', 'displacement', 1, [250, 240]), trace('Mz', 'torque', 2, [0.5, 0.75])];
  const traces = {
    corrected: [trace('Fx', 'feed', 0, [0, -15]), trace('Coolant', 'other', 0, [0, 2]), ...others],
    raw: [trace('Fx', 'feed', 0, [2, -13]), trace('Coolant', 'other', 0, [23, 25]), ...others],
  };
  const run = { span: { startS: 0, endS: 2 }, cuts: [{ startS: 0.5, endS: 1.5, means: [-15, 2, 0.25] }] };
  const zeros = Object.entries({ Fx: 2, Coolant: 0, Laser: 250, Mz: 0.5 }).map(([name, zero]) => ({ name, zero }));
  const { channels } = storedFrame(run, traces, zeros);
  expect(channels.map(({ level }) => level)).toEqual([-15, 25, -10, 0.25]);
  expect(channels.map(({ mean }) => mean[1])).toEqual([-15, 25, -10, 0.25]);
});
