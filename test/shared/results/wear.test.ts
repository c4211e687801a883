import { expect, test } from 'vitest';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { DRESSED_VOLUME, TOOL_VOLUME } from '../../../src-shared/results/removed-volume.ts';
import { wearOf } from '../../../src-shared/results/wear.ts';

const force = { key: 'axial_n', label: 'Axial force', unit: 'N', kind: 'channel' };
const factor = (key) => ({ key, label: key, unit: '', kind: 'factor' });

/** Runs of 100 mm³ whose force is feed / speed, grown by `rate` for each mm³ since the last dressing. */
function wear(settings, { rate = 2e-4, noise = 0.01, seed = 1, dressedEvery = Infinity, runOf = (i) => i + 1 } = {}) {
  const { normal } = createRandom(seed);
  const rows = settings.map(([feed, speed = 1], i) => {
    const [total, worn] = [50 + 100 * i, 50 + 100 * (i % dressedEvery)];
    const axial_n = (feed / speed) * Math.exp(rate * worn + noise * normal());
    const values = { feed, speed, axial_n, [TOOL_VOLUME.key]: total, [DRESSED_VOLUME.key]: worn };
    return { id: i + 1, runId: runOf(i), label: `Slot ${i + 1}`, values, simulated: false, leftOut: null };
  });
  const volumes = Number.isFinite(dressedEvery) ? [TOOL_VOLUME, DRESSED_VOLUME] : [TOOL_VOLUME];
  return wearOf({ columns: [factor('feed'), factor('speed'), force, ...volumes], rows }, force);
}
const feeds = (...levels) => levels.map((feed) => [feed]);
const REPEATED = feeds(40, 10, 20, 20, 40, 10, 40, 20, 10, 20, 10);
const GRID = [
  [10, 1],
  [40, 3],
  [20, 2],
  [40, 1],
  [10, 3],
  [20, 1],
  [10, 2],
  [20, 3],
  [40, 2],
];

test('wear is found under conditions that change the force far more', () => {
  const { trend, points, verdict } = wear(REPEATED, { noise: 1e-9 });
  expect(trend.change).toBeCloseTo(Math.expm1(0.2), 6);
  for (const { adjusted, fitted } of points) expect(adjusted).toBeCloseTo(fitted, 5);
  expect(verdict).toMatch(/^Axial force rises by 22.1 % over 1000 mm³/);
});

test.each([
  ['repeats', REPEATED, /with the same feed/],
  ['main effects', GRID, /assumes no interaction/],
])('its interval from %s covers the truth 93 to 97 times in 100', (_, settings, note) => {
  const trends = Array.from({ length: 1000 }, (_, seed) => wear(settings, { seed: seed + 1 }).trend);
  const covered = trends.filter(
    ({ low, high, volume }) => low < Math.expm1(2e-4 * volume) && Math.expm1(2e-4 * volume) < high,
  );
  expect(covered.length).toBeGreaterThanOrEqual(930);
  expect(covered.length).toBeLessThanOrEqual(970);
  expect(wear(settings).notes[0]).toMatch(note);
});

test('a sweep in rising order is not taken for wear', () => {
  const { trend, verdict, points } = wear(feeds(10, 20, 30, 40, 50));
  expect([trend, points[0].adjusted]).toEqual([null, null]);
  expect(verdict).toMatch(/^Wear cannot be separated from the conditions: feed changed/);
});

test('scatter is not called wear, and passes of one run give no trend', () => {
  expect(wear(REPEATED, { rate: 0 }).verdict).toMatch(/^No wear is detected/);
  expect(wear(feeds(5, 5, 5, 5, 5), { runOf: () => 1 })).toMatchObject({ trend: null, points: { length: 5 } });
});

test('the trend starts again at a dressing', () => {
  const { points } = wear([...REPEATED, [20]], { dressedEvery: 6, noise: 1e-9 });
  expect(points[6].volume).toBe(650);
  expect(points[6].adjusted).toBeCloseTo(points[0].adjusted, 5);
});

test('a condition that was run once is not drawn on the trend', () => {
  const { points, notes } = wear([...REPEATED, [77]]);
  expect(points).toHaveLength(REPEATED.length);
  expect(notes).toContain('Not drawn: 1 row that no other run can be compared with.');
});
