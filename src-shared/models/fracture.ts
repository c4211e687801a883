/** Indentation fracture of a brittle solid under a sharp grain (Marshall, Lawn and Evans, 1982), in SI. */
import type { Si } from './declare.ts';

export const C2 = 0.226;

export type Indentation = Si<'grainHalfAngle' | 'modulus' | 'hardness' | 'toughness' | 'poisson'>;

/** CLh: a lateral crack's length times its depth is this times load^(9/8). */
export function crackFactor({ grainHalfAngle, modulus: E, hardness: H, toughness, poisson }: Indentation): number {
  const t = Math.tan(grainHalfAngle);
  return (C2 ** 2 * t ** (-3 / 4) * E ** (7 / 8)) / (H ** (3 / 2) * Math.sqrt(toughness * Math.sqrt(1 - poisson ** 2)));
}
