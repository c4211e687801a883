import { sum } from '../numerics/statistics.ts';
import { isBaseline, NO_VIBRATION } from './compare.ts';
import { type EffectsRequest, hasAddedBaselines, MAX_COEFFICIENTS, MAX_FACTORS, variedFactors } from './effects.ts';
import { fitTerms } from './linear-model.ts';
import { MAX_LEVELS } from './main-effects.ts';
import { levelIn, levelsOf, measuredRows, settingsOf, usedRows } from './settings.ts';
import type { Column, ResultTable } from './table.ts';
import { degreesOf, factorOf, termsOf } from './terms.ts';

/** As many as the smallest response-surface designs have beyond their coefficients. */
const MIN_LACK_OF_FIT_DF = 3;

/**
 * An analysis to start from: every factor that varies, with a quadratic where the settings determine one with
 * some to spare, and main effects elsewhere. Null if no factor varies.
 */
export function defaultEffectsRequest(table: ResultTable, response: string): EffectsRequest | null {
  const rows = measuredRows(usedRows(table), response);
  const vibrated = rows.filter(({ values }) => !isBaseline(values, NO_VIBRATION));
  // The amplitude is a factor of the design if it varies apart from the baselines, or if nothing else does.
  const designed = variedFactors(table, vibrated).map(({ key }) => key);
  const withBaselines = designed.length === 0 || !hasAddedBaselines(table, rows, designed);
  const kept = withBaselines ? rows : vibrated;
  // A factor that some rows lack would put those rows out of the analysis.
  const isGiven = ({ key }: Column) => kept.every(({ values }) => levelIn(values, key) !== undefined);
  const columns = variedFactors(table, kept).filter(isGiven).slice(0, MAX_FACTORS);
  if (columns.length === 0) return null;

  const keys = columns.map(({ key }) => key);
  const settings = settingsOf(kept, response, keys);
  const tried = settings.map(({ conditions }) => conditions);
  const factors = columns.map((column) => factorOf(column, levelsOf(tried, column.key), 'quadratic'));
  const curved = factors.filter(({ scale, levels }) => scale && levels.length > 2);
  const terms = termsOf(factors, 'quadratic').filter(([a, b]) => a !== b || curved.includes(a));
  const size = 1 + sum(terms.map(degreesOf));
  const isSurface =
    curved.some(({ levels }) => levels.length > MAX_LEVELS) ||
    (curved.length > 1 &&
      size + MIN_LACK_OF_FIT_DF <= Math.min(settings.length, MAX_COEFFICIENTS) &&
      fitTerms(settings, terms).aliased.length === 0);
  return { response, factors: keys, terms: isSurface ? 'quadratic' : 'main', withBaselines };
}
