/** A quadratic fit as an equation in the factors' own units. */

import { dot } from '../numerics/vectors.ts';
import { formatNumber } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { indicesOf, type LinearModel } from './linear-model.ts';
import type { Conditions } from './settings.ts';
import { coded, type Factor, type Term, termName } from './terms.ts';

/** Terms in lab units cancel each other, so the equation needs more digits than its result has. */
const DIGITS = 6;
const MAX_EQUATIONS = 24;

export interface Equation {
  /** The levels of the named factors at which it holds. */
  readonly where: Conditions;
  /** `constant` first, and then the terms of the numeric factors. */
  readonly coefficients: readonly { readonly term: string; readonly value: number }[];
  /** The right-hand side. */
  readonly text: string;
}

/** Every combination of the values, with the last key changing fastest. */
export const combinations = (values: readonly (readonly [key: string, levels: readonly Level[]])[]): Conditions[] =>
  values.reduce<Conditions[]>(
    (partial, [key, levels]) => partial.flatMap((start) => levels.map((level) => ({ ...start, [key]: level }))),
    [{}],
  );

/** A factor's coded columns as a sum of parts: a fixed one, and one that is multiplied by the factor's own value. */
function partsOf(factor: Factor, where: Conditions): { times: Factor[]; weights: number[] }[] {
  if (!factor.scale) return [{ times: [], weights: coded(factor, where[factor.key]) }];
  const { centre, halfRange } = factor.scale;
  return [
    { times: [], weights: [-centre / halfRange] },
    { times: [factor], weights: [1 / halfRange] },
  ];
}

function equationAt({ terms, coefficients }: LinearModel, where: Conditions): Equation {
  const numeric = terms.filter((term) => term.every(({ scale }) => scale));
  const products: (Term | readonly [])[] = [[], ...numeric];
  const values = products.map((product) => (product.length === 0 ? (coefficients[0] ?? NaN) : 0));
  for (const term of terms) {
    const own = indicesOf(terms, term).map((i) => coefficients[i] ?? NaN);
    for (const first of partsOf(term[0], where)) {
      for (const second of term[1] ? partsOf(term[1], where) : [{ times: [], weights: [1] }]) {
        const [a, b] = [...first.times, ...second.times];
        const at = products.findIndex((product) => product[0] === a && product[1] === b);
        const weights = first.weights.flatMap((x) => second.weights.map((y) => x * y));
        values[at] = (values[at] ?? NaN) + dot(own, weights);
      }
    }
  }
  const [constant = 0, ...slopes] = values;
  const written = numeric.map(([a, b], i) => {
    const value = slopes[i] ?? NaN;
    const product = a === b ? `${a.label}²` : b ? `${a.label} × ${b.label}` : a.label;
    return ` ${value < 0 ? '−' : '+'} ${formatNumber(Math.abs(value), DIGITS)} × ${product}`;
  });
  return {
    where,
    coefficients: ['constant', ...numeric.map(termName)].map((term, i) => ({ term, value: values[i] ?? NaN })),
    text: formatNumber(constant, DIGITS) + written.join(''),
  };
}

/** One for each combination of the named factors' levels. None if no factor is a number, or if there would be too many. */
export function equationsOf(model: LinearModel): Equation[] {
  const factors = model.terms.flatMap((term) => (term.length === 1 ? term : []));
  const named = factors.filter(({ scale }) => !scale);
  const count = named.reduce((product, { levels }) => product * levels.length, 1);
  if (named.length === factors.length || count > MAX_EQUATIONS) return [];
  return combinations(named.map(({ key, levels }) => [key, levels])).map((where) => equationAt(model, where));
}
