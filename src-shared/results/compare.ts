/** Pairs each condition with its baseline: the same conditions at amplitude 0, or at a chosen level of another factor. */

import { mean, sampleVariance } from '../numerics/statistics.ts';
import { counted, listOf } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { Refusal } from '../refusal.ts';
import { isOff, levelWithoutVibration } from './no-vibration.ts';
import { type Reduction, reductionOf } from './reduction.ts';
import {
  AMPLITUDE,
  byConditionsOf,
  type Conditions,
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
  tidyLevel,
  usedRows,
  withoutIdleFrequency,
} from './settings.ts';
import type { Column, ResultTable, Row } from './table.ts';

export interface Baseline {
  readonly factor: string;
  readonly level: Level;
}

export const NO_VIBRATION: Baseline = { factor: AMPLITUDE, level: 0 };

interface CompareRequest {
  readonly response: string;
  /** By default, no vibration. */
  readonly baseline?: Baseline;
  /** The factors in which a pair must agree. By default, all of the table's. */
  readonly factors?: readonly string[];
}

export interface Pair extends Reduction {
  /** Of the side that is not the baseline. */
  readonly conditions: Conditions;
  /** The means of the two sides. */
  readonly baseline: number;
  readonly value: number;
  /** The standard deviations between repeats. Null without repeats. */
  readonly baselineSd: number | null;
  readonly valueSd: number | null;
  readonly baselineRepeats: number;
  readonly valueRepeats: number;
}

interface Unpaired {
  readonly conditions: Conditions;
  readonly value: number;
  readonly reason: string;
  /** The labels of its rows. */
  readonly rows: readonly string[];
}

export interface Comparison {
  readonly response: Column;
  readonly baseline: Baseline;
  /** The factors that tell the pairs apart, with the baseline's own last. */
  readonly factors: readonly Column[];
  readonly pairs: readonly Pair[];
  readonly unpaired: readonly Unpaired[];
  readonly notes: readonly string[];
  readonly simulated: boolean;
}

export const isBaseline = (values: Conditions, { factor, level }: Baseline): boolean =>
  tidyLevel(levelIn(values, factor) ?? NaN) === tidyLevel(level);

/** The cuts without vibration: those at amplitude 0, or else at a level such as "conventional". */
export function baselineWithoutVibration(table: ResultTable): Baseline | undefined {
  const all = usedRows(table).map(({ values }) => values);
  if (all.some((values) => isBaseline(values, NO_VIBRATION))) return NO_VIBRATION;
  // A header without a unit is not read as the quantity, but 0 is 0 in any unit.
  const columns = table.columns.filter(({ kind, label }) => kind === 'factor' || /amplitude/i.test(label));
  for (const { key, label } of columns) {
    const level = levelWithoutVibration(label, levelsOf(all, key));
    if (level !== undefined) return { factor: key, level };
  }
  return undefined;
}

/**
 * The factors in which a condition and its baseline must agree. One that is off at every baseline and on everywhere
 * else is part of what is compared, as a generator's power is, or the pressure of a coolant.
 */
export function matchedFactors(all: readonly Conditions[], keys: readonly string[], baseline: Baseline): string[] {
  const goesWithBaseline = (key: string) => {
    const offLevel = levelWithoutVibration('', levelsOf(all, key));
    const isSwitchedOff = (level: Level | undefined) => isOff(level) || level === offLevel;
    return all.every((values) => isBaseline(values, baseline) === isSwitchedOff(levelIn(values, key)));
  };
  const hasNoVibration = baseline.level === 0 && [AMPLITUDE, FREQUENCY].includes(baseline.factor);
  const ignored = hasNoVibration ? [AMPLITUDE, FREQUENCY] : [baseline.factor];
  return keys.filter((key) => !ignored.includes(key) && !goesWithBaseline(key));
}

const deviationOf = ({ repeats }: Setting) => (repeats.length > 1 ? Math.sqrt(sampleVariance(repeats)) : null);

const pairOf = (baseline: Setting, setting: Setting): Pair => ({
  conditions: setting.conditions,
  baseline: mean(baseline.repeats),
  value: mean(setting.repeats),
  ...reductionOf(baseline.repeats, setting.repeats),
  baselineSd: deviationOf(baseline),
  valueSd: deviationOf(setting),
  baselineRepeats: baseline.repeats.length,
  valueRepeats: setting.repeats.length,
});

const unpairedOf = ({ conditions, repeats, rows }: Setting, reason: string): Unpaired => ({
  conditions,
  value: mean(repeats),
  reason,
  rows: [...new Set(rows.map(({ label }) => label))],
});

