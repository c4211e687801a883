import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  /** With mean 0 and deviation 1. */
  normal(): number;
}

/** The same seed gives the same numbers on every machine. Mersenne Twister, because neighbouring seeds stay unrelated. */
export function createRandom(seed: number): Random {
  const generator = mersenne(seed);
  const uniform = () => uniformFloat64(generator);
  let spare: number | undefined;

  // Box and Muller's method yields two independent values at a time.
  function normal(): number {
    if (spare !== undefined) {
      const value = spare;
      spare = undefined;
      return value;
    }
    const radius = Math.sqrt(-2 * Math.log(1 - uniform()));
    const angle = 2 * Math.PI * uniform();
    spare = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  }

  return { uniform, normal };
}
