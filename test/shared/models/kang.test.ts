import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { grainMotion } from '../../../src-shared/models/drawing/grain-path.ts';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { atPresets, referenceTable, relativeError, trend } from '../../support/models.ts';

const changeWithFillet = (output, coefficients) =>
  atPresets(kang, { fillet_radius_mm: 1.2 }, coefficients)[output] /
    atPresets(kang, { fillet_radius_mm: 0.2 }, coefficients)[output] -
  1;

test('Eq. 31 in metres gives the K of section 3.2, 0.37, to 2 %', () => {
  expect(atPresets(kang).volume_factor).toBeCloseTo(0.363, 3);
  expect(relativeError(atPresets(kang).volume_factor, 0.37)).toBeLessThan(0.02);
});

// The weights were solved for these two figures, so this guards them and validates nothing.
test('the default weights give the abstract’s +139.6 % and −70 % from a fillet of 0.2 mm to 1.2 mm', () => {
  expect(changeWithFillet('axial_n')).toBeCloseTo(1.396, 2);
  expect(changeWithFillet('feed_n')).toBeCloseTo(-0.7, 3);
});

// From the reference table's unweighted columns.
test('as printed, the same step gives +609 % and +297 %', () => {
  const { values } = kang.alternatives.find(({ name }) => name === 'as printed');
  expect(changeWithFillet('axial_n', values)).toBeCloseTo(6.09, 2);
  expect(changeWithFillet('feed_n', values)).toBeCloseTo(2.97, 2);
});

test.each([
  ['spindle_rpm', [2000, 3000, 4000, 5000], 'falls', 'falls'],
  ['amplitude_um', [1, 4, 7, 10], 'falls', 'falls'],
  ['feed_mm_min', [25, 35, 45, 55], 'rises', 'rises'],
  ['depth_mm', [1.45, 1.55, 1.65, 1.75], 'level', 'rises'],
  ['fillet_radius_mm', [0.2, 0.7, 1, 1.2], 'rises', 'falls'],
])('follows section 4.1 along %s', (key, levels, axial, feed) => {
  expect(kang.outputs.map((output) => trend(kang, output, key, levels))).toEqual([axial, feed]);
});

test('as conclusion 3 says, more amplitude does less and less for the axial force, and more for the feed force', () => {
  const [a, b, c, d] = [1, 4, 7, 10].map((amplitude_um) => atPresets(kang, { amplitude_um }));
  expect(a.axial_n - b.axial_n).toBeGreaterThan(c.axial_n - d.axial_n);
  expect(a.feed_n - b.feed_n).toBeLessThan(c.feed_n - d.feed_n);
});

test('both forces are continuous where the depth passes the fillet radius', async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const conditions = fc.record({
    fillet_radius_mm: between(0.01, 2.4),
    spindle_rpm: between(100, 50_000),
    feed_mm_min: between(0.1, 2000),
    amplitude_um: between(0.1, 50),
  });
  await fc.assert(
    fc.property(conditions, (change) => {
      const [below, on, above] = [1 - 1e-9, 1, 1 + 1e-9].map((share) =>
        atPresets(kang, { ...change, depth_mm: share * change.fillet_radius_mm }),
      );
      expect([below.lateral_n, on.lateral_n]).toEqual([0, 0]);
      for (const output of kang.outputs) {
        expect(
          Math.max(relativeError(below[output], on[output]), relativeError(above[output], on[output])),
        ).toBeLessThan(1e-6);
      }
    }),
  );
});

// SciPy's adaptive quadrature on Eqs. 25 to 28. Of 120 random cuts, these are the three that the fixed rules do worst on.
test.each([
  [[91.8, 88.4, 0.0104, 15_000, 2.65, 0.00702, 0.363, 44.5], 0.006476002256, 0.001142533782],
  [[46.3, 29.4, 169, 91_700, 9.38, 0.0194, 0.0552, 76.9], 275.0556522, 88.35839404],
  [[303, 70.8, 55.4, 14_900, 1.57, 0.0377, 1.26, 245], 24.90173619, 7.793675412],
])('the fillet integrals hold far from the paper’s conditions: %j', (inputs, axial, feed) => {
  const keys = [
    'spindle_rpm',
    'amplitude_um',
    'feed_mm_min',
    'frequency_hz',
    'outer_diameter_mm',
    'fillet_radius_mm',
    'depth_mm',
    'grain_size_um',
  ];
  const values = atPresets(kang, {
    inner_diameter_mm: 0,
    ...Object.fromEntries(keys.map((key, i) => [key, inputs[i]])),
  });
  expect(relativeError(values.fillet_axial_unweighted_n, axial)).toBeLessThan(1e-4);
  expect(relativeError(values.fillet_feed_unweighted_n, feed)).toBeLessThan(1e-4);
});

