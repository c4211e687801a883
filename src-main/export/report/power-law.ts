/** A fitted power law in the report: its equations with symbols, and what its trials could not determine. */
import { rangeText } from '../../../src-shared/calibration/wording.ts';
import type { CoefficientSet } from '../../../src-shared/contract/coefficient-set.ts';
import { shortNumber } from '../../../src-shared/models/formulas/formula.ts';
import { type Naming, productsOf } from '../../../src-shared/models/formulas/power-law.ts';
import type { Coefficients, Model } from '../../../src-shared/models/model.ts';
import { powerLawTerms, unfittedOutputs } from '../../../src-shared/models/power-law-terms.ts';
import { listOf, lowerLabel } from '../../../src-shared/quantities/format.ts';
import { sameLevel } from '../../../src-shared/quantities/levels.ts';
import { isQuantityKey, quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { html, type Markup } from './html.ts';

/** All after the first letter is a subscript. A lab's own column stands under its name. */
export function symbolOf(key: string): Markup {
  if (!isQuantityKey(key)) return html`${key}`;
  const [letter, ...subscript] = quantityOf(key).symbol;
  return html`<i>${letter}</i>${subscript.length > 0 && html`<sub>${subscript}</sub>`}`;
}

function number(value: number): Markup {
  const { digits, power } = shortNumber(value);
  return html`${digits}${power && html` × 10<sup>${power}</sup>`}`;
}

/** A factor with the exponent 0 changes nothing, so it is left out. */
export function powerLawEquations(model: Model, values: Coefficients, naming: Naming): Markup {
  const products = productsOf(model, values).map((product) => ({
    ...product,
    powers: product.powers.filter(({ exponent }) => exponent !== 0),
  }));
  const lines = products.map(({ output, isBaseline, scale, powers }) => {
    const factors = powers.map(({ key, exponent }) => html` · ${symbolOf(key)}<sup>${number(exponent)}</sup>`);
    return html`<p class="equation">${symbolOf(output)} = ${number(scale)}${factors}${isBaseline && html` &ensp;without vibration`}</p>`;
  });
  const keys = new Set([
    ...products.map(({ output }) => output),
    ...products.flatMap(({ powers }) => powers.map(({ key }) => key)),
  ]);
  const meanings = [...keys].map((key) => {
    const unit = naming(key).unit ?? 'its column’s unit';
    return html`${symbolOf(key)}${isQuantityKey(key) && `: ${lowerLabel(key)}`}${unit && ` in ${unit}`}. `;
  });
  return html`${lines}<p class="muted">${meanings}</p>`;
}

/** A stored set has a reason for each coefficient. Here each cause is said once, for all the coefficients in `names`. */
export function powerLawHolds(model: Model, { values, evidence }: CoefficientSet) {
  const terms = powerLawTerms(model.inputs, model.outputs);
  const unfitted = unfittedOutputs(terms, values);
  const held = new Set(evidence?.coefficients.flatMap(({ name, status }) => (status === 'undetermined' ? name : [])));
  const ofUnfitted = terms
    .filter(({ output }) => unfitted.includes(output))
    .flatMap(({ scale, exponents, baseline }) => [
      scale,
      baseline?.scale ?? scale,
      ...exponents.map(({ coefficient }) => coefficient),
    ]);
  const unvaried = terms
    .flatMap(({ exponents }) => exponents)
    .flatMap(({ key, coefficient }) => {
      const range = evidence?.range[key];
      if (!range || !held.has(coefficient.name) || !sameLevel(key, range.min, range.max)) return [];
      return { name: coefficient.name, level: `${lowerLabel(key)} ${rangeText(key, range)}` };
    });
  const levels = new Set(unvaried.map(({ level }) => level));
  return {
    names: [...ofUnfitted, ...unvaried].map(({ name }) => name),
    sentences: [
      levels.size > 0 &&
        `The fit is for ${listOf(levels)}. An exponent cannot be fitted from one level, so add trials at other levels before you predict there.`,
      unfitted.length > 0 && `Not fitted: ${listOf(unfitted.map(lowerLabel))}.`,
    ].filter((sentence) => sentence !== false),
  };
}
