import { expect, test } from 'vitest';
import { findGlitches } from '../../../src-shared/cuts/glitches.ts';
import { removeSpikes } from '../../../src-shared/cuts/spikes.ts';
import { analysisOf, line, meansOf, sampled, secondsOf, seriesOf } from '../../support/signals.ts';

const slot = line('0:0 4:0 5:10 15:10 16:0 20:0');
const withPulse = (atS, lastsS, height) => (t) => slot(t) + (t >= atS && t < atS + lastsS ? height : 0);

test.each([
  ['in the air', 2.02, 300],
  ['in the cut', 10.02, 300],
  ['in the cut, down to the air', 10.02, -10],
  ['on a ramp', 4.42, 50],
])('a knock of 0.1 s %s is left out, and named', (_where, atS, height) => {
  const result = analysisOf(withPulse(atS, 0.1, height), { seconds: 20 });
  expect([meansOf(result.cuts), secondsOf(result.contacts)]).toEqual([[10], [[4, 16]]]);
  expect(result.contacts[0].peaks[0]).toBeLessThan(10.5);
  expect(result.remarks[0]).toMatch(
    new RegExp(`^Short impacts or glitches were left out: at ${atS.toFixed(0)}\\.\\d+ s`),
  );
});

test('the weak edge of a glitch goes with it', () => {
  const edge = (t) => (t >= 10.1 && t < 10.15 ? 0.9 : 0);
  const series = seriesOf((t) => withPulse(10, 0.1, 50)(t) + edge(t), { seconds: 20 });
  expect(findGlitches(series)).toEqual([{ from: 199, to: 203 }]);
});

test('at 1 Hz, one sample is a glitch and two are a contact', () => {
  const series = (lastsS) => seriesOf((t) => (t >= 50 && t < 50 + lastsS ? 10 : 0), { rateHz: 1, seconds: 100 });
  expect([findGlitches(series(1)).length, findGlitches(series(2)).length]).toEqual([1, 0]);
  const twoAtSeven = seriesOf((t) => (t >= 5 && t < 5.28 ? 10 : 0), { rateHz: 7, seconds: 15 });
  expect(findGlitches(twoAtSeven)).toEqual([]);
});

test.each([
  ['the tip of a peck', '0:0 4:0 4.2:10 4.4:0 8:0'],
  ['a contact of 0.2 s', '0:0 4:0 4.001:10 4.2:10 4.201:0 8:0'],
  ['a tiny blip', '0:0 4:0 5:10 10:10 10.05:10.5 10.1:10 15:10 16:0 20:0'],
  ['the pulses of a slow cutter', (t) => (Math.round(20 * t) % 7 < 2 ? 10 : 0)],
])('%s is no glitch', (_what, course) => {
  expect(findGlitches(seriesOf(course, { seconds: 20, noise: 0.005 }))).toEqual([]);
});

test('spikes are removed beside a knock, and the knock is left to the glitches', () => {
  const [samples] = sampled(() => 0, { seconds: 1, rateHz: 1000, noise: 1 }).channels;
  samples.fill(400, 100, 200).fill(30, 500, 502);
  expect(removeSpikes(samples, 1000)).toEqual([500]);
  expect([samples[150], samples[501]]).toEqual([400, Number.NaN]);
});

test('the last digit of a gauge at rest is no spike', () => {
  expect(removeSpikes(new Float64Array(1000).fill(1, 500, 502), 1000)).toEqual([]);
});

test('evenly spaced pulses are spikes if they are single samples, and uneven ones however wide', () => {
  const spiked = (starts, width) => {
    const [samples] = sampled(() => 0, { seconds: 1, rateHz: 1000, noise: 1 }).channels;
    for (const start of starts) samples.fill(50, start, start + width);
    return removeSpikes(samples, 1000).length;
  };
  const even = [100, 300, 500, 700, 900];
  expect([spiked(even, 1), spiked([100, 170, 480, 600, 950], 4), spiked([100, 500], 4), spiked(even, 4)]).toEqual([
    5, 5, 2, 0,
  ]);
});
