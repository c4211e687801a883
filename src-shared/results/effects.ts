/** What each factor does to a response: response tables, analysis of variance and, for a quadratic, its equation. */

import { extent, sum } from '../numerics/statistics.ts';
import { counted, listOf } from '../quantities/format.ts';
import { Refusal } from '../refusal.ts';
import { type Anova, anovaOf } from './anova.ts';
import { isBaseline, NO_VIBRATION } from './compare.ts';
import { fitNotes } from './fit-notes.ts';
import { fitTerms, type LinearModel } from './linear-model.ts';
import {
  type Goal,
  MAX_LEVELS,
  type MainEffect,
  mainEffectsOf,
  NO_SIGNAL_TO_NOISE,
  signalToNoise,
} from './main-effects.ts';
import {
  AMPLITUDE,
  columnOf,
  FREQUENCY,
  levelIn,
  levelsOf,
  levelText,
  measuredRows,
  repeatNotes,
  type Setting,
  settingsOf,
  signature,
  usedRows,
  withoutIdleFrequency,
} from './settings.ts';
import { type Equation, equationsOf } from './surface.ts';
import type { Column, ResultTable, Row } from './table.ts';
import { degreesOf, type Factor, factorOf, type Terms, termsOf } from './terms.ts';

export const MAX_FACTORS = 15;
export const MAX_COEFFICIENTS = 250;

export interface EffectsRequest {
  readonly response: string;
  readonly factors: readonly string[];
  readonly terms: Terms;
  /** For the signal-to-noise ratio. By default, smaller is better. */
  readonly goal?: Goal;
  /** Whether rows at amplitude 0 take part. By default they do, unless they were added to a design. */
  readonly withBaselines?: boolean;
  /** Fits each setting's signal-to-noise ratio in place of the response. */
  readonly fitsSignalToNoise?: boolean;
}

export interface Effects extends Anova {
  readonly response: Column;
  /** What the analysis of variance and the equations are of: the response, or its signal-to-noise ratio. */
  readonly fitted: Column;
  readonly factors: readonly Factor[];
  readonly terms: Terms;
  readonly goal: Goal;
  readonly settings: readonly Setting[];
  readonly model: LinearModel;
  readonly mainEffects: readonly MainEffect[];
  /** Empty unless the terms are quadratic. */
  readonly equations: readonly Equation[];
  /** The number of rows at amplitude 0 that took no part. */
  readonly baselinesLeftOut: number;
  /** Sentences that belong beside the numbers. */
  readonly notes: readonly string[];
  readonly simulated: boolean;
}

const hasNoVibration = ({ values }: Row) => isBaseline(values, NO_VIBRATION);

/**
 * Whether the rows at amplitude 0 repeat the others' conditions for comparison, and are no level of the design. As a
 * level, 0 would have no more conditions than the other amplitudes have. That does not depend on the factors that are
 * analysed, except that a single amplitude can only be a factor against its baselines.
 */
export function hasAddedBaselines(table: ResultTable, rows: readonly Row[], factors: readonly string[]): boolean {
  const vibrated = rows.filter(({ values }) => levelIn(values, AMPLITUDE));
  const keys = new Set([...factors, ...variedFactors(table, vibrated).map(({ key }) => key)]);
  const others = [...keys].filter((key) => key !== AMPLITUDE && key !== FREQUENCY);
  const conditionsIn = (group: readonly Row[]) => new Set(group.map(({ values }) => signature(values, others)));
  const [baselines, partners] = [conditionsIn(rows.filter(hasNoVibration)), conditionsIn(vibrated)];
  if (baselines.size === 0 || partners.size === 0) return false;
  const amplitudes = Map.groupBy(vibrated, ({ values }) => Number(values[AMPLITUDE]));
  // Among coded levels, 0 is the middle one.
  if ([...amplitudes.keys()].some((amplitude) => amplitude < 0)) return false;
  if (amplitudes.size === 1) return !factors.includes(AMPLITUDE);
  return (
    2 * [...baselines].filter((baseline) => partners.has(baseline)).length > baselines.size &&
    [...amplitudes.values()].every((group) => conditionsIn(group).size < baselines.size)
  );
}

/** The factors that take more than one level, which an analysis starts from. A baseline's frequency does not count. */
export function variedFactors(table: ResultTable, rows: readonly Row[] = usedRows(table)): Column[] {
  const all = rows.map(({ values }) => withoutIdleFrequency(values));
  return table.columns.filter(({ kind, key }) => kind === 'factor' && levelsOf(all, key).length > 1);
}

function checkFactors(response: Column, columns: readonly Column[]): void {
  if (columns.length === 0) throw new Refusal('Choose at least one factor.');
  if (columns.length > MAX_FACTORS) throw new Refusal(`An analysis takes at most ${MAX_FACTORS} factors.`);
  if (columns.includes(response)) throw new Refusal(`${response.label} cannot be both the response and a factor.`);
  const twice = columns.find((column, i) => columns.indexOf(column) !== i);
  if (twice) throw new Refusal(`${twice.label} is named twice among the factors.`);
}

