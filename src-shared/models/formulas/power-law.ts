/** A fitted power law, written out. */
import { listOf } from '../../quantities/format.ts';
import { isQuantityKey, quantityOf } from '../../quantities/quantities.ts';
import { own } from '../../quantities/values.ts';
import type { Coefficients, Model } from '../model.ts';
import { powerLawTerms, unfittedOutputs } from '../power-law-terms.ts';
import { type Formulas, tex, texNumber, texSymbol } from './formula.ts';

type Columns = Pick<Model, 'inputs' | 'outputs'>;

/** What a column is called, and its unit: empty for a pure number, null if it is not known. */
export type Naming = (key: string) => { name: string; unit: string | null };

/** By key, with the units of the lab's own columns. */
export const namingBy =
  (columns: readonly { name: string; unit: string }[]): Naming =>
  (key) => ({
    name: key,
    unit: isQuantityKey(key) ? quantityOf(key).unit : columns.find(({ name }) => name === key)?.unit || null,
  });

/** The same, but with each quantity under its symbol. */
export const symbolsBy =
  (columns: Parameters<typeof namingBy>[0]): Naming =>
  (key) => ({ ...namingBy(columns)(key), name: quantityOf(key).symbol });

/** One for each scale that was fitted. */
export function productsOf({ inputs, outputs }: Columns, values: Coefficients) {
  const terms = powerLawTerms(inputs, outputs);
  const unfitted = unfittedOutputs(terms, values);
  return terms
    .filter(({ output }) => !unfitted.includes(output))
    .flatMap(({ output, baseline, ...main }) =>
      (baseline ? [main, baseline] : [main])
        .filter(({ scale }) => own(values, scale.name) !== undefined)
        .map((product) => ({
          output,
          isBaseline: product === baseline,
          scale: Number(values[product.scale.name]),
          powers: product.exponents.map(({ key, coefficient }) => ({
            key,
            exponent: Number(values[coefficient.name]),
          })),
        })),
    );
}

/** A scale means nothing without its units. */
function powerLawUnits(model: Columns, values: Coefficients, naming: Naming): string {
  const fitted = new Set(productsOf(model, values).map(({ output }) => output));
  const parts = [...fitted, ...model.inputs].map(naming).flatMap(({ name, unit }) => {
    if (unit === '') return [];
    return `${name} in ${unit ?? 'its column’s unit'}`;
  });
  return `The scale is for ${listOf(parts)}.`;
}

/** As lines of plain text, such as `cutting_n = 2391 * feed_mm_rev^0.768`, with the units in the last. */
export function writtenPowerLaw(model: Columns, values: Coefficients, given: Naming): string[] {
  // A header such as `Speed (m/min)` would name a unit that its numbers were converted from.
  const naming: Naming = (key) => (isQuantityKey(key) && /[([]/.test(given(key).name) ? namingBy([])(key) : given(key));
  const number = (value: number) => String(Number(value.toPrecision(4)));
  const nameOf = (key: string) => naming(key).name.replace(/^.*[^\p{L}\p{N}_].*$/su, "'$&'");
  const lines = productsOf(model, values).map(({ output, isBaseline, scale, powers }) => {
    const factors = powers.map(({ key, exponent }) => `${nameOf(key)}^${number(exponent)}`);
    return `${isBaseline ? 'Without vibration: ' : ''}${nameOf(output)} = ${[number(scale), ...factors].join(' * ')}`;
  });
  return [...lines, powerLawUnits(model, values, naming)];
}

export function powerLawFormulas(model: Columns, values: Coefficients, naming = symbolsBy([])): Formulas {
  const products = productsOf(model, values);
  const formulas = products.map(({ output, isBaseline, scale, powers }) => {
    const factors = powers.map(({ key, exponent }) => `${texSymbol(key)}^{${texNumber(exponent)}}`);
    return {
      meaning: `${quantityOf(output).label}${isBaseline ? ' without vibration' : ''}`,
      // Which of two equations gives the force depends on the cut.
      result: products.every((each) => !each.isBaseline) ? output : undefined,
      tex: `${texSymbol(output)} = ${[texNumber(scale), ...factors].join(tex` \cdot `)}`,
    };
  });
  return { units: powerLawUnits(model, values, naming), groups: [{ title: 'Power law', formulas }] };
}
