import { findRoot } from '../numerics/roots.ts';
import { DEGREE } from '../quantities/quantities.ts';
import { declareModel, outside, type Si } from './declare.ts';
import { roundEdgeSection } from './drawing/sections.ts';
import { liuFormulas } from './formulas/liu.ts';

/** Eq. 12's k2, for a bent rod with a shoulder. */
const SHOULDER_CONCENTRATION = 1.3;

/** Eq. 1. */
function contactArea(si: Si<'feedPerRevolution' | 'depth' | 'noseRadius'>): number {
  const { feedPerRevolution: f, depth: ap, noseRadius: r } = si;
  return f * (ap - r + Math.sqrt(r * r - (f / 2) ** 2));
}

/** Eq. 5's root between 60° and 108°. */
function deflectionAngle(si: Si<'modulus' | 'surfaceEnergy' | 'toughness'>): number | undefined {
  const left = (2 * Math.sqrt(si.modulus * si.surfaceEnergy)) / si.toughness;
  return findRoot((theta) => left + (Math.sin(theta) * Math.cos(1.5 * theta)) / 2, 60 * DEGREE, 108 * DEGREE);
}

/** The 13 distinct trials of the paper's Table 1 (CC BY 4.0): speed, feed, depth and the measured force. */
const TABLE_1 = (
  [
    [0.63, 0.08, 0.1, 69.59],
    [0.79, 0.08, 0.1, 71.66],
    [0.94, 0.08, 0.1, 65.7],
    [1.1, 0.08, 0.1, 59.95],
    [1.26, 0.08, 0.1, 52.55],
    [0.94, 0.05, 0.1, 35.22],
    [0.94, 0.1, 0.1, 68.3],
    [0.94, 0.12, 0.1, 75.28],
    [0.94, 0.15, 0.1, 93.27],
    [0.94, 0.08, 0.05, 35.51],
    [0.94, 0.08, 0.08, 62.17],
    [0.94, 0.08, 0.12, 67.97],
    [0.94, 0.08, 0.15, 90.12],
  ] as const
).map(([cutting_speed_m_s, feed_mm_rev, depth_mm, cutting_n]) => ({
  trial: { cutting_speed_m_s, feed_mm_rev, depth_mm },
  cutting_n,
}));