/** Says so if a factor takes no part in the pairing, or prevents all of it. */
function factorNotes(
  { key, label }: Column,
  isMatched: boolean,
  baselines: readonly Setting[],
  others: readonly Setting[],
): string[] {
  if (!isMatched) {
    const isSaid = key !== AMPLITUDE && key !== FREQUENCY;
    return isSaid
      ? [`${label} differs only between the baselines and the other rows, so it is ignored in the pairing.`]
      : [];
  }
  const atBaselines = new Set(baselines.map(({ conditions }) => levelIn(conditions, key)));
  if (others.some(({ conditions }) => atBaselines.has(levelIn(conditions, key)))) return [];
  return [`Nothing can be paired, since the baselines share no value of ${label} with the other rows.`];
}

/** A session of one amplitude has no column for it, yet each of its conditions lacks a partner. */
function withColumnFor(table: ResultTable, key: string): ResultTable {
  const constant = table.constants?.find(({ column }) => column.key === key);
  if (!constant) return table;
  return {
    columns: [...table.columns, constant.column],
    rows: table.rows.map((row) => ({ ...row, values: { ...row.values, [key]: constant.value } })),
  };
}

export function compare(whole: ResultTable, request: CompareRequest): Comparison {
  const { baseline = NO_VIBRATION } = request;
  const table = withColumnFor(whole, baseline.factor);
  const [response, by] = [columnOf(table, request.response), columnOf(table, baseline.factor)];
  if (response === by) throw new Refusal(`${by.label} cannot be both the response and the factor of the baseline.`);
  const used = usedRows(table);
  const rows = measuredRows(used, response.key).map((row) =>
    by.key === FREQUENCY ? row : { ...row, values: withoutIdleFrequency(row.values) },
  );
  if (rows.length === 0) throw new Refusal(`No row has a number for ${response.label}.`);

  const given = request.factors ?? table.columns.filter(({ kind }) => kind === 'factor').map(({ key }) => key);
  const others = given.filter((key) => key !== response.key && key !== by.key);
  const keys = [...others, by.key];
  const byConditions = byConditionsOf(keys.map((key) => columnOf(table, key)));
  const inOrder = (a: Setting, b: Setting) => byConditions(a.conditions, b.conditions);
  const all = rows.map(({ values }) => values);
  const hasLevel = (values: Conditions) => levelIn(values, by.key) !== undefined;
  const matched = matchedFactors(all.filter(hasLevel), others, baseline);
  const isAtBaseline = ({ values }: Row) => isBaseline(values, baseline);
  const baselines = settingsOf(rows.filter(isAtBaseline), response.key, [...matched, by.key]).sort(inOrder);
  const rest = rows.filter((row) => !isAtBaseline(row));
  const settings = settingsOf(rest, response.key, keys).sort(inOrder);

  const partners = new Map(baselines.map((setting) => [signature(setting.conditions, matched), setting]));
  const alone = new Set(baselines);
  const pairs: Pair[] = [];
  const unpaired: Unpaired[] = [];
  for (const setting of settings) {
    const partner = partners.get(signature(setting.conditions, matched));
    if (!hasLevel(setting.conditions)) unpaired.push(unpairedOf(setting, `${by.label} is not given`));
    else if (!partner) unpaired.push(unpairedOf(setting, 'No baseline'));
    else {
      alone.delete(partner);
      if (mean(partner.repeats) === 0) unpaired.push(unpairedOf(setting, 'Its baseline measured 0'));
      else pairs.push(pairOf(partner, setting));
    }
  }
  for (const setting of alone) unpaired.push(unpairedOf(setting, 'A baseline with nothing to compare'));

  const varies = (key: string) => {
    const among = matched.includes(key) ? [...settings, ...baselines] : settings;
    return new Set(among.map(({ conditions }) => levelIn(conditions, key))).size > 1;
  };
  const notes = repeatNotes([...baselines, ...settings]);
  if (used.length > rows.length) {
    notes.push(`Left out, with no number for ${response.label}: ${counted(used.length - rows.length, 'row')}.`);
  }
  const pooled = table.columns.filter(({ kind, key }) => {
    const differs = (setting: Setting) =>
      levelsOf(
        setting.rows.map(({ values }) => values),
        key,
      ).length > 1;
    return (
      kind === 'factor' && key !== response.key && !keys.includes(key) && [...baselines, ...settings].some(differs)
    );
  });
  if (pooled.length > 0) {
    notes.push(`Rows that differ in ${listOf(pooled.map(({ label }) => label))} were treated as repeats.`);
  }
  if (by.key === AMPLITUDE && Number(levelsOf(all, AMPLITUDE)[0]) < 0) {
    notes.push('Some amplitudes are negative. If these are coded levels, 0 is the middle one and no baseline.');
  }
  if (baselines.length === 0)
    notes.push(`No row is a baseline: none has ${by.label} ${levelText(by, baseline.level)}.`);
  else if (settings.length > 0) {
    const columns = others.map((key) => columnOf(table, key));
    notes.push(...columns.flatMap((column) => factorNotes(column, matched.includes(column.key), baselines, settings)));
  }
  return {
    response,
    baseline,
    factors: [...others.filter(varies), by.key].map((key) => columnOf(table, key)),
    pairs,
    unpaired,
    notes,
    simulated: rows.some(({ simulated }) => simulated),
  };
}
