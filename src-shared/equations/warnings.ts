import { distance } from 'fastest-levenshtein';
import { QUANTITIES, quantityOf } from '../quantities/quantities.ts';
import type { Equation } from './equation.ts';
import { programOf } from './program.ts';
import { type Expression, partsOf } from './tree.ts';

/** Shorter names are symbols, and many of those differ by one letter. */
export const MIN_WORD_LENGTH = 4;
const KEYS = Object.values(QUANTITIES).map(({ key }) => key);
const TAKES_ANGLE = ['sin', 'cos', 'tan'];

/** The quantity or column that a coefficient's name may be a slip for: in its case, its spelling or its unit. */
export function lookalikeOf(name: string, columnNames: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  const isSlipFor = (known: string) => {
    if (typed.length < MIN_WORD_LENGTH) return typed === known;
    return distance(typed, known) <= typed.length / 5 || typed.split('_')[0] === known.split(/[_ ]/)[0];
  };
  const far = (known: string) => (known.startsWith(typed) ? 0.5 : distance(typed, known.toLowerCase()));
  return [...KEYS, ...columnNames].filter((known) => isSlipFor(known.toLowerCase())).sort((a, b) => far(a) - far(b))[0];
}

const nameIn = (expression: Expression | undefined) => (expression?.kind === 'name' ? expression.name : '');

/** What is valid but probably not meant, as sentences. */
export function equationWarnings({ text, coefficients }: Equation, columnNames: readonly string[]): string[] {
  const slips = coefficients.flatMap(({ name }) => {
    const meant = lookalikeOf(name, columnNames);
    return meant ? `“${name}” is read as a coefficient. Did you mean ${meant}?` : [];
  });
  const traps = programOf(text)
    .statements.flatMap(({ value }) => partsOf(value))
    .flatMap((part) => {
      const first = 'operands' in part ? nameIn(part.operands[0]) : '';
      if (part.kind === '^' && first === 'e' && coefficients.some(({ name }) => name === 'e')) {
        return '“e” is read as a coefficient. For the exponential function, write exp(…).';
      }
      if (part.kind === 'call' && TAKES_ANGLE.includes(part.name) && quantityOf(first).unit === '°') {
        return `${part.name} takes radians, and ${first} is in degrees. Write ${part.name}(${first} * pi / 180).`;
      }
      return [];
    });
  return [...new Set([...slips, ...traps])];
}
