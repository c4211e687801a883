// @module-tag slow
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forecastDrift, LIVE_POINT_S, LiveCut } from '../../../src-shared/cuts/live-cut.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { analysisOf } from '../../support/signals.ts';

const ramp = (t, from, length) => Math.min(1, Math.max(0, (t - from) / length));

/** Feeds `seconds` of `forces(t)` with noise, and gives the phase at each point. */
function follow(forces, seconds, noiseN = 0.02, seed = 1) {
  const random = createRandom(seed);
  const cut = new LiveCut(0.4);
  const phases = [];
  for (let i = 0; i < seconds / LIVE_POINT_S; i++) {
    cut.add(forces(i * LIVE_POINT_S).map((force) => force + noiseN * random.normal()));
    phases.push(cut.phase);
  }
  return { cut, phases, at: (t) => phases[Math.round(t / LIVE_POINT_S)] };
}

test('a slot passes through air, entry, steady, exit and air, and only the steady part is averaged', async () => {
  const slot = fc.record({
    force: fc.integer({ min: 5, max: 300 }),
    sign: fc.constantFrom(1, -1),
    entryS: fc.integer({ min: 0, max: 25 }),
    offset: fc.integer({ min: -50, max: 50 }),
    drift: fc.constantFrom(-0.012, 0, 0.012),
    seed: fc.nat(),
  });
  await fc.assert(
    fc.property(slot, ({ force, sign, entryS, offset, drift, seed }) => {
      const exitAt = 5 + entryS + 40;
      const share = (t) => ramp(t, 5, entryS + 1e-9) - ramp(t, exitAt, entryS + 1e-9);
      const forces = (t) => [offset + drift * t + sign * force * share(t), 0.5 * force * share(t) - offset];
      const { cut, at, phases } = follow(forces, exitAt + entryS + 15, 0.004 * force, seed);
      expect([at(4.5), at(exitAt - 5), phases.at(-1)]).toEqual(['air', 'steady', 'air']);
      expect(cut.steady.startS).toBeGreaterThanOrEqual(5 + 0.9 * entryS);
      expect(cut.steady.endS).toBeLessThanOrEqual(exitAt + 0.1 * entryS + 0.3);
      expect(Math.abs(cut.steadyMeans[0].mean / (sign * force) - 1)).toBeLessThan(0.02);
    }),
    { numRuns: 25 },
  );
});

test('an amplifier that drifts for ten minutes is still in air', () => {
  const { phases } = follow((t) => [3 + 0.03 * t, -0.01 * t], 600);
  expect(new Set(phases)).toEqual(new Set(['air']));
});

test('a cut that falls to a lower level is not over', () => {
  const { at, cut } = follow((t) => [20 * ramp(t, 3, 4) - 8 * ramp(t, 30, 2), 0], 60);
  expect(at(59)).toBe('steady');
  expect(cut.airAfterS).toBe(0);
  expect(cut.steadyMeans[0].mean).toBeCloseTo(12, 0);
});

test('a gap in a steady cut is not taken for its end', () => {
  const { at } = follow((t) => (t > 20 && t < 23 ? [Number.NaN, Number.NaN] : [10 * ramp(t, 3, 4), 0]), 30);
  expect([at(22), at(29)]).toEqual(['steady', 'steady']);
});

test('a noise-free step, as a test source gives, is a steady cut', () => {
  const { cut } = follow((t) => [t < 3 ? 0 : 10, 0], 10, 0);
  expect(cut.steadyMeans[0].mean).toBeCloseTo(10, 9);
});

test('the drift of the air before a small cut is carried on, and the toe of its entry is not taken for drift', () => {
  for (const drift of [0.012, -0.02, 0]) {
    const { cut } = follow((t) => [3 + drift * t + 3.3 * ramp(t, 6, 10), 0], 45, 0.008);
    const [{ mean, doubt }] = cut.steadyMeans;
    // Left in, a drift of 0.012 N/s would add 0.33 N.
    expect(Math.abs(mean - 3.3)).toBeLessThanOrEqual(doubt);
    expect(doubt).toBeLessThan(0.15);
  }
});

test('with too little air to show the drift, the mean carries the doubt of the worst drift', () => {
  const { cut } = follow((t) => [0.03 * t + 10 * ramp(t, 1.5, 1), 0], 40, 0.008);
  const [{ mean, doubt }] = cut.steadyMeans;
  expect(mean).toBeGreaterThan(10.4);
  expect(mean - doubt).toBeLessThan(10);
});

test('an exit in which one force swings through zero is not air until it is over', () => {
  const swing = (t) => 1.2 * (ramp(t, 39, 2) - ramp(t, 42, 2));
  const { at, cut } = follow((t) => [10 * (ramp(t, 5, 1) - ramp(t, 38, 4)), swing(t)], 60);
  expect([at(43), at(59), cut.airAfterS > 14]).toEqual(['exit', 'air', true]);
});

