import { declareModel } from '../declare.ts';
import { grainPathPlate } from '../drawing/grain-path.ts';
import { coreToolSection } from '../drawing/sections.ts';
import { kangFormulas } from '../formulas/kang.ts';
import { coreToolObjection, penetrationWarnings } from '../ultrasonic.ts';
import { fillet } from './fillet.ts';
import { endFace, lateralFace, SLOT_INPUTS, type SlotInputs, slotOf } from './grains.ts';
import { KANG_PRESETS } from './presets.ts';

const PUBLISHED = { a0: 0.617, a1: 0.261, a2: -0.393, Ks: 0.166 };

function slotObjection(si: SlotInputs): string | undefined {
  if (si.filletRadius >= (si.outerDiameter - si.innerDiameter) / 2) {
    return 'The fillet radius must be smaller than the tool’s wall, or no end face is left.';
  }
  // Eq. 25's removed volume is negative at α = 0 otherwise.
  if (si.filletRadius >= si.outerDiameter / 4) {
    return 'The fillet radius must be under a quarter of the outer diameter for this model’s fillet equations.';
  }
  if (si.protrusion > si.grainSize) return 'The grain protrusion cannot exceed the grain size.';
  return undefined;
}

export const kang = declareModel({
  id: 'kang-2021',
  name: 'Kang 2021',
  process: 'Ultrasonic slot grinding with a filleted core tool',
  citation:
    'R. Kang, J. Liu, Z. Dong, F. Zheng, Y. Bao and J. Duan, “An Improved Cutting Force Model for Ultrasonically Assisted Grinding of Hard and Brittle Materials”, Applied Sciences 11 (2021) 3888, doi:10.3390/app11093888',
  hasScale: true,
  trust:
    'The coefficients were published for K9 glass. The grain data and fillet weights are assumed, and the paper prints no measured force to check them. Use only the trends until the model is calibrated.',
  inputs: SLOT_INPUTS,
  factors: [
    { key: 'spindle_rpm', min: 2000, max: 5000 },
    { key: 'amplitude_um', min: 1, max: 10 },
    { key: 'feed_mm_min', min: 20, max: 55 },
    { key: 'depth_mm', min: 1.4, max: 1.75 },
    { key: 'fillet_radius_mm', min: 0.2, max: 1.2 },
  ],
  outputs: ['axial_n', 'feed_n'],
  coefficients: [
    { name: 'a0', label: 'Scale of K', value: PUBLISHED.a0, min: 1e-20, max: 1e20, free: true, scale: 'log' },
    {
      name: 'a1',
      label: 'Amplitude exponent of K',
      value: PUBLISHED.a1,
      min: -3,
      max: 3,
      free: true,
      scale: 'linear',
      needsVarying: ['amplitude_um'],
    },
    {
      name: 'a2',
      label: 'Fillet exponent of K',
      value: PUBLISHED.a2,
      min: -3,
      max: 3,
      free: true,
      scale: 'linear',
      needsVarying: ['fillet_radius_mm'],
    },
    { name: 'Ks', label: 'Lateral volume factor', value: PUBLISHED.Ks, min: 1e-6, max: 1e4, free: true, scale: 'log' },
    { name: 'wa', label: 'Axial weight of the fillet', value: 0.00916, min: 1e-8, max: 10, free: false, scale: 'log' },
    { name: 'wf', label: 'Feed weight of the fillet', value: 0.00595, min: 1e-8, max: 10, free: false, scale: 'log' },
  ],
  alternatives: [
    {
      name: 'as printed',
      values: { ...PUBLISHED, wa: 1, wf: 1 },
      trust:
        'As printed, the fillet gives almost all of both forces. The feed force rises with the fillet radius, but the paper says that it falls. Use this set for comparison only.',
    },
  ],
  details: [
    { key: 'end_face_n', label: 'End face', unit: 'N', partOf: 'axial_n' },
    { key: 'fillet_axial_n', label: 'Fillet', unit: 'N', partOf: 'axial_n' },
    { key: 'lateral_n', label: 'Lateral face', unit: 'N', partOf: 'feed_n' },
    { key: 'fillet_feed_n', label: 'Fillet', unit: 'N', partOf: 'feed_n' },
    { key: 'volume_factor', label: 'Volume factor K', unit: '' },
    { key: 'penetration_um', label: 'Penetration', unit: 'µm' },
    { key: 'contact_time_us', label: 'Contact time', unit: 'µs' },
    { key: 'grain_force_n', label: 'Peak force on a grain', unit: 'N' },
    { key: 'end_face_grains', label: 'Grains on the end face', unit: '' },
    { key: 'fillet_grains', label: 'Grains on the fillet', unit: '' },
    { key: 'lateral_grains', label: 'Grains on the lateral face', unit: '' },
    { key: 'fillet_axial_unweighted_n', label: 'Unweighted fillet, axial', unit: 'N' },
    { key: 'fillet_feed_unweighted_n', label: 'Unweighted fillet, feed', unit: 'N' },
  ],
  trialConstants: [
    { name: 'K', coefficient: 'a0', exponents: { a1: 'amplitude_um', a2: 'fillet_radius_mm' } },
    { name: 'Ks', coefficient: 'Ks', exponents: {} },
  ],
  presets: KANG_PRESETS,
  formulas: kangFormulas,
  section: (si) => coreToolSection(si, 'axial_n', 'feed_n'),
  figures: [
    {
      title: 'Grain path',
      draw: (si, coefficients) => grainPathPlate(si, endFace(slotOf(si, coefficients)).penetration),
    },
  ],

  objection: (si) => coreToolObjection(si) ?? slotObjection(si),

  evaluate(si, coefficients) {
    const { wa, wf } = coefficients;
    const slot = slotOf(si, coefficients);
    const end = endFace(slot);
    const side = lateralFace(slot);
    const corner = fillet(slot);
    return {
      ok: true,
      forces: { axial_n: end.force + wa * corner.axial, feed_n: side.force + wf * corner.feed },
      details: {
        end_face_n: end.force,
        fillet_axial_n: wa * corner.axial,
        lateral_n: side.force,
        fillet_feed_n: wf * corner.feed,
        volume_factor: slot.K,
        penetration_um: end.penetration * 1e6,
        contact_time_us: (end.penetration / (2 * slot.f * slot.A)) * 1e6,
        grain_force_n: end.peak,
        end_face_grains: end.grains,
        fillet_grains: corner.grains,
        lateral_grains: side.grains,
        fillet_axial_unweighted_n: corner.axial,
        fillet_feed_unweighted_n: corner.feed,
      },
      warnings: penetrationWarnings(end.penetration, slot.A),
    };
  },
});