/** The rows that take part, and a sentence for each kind that does not. */
function chooseRows(table: ResultTable, response: Column, columns: readonly Column[], withBaselines?: boolean) {
  const notes: string[] = [];
  const keys = columns.map(({ key }) => key);
  const used = usedRows(table);
  let rows = measuredRows(used, response.key);
  if (rows.length === 0) throw new Refusal(`No row has a number for ${response.label}.`);
  if (rows.length < used.length) {
    notes.push(`Left out, with no number for ${response.label}: ${counted(used.length - rows.length, 'row')}.`);
  }
  const baselinesLeftOut =
    (withBaselines ?? !hasAddedBaselines(table, rows, keys)) ? 0 : rows.filter(hasNoVibration).length;
  if (baselinesLeftOut > 0) {
    rows = rows.filter((row) => !hasNoVibration(row));
    notes.push(`Left out, as baselines at amplitude 0: ${counted(baselinesLeftOut, 'row')}.`);
  }
  for (const { key, label } of columns) {
    const given = rows.filter(({ values }) => levelIn(values, key) !== undefined);
    if (given.length < rows.length) {
      notes.push(`Left out, with no value for ${label}: ${counted(rows.length - given.length, 'row')}.`);
    }
    rows = given;
  }
  if (rows.length === 0) throw new Refusal(`No row is left to analyse. ${notes.join(' ')}`);
  const ignored = variedFactors(table, rows).filter(({ key }) => key !== response.key && !keys.includes(key));
  if (ignored.length > 0) {
    const names = listOf(ignored.map(({ label }) => label));
    notes.push(`Varied, but not among the factors: ${names}. Any effect counts as residual, or as another factor’s.`);
  }
  return { rows, notes, baselinesLeftOut };
}

function ratiosOf(settings: readonly Setting[], goal: Goal): Setting[] {
  return settings.map((setting) => {
    const ratio = signalToNoise(setting.repeats, goal);
    if (!Number.isFinite(ratio)) throw new Refusal(NO_SIGNAL_TO_NOISE[goal]);
    return { ...setting, repeats: [ratio] };
  });
}

function checkSize(factors: readonly Factor[], terms: Terms): void {
  const withTooManyLevels = factors.find(({ levels, scale }) => !scale && levels.length > MAX_LEVELS);
  if (withTooManyLevels) {
    throw new Refusal(
      `${withTooManyLevels.label} has ${withTooManyLevels.levels.length} levels, and the limit is ${MAX_LEVELS}. The quadratic takes a numeric factor with any number of values.`,
    );
  }
  const size = 1 + sum(termsOf(factors, terms).map(degreesOf));
  if (size > MAX_COEFFICIENTS) {
    throw new Refusal(
      `These terms have ${size} coefficients, and the limit is ${MAX_COEFFICIENTS}. Choose fewer factors or simpler terms.`,
    );
  }
}

export function effects(table: ResultTable, request: EffectsRequest): Effects {
  const { terms, goal = 'smaller', fitsSignalToNoise } = request;
  const response = columnOf(table, request.response);
  const columns = request.factors.map((key) => columnOf(table, key));
  checkFactors(response, columns);
  const { rows, notes, baselinesLeftOut } = chooseRows(table, response, columns, request.withBaselines);
  const settings = settingsOf(rows, response.key, request.factors);
  const tried = settings.map(({ conditions }) => conditions);
  const chosen = columns.map((column) => factorOf(column, levelsOf(tried, column.key), terms));
  const factors = chosen.filter(({ levels }) => levels.length > 1);
  for (const factor of chosen.filter(({ levels }) => levels.length === 1)) {
    notes.push(`${factor.label} is ${levelText(factor, factor.levels[0])} in every row, so it has no effect to find.`);
  }
  if (factors.length === 0) throw new Refusal(`No factor varies. ${notes.join(' ')}`);
  checkSize(factors, terms);

  const fitted = fitsSignalToNoise ? { ...response, label: `S/N of ${response.label}`, unit: 'dB' } : response;
  const data = fitsSignalToNoise ? ratiosOf(settings, goal) : settings;
  if (extent(data.flatMap(({ repeats }) => repeats)) === 0) {
    throw new Refusal(`${fitted.label} is the same in every row, so there is nothing to explain.`);
  }
  const model = fitTerms(data, termsOf(factors, terms));
  const anova = anovaOf(model, data);
  const mainEffects = mainEffectsOf(settings, factors, goal);
  if (mainEffects.some((effect) => !effect.signalToNoise)) notes.push(NO_SIGNAL_TO_NOISE[goal]);
  return {
    ...anova,
    response,
    fitted,
    factors,
    terms,
    goal,
    settings,
    model,
    mainEffects,
    equations: terms === 'quadratic' ? equationsOf(model) : [],
    baselinesLeftOut,
    notes: [...notes, ...repeatNotes(settings), ...fitNotes(model, anova, terms)],
    simulated: rows.some(({ simulated }) => simulated),
  };
}
