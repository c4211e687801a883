/** What a fit cannot show, in words. */

import { sum } from '../numerics/statistics.ts';
import { formatFixed, formatNumber, listOf } from '../quantities/format.ts';
import type { Anova, AnovaRow } from './anova.ts';
import type { Alias, LinearModel } from './linear-model.ts';
import { type Terms, termName } from './terms.ts';

const SIGNIFICANCE_LEVEL = 0.05;
/** The usual rule of thumb for a model that fits its own noise. */
const MAX_R2_GAP = 0.2;

export const formatP = (p: number | null): string => (p !== null && p < 0.001 ? '< 0.001' : formatNumber(p, 2));

function aliasNote({ term, with: others }: Alias): string {
  const [a, b] = term;
  const name = termName(term);
  if (a === b && a.levels.length === 2) {
    return `${name} cannot be estimated and is left out: ${a.label} has only two levels.`;
  }
  // A product that only its own factors imitate lacks some combination of their levels.
  if (b && others.every((other) => other.every((factor) => term.includes(factor)))) {
    return `${name} is aliased and is left out: too few combinations of its levels were tried.`;
  }
  return `${name} is aliased with ${listOf(others.map(termName))} and is left out: these settings cannot separate their effects.`;
}

export function fitNotes({ aliased }: LinearModel, result: Anova, terms: Terms): string[] {
  const { anova, lackOfFit, adjustedR2, predictedR2 } = result;
  const residual = anova.at(-1) as AnovaRow;
  const notes = aliased.map(aliasNote);
  if (terms !== 'main' && aliased.some(({ term }) => term.length === 1)) {
    notes.push('The other terms of a factor that is left out are left out too.');
  }
  if (residual.df === 0) {
    notes.push(
      'No error term is left: the terms use up every degree of freedom. So there is no F or p, and an R² of 1 proves nothing. Repeat some trials, or leave out the weakest factor to pool it as error.',
    );
  } else if (residual.ss === 0) {
    notes.push('The terms fit every value exactly, so there is no error to test them against.');
  } else if (residual.df === 1) {
    notes.push('The error has only one degree of freedom, so the tests can miss even a large effect.');
  }
  const shares = sum(anova.map(({ share }) => share));
  if (Math.abs(shares - 1) > 0.001) {
    notes.push(
      `The terms are not independent in these data. Each sum of squares is adjusted for all other terms (type III), so the shares add up to ${formatFixed(100 * shares, 1)} %.`,
    );
  }
  if ((lackOfFit?.p ?? 1) < SIGNIFICANCE_LEVEL) {
    notes.push('The lack of fit is significant: the errors of the fit are larger than the scatter of the repeats.');
  }
  if (terms === 'quadratic' && residual.df > 0) {
    if (!lackOfFit) notes.push('Lack of fit is not tested. That needs repeats, and more settings than coefficients.');
    if (adjustedR2 !== null && predictedR2 !== null && adjustedR2 - predictedR2 > MAX_R2_GAP) {
      notes.push('Predicted R² is far below adjusted R², so the surface may not hold for new cuts.');
    }
  }
  return notes;
}
