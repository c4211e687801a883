import { expect, test } from 'vitest';
import { findLevels } from '../../../src-shared/cuts/levels.ts';
import { wholeOf } from '../../../src-shared/cuts/series.ts';
import { analysisOf, line, secondsOf, seriesOf } from '../../support/signals.ts';

/** All of the course is the contact. */
function levelsOf(course, options = {}) {
  const series = seriesOf(course, options);
  return findLevels(series, wholeOf(series));
}
const seconds = (course, options = {}) => secondsOf(levelsOf(course, options));

test('entry and exit are left out, with a margin', () => {
  const [{ from, to }] = levelsOf('0:0 10:10 30:10 40:0');
  expect([from / 20 > 10.3, from / 20 < 11.3, to / 20 < 29.7, to / 20 > 28.7]).toEqual([true, true, true, true]);
});

test('a brief entry is left out, and an end with no exit is kept', () => {
  const [{ from, to }] = levelsOf('0:0 1:10 60:10');
  expect([from >= 18, to]).toEqual([true, 1200]);
});

test('a short level between long ramps is found', () => {
  expect(seconds('0:0 10:10 15:10 25:0')).toEqual([[10, 15]]);
});

test.each([
  ['a brief dip', '0:10 20:10 20.1:4 20.8:4 20.9:10 40:10'],
  ['a climb by a fifth', '0:10 40:12'],
  ['a climb by half', '0:10 40:15'],
  ['a gentle bow', (t) => 10 + 0.3 * Math.sin((Math.PI * t) / 40)],
  ['wander by a tenth', (t) => 10 + Math.sin(t) + 0.5 * Math.sin(2.7 * t)],
])('%s leaves one cut', (_name, course) => {
  const [[startS, endS], ...others] = seconds(course, { seconds: 40 });
  expect([startS <= 1, endS >= 39, others]).toEqual([true, true, []]);
});

test('noise as large as a third of the force leaves one cut', () => {
  const [[startS, endS], ...others] = seconds('0:10 6:10', { noise: 3 });
  expect([endS - startS >= 4, others]).toEqual([true, []]);
});

test('each plain level is a cut, after a small step too', () => {
  expect(seconds('0:10 8:10 8.05:11.5 16:11.5 16.05:30 24:30')).toEqual([
    [0, 8],
    [8, 16],
    [16, 24],
  ]);
});

test('a step of a twentieth parts nothing', () => {
  expect(seconds('0:10 8:10 8.05:10.5 16:10.5')).toHaveLength(1);
});

test('a staircase of many short levels gives a cut for each', () => {
  expect(levelsOf((t) => 10 * 1.5 ** Math.floor(t / 3), { seconds: 21 })).toHaveLength(7);
});

test('a level that a band has cut in two is one', () => {
  expect(seconds('0:17.4 14:17.4 14.1:23 22:23 22.1:23.6 23:23.6 23.1:23 23.9:23 24:0').at(-1)).toEqual([14, 24]);
});

test('a short stair in the entry is no cut, and neither is a bump; a higher level and a long one are', () => {
  expect(seconds('0:5 4.7:5 8:10 18:10 20:20 22:20')).toHaveLength(1);
  expect(seconds('0:10 10:10 13:20 18:20')).toHaveLength(2);
  expect(seconds('0:5 18:5 30:10 80:10')).toHaveLength(2);
});

test('a long level is a cut in a long contact that is otherwise wild', () => {
  const course = (t) => (t > 30 && t < 48 ? 30 : 10 + 6 * Math.sin(t / 3.5));
  expect(seconds(course, { seconds: 120 })).toEqual([[expect.closeTo(31, -0.5), expect.closeTo(47, -0.5)]]);
});

test.each([
  ['a ramp', '0:0 8:10'],
  ['a triangle', '0:0 5:10 10:0'],
  ['an arch', Object.assign((t) => 10 * Math.sin((Math.PI * t) / 12), { seconds: 12 })],
  ['a force that swings', Object.assign((t) => 10 + 5 * Math.sin(t), { seconds: 26 })],
  ['a peck with a flat top', '0:0 0.5:10 0.8:10 1.3:0'],
  ['a touch', '0:10 0.2:10'],
])('%s has no level', (_name, course) => {
  expect(levelsOf(course)).toEqual([]);
});

test('a flat pass of half a second is a cut', () => {
  expect(levelsOf('0:0 0.05:10 0.5:10 0.55:0')).toHaveLength(1);
});

