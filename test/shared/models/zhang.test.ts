import { expect, test } from 'vitest';
import { zhang } from '../../../src-shared/models/zhang.ts';
import { atPresets, relativeError, trend } from '../../support/models.ts';

test.each([
  ['spindle_rpm', [1000, 4000, 8000], 'falls'],
  ['amplitude_um', [5, 10, 20], 'falls'],
  ['grain_size_um', [50, 90, 150], 'falls'],
  ['feed_mm_min', [2, 8, 24], 'rises'],
  ['depth_mm', [0.01, 0.06, 0.12], 'rises'],
  ['concentration', [50, 100, 170], 'rises'],
  ['grain_half_angle_deg', [30, 45, 60], 'rises'],
])('follows conclusion 1 along %s', (key, levels, expected) => {
  expect(trend(zhang, 'axial_n', key, levels)).toBe(expected);
});

test('as section 5 says, doubling amplitude, concentration or grain size matters little beside doubling the feed', () => {
  const effect = (change) => relativeError(atPresets(zhang, change).axial_n, atPresets(zhang).axial_n);
  for (const change of [{ amplitude_um: 30 }, { concentration: 200 }, { grain_size_um: 180 }])
    expect(effect(change)).toBeLessThan(0.11);
  expect(effect({ feed_mm_min: 12 })).toBeCloseTo(2 ** (12 / 13) - 1, 9);
});

test('its details obey Eqs. 6, 12, 15, 16 and 19', () => {
  const values = atPresets(zhang);
  const F0 = 0.5 * 1.85 * (values.penetration_um * 1e-6) ** 2 * 7.2e9;
  const expected = {
    grain_force_n: F0,
    axial_n: values.end_face_grains * 17_000 * F0 * values.contact_time_us * 1e-6,
    crack_length_um: 0.226e6 * Math.sqrt(85.9e9 ** 0.75 / (7.2e9 * 0.8e6 * 0.96)) * F0 ** 0.625,
    crack_depth_um: (0.226e6 * Math.sqrt(85.9e9 * F0)) / 7.2e9,
    removal_rate_mm3_min: 6 * 10 * 0.06,
  };
  for (const [key, value] of Object.entries(expected))
    expect(relativeError(values[key], value), key).toBeLessThan(1e-12);
});

test('a cut cannot be wider than the tool', () => {
  expect(() => atPresets(zhang, { width_mm: 10.1 })).toThrow(/width of cut cannot exceed/);
});
