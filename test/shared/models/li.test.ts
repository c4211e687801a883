import { expect, test } from 'vitest';
import { li } from '../../../src-shared/models/li/li.ts';
import { atPresets, relativeError, trend } from '../../support/models.ts';

test('Eq. 12 gives section 2.2.3’s transition depth of 36.83 nm to 0.2 %', () => {
  expect(atPresets(li).brittle_depth_nm).toBeCloseTo(36.76, 2);
  expect(relativeError(atPresets(li).brittle_depth_nm, 36.83)).toBeLessThan(0.002);
});

test.each([
  ['depth_mm', [0.002, 0.005, 0.01, 0.015], { spindle_rpm: 6000, feed_mm_min: 120 }, 'rises'],
  ['spindle_rpm', [6000, 10_000, 15_000, 20_000], {}, 'falls'],
  ['feed_mm_min', [120, 600, 900, 1200], { spindle_rpm: 15_000 }, 'rises'],
])('both forces follow section 4.3 along %s of Table 3', (key, levels, others, expected) => {
  for (const output of li.outputs) expect(trend(li, output, key, levels, others)).toBe(expected);
});

test('as section 4.1 says, fracture takes over as the chip thickens', () => {
  const shares = [60, 300, 1200]
    .map((feed_mm_min) => atPresets(li, { feed_mm_min }))
    .map((at) => at.fracture_normal_n / at.normal_n);
  expect(shares[0]).toBe(0);
  expect(shares[1]).toBeGreaterThan(0.3);
  expect(shares[2]).toBeGreaterThan(0.95);
});

test('chip thickness is 2 λ (vw / vs) √(a / ds)', () => {
  const mm = 2 * 1 * (300 / (Math.PI * 6 * 10_000)) * Math.sqrt(0.005 / 6);
  expect(relativeError(atPresets(li).chip_thickness_nm, mm * 1e6)).toBeLessThan(1e-12);
});

test('a blunt grain goes from rubbing straight to fracture', () => {
  const blunt = atPresets(li, { grain_tip_radius_um: 5 });
  expect(blunt.elastic_depth_nm).toBe(blunt.brittle_depth_nm);
  expect(blunt.ploughing_normal_n).toBe(0);
});

test('it is linear in the coefficients that it declares so', () => {
  const alone = li.linearIn.map((name) => atPresets(li, {}, { K1: 0, K2: 0, K3: 0, [name]: 1 }));
  for (const output of li.outputs) {
    const combined = 2 * alone[0][output] + 3 * alone[1][output] + 5 * alone[2][output];
    expect(relativeError(atPresets(li, {}, { K1: 2, K2: 3, K3: 5 })[output], combined)).toBeLessThan(1e-12);
  }
});

// With a narrow distribution every grain cuts tmax − 3σ deep, and 99.865 % of a normal distribution lies below 3σ.
test('grains of nearly one height give the force of one grain by Eq. 28 times their number', () => {
  const at = atPresets(li, { protrusion_sd_um: 1e-6 }, { K3: 1 });
  const yieldStress = Math.cbrt(29.42e9 ** 4 / 390e9);
  const zone = (3 * 0.68) / (390e9 * 4.36) + 2 / (Math.PI * 4.36 * yieldStress);
  const grain = ((at.chip_thickness_nm * 1e-9 * 29.42e9) / 0.226) ** 2 * 3 ** (4 / 3) * zone;
  expect(relativeError(at.normal_n, 0.99865 * at.contact_grains * grain)).toBeLessThan(1e-4);
});

test('refuses a cut to the wheel’s axis, and grains with no spread of height', () => {
  expect(() => atPresets(li, { depth_mm: 3 })).toThrow(/less than the wheel’s radius/);
  expect(() => atPresets(li, { protrusion_sd_um: 0 })).toThrow(/deviation must be above zero/);
});
