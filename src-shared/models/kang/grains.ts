/** Kang et al. (2021): what the end face, the fillet and the lateral face share. All in SI. */
import { ellipticE } from '../../numerics/distributions.ts';
import type { Si } from '../declare.ts';
import { BRITTLE_SOLID, crackFactor } from '../fracture.ts';

export const SLOT_INPUTS = [
  'spindleSpeed',
  'amplitude',
  'feedRate',
  'depth',
  'filletRadius',
  'frequency',
  'outerDiameter',
  'innerDiameter',
  'grainSize',
  'protrusion',
  'grainHalfAngle',
  'concentration',
  ...BRITTLE_SOLID,
] as const;
export type SlotInputs = Si<(typeof SLOT_INPUTS)[number]>;

/** A cut in the paper's symbols, but n is in revolutions a second. */
export type Slot = ReturnType<typeof slotOf>;

export function slotOf(si: SlotInputs, { a0, a1, a2, Ks }: Record<'a0' | 'a1' | 'a2' | 'Ks', number>) {
  const t = Math.tan(si.grainHalfAngle);
  return {
    n: si.spindleSpeed,
    A: si.amplitude,
    f: si.frequency,
    vF: si.feedRate,
    ap: si.depth,
    rc: si.filletRadius,
    Ro: si.outerDiameter / 2,
    Ri: si.innerDiameter / 2,
    he: si.protrusion,
    /** Grains per area: octahedra of diamond (3.52 g/cm³), of which concentration 100 means 0.88 g/cm³. */
    C: ((0.88 * (si.concentration / 100)) / ((Math.SQRT2 / 3) * 3.52)) ** (2 / 3) / si.grainSize ** 2,
    /** Eq. 7, with the root that Eqs. 17 and 18 keep: a grain's force is G δ². */
    G: 2 * t * Math.sqrt(2 + t * t) * si.hardness,
    CLh: crackFactor(si),
    /** Eq. 31, with both lengths in metres. */
    K: a0 * si.amplitude ** a1 * si.filletRadius ** a2,
    Ks,
  };
}

/** Eqs. 17 and 25: the peak force on each of `grains` hammering on a circle of diameter D to remove a volume a second. */
export function hammeringForce({ n, A, G, CLh, K }: Slot, grains: number, D: number, removalRate: number): number {
  return ((removalRate * Math.sqrt(G) * 6 * A) / (K * grains * Math.PI * n * D * CLh)) ** (8 / 13);
}

/** Eq. 19 averaged over a vibration cycle: the path in half a turn of a grain at radius R, vibrating with amplitude a. */
export function pathLength({ n, f }: Slot, R: number, a: number): number {
  const p = (2 * Math.PI * n * R) ** 2;
  const q = (2 * Math.PI * f * a) ** 2;
  return (Math.sqrt(p + q) * ellipticE(q / (p + q))) / (Math.PI * n);
}

/** Eqs. 17 and 18. */
export function endFace(slot: Slot) {
  const { A, vF, rc, Ro, Ri, he, C, G } = slot;
  const grains = C * Math.PI * ((Ro - rc) ** 2 - Ri ** 2);
  const peak = hammeringForce(slot, grains, Ri + Ro - rc, 2 * (Ro - rc) * (A + he) * vF);
  const penetration = Math.sqrt(peak / G);
  return { grains, peak, penetration, force: (grains * peak * penetration) / (2 * A) };
}

/** Eqs. 22 and 23. The lateral face cuts only where the slot is deeper than the fillet. */
export function lateralFace(slot: Slot) {
  const { n, A, vF, ap, rc, Ro, C, CLh, Ks } = slot;
  const height = Math.max(0, ap - rc);
  // Eq. 22 with Ns = C π Ro (ap − rc) put in, so that the height cancels and ap = rc is no special case.
  const grainForce = (vF / (n * 2 * Ks * C * Math.PI * pathLength(slot, Ro, A) * CLh)) ** (8 / 9);
  return { grains: C * Math.PI * Ro * height, force: 2 * C * Ro * height * grainForce };
}