test('the force is smooth enough in a coefficient for the finite differences of a fit', () => {
  const slope = (step) =>
    Math.log(atPresets(kang, {}, { a0: 0.617 * Math.exp(step) }).axial_n / atPresets(kang).axial_n) / step;
  expect(slope(1e-8)).toBeCloseTo(slope(1e-5), 5);
});

test('penetration, contact time and grains give back the end face’s force by Eqs. 7 to 11', () => {
  const { penetration_um, grain_force_n, contact_time_us, end_face_grains, end_face_n } = atPresets(kang);
  expect(relativeError(grain_force_n, 2 * Math.sqrt(3) * 7.2e9 * (penetration_um * 1e-6) ** 2)).toBeLessThan(1e-12);
  expect(relativeError(end_face_n, end_face_grains * grain_force_n * contact_time_us * 1e-6 * 16_000)).toBeLessThan(
    1e-12,
  );
});

test.each([
  [{ fillet_radius_mm: 3 }, /smaller than the tool’s wall/],
  [{ fillet_radius_mm: 2.6, inner_diameter_mm: 0 }, /under a quarter of the outer diameter/],
  [{ protrusion_um: 101 }, /cannot exceed the grain size/],
  [{ feed_mm_min: -35 }, /Feed rate must be between/],
])('refuses %j', (change, reason) => {
  expect(kang.predict({ ...presetInputs(kang), ...change }, defaultCoefficients(kang)).reason).toMatch(reason);
});

test('its calibration plan is Table 3, as the synthetic trials have it', () => {
  const { trials } = kang.presets.plans[0];
  expect(referenceTable('kang-2021-synthetic-trials')).toEqual(trials.map((trial) => expect.objectContaining(trial)));
});

test('Eqs. 2 and 3 are the derivatives of Eq. 1', () => {
  const si = { spindleSpeed: 50, feedRate: 0.01, amplitude: 4e-6, frequency: 16_000, outerDiameter: 0.01 };
  const [t, step] = [0.00321, 1e-9];
  const [before, now, after] = [t - step, t, t + step].map((time) => grainMotion(si, time));
  for (const axis of ['cross', 'feed', 'axial']) {
    expect(relativeError((after.position[axis] - before.position[axis]) / (2 * step), now.velocity[axis])).toBeLessThan(
      1e-6,
    );
    expect(
      relativeError((after.velocity[axis] - before.velocity[axis]) / (2 * step), now.acceleration[axis]),
    ).toBeLessThan(1e-6);
  }
});

test('the section has the lateral face cutting only in a slot deeper than the fillet', () => {
  const zonesAt = (depth_mm) => kang.section({ ...presetInputs(kang), depth_mm }).zones;
  expect(zonesAt(1.5).map(({ label, line }) => [label, line[0], line.at(-1)])).toEqual([
    ['End face', [2, 0], [4, 0]],
    ['Fillet', [4, 0], [5, 1]],
    ['Lateral face', [5, 1], [5, 1.5]],
  ]);
  // Half the radius deep, the contact ends 60° up the fillet.
  expect(zonesAt(0.5).at(-1).line.at(-1)).toEqual([expect.closeTo(4 + Math.sqrt(3) / 2, 9), expect.closeTo(0.5, 9)]);
});

test('the first and last step of amplitude in Table 4 lower the forces as the manual says', () => {
  const fall = (force, from, to) => {
    const [before, after] = [from, to].map((amplitude_um) => atPresets(kang, { amplitude_um })[force]);
    return (100 * (1 - after / before)).toFixed(1);
  };
  expect(['axial_n', 'feed_n'].flatMap((force) => [fall(force, 1, 4), fall(force, 7, 10)])).toEqual([
    '18.2',
    '4.1',
    '1.9',
    '2.6',
  ]);
});
