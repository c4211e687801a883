import { expect, test } from 'vitest';
import { huang } from '../../../src-shared/models/huang/huang.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { meanAndDeviation } from '../../../src-shared/numerics/normality.ts';
import { atPresets, relativeError, trend } from '../../support/models.ts';

/** A thin wall, so that 200 wheels are quickly summed. */
const THIN = { inner_diameter_mm: 9.8 };
const wheels = (change, scene = {}) =>
  huang.figures[0].draw(
    { ...presetInputs(huang), ...THIN, ...change },
    { K: 1 },
    { seed: 1, protrusionsUm: null, ...scene },
  );

test('the force falls with amplitude (section 3) and speed, rises with feed, and knows no depth (Eq. 12)', () => {
  expect(trend(huang, 'axial_n', 'amplitude_um', [2, 4, 10])).toBe('falls');
  expect(trend(huang, 'axial_n', 'spindle_rpm', [3000, 6000, 9000])).toBe('falls');
  expect(trend(huang, 'axial_n', 'feed_mm_min', [10, 20, 40])).toBe('rises');
  expect(trend(huang, 'axial_n', 'depth_mm', [0.01, 1])).toBe('level');
});

test('Eq. 13 on seeded wheels agrees with the expectation and its deviation', () => {
  const change = { protrusion_sd_um: 20 };
  const { axial_n, wheel_scatter_n } = atPresets(huang, { ...THIN, ...change });
  const forces = wheels(change).plots[1].values;
  const { mean, deviation } = meanAndDeviation(forces);
  expect(forces).toHaveLength(200);
  // Three standard errors of each estimate.
  expect(Math.abs(mean - axial_n)).toBeLessThan((3 * wheel_scatter_n) / Math.sqrt(200));
  expect(relativeError(deviation, wheel_scatter_n)).toBeLessThan(3 / Math.sqrt(400));
});

test('a seed always draws the same wheel, and another seed another', () => {
  expect(wheels({})).toEqual(wheels({}));
  expect(wheels({}, { seed: 2 }).plots[0].rows).not.toEqual(wheels({}).plots[0].rows);
});

test('the height map has Eq. 7’s density of grits', () => {
  const areaMm2 = (Math.PI * (10 ** 2 - 9.8 ** 2)) / 4;
  expect(relativeError(areaMm2 / wheels({}).plots[0].pitch ** 2, atPresets(huang, THIN).end_face_grains)).toBeLessThan(
    1e-12,
  );
});

test('measured heights make the wheel for as long as the tool has their mean and deviation', () => {
  const scene = { protrusionsUm: [30, 40, 50] };
  const heightsOf = (plate) => new Set(plate.plots[0].rows.flat().map(Math.round));
  expect(heightsOf(wheels({}, scene))).toEqual(new Set([30, 40, 50]));
  expect(wheels({}, scene).caption).toContain('3 measured heights');
  expect(wheels({ protrusion_um: 45 }, scene).caption).toContain('a normal distribution');
});

test('a wheel with too many grits to sum is drawn without the histogram', () => {
  const { plots, caption } = wheels({ outer_diameter_mm: 500 });
  expect(plots.map(({ kind }) => kind)).toEqual(['height-map']);
  expect(caption).toContain('too many');
});