export const liu = declareModel({
  id: 'liu-2019',
  name: 'Liu 2019',
  process: 'Turning of machinable ceramics',
  citation:
    'T. Liu, L. Ma, Y. Wang, W. Bai and H. Chang, “Removal mechanism of machinable ceramics and theoretical model of cutting force in turning operation”, Mechanical Sciences 10 (2019) 429–436, doi:10.5194/ms-10-429-2019',
  hasScale: true,
  trust:
    'Without calibration, its mean error on the paper’s 13 measured forces is 16.6 %. Once both are calibrated, it ties with a power law (13.0 % against 11.5 %, leave-one-out).',
  inputs: [
    'cuttingSpeed',
    'feedPerRevolution',
    'depth',
    'referenceDepth',
    'noseRadius',
    'edgeRadius',
    'pitDepth',
    'crackAngle',
    'modulus',
    'toughness',
    'density',
    'surfaceEnergy',
    'compressiveStrength',
  ],
  factors: [
    { key: 'cutting_speed_m_s', min: 0.63, max: 1.26 },
    { key: 'feed_mm_rev', min: 0.05, max: 0.15 },
    { key: 'depth_mm', min: 0.05, max: 0.15 },
  ],
  outputs: ['cutting_n'],
  coefficients: [{ name: 'k', label: 'Scale', value: 1, min: 1e-6, max: 1e6, free: true, scale: 'log' }],
  alternatives: [],
  details: [
    { key: 'fracture_n', label: 'Brittle fracture', unit: 'N', partOf: 'cutting_n' },
    { key: 'surface_n', label: 'New surface', unit: 'N', partOf: 'cutting_n' },
    { key: 'contact_area_mm2', label: 'Contact area', unit: 'mm²' },
    { key: 'deflection_angle_deg', label: 'Crack deflection θ', unit: '°' },
    { key: 'second_crack_angle_deg', label: 'Second crack angle α2', unit: '°' },
    { key: 'crack_time_ns', label: 'Crack growth time', unit: 'ns' },
    { key: 'fracture_energy_uj', label: 'Fracture energy', unit: 'µJ' },
    { key: 'surface_energy_uj', label: 'Surface energy', unit: 'µJ' },
  ],
  trialConstants: [],
  presets: {
    tool: {
      name: 'CBN turning tool, 0.5 mm nose (Liu 2019)',
      values: { nose_radius_mm: 0.5, edge_radius_um: 20 },
      assumed: [],
    },
    material: {
      name: 'Fluorophlogopite (Liu 2019)',
      values: {
        modulus_gpa: 200,
        toughness_mpa_sqrt_m: 3.8,
        density_g_cm3: 2.56,
        surface_energy_j_m2: 0.54,
        compressive_strength_mpa: 108,
        pit_depth_um: 10.22,
        crack_angle_deg: 25,
      },
      assumed: [],
    },
    conditions: { cutting_speed_m_s: 0.94, feed_mm_rev: 0.08, depth_mm: 0.1, reference_depth_mm: 0.1 },
    plans: [{ name: 'Liu’s trials (Table 1)', trials: TABLE_1.map(({ trial }) => trial) }],
    measured: TABLE_1.map(({ trial, cutting_n }) => ({ ...trial, cutting_n })),
  },
  formulas: liuFormulas,
  section: (si) => roundEdgeSection(si.noseRadius, si.depth, { label: 'Cutting edge', output: 'cutting_n' }),
  figures: [],

  objection(si) {
    if (si.feedPerRevolution > 2 * si.noseRadius) return 'The feed per revolution cannot exceed twice the nose radius.';
    if (!(contactArea(si) > 0)) return 'The depth of cut must exceed the height of the feed marks.';
    return undefined;
  },

  evaluate(si, { k }) {
    const { depth: ap, pitDepth: h, crackAngle: alpha1, edgeRadius: rd } = si;
    const theta = deflectionAngle(si);
    if (theta === undefined) {
      return outside('The toughness is too low for this modulus and surface energy: no crack deflection angle fits.');
    }
    const alpha2 = theta - alpha1;
    if (alpha2 <= 0 || alpha2 >= Math.PI / 2) {
      return outside('With this crack angle the deflected crack does not run forward to the surface.');
    }
    const S = contactArea(si);
    // Eq. 8, dividing by sin α2 where the print multiplies, and at a fixed depth as in section 5.4.
    const crackLength = h / Math.sin(alpha1) + (si.referenceDepth + h) / Math.sin(alpha2);
    const time = crackLength / (0.38 * Math.sqrt(si.modulus / si.density));
    // Eqs. 13 and 15.
    const concentration = (SHOULDER_CONCENTRATION * (2 * ap + rd)) / rd;
    const Uc =
      ((si.compressiveStrength * S) / concentration) * (h / Math.tan(alpha1) + (ap + h) / (3 * Math.tan(alpha2)));
    const Us = (2 * S * si.surfaceEnergy) / Math.sin(alpha2);
    const forceOf = (energy: number) => (k * energy) / (si.cuttingSpeed * time);
    return {
      ok: true,
      forces: { cutting_n: forceOf(Uc + Us) },
      details: {
        fracture_n: forceOf(Uc),
        surface_n: forceOf(Us),
        contact_area_mm2: S * 1e6,
        deflection_angle_deg: theta / DEGREE,
        second_crack_angle_deg: alpha2 / DEGREE,
        crack_time_ns: time * 1e9,
        fracture_energy_uj: Uc * 1e6,
        surface_energy_uj: Us * 1e6,
      },
      warnings: [],
    };
  },
});
