/** Indentation fracture of a brittle solid under a sharp grain (Marshall, Lawn and Evans, 1982), in SI. */
import type { Si } from './declare.ts';

export const C2 = 0.226;

/** What the cracks need to know of the material. */
export const BRITTLE_SOLID = ['modulus', 'hardness', 'toughness', 'poisson'] as const;

type Indentation = Si<'grainHalfAngle' | (typeof BRITTLE_SOLID)[number]>;

/** CL: how far the lateral crack runs under a load. */
export function crackLength(
  { grainHalfAngle, modulus: E, hardness: H, toughness, poisson }: Indentation,
  load: number,
): number {
  const material = Math.sqrt(E ** (3 / 4) / (H * toughness * Math.sqrt(1 - poisson ** 2)));
  return C2 * Math.tan(grainHalfAngle) ** (-5 / 12) * material * load ** (5 / 8);
}

/** Ch: how deep the lateral crack lies under a load. */
export function crackDepth({ grainHalfAngle, modulus: E, hardness: H }: Indentation, load: number): number {
  return (C2 * Math.tan(grainHalfAngle) ** (-1 / 3) * Math.sqrt(E * load)) / H;
}

/** CLh: a lateral crack's length times its depth is this times load^(9/8). */
export const crackFactor = (si: Indentation): number => crackLength(si, 1) * crackDepth(si, 1);
