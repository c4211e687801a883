import type { Model } from '../model.ts';
import { groupsOfTrials } from '../presets.ts';

const TABLE_3 = { spindle_rpm: 4500, amplitude_um: 4, feed_mm_min: 30, depth_mm: 1.5, fillet_radius_mm: 1 };
const TABLE_4 = { spindle_rpm: 4000, amplitude_um: 4, feed_mm_min: 35, depth_mm: 1.55, fillet_radius_mm: 1 };
const IN_BOTH_TABLES = { amplitude_um: [1, 4, 7, 10], fillet_radius_mm: [0.2, 0.7, 1, 1.2] };

export const KANG_PRESETS: Model['presets'] = {
  tool: {
    name: 'Core tool Ø10 × 4 mm, 1 mm fillet (Kang 2021)',
    values: {
      outer_diameter_mm: 10,
      inner_diameter_mm: 4,
      fillet_radius_mm: 1,
      grain_size_um: 100,
      protrusion_um: 33.3,
      grain_half_angle_deg: 45,
      concentration: 100,
    },
    assumed: ['grain_size_um', 'protrusion_um', 'grain_half_angle_deg'],
  },
  material: {
    name: 'K9 optical glass (Kang 2021)',
    values: { modulus_gpa: 85.9, hardness_gpa: 7.2, toughness_mpa_sqrt_m: 0.8, poisson: 0.28 },
    assumed: ['poisson'],
  },
  conditions: { spindle_rpm: 4000, amplitude_um: 4, feed_mm_min: 35, depth_mm: 1.55, frequency_hz: 16_000 },
  plans: [
    {
      name: 'Kang’s calibration (Table 3)',
      trials: groupsOfTrials(TABLE_3, {
        spindle_rpm: [2000, 2500, 3500, 4500],
        amplitude_um: IN_BOTH_TABLES.amplitude_um,
        feed_mm_min: [20, 30, 40, 50],
        depth_mm: [1.4, 1.5, 1.6, 1.7],
        fillet_radius_mm: IN_BOTH_TABLES.fillet_radius_mm,
      }),
    },
    {
      name: 'Kang’s verification (Table 4)',
      trials: groupsOfTrials(TABLE_4, {
        spindle_rpm: [2000, 3000, 4000, 5000],
        amplitude_um: IN_BOTH_TABLES.amplitude_um,
        feed_mm_min: [25, 35, 45, 55],
        depth_mm: [1.45, 1.55, 1.65, 1.75],
        fillet_radius_mm: IN_BOTH_TABLES.fillet_radius_mm,
      }),
    },
  ],
};
