import { expect, test } from 'vitest';
import { analyze } from '../../../src-shared/cuts/analyze.ts';
import { findDeadStretches } from '../../../src-shared/cuts/dead-stretches.ts';
import { meansOf, profileWith, sampled, secondsOf } from '../../support/signals.ts';
import { padded } from '../../support/slots.ts';

const SLOT = '0:3 4:3 5:13 15:13 16:3 20:3';
const deadIn = (recording) =>
  secondsOf(
    findDeadStretches(
      profileWith(recording),
      recording.channels.map((_, c) => c),
    ),
  );
const changed = ({ rateHz, channels }, change) => ({
  rateHz,
  channels: channels.map((samples) => samples.map(change)),
});

test('padding at either end is dead, whatever its value', () => {
  expect(deadIn(padded(sampled(SLOT), 0, 10))).toEqual([[20, 30]]);
  expect(deadIn(padded(sampled(SLOT), 5, 0, -999))).toEqual([[0, 5]]);
  expect(deadIn(padded(sampled(SLOT), 0, 10, 3))).toEqual([[20, 30]]);
});

test('padding is left out to its last sample, although a cell holds many', () => {
  const recording = padded(sampled(SLOT, { rateHz: 5003 }), 0, 10.0001, 1e6);
  const result = analyze(profileWith(recording));
  expect([meansOf(result.cuts), secondsOf(result.leftOut)]).toEqual([[10], [[20, 30]]]);
  expect(result.remarks).toEqual([
    expect.stringMatching(/^Padding or frozen values were left out: 20\.0 to 30\.0 s\.$/),
  ]);
});

test('a value that is held in a cut is dead, and is missed in the mean', () => {
  const recording = changed(sampled(SLOT), (value, i) => (i >= 1600 && i < 2000 ? 14 : value));
  expect(deadIn(recording)).toEqual([[8, 10]]);
  const { cuts, warnings } = analyze(profileWith(recording));
  expect([meansOf(cuts), warnings]).toEqual([
    [10],
    [expect.stringMatching(/^2\d\.\d % of the window’s samples are missing/)],
  ]);
});

test('a last value that is held before the padding is dead too', () => {
  const held = padded(padded(sampled(SLOT), 0, 2, 3.1), 0, 5);
  expect(deadIn(held)).toEqual([[20, 27]]);
});

test('padding after an exit that never reached it is dead', () => {
  expect(deadIn(padded(sampled('0:3 4:3 5:13 15:13 16:10'), 0, 5))).toEqual([[16, 21]]);
});

test('one channel that stands still while another moves is not dead', () => {
  const recording = sampled([SLOT, SLOT]);
  recording.channels[1].fill(3, 0, 600);
  expect(deadIn(recording)).toEqual([]);
});

test('a slow sensor that is read too often is alive', () => {
  const recording = sampled(SLOT, { rateHz: 2000 });
  const [samples] = recording.channels;
  samples.fill(samples[100], 100, 300);
  expect(deadIn(recording)).toEqual([]);
});

test('a coarse gauge is alive where it rests', () => {
  expect(deadIn(changed(sampled('0:3 4:3 4.01:13 15:13 15.01:3 20:3', { noise: 0.18 }), Math.round))).toEqual([]);
});

test('air that reads exactly zero is alive if the force ramps away from it', () => {
  const recording = sampled('0:0 4:0 5:10 15:10 16:0 20:0', { noise: (t) => (t > 4 && t < 16 ? 0.05 : 0) });
  expect(deadIn(recording)).toEqual([]);
  expect(analyze(profileWith(recording)).cuts[0].correction).toBe('drift');
});

test('a few equal samples at a low rate are chance', () => {
  const recording = sampled(SLOT, { rateHz: 5 });
  recording.channels[0].fill(13, 40, 43);
  expect(deadIn(recording)).toEqual([]);
});

test('the user may put a window on a dead stretch', () => {
  const windows = { air: [{ startS: 22, endS: 28 }], contacts: [], cuts: [{ startS: 6, endS: 14 }] };
  expect(meansOf(analyze(profileWith(padded(sampled(SLOT), 0, 10)), windows).cuts)).toEqual([13]);
});

test('a last value that is held after slow noise is dead, although the noise seems to ramp to it', () => {
  const recording = sampled((t) => 3 + 0.2 * Math.cos(2 * Math.PI * 3.1 * (t - 10)), { seconds: 10, noise: 0.001 });
  expect(deadIn(padded(recording, 0, 5, 3.2))).toEqual([[10, 15]]);
});