test('a steady force gives the cut if a stronger one swings, but a weak one does not', () => {
  const swings = (t) => 12 + 6 * Math.sin(t);
  expect([seconds([swings, '0:10'], { seconds: 26 }).length, seconds([swings, '0:2'], { seconds: 26 }).length]).toEqual(
    [1, 0],
  );
});

test('the strongest force gives the levels if it has them', () => {
  expect(seconds(['0:8', '0:10 8:10 9:14 17:14'], { seconds: 17 })).toHaveLength(2);
});

test('the window waits for a second force that settles later, but not for a weak one or for long', () => {
  const startWith = (second) => seconds(['0:10 30:10', second])[0][0];
  expect([startWith('0:0 4:4 30:4'), startWith('0:0 4:1 30:1'), startWith('0:0 11:0 11.1:4 30:4')]).toEqual([4, 0, 8]);
});

test('steadiness is a figure for each channel, and only a movement that matters is marked', () => {
  const on = line('0:0 4:0 5:1 29:1 30:0 34:0');
  const courses = [
    (t) => 20 * on(t),
    (t) => on(t) * (5 + 3 * Math.sin(t / 2)),
    (t) => on(t) * (0.5 + 0.2 * Math.sin(t / 2)),
  ];
  const { cuts, remarks } = analysisOf(courses, { seconds: 34 });
  expect(cuts[0].variations.map((share) => share > 0.5)).toEqual([false, true, true]);
  expect([cuts[0].unsteady, remarks]).toEqual([[1], [expect.stringMatching(/^Fx varies by \d+ % of its mean\.$/)]]);
});

test('a change by less than a tenth is steady, and so is noise', () => {
  expect(analysisOf('0:0 4:0 5:10 29:10.8 30:0 34:0').cuts[0].unsteady).toEqual([]);
  const noise = (t) => (t > 4 && t < 8 ? 4 : 0.05);
  expect(
    analysisOf('0:0 4:0 4.1:10 8:10 8.1:0 12:0', { noise, rateHz: 100 }).cuts.map(({ unsteady }) => unsteady),
  ).toEqual([[]]);
});

test('a level between sharp steps is a cut from two seconds on, as when the vibration is switched on', () => {
  const withSecond = (lastsS) => seconds(`0:30 10:30 10.1:20 ${10.1 + lastsS}:20`).length;
  expect([withSecond(3), withSecond(1.5)]).toEqual([2, 1]);
});

test('a short hole between ramps is a cut', () => {
  expect([levelsOf('0:0 0.4:300 1.4:305 1.8:0').length, levelsOf('0:0 0.25:300 0.75:305 1:0').length]).toEqual([1, 1]);
});

test('a level of five seconds is a cut among swings', () => {
  expect(levelsOf((t) => (t > 20 && t < 27 ? 30 : 10 + 6 * Math.sin(t)), { seconds: 50 })).toHaveLength(1);
});

test('a dip in a clean signal leaves one window, however deep', () => {
  expect(levelsOf('0:10 20:10 20.05:1 20.9:1 20.95:10 40:10', { noise: 0 })).toHaveLength(1);
});

test('a gentle slope in a short level of a long contact is no ramp', () => {
  expect(seconds('0:30 40:30 40.1:10 44:11')).toHaveLength(2);
});

test('trimming stops where an exit begins, although the level sags before it', () => {
  expect(levelsOf('0:10 30:10 30.1:9.75 36:9.75 38:5', { noise: 0 })[0].to / 20).toBeGreaterThan(35);
});

test('a climb is not split in two, and neither is a step that is lost in its wander', () => {
  expect(levelsOf((t) => 10 + (t > 20 ? 1 : 0) + 0.6 * Math.sin(1.5 * t), { seconds: 40 })).toHaveLength(1);
});

test('ripple of a few seconds in a long cut leaves one window', () => {
  expect(seconds((t) => 10 + 2 * Math.sin((2 * Math.PI * t) / 2.6), { seconds: 40 })).toEqual([
    [expect.closeTo(0, -1), expect.closeTo(40, -1)],
  ]);
});

test('a step that leaves no plain level on either side parts nothing', () => {
  expect(levelsOf((t) => (t < 20 ? 10 : 11) + 0.7 * Math.sin((Math.PI * t) / 5), { seconds: 40 })).toHaveLength(1);
});

test('a dip or a small step near the start does not cut the start off', () => {
  expect(levelsOf('0:10 1:10 1.05:4 1.6:4 1.65:10 40:10')).toEqual([{ from: 0, to: 800 }]);
  expect(levelsOf('0:10 0.7:10 0.75:10.6 2:10.6')).toEqual([{ from: 0, to: 40 }]);
});
