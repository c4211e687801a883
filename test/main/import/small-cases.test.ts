import { expect, test } from 'vitest';
import { analyzeFile } from '../../../src-main/import/analyze-file.ts';
import { openRecording } from '../../../src-main/import/recordings/open-recording.ts';
import { fixture } from '../../support/files.ts';

// Each file is synthetic, and stands for a kind of real recording. The expected forces are those that it was made with.
async function read(name, channel) {
  const { channels, analysis } = await analyzeFile(await openRecording(fixture(`cuts/${name}.csv`)));
  const index = channels[0].findIndex((each) => each.name === channel);
  return { ...analysis, meansOf: (windows) => windows.map(({ means }) => means[index]) };
}
const near = (forces, share) => forces.map((force) => expect.toSatisfy((mean) => Math.abs(mean / force - 1) < share));
const HOLES = [120, 170, 220, 95, 130, 165, 80, 100, 125];

test.each([
  ['zero-padding', 'Fy', [-8], [5, 22], 'drift'],
  ['unnamed-junk-column', 'Column 2', [20], [9, 21], 'drift'],
  ['position-column', 'Load', [20], [9, 21], 'drift'],
  ['setpoint-column', 'Ft', [5], [1.7, 60], 'none'],
  ['short-rising-cuts', 'Fz', HOLES, [4, 38], 'drift'],
  ['same-in-raw-counts', 'Untitled', HOLES.map((force) => 4 * force), [4, 38], 'drift'],
  ['side-force-wanders', 'Fz', [11], [9, 33], 'drift'],
  ['dip-taken-for-air', 'Fz', [23, 22, 27], [36, 100], 'zero'],
  ['trimmed-no-names', 'Column 2', [280], [0, 30], 'none'],
  ['one-second-of-teeth', 'Fz', [-90], [0, 1], 'none'],
  ['glitch-50ms', 'Fz', [100], [5, 15], 'drift'],
])('%s gives its cuts, with no doubt', async (name, channel, forces, [fromS, toS], correction) => {
  const { cuts, doubts, meansOf } = await read(name, channel);
  expect([meansOf(cuts), cuts[0].correction, doubts]).toEqual([near(forces, 0.02), correction, []]);
  expect([cuts[0].startS >= fromS, cuts.at(-1).endS <= toS]).toEqual([true, true]);
});

test('padding is named, and a side force that wanders is marked', async () => {
  expect((await read('zero-padding')).remarks[0]).toMatch(/^Padding or frozen values were left out: 30\.0 to 40\.0 s/);
  expect((await read('side-force-wanders')).cuts[0].unsteady).toEqual([1]);
});

test('dips under load are no air', async () => {
  expect((await read('dip-taken-for-air')).air.map(({ endS }) => endS < 8)).toEqual([true]);
});

test('ripple larger than the mean leaves a doubt', async () => {
  const { cuts, doubts, meansOf } = await read('trimmed-ripple-over-mean', 'Fz');
  expect([meansOf(cuts), cuts[0].correction, doubts.length]).toEqual([near([-60.9], 0.002), 'none', 1]);
});

test.each([
  ['wandering-pass', [[8, 34]], near([9.6], 0.02)],
  [
    'brief-contacts',
    [
      [8, 8.6],
      [12, 12.6],
    ],
    near([10.1, 13.5], 0.03),
  ],
  ['zero-step-is-a-cut', [[30, 32]], [expect.any(Number)]],
])('%s gives unsteady contacts and no cut', async (name, spans, means) => {
  const { contacts, cuts, meansOf } = await read(name, 'Fz');
  expect([cuts, meansOf(contacts)]).toEqual([[], means]);
  expect(contacts.map(({ startS, endS }) => [startS, endS])).toEqual(
    spans.map((span) => span.map((timeS) => expect.closeTo(timeS, 0.4))),
  );
});
