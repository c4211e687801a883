import { expect, test } from 'vitest';
import { liu } from '../../../src-shared/models/liu.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { atPresets, referenceTable, relativeError, trend } from '../../support/models.ts';

test('Eqs. 5 and 6 give section 5.1’s angles of 74.05° and 49.05°', () => {
  expect(Math.abs(atPresets(liu).deflection_angle_deg - 74.05)).toBeLessThan(0.01);
  expect(Math.abs(atPresets(liu).second_crack_angle_deg - 49.05)).toBeLessThan(0.01);
});

test('it misses the measured forces of Table 1 by the 16.6 % that it declares', () => {
  const errors = referenceTable('liu-2019-measured').map((row) =>
    relativeError(atPresets(liu, row).cutting_n, row.cutting_n),
  );
  const percent = ((100 * errors.reduce((sum, error) => sum + error)) / errors.length).toFixed(1);
  expect(percent).toBe('16.6');
  expect(liu.trust).toContain(`${percent} %`);
});

test('it ships Table 1', () => {
  expect(liu.presets.measured.map((row) => ({ ...presetInputs(liu), ...row }))).toEqual(
    referenceTable('liu-2019-measured'),
  );
});

test('as conclusion 4 says, the force is inverse to the speed and rises with feed and depth', () => {
  expect(atPresets(liu, { cutting_speed_m_s: 0.47 }).cutting_n / atPresets(liu).cutting_n).toBeCloseTo(2, 12);
  expect(trend(liu, 'cutting_n', 'feed_mm_rev', [0.05, 0.08, 0.1, 0.12, 0.15])).toBe('rises');
  expect(trend(liu, 'cutting_n', 'depth_mm', [0.05, 0.08, 0.1, 0.12, 0.15])).toBe('rises');
});

test('the work of the force is the fracture and surface energy (Eq. 16), over Eq. 1’s area', () => {
  const at = atPresets(liu);
  const workUj = at.cutting_n * 0.94 * at.crack_time_ns * 1e-3;
  expect(relativeError(at.fracture_energy_uj + at.surface_energy_uj, workUj)).toBeLessThan(1e-12);
  expect(at.contact_area_mm2).toBeCloseTo(0.08 * (0.1 - 0.5 + Math.sqrt(0.25 - 0.0016)), 12);
});

test.each([
  [{ feed_mm_rev: 1.1 }, /twice the nose radius/],
  [{ depth_mm: 0.001 }, /height of the feed marks/],
  [{ toughness_mpa_sqrt_m: 0.8 }, /no crack deflection angle/],
  [{ crack_angle_deg: 80 }, /does not run forward/],
])('refuses %j', (change, reason) => {
  expect(() => atPresets(liu, change)).toThrow(reason);
});
