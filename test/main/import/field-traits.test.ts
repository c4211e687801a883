// @module-tag slow
// Our own recordings, with traits of other labs' that the small cases lack. Each expected force is the one put in.
import { expect, test } from 'vitest';
import { analyzeFile } from '../../../src-main/import/analyze-file.ts';
import { openRecording } from '../../../src-main/import/recordings/open-recording.ts';
import { fileWith } from '../../support/exchange.ts';
import { addTo, makeRecording, twoPartSlot } from '../../support/slots.ts';

async function analysed({ rateHz, channels }, names, startS = 0) {
  const rows = Array.from(channels[0], (_, i) => [
    startS + i / rateHz,
    ...channels.map((samples) => samples[i].toFixed(4)),
  ]);
  const text = [`Time (s),${names}`, ...rows].join('\n');
  return (await analyzeFile(await openRecording(fileWith(text)))).analysis;
}
const within = (share, force) => expect.toSatisfy((mean) => Math.abs(mean / force - 1) < share);

test('a turning cut with a tachometer: the air after it starts once the zero has settled', async () => {
  const course = [
    [0.9, 0],
    [0.1, 1],
    [4.2, 1],
    [0.1, 0],
    [2, 0],
  ];
  const recording = makeRecording({ course, forces: [250, 720, 0], rateHz: 2000, ripple: 0.05, noise: 2 });
  addTo(recording, 1, 5.3, Infinity, (timeS) => 120 * Math.exp((5.3 - timeS) / 0.15));
  addTo(recording, 2, 0, Infinity, (timeS) => ((18 * timeS) % 1 < 0.1 ? 900 : 0));
  const { cuts, air, doubts } = await analysed(recording, 'Fx (N),Fz (N),Tacho (g)');
  expect(cuts).toMatchObject([
    { correction: 'drift', means: [within(0.01, 250), within(0.01, 720), expect.anything()] },
  ]);
  expect([cuts[0].startS >= 1, cuts[0].endS <= 5.2, air[0].endS <= 0.9, air[1].startS > 5.55]).toEqual(
    Array(4).fill(true),
  );
  expect(doubts).toEqual([]);
});

test('a slot through two parts, with under a second of air between and padding after, gives two cuts', async () => {
  const { cuts, doubts } = await analysed(twoPartSlot([28, 24]), 'Fx (N),Fy (N),Fz (N)');
  expect([cuts.map(({ means }) => means[1]), doubts]).toEqual([[within(0.01, -28), within(0.01, -24)], []]);
});

test('a second of milling from the middle of a measurement is one uncorrected cut at its own times', async () => {
  const recording = makeRecording({
    startLoad: 1,
    course: [[1, 1]],
    forces: [-90],
    rateHz: 10_000,
    ripple: 0.9,
    rippleHz: 200,
  });
  const mean = recording.channels[0].reduce((sum, force) => sum + force) / 10_000;
  const { cuts, remarks } = await analysed(recording, 'Fz (N)', 8);
  expect(cuts).toMatchObject([{ correction: 'none', means: [expect.closeTo(mean, 3)] }]);
  expect(remarks.join(' ')).toContain('not zeroed');
});

test('dozens of pecks by hand on a rising zero are contacts, and give no cut', async () => {
  const peck = (i) => [
    [0.3 + 0.05 * (i % 4), 0.5 + 0.1 * (i % 6)],
    [0.15, 0],
    [0.6, 0],
  ];
  const course = [[3, 0], ...Array.from({ length: 24 }, (_, i) => peck(i)).flat(), [3, 0]];
  const recording = makeRecording({ course, forces: [-4], offsets: [7], ripple: 0.02, noise: 0.02 });
  const { cuts, contacts } = await analysed(recording, 'Fz (N)');
  expect([cuts.length, contacts.length]).toEqual([0, 24]);
});

test('a force sensor that never touches gives no contact', async () => {
  const { cuts, contacts } = await analysed(
    makeRecording({ course: [[8, 0]], forces: [0, 0, 0], offsets: [0.1, -0.2, 0], rateHz: 250, noise: 0.4 }),
    'Fx (N),Fy (N),Fz (N)',
  );
  expect([cuts, contacts]).toEqual([[], []]);
});

test('a robot’s pass with a peak at each corner has the mean of its level middle', async () => {
  const course = [
    [6, 0],
    [1, 2.5],
    [1.5, 1],
    [25, 1],
    [1.5, 2.6],
    [1, 0],
    [6, 0],
  ];
  const { cuts, doubts } = await analysed(
    makeRecording({ course, forces: [11], offsets: [0.1], driftsPerS: [0], rateHz: 250, noise: 0.5 }),
    'Fz (N)',
  );
  expect([cuts.map(({ means }) => means[0]), doubts]).toEqual([[within(0.02, 11)], []]);
});

test('an hour of sliding at 1 Hz, with only two samples of air, has a mean within its error', async () => {
  const course = [
    [2, 0],
    [1, 1],
    [3600, 1],
  ];
  const recording = makeRecording({
    course,
    forces: [14],
    rateHz: 1,
    offsets: [0],
    driftsPerS: [0],
    ripple: 0,
    noise: 0.7,
  });
  const { cuts } = await analysed(recording, 'Friction force (N)');
  expect(cuts).toMatchObject([{ means: [within(0.05, 14)] }]);
  expect(Math.abs(cuts[0].means[0] - 14)).toBeLessThan(2 * cuts[0].errors[0]);
});
