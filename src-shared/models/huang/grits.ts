/** Huang et al.: grits of random height on an end face. All in SI. */
import { gaussLegendre } from '../../numerics/quadrature.ts';
import type { Si } from '../declare.ts';
import { BRITTLE_SOLID, C2 } from '../fracture.ts';
import { endFaceGrains, GRAIN_COUNT_FACTOR, INDENTER_FACTOR, indenterStiffness } from '../ultrasonic.ts';

export const WHEEL_INPUTS = [
  'spindleSpeed',
  'feedRate',
  'amplitude',
  'frequency',
  'outerDiameter',
  'innerDiameter',
  'protrusion',
  'protrusionDeviation',
  'grainHalfAngle',
  'concentration',
  ...BRITTLE_SOLID,
] as const;
export type WheelInputs = Si<(typeof WHEEL_INPUTS)[number]>;

const C3 = 180 / (GRAIN_COUNT_FACTOR * C2 ** 2 * Math.PI);
const RULE = gaussLegendre(48);
/** Deviations from the mean beyond which a normal distribution holds nothing that counts. */
const TAIL = 8;

/** Eq. 12: the penetration of a grit of the mean height. */
export function meanPenetration(si: WheelInputs, K: number): number {
  const R = (si.outerDiameter + si.innerDiameter) / 4;
  const material =
    (Math.sqrt(si.toughness) *
      (1 - si.poisson ** 2) ** (1 / 4) *
      (si.hardness / Math.tan(si.grainHalfAngle)) ** (3 / 8)) /
    si.modulus ** (7 / 8);
  const process = (si.feedRate * si.amplitude) / (si.spindleSpeed * 60 * si.concentration ** (2 / 3) * R);
  return (((C3 / K) * process * material * si.protrusion ** 2) / INDENTER_FACTOR ** (9 / 8)) ** (4 / 13);
}

/** The wheel's grits: how many there are, and one term of Eq. 13 for a grit of some height. */
export function gritsOf(si: WheelInputs, K: number) {
  const atMeanHeight = (indenterStiffness(si) * meanPenetration(si, K) ** 3) / (2 * si.amplitude);
  return {
    count: endFaceGrains(si, si.protrusion),
    // The force goes as δ³, and δ as height^(8/13).
    force: (height: number) => atMeanHeight * (height / si.protrusion) ** (24 / 13),
  };
}

/** The mean and variance of a grit's force, over normal heights cut off at zero. */
export function gritMoments(
  { protrusion: mean, protrusionDeviation: deviation }: WheelInputs,
  force: (height: number) => number,
) {
  if (deviation === 0) return { mean: force(mean), variance: 0 };
  const lowest = Math.max(-TAIL, -mean / deviation);
  let [mass, sum, squares] = [0, 0, 0];
  for (const { at, weight } of RULE) {
    const z = lowest + (TAIL - lowest) * at;
    const share = weight * Math.exp((-z * z) / 2);
    const value = force(mean + deviation * z);
    mass += share;
    sum += share * value;
    squares += share * value * value;
  }
  return { mean: sum / mass, variance: Math.max(0, squares / mass - (sum / mass) ** 2) };
}
