import { evenlySpaced } from '../../numerics/vectors.ts';
import { formatNumber } from '../../quantities/format.ts';
import { declareModel } from '../declare.ts';
import type { Plate, Point } from '../drawing/drawing.ts';
import { roundEdgeSection } from '../drawing/sections.ts';
import { liFormulas } from '../formulas/li.ts';
import { LI_PRESETS } from './presets.ts';
import {
  criticalDepths,
  type ForcePair,
  grainsInContact,
  MICRO_GRINDING_INPUTS,
  type MicroGrinding,
  type Regime,
  regimesOf,
  wheelForce,
} from './regimes.ts';

const WEIGHT = { min: 1e-9, max: 1e9, free: true, scale: 'log' } as const;

function grainForcePlate(si: MicroGrinding, { K1, K2, K3, chi }: Record<'K1' | 'K2' | 'K3' | 'chi', number>): Plate {
  const { te, tb, tmax } = criticalDepths(si);
  const { rubbing, ploughing, fracture } = regimesOf(si, chi);
  const deepest = 1.1 * Math.max(tmax, 1.5 * tb);
  const stretch = ({ from, to, force }: Regime, weight: number, direction: keyof ForcePair): Point[] =>
    evenlySpaced(from, Math.min(to, deepest), 40).map((t) => [t * 1e9, weight * force(t)[direction] * 1e3]);
  const curve = (direction: keyof ForcePair) => [
    ...stretch(rubbing, K1, direction),
    ...stretch(ploughing, K2, direction),
    ...stretch(fracture, K3, direction),
  ];
  const [normal, tangential] = [curve('normal'), curve('tangential')];
  const highest = Math.max(...[...normal, ...tangential].map(([, force]) => force));
  const nm = (depth: number) => `${formatNumber(depth * 1e9)} nm`;
  return {
    caption: `A grain rubs down to ${nm(te)}, ploughs down to ${nm(tb)} and fractures below that. The highest grain cuts ${nm(tmax)} deep.`,
    plots: [
      {
        kind: 'curves',
        title: 'Force on one grain',
        x: 'Depth of the grain (nm)',
        y: 'Force (mN)',
        curves: [
          { name: 'Normal', role: 'axial', points: normal },
          { name: 'Tangential', role: 'feed', points: tangential },
          { name: 'Chip thickness', points: [0, highest].map((force) => [tmax * 1e9, force]) },
        ],
      },
    ],
  };
}

export const li = declareModel({
  id: 'li-2018',
  name: 'Li 2018',
  process: 'Micro-grinding without vibration, by rubbing, ploughing and fracture',
  citation:
    'Z. Li, F. Zhang, X. Luo, X. Guo, Y. Cai, W. Chang and J. Sun, “A New Grinding Force Model for Micro Grinding RB-SiC Ceramic with Grinding Wheel Topography as an Input”, Micromachines 9 (2018) 368',
  trust:
    'The wheel’s topography is assumed. With it, the published coefficients give only millinewtons. Use only the trends until the model is calibrated.',
  inputs: MICRO_GRINDING_INPUTS,
  factors: [
    { key: 'spindle_rpm', min: 6000, max: 20_000 },
    { key: 'feed_mm_min', min: 60, max: 1200 },
    { key: 'depth_mm', min: 0.002, max: 0.015 },
  ],
  outputs: ['normal_n', 'tangential_n'],
  coefficients: [
    { name: 'K1', label: 'Weight of rubbing', value: 0.1228, ...WEIGHT },
    { name: 'K2', label: 'Weight of ploughing', value: 8.9934, ...WEIGHT },
    { name: 'K3', label: 'Weight of fracture', value: 0.4116, ...WEIGHT },
    { name: 'chi', label: 'Spring-back scale χ', value: 0.1282, min: 1e-4, max: 10, free: true, scale: 'log' },
  ],
  linearIn: ['K1', 'K2', 'K3'],
  alternatives: [],
  details: [
    { key: 'rubbing_normal_n', label: 'Rubbing', unit: 'N', partOf: 'normal_n' },
    { key: 'ploughing_normal_n', label: 'Ploughing', unit: 'N', partOf: 'normal_n' },
    { key: 'fracture_normal_n', label: 'Fracture', unit: 'N', partOf: 'normal_n' },
    { key: 'rubbing_tangential_n', label: 'Rubbing', unit: 'N', partOf: 'tangential_n' },
    { key: 'ploughing_tangential_n', label: 'Ploughing', unit: 'N', partOf: 'tangential_n' },
    { key: 'fracture_tangential_n', label: 'Fracture', unit: 'N', partOf: 'tangential_n' },
    { key: 'elastic_depth_nm', label: 'Elastic limit te', unit: 'nm' },
    { key: 'brittle_depth_nm', label: 'Brittle transition tb', unit: 'nm' },
    { key: 'chip_thickness_nm', label: 'Chip thickness tmax', unit: 'nm' },
    { key: 'contact_grains', label: 'Grains over the contact', unit: '' },
  ],
  trialConstants: [],
  presets: LI_PRESETS,
  formulas: liFormulas,
  section: (si) => roundEdgeSection(si.outerDiameter / 2, si.depth, { label: 'Contact arc', output: 'normal_n' }),
  figures: [{ title: 'Grain force', draw: grainForcePlate }],

  objection(si) {
    if (si.depth >= si.outerDiameter / 2) return 'The depth of cut must be less than the wheel’s radius.';
    if (si.protrusionDeviation === 0) return 'The protrusion deviation must be above zero in this model.';
    return undefined;
  },

  evaluate(si, { K1, K2, K3, chi }) {
    const { te, tb, tmax } = criticalDepths(si);
    const regimes = regimesOf(si, chi);
    const rubbing = wheelForce(si, regimes.rubbing, tmax);
    const ploughing = wheelForce(si, regimes.ploughing, tmax);
    const fracture = wheelForce(si, regimes.fracture, tmax);
    const total = (direction: keyof ForcePair) =>
      K1 * rubbing[direction] + K2 * ploughing[direction] + K3 * fracture[direction];
    return {
      ok: true,
      forces: { normal_n: total('normal'), tangential_n: total('tangential') },
      details: {
        rubbing_normal_n: K1 * rubbing.normal,
        ploughing_normal_n: K2 * ploughing.normal,
        fracture_normal_n: K3 * fracture.normal,
        rubbing_tangential_n: K1 * rubbing.tangential,
        ploughing_tangential_n: K2 * ploughing.tangential,
        fracture_tangential_n: K3 * fracture.tangential,
        elastic_depth_nm: te * 1e9,
        brittle_depth_nm: tb * 1e9,
        chip_thickness_nm: tmax * 1e9,
        contact_grains: grainsInContact(si),
      },
      warnings: tmax > si.depth ? ['The chip thickness exceeds the depth of cut, so its formula no longer holds.'] : [],
    };
  },
});