test('once the air is back, the mean is that of the stored analysis, without the knock in it', () => {
  const force = (t) => 2 + 0.03 * t + 10 * (ramp(t, 1.5, 3) - ramp(t, 40, 3)) + (t > 19.95 && t < 20.05 ? 400 : 0);
  const { cut } = follow((t) => [force(t), 0], 50);
  const [stored] = analysisOf(force, { seconds: 50 }).cuts;
  expect(cut.steadyMeans[0]).toEqual({ mean: expect.closeTo(stored.means[0], 1), doubt: 0 });
  expect([cut.steady.startS, cut.steady.endS]).toEqual([
    expect.closeTo(stored.startS, 0),
    expect.closeTo(stored.endS, 0),
  ]);
});

test('a pause in the entry is not yet a cut, and a short pass is one when it ends', () => {
  expect(follow((t) => [5 * ramp(t, 3, 0.1), 0], 4.8).cut.steady).toBeNull();
  expect(follow((t) => [5 * (ramp(t, 3, 0.1) - ramp(t, 4.5, 0.1)), 0], 8).cut.steadyMeans[0].mean).toBeCloseTo(5, 1);
});

test('one stray point starts no contact, and neither does noise above the trigger', () => {
  expect(follow((t) => [t > 4.95 && t < 5.05 ? 50 : 0, 0], 10).cut.air).toBeNull();
  expect(follow(() => [0, 0], 60, 0.5).cut.air).toBeNull();
});

describe('readings that stand still', () => {
  function phaseAfter(course, held, isInCut = false) {
    const { cut } = follow((t) => [3 + (isInCut ? 10 * ramp(t, 3, 1) : 0), 1], course);
    for (let i = 0; i < 50; i++) cut.add(held, true);
    return [cut.phase, cut.steadyMeans && Math.round(cut.steadyMeans[0].mean)];
  }

  test('are no contact if they are padding, but are one if the force clips', () => {
    expect([phaseAfter(5, [0, 0]), phaseAfter(5, [100, 1])]).toEqual([
      ['air', null],
      ['steady', 97],
    ]);
  });

  test('do not move a cut’s mean, and end the cut if they are at the zero', () => {
    expect([phaseAfter(10, [15, 1], true), phaseAfter(10, [3, 1], true)]).toEqual([
      ['steady', 10],
      ['air', 10],
    ]);
  });
});

test('a zero that creeps after a heavy cut starts no new contact', () => {
  const { cut } = follow((t) => [200 * (ramp(t, 3, 1) - ramp(t, 15, 1)), 2 * ramp(t, 20, 2)], 30);
  expect([cut.phase, Math.round(cut.steadyMeans[0].mean)]).toEqual(['air', 200]);
});

test('a slow exit is not air until it has ended', () => {
  const { at } = follow((t) => [-5 * (ramp(t, 5, 23) - ramp(t, 68, 23)), 0], 100, 0.03, 7);
  expect([...new Set([82, 84, 86, 88, 90].map(at)), at(99)]).toEqual(['exit', 'air']);
});

test('air that has drifted ends a small cut, and a level of over half the force does not', () => {
  const endingAt = (level) => follow((t) => [4 * ramp(t, 5, 1) - (4 - level) * ramp(t, 65, 1), 0], 80).at(79);
  expect([endingAt(1.5), endingAt(2.5)]).toEqual(['air', 'steady']);
});

test('air that slopes more steeply than drift is not carried on', () => {
  expect(forecastDrift([0, 1, 2, 3], [0, 0.1, 0.2, 0.3], 21.5)).toEqual({ level: expect.closeTo(0.15), doubt: 1 });
});

test('a gauge that flickers once and then rests at zero still triggers', () => {
  const cut = new LiveCut(0.4);
  cut.add([0.01]);
  for (let i = 0; i < 30; i++) cut.add([0], true);
  for (let i = 0; i < 5; i++) cut.add([10 + i / 100]);
  expect([cut.phase, cut.air]).toEqual(['entry', [0]]);
});

test('no signal makes it fail', async () => {
  const level = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.constantFrom(0, Number.NaN, 1e30));
  const pieces = fc.array(fc.tuple(fc.integer({ min: 1, max: 50 }), level, fc.boolean()), { maxLength: 12 });
  const property = fc.property(pieces, (course) => {
    const [cut, { normal }] = [new LiveCut(0.4), createRandom(1)];
    for (const [count, force, isHeld] of course) {
      for (let i = 0; i < count; i++) cut.add([force + (isHeld ? 0 : 0.05 * normal()), isHeld ? 0 : force], isHeld);
    }
    expect((cut.steadyMeans ?? []).flatMap(({ mean, doubt }) => [mean, doubt]).every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, { numRuns: 150 });
});
