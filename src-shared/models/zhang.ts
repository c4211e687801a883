import { declareModel, type Si } from './declare.ts';
import { grainPathPlate } from './drawing/grain-path.ts';
import { coreToolSection } from './drawing/sections.ts';
import { zhangFormulas } from './formulas/zhang.ts';
import { BRITTLE_SOLID, crackDepth, crackLength } from './fracture.ts';
import { groupsOfTrials } from './presets.ts';
import {
  coreToolObjection,
  endFaceGrains,
  INDENTER_FACTOR,
  indenterStiffness,
  penetrationWarnings,
} from './ultrasonic.ts';

const INPUTS = [
  'spindleSpeed',
  'feedRate',
  'depth',
  'width',
  'amplitude',
  'frequency',
  'outerDiameter',
  'innerDiameter',
  'grainSize',
  'grainHalfAngle',
  'concentration',
  ...BRITTLE_SOLID,
] as const;
type Inputs = Si<(typeof INPUTS)[number]>;

/** Eq. 21. K is not dimensionless, so it holds only in Table 1's units. Logarithms, because H^35 is vast. */
function axialForce(si: Inputs, K: number): number {
  const mm = (length: number) => length * 1e3;
  const mega = (value: number) => value / 1e6;
  const removalMm3Min = mm(si.feedRate) * 60 * mm(si.width) * mm(si.depth);
  const logarithm =
    35 * Math.log(mega(si.hardness)) +
    12 * Math.log(mega(si.toughness)) +
    6 * Math.log(1 - si.poisson ** 2) +
    (4 / 3) * Math.log(si.concentration) +
    24 * Math.log(removalMm3Min) +
    2 * Math.log(mm(si.outerDiameter - si.innerDiameter)) +
    17 * Math.log(Math.tan(si.grainHalfAngle)) -
    Math.log(INDENTER_FACTOR) -
    21 * Math.log(mega(si.modulus)) -
    4 * Math.log(mm(si.grainSize)) -
    2 * Math.log(si.amplitude * 1e6) -
    24 * Math.log(si.spindleSpeed * 60) -
    22 * Math.log(mm(si.outerDiameter + si.innerDiameter));
  return K * Math.exp(logarithm / 26);
}

/** Eqs. 6, 12 and 20 solved for δ. The paper gives no value for Eq. 8's C1, so Huang's stands in. */
function grainsUnder(si: Inputs, force: number) {
  const grains = endFaceGrains(si, si.grainSize);
  const penetration = Math.cbrt((2 * si.amplitude * force) / (grains * indenterStiffness(si)));
  return { grains, penetration, peak: indenterStiffness(si) * penetration ** 2 };
}

const CENTRE = { spindle_rpm: 3000, feed_mm_min: 6, depth_mm: 0.06 };

export const zhang = declareModel({
  id: 'zhang-2013',
  name: 'Zhang 2013',
  process: 'Rotary ultrasonic face milling with a core tool',
  citation:
    'C. Zhang, J. Zhang and P. Feng, “Mathematical model for cutting force in rotary ultrasonic face milling of brittle materials”, International Journal of Advanced Manufacturing Technology 69 (2013) 161–170',
  trust:
    'The paper is unclear about its units: another reading gives a force 44 times smaller. Use only the trends until the model is calibrated.',
  inputs: INPUTS,
  factors: [
    { key: 'spindle_rpm', min: 1000, max: 8000 },
    { key: 'feed_mm_min', min: 2, max: 24 },
    { key: 'depth_mm', min: 0.01, max: 0.12 },
  ],
  outputs: ['axial_n'],
  coefficients: [
    { name: 'K', label: 'Proportionality constant', value: 21_520, min: 1e-3, max: 1e10, free: true, scale: 'log' },
  ],
  alternatives: [],
  details: [
    { key: 'penetration_um', label: 'Penetration', unit: 'µm' },
    { key: 'crack_length_um', label: 'Lateral crack length', unit: 'µm' },
    { key: 'crack_depth_um', label: 'Lateral crack depth', unit: 'µm' },
    { key: 'removal_rate_mm3_min', label: 'Removal rate', unit: 'mm³/min' },
    { key: 'contact_time_us', label: 'Contact time', unit: 'µs' },
    { key: 'grain_force_n', label: 'Peak force on a grain', unit: 'N' },
    { key: 'end_face_grains', label: 'Grains on the end face', unit: '' },
  ],
  trialConstants: [{ name: 'K', coefficient: 'K', exponents: {} }],
  presets: {
    tool: {
      name: 'Plated cutter Ø10 × 8 mm, D91 (Zhang 2013)',
      values: {
        outer_diameter_mm: 10,
        inner_diameter_mm: 8,
        grain_size_um: 90,
        grain_half_angle_deg: 45,
        concentration: 100,
      },
      // The paper gives both 100 and 170.
      assumed: ['concentration'],
    },
    material: {
      name: 'K9 optical glass (Zhang 2013)',
      values: { modulus_gpa: 85.9, hardness_gpa: 7.2, toughness_mpa_sqrt_m: 0.8, poisson: 0.28 },
      assumed: [],
    },
    conditions: { ...CENTRE, width_mm: 10, amplitude_um: 15, frequency_hz: 17_000 },
    plans: [
      {
        name: 'Zhang’s calibration (Table 2)',
        trials: groupsOfTrials(CENTRE, {
          spindle_rpm: [2000, 3000, 6000],
          feed_mm_min: [2, 6, 12],
          depth_mm: [0.03, 0.06, 0.08],
        }),
      },
      {
        name: 'Zhang’s verification (Table 3)',
        trials: groupsOfTrials(CENTRE, {
          spindle_rpm: [1000, 2000, 4000, 5000, 6000, 8000],
          feed_mm_min: [2, 6, 8, 12, 16, 24],
          depth_mm: [0.01, 0.02, 0.03, 0.06, 0.08, 0.12],
        }),
      },
    ],
  },
  formulas: zhangFormulas,
  section: (si) => coreToolSection(si, 'axial_n'),
  figures: [
    { title: 'Grain path', draw: (si, { K }) => grainPathPlate(si, grainsUnder(si, axialForce(si, K)).penetration) },
  ],

  objection: (si) =>
    coreToolObjection(si) ??
    (si.width > si.outerDiameter ? 'The width of cut cannot exceed the tool’s outer diameter.' : undefined),

  evaluate(si, { K }) {
    const force = axialForce(si, K);
    const { grains, penetration, peak } = grainsUnder(si, force);
    return {
      ok: true,
      forces: { axial_n: force },
      details: {
        penetration_um: penetration * 1e6,
        crack_length_um: crackLength(si, peak) * 1e6,
        crack_depth_um: crackDepth(si, peak) * 1e6,
        removal_rate_mm3_min: si.feedRate * si.width * si.depth * 60e9,
        contact_time_us: (penetration / (2 * si.frequency * si.amplitude)) * 1e6,
        grain_force_n: peak,
        end_face_grains: grains,
      },
      warnings: penetrationWarnings(penetration, si.amplitude),
    };
  },
});
