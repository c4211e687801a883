/** What the models of a vibrating core tool have in common. */
import { formatNumber } from '../quantities/format.ts';
import type { Si } from './declare.ts';

export function coreToolObjection(
  si: Si<'amplitude' | 'frequency' | 'outerDiameter' | 'innerDiameter'>,
): string | undefined {
  if (si.amplitude === 0) return 'With no vibration (amplitude 0) the cut is outside this model.';
  if (si.frequency === 0) return 'With no vibration (frequency 0) the cut is outside this model.';
  if (si.innerDiameter >= si.outerDiameter) return 'The inner diameter must be smaller than the outer diameter.';
  return undefined;
}

/** The contact time δ/2fA supposes that a grain lifts clear of the work for half of each cycle or more. */
export function penetrationWarnings(penetration: number, amplitude: number): string[] {
  if (penetration <= amplitude) return [];
  const [deep, swing] = [penetration, amplitude].map((length) => formatNumber(length * 1e6));
  return [`Grains penetrate ${deep} µm, deeper than the amplitude of ${swing} µm, so the contact time may be wrong.`];
}

/** The geometry factor of a Vickers indenter: Zhang's ξ and Huang's ζ. */
export const INDENTER_FACTOR = 1.85;
/** Huang's C0 for diamond: an area A0 holds C0 Ca^(2/3) A0 / size² grains. */
export const GRAIN_COUNT_FACTOR = 0.03;

const endFaceArea = (si: Si<'outerDiameter' | 'innerDiameter'>): number =>
  (Math.PI * (si.outerDiameter ** 2 - si.innerDiameter ** 2)) / 4;

/** Zhang's Eq. 8 and Huang's Eq. 7. */
export const endFaceGrains = (si: Si<'outerDiameter' | 'innerDiameter' | 'concentration'>, size: number): number =>
  (GRAIN_COUNT_FACTOR * si.concentration ** (2 / 3) * endFaceArea(si)) / size ** 2;

/** Zhang's Eq. 6 and Huang's Eq. 9: a grain's peak force is this times δ². */
export const indenterStiffness = (si: Si<'grainHalfAngle' | 'hardness'>): number =>
  (INDENTER_FACTOR * Math.tan(si.grainHalfAngle) * si.hardness) / 2;
