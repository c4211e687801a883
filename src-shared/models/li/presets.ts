import type { Model } from '../model.ts';

/** A row of the paper's tables, which give the depth in µm and the feed in mm/s, and head their rpm "m/s". */
const trial = (depthUm: number, rpm: number, feedMmS: number) => ({
  spindle_rpm: rpm,
  feed_mm_min: feedMmS * 60,
  depth_mm: depthUm / 1000,
});

export const LI_PRESETS: Model['presets'] = {
  tool: {
    name: 'Resin-bond wheel Ø6 mm, #6000 (Li 2018)',
    values: {
      outer_diameter_mm: 6,
      grain_size_um: 15,
      concentration: 100,
      grain_tip_radius_um: 0.7,
      grain_half_angle_deg: 60,
      protrusion_sd_um: 1.67,
      active_grain_spacing_um: 1000,
    },
    assumed: ['grain_tip_radius_um', 'grain_half_angle_deg', 'protrusion_sd_um', 'active_grain_spacing_um'],
  },
  material: {
    name: 'Reaction-bonded SiC (Li 2018)',
    values: { modulus_gpa: 390, hardness_gpa: 29.42, toughness_mpa_sqrt_m: 4, poisson: 0.16, adhesion_friction: 0.1 },
    assumed: ['poisson', 'adhesion_friction'],
  },
  conditions: { ...trial(5, 10_000, 5), width_mm: 8 },
  plans: [
    {
      name: 'Li’s calibration (Table 2)',
      trials: [
        trial(2, 6000, 1),
        trial(5, 10_000, 5),
        trial(10, 15_000, 8),
        trial(15, 20_000, 10),
        trial(15, 20_000, 12),
      ],
    },
    {
      name: 'Li’s verification (Table 3)',
      trials: [
        ...[2, 5, 10, 15].map((depth) => trial(depth, 6000, 2)),
        ...[6000, 10_000, 15_000, 20_000].map((rpm) => trial(5, rpm, 5)),
        ...[2, 10, 15, 20].map((feed) => trial(5, 15_000, feed)),
      ],
    },
  ],
};
