import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { lanesOf } from '../../../src-renderer/runs/lanes.ts';
import { zoomed } from '../../../src-renderer/runs/time-view.ts';
import { freeSpan, nameWindows, withLevel, withSpan } from '../../../src-renderer/runs/window-edits.ts';
import { roundAxis } from '../../../src-shared/charts/axes.ts';

const limits = { startS: 8, endS: 3608, stepS: 1e-4 };
const share = fc.double({ min: 0, max: 1, noNaN: true });

test('zooming keeps the time under the pointer', () => {
  expect(zoomed({ startS: 100, endS: 200 }, limits, 0.5, 0.2)).toEqual({ startS: 110, endS: 160 });
});

test('no zooming leaves the run or shows fewer than ten samples', async () => {
  const property = fc.property(fc.array(fc.tuple(fc.constantFrom(0.01, 0.5, 2, 100), share)), (steps) => {
    const { startS, endS } = steps.reduce((view, [factor, at]) => zoomed(view, limits, factor, at), limits);
    expect([startS >= 8, endS <= 3608, endS - startS > 0.99e-3]).toEqual([true, true, true]);
  });
  await fc.assert(property);
});

test.each([
  [-3.2, 47, { min: -10, max: 50, interval: 10 }],
  [0, 0, { min: 0, max: 0.2, interval: 0.2 }],
  [Infinity, -Infinity, { min: 0, max: 1, interval: 1 }],
])('values from %d to %d get round ends', (low, high, scale) => {
  expect(roundAxis([low, high], 6)).toEqual(scale);
});

test('a lone spike does not set the scale, but ripple does', () => {
  const topOf = (max) => {
    const curve = { axis: 'N', points: max.map((_, i) => [i, 10]), envelope: { min: max.map(() => 0), max } };
    return lanesOf([curve], 400)[0].max;
  };
  expect(topOf(Array(100).fill(20).with(50, 900))).toBe(20);
  expect(topOf(Array(100).fill(20).fill(900, 40, 50))).toBe(900);
});

const windows = {
  air: [
    { startS: 0, endS: 2 },
    { startS: 18, endS: 20 },
  ],
  cuts: [{ startS: 4, endS: 10 }],
};

test('a window may move up to its neighbours', () => {
  expect(
    nameWindows(windows, { startS: 0, endS: 21 }).map(({ name, bounds }) => [name, bounds.startS, bounds.endS]),
  ).toEqual([
    ['Air 1', 0, 4],
    ['Cut 1', 2, 18],
    ['Air 2', 10, 21],
  ]);
});

test('a new window goes into the widest free stretch in view', () => {
  expect(freeSpan(windows, { startS: 0, endS: 20 })).toEqual({ startS: 12, endS: 16 });
  expect(freeSpan(windows, { startS: 5, endS: 9 })).toBeNull();
});

test('a level set by hand is dropped when its air moves', () => {
  const set = withLevel(windows, 1, 2, 7.5);
  expect(set.air[1].setLevels).toEqual([null, null, 7.5]);
  expect(withSpan(set, { kind: 'air', index: 1 }, { startS: 17, endS: 20 }).air[1]).toEqual({ startS: 17, endS: 20 });
});
