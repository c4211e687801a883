import { declareModel } from '../declare.ts';
import { grainPathPlate } from '../drawing/grain-path.ts';
import { coreToolSection } from '../drawing/sections.ts';
import { huangFormulas } from '../formulas/huang.ts';
import { groupsOfTrials } from '../presets.ts';
import { coreToolObjection, penetrationWarnings } from '../ultrasonic.ts';
import { gritMoments, gritsOf, meanPenetration, WHEEL_INPUTS } from './grits.ts';
import { wheelPlate } from './wheel.ts';

// The paper's tables were not available: every value here but the frequency and the range of amplitude is assumed.
const CENTRE = { spindle_rpm: 6000, feed_mm_min: 20, amplitude_um: 4 };
const TOOL = {
  outer_diameter_mm: 10,
  inner_diameter_mm: 8,
  protrusion_um: 40,
  protrusion_sd_um: 10,
  grain_half_angle_deg: 45,
  concentration: 100,
};
const MATERIAL = { modulus_gpa: 72, hardness_gpa: 8.8, toughness_mpa_sqrt_m: 0.75, poisson: 0.17 };

export const huang = declareModel({
  id: 'huang-uvg',
  name: 'Huang',
  process: 'Ultrasonic end-face grinding with grits of random height',
  citation:
    'C. Huang, Y. Xiong, C. Du, T. Lai, S. Chen, X. Peng and M. Zhou, “Predicted of grinding forces in ultrasonic vibration grinding of fused silica glass based on the stochastic distributed abrasive grits”',
  trust:
    'The paper does not give K, so K = 1 is used. The preset wheel, glass and ranges are assumed. Use only the trends until the model is calibrated.',
  inputs: WHEEL_INPUTS,
  factors: [
    { key: 'spindle_rpm', min: 3000, max: 9000 },
    { key: 'feed_mm_min', min: 10, max: 40 },
    { key: 'amplitude_um', min: 2, max: 10 },
  ],
  outputs: ['axial_n'],
  coefficients: [
    { name: 'K', label: 'Removal rate correction', value: 1, min: 1e-6, max: 1e6, free: true, scale: 'log' },
  ],
  alternatives: [],
  details: [
    { key: 'penetration_um', label: 'Penetration at the mean height', unit: 'µm' },
    { key: 'contact_time_us', label: 'Contact time', unit: 'µs' },
    { key: 'end_face_grains', label: 'Grains on the end face', unit: '' },
    { key: 'wheel_scatter_n', label: 'Deviation between wheels', unit: 'N' },
  ],
  trialConstants: [{ name: 'K', coefficient: 'K', exponents: {} }],
  presets: {
    tool: { name: 'Hollow wheel Ø10 × 8 mm (after Huang)', values: TOOL, assumed: Object.keys(TOOL) },
    material: { name: 'Fused silica (after Huang)', values: MATERIAL, assumed: Object.keys(MATERIAL) },
    conditions: { ...CENTRE, frequency_hz: 30_000 },
    plans: [
      {
        name: 'After Huang (levels assumed)',
        trials: groupsOfTrials(CENTRE, {
          spindle_rpm: [3000, 5000, 7000, 9000],
          feed_mm_min: [10, 20, 30, 40],
          amplitude_um: [2, 4, 7, 10],
        }),
      },
    ],
  },
  formulas: huangFormulas,
  section: (si) => coreToolSection(si, 'axial_n'),
  figures: [
    { title: 'Wheel surface', seeded: true, draw: (si, { K }, scene) => wheelPlate(si, K, scene) },
    { title: 'Grain path', draw: (si, { K }) => grainPathPlate(si, meanPenetration(si, K)) },
  ],

  objection: coreToolObjection,

  evaluate(si, { K }) {
    const grits = gritsOf(si, K);
    const { mean, variance } = gritMoments(si, grits.force);
    const penetration = meanPenetration(si, K);
    return {
      ok: true,
      forces: { axial_n: grits.count * mean },
      details: {
        penetration_um: penetration * 1e6,
        contact_time_us: (penetration / (2 * si.frequency * si.amplitude)) * 1e6,
        end_face_grains: grits.count,
        wheel_scatter_n: Math.sqrt(grits.count * variance),
      },
      warnings: penetrationWarnings(penetration, si.amplitude),
    };
  },
});
