/** Li et al. (2018): a grain rubs, ploughs or fractures by its depth t. All in SI. */
import { gaussLegendre } from '../../numerics/quadrature.ts';
import type { Si } from '../declare.ts';
import { BRITTLE_SOLID, C2, crackDepth, crackLength } from '../fracture.ts';

export const MICRO_GRINDING_INPUTS = [
  'spindleSpeed',
  'feedRate',
  'depth',
  'width',
  'outerDiameter',
  'grainSize',
  'concentration',
  'grainTipRadius',
  'grainHalfAngle',
  'protrusionDeviation',
  'activeGrainSpacing',
  'adhesionFriction',
  ...BRITTLE_SOLID,
] as const;
export type MicroGrinding = Si<(typeof MICRO_GRINDING_INPUTS)[number]>;

export interface ForcePair {
  readonly normal: number;
  readonly tangential: number;
}

/** A band of depth, and the force on one grain within it. */
export interface Regime {
  readonly from: number;
  readonly to: number;
  force(t: number): ForcePair;
}

const DIAMOND = { modulus: 1141e9, poisson: 0.07 };
const RULE = gaussLegendre(32);
/** The highest grain stands this many deviations above the mean. */
const HIGHEST = 3;
/** Deviations below the mean beyond which there are no grains that count. */
const LOWEST = 8;

/** Eq. 10. */
const compositeModulus = (si: MicroGrinding): number =>
  1 / ((1 - si.poisson ** 2) / si.modulus + (1 - DIAMOND.poisson ** 2) / DIAMOND.modulus);

/** Eqs. 9 and 12, and Eq. 13 without its outer root, which is dimensionally wrong. */
export function criticalDepths(si: MicroGrinding) {
  const { modulus: E, hardness: H, outerDiameter: ds } = si;
  const tb = 0.15 * (E / H) * (si.toughness / H) ** 2;
  const te = Math.min(tb, (0.1223 * Math.PI * H * si.grainTipRadius) / compositeModulus(si));
  const vs = Math.PI * ds * si.spindleSpeed;
  return { te, tb, tmax: 2 * si.activeGrainSpacing * (si.feedRate / vs) * Math.sqrt(si.depth / ds) };
}

export function regimesOf(si: MicroGrinding, chi: number): Record<'rubbing' | 'ploughing' | 'fracture', Regime> {
  const { modulus: E, hardness: H, poisson: nu, grainTipRadius: R, adhesionFriction: mu } = si;
  const { te, tb } = criticalDepths(si);
  const yieldStress = Math.cbrt(H ** 4 / E);
  const tan = Math.tan(si.grainHalfAngle);

  const hertz = (4 / 3) * compositeModulus(si) * Math.sqrt(R);
  // Eqs. 22 and 23. Like Eq. 18, it cannot reach beyond the spherical tip.
  const ts = Math.min(R, (chi * R * H) / E);
  const springBack = Math.PI * yieldStress * ts * (R - ts / 2);
  // Eq. 28 with C = 1/C2², as equating Eqs. 26 and 27 gives.
  const plasticZone = ((3 * (1 - 2 * nu)) / E + (2 * Math.sqrt(3)) / (Math.PI * yieldStress * tan)) / (5 - 4 * nu);
  const cracking = (H ** 2 * tan ** (8 / 3) * plasticZone) / C2 ** 2;
  const crackRatio = crackLength(si, 1) / crackDepth(si, 1);

  return {
    rubbing: {
      from: 0,
      to: te,
      // Eqs. 14 and 15.
      force(t) {
        const normal = hertz * t * Math.sqrt(t);
        return { normal, tangential: mu * normal };
      },
    },
    ploughing: {
      from: te,
      to: tb,
      // Eqs. 20, 21, 23 and 24.
      force(depth) {
        const t = Math.min(depth, R);
        const halfChord = Math.sqrt(2 * R * t - t * t);
        const segment = R * R * Math.atan2(halfChord, R - t) - (R - t) * halfChord;
        return {
          normal: (Math.PI * yieldStress * halfChord ** 2) / 2 + springBack,
          tangential: yieldStress * Math.max(0, segment) + mu * springBack,
        };
      },
    },
    fracture: {
      from: tb,
      to: Infinity,
      // Eqs. 28 and 29; CL/Ch goes as load^(1/8).
      force(t) {
        const normal = cracking * t * t;
        return { normal, tangential: normal * crackRatio * normal ** (1 / 8) };
      },
    },
  };
}

/** Eq. 32 over the contact: concentration 100 is a quarter of the volume. */
export const grainsInContact = (si: MicroGrinding): number =>
  ((si.concentration / 400) ** (2 / 3) / si.grainSize ** 2) * Math.sqrt(si.depth * si.outerDiameter) * si.width;

/** In place of Eqs. 34 to 39: the highest grain cuts tmax deep, and each lower one less by the difference in height. */
export function wheelForce(si: MicroGrinding, regime: Regime, tmax: number): ForcePair {
  const sigma = si.protrusionDeviation;
  const depthOfMean = tmax - HIGHEST * sigma;
  const from = Math.max(regime.from, depthOfMean - LOWEST * sigma);
  const to = Math.min(regime.to, tmax);
  const total = { normal: 0, tangential: 0 };
  // Split where the tip's sphere ends, and crowd the nodes (t ∝ u²) where the forces go as roots of t.
  const add = (start: number, end: number) => {
    if (end <= start) return;
    for (const { at, weight } of RULE) {
      const t = start + (end - start) * at * at;
      const density = Math.exp(-(((t - depthOfMean) / sigma) ** 2) / 2) / (sigma * Math.sqrt(2 * Math.PI));
      const share = 2 * (end - start) * at * weight * density;
      const { normal, tangential } = regime.force(t);
      total.normal += share * normal;
      total.tangential += share * tangential;
    }
  };
  add(from, Math.min(to, si.grainTipRadius));
  add(Math.max(from, si.grainTipRadius), to);
  const grains = grainsInContact(si);
  return { normal: grains * total.normal, tangential: grains * total.tangential };
}
