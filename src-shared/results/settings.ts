/** A table's rows grouped by their factors' levels, which is where every analysis starts. */

import { mean, sum } from '../numerics/statistics.ts';
import { counted, formatExact } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { QUANTITIES } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import type { Column, ResultTable, Row } from './table.ts';

export const AMPLITUDE = QUANTITIES.amplitude.key;
export const FREQUENCY = QUANTITIES.frequency.key;

/** By column key. */
export type Conditions = Readonly<Record<string, Level>>;

/** One combination of levels, with what was measured there. */
export interface Setting {
  readonly conditions: Conditions;
  /** One value for each independent repeat. */
  readonly repeats: readonly number[];
  readonly rows: readonly Row[];
}

export const levelIn = (conditions: Conditions, key: string): Level | undefined =>
  Object.hasOwn(conditions, key) ? conditions[key] : undefined;

export function columnOf({ columns }: ResultTable, key: string): Column {
  const column = columns.find((candidate) => candidate.key === key);
  if (!column) throw new Refusal(`The table has no column “${key}”.`);
  return column;
}

/** A converted unit leaves noise in the last digits, which must not make two levels of one. */
export const tidyLevel = (level: Level): Level => (typeof level === 'number' ? Number(level.toPrecision(10)) : level);

/** Numbers in order, then names in order. */
export function byLevel(a: Level, b: Level): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : a.localeCompare(b, 'en', { numeric: true });
}

/** As the lab listed a factor's levels. Those that it did not list follow. */
export function byLevelOf({ order = [] }: Column): (a: Level, b: Level) => number {
  const places = new Map<Level, number>(order.map((level, place) => [level, place]));
  const placeOf = (level: Level) => places.get(level) ?? order.length;
  return (a, b) => placeOf(a) - placeOf(b) || byLevel(a, b);
}

/** By the first factor, then by the next. */
export function byConditionsOf(factors: readonly Column[]): (a: Conditions, b: Conditions) => number {
  const orders = factors.map((factor) => ({ key: factor.key, inOrder: byLevelOf(factor) }));
  return (a, b) =>
    orders.reduce((sign, { key, inOrder }) => sign || inOrder(levelIn(a, key) ?? '', levelIn(b, key) ?? ''), 0);
}

/** The distinct levels of a factor, in order. */
export function levelsOf(all: readonly Conditions[], key: string): Level[] {
  const found = new Set(all.flatMap((conditions) => levelIn(conditions, key) ?? []));
  return [...new Set([...found].map(tidyLevel))].sort(byLevel);
}

export function conditionsOf(values: Conditions, keys: readonly string[]): Conditions {
  return Object.fromEntries(
    keys.flatMap((key) => {
      const level = levelIn(values, key);
      return level === undefined ? [] : [[key, tidyLevel(level)]];
    }),
  );
}

/** Equal for two sets of conditions if they agree in these factors. */
export const signature = (conditions: Conditions, keys: readonly string[]): string =>
  JSON.stringify(Object.entries(conditionsOf(conditions, keys)));

/** A tool that does not vibrate has no frequency, whatever the generator was left at. */
export function withoutIdleFrequency(values: Conditions): Conditions {
  if (levelIn(values, AMPLITUDE) !== 0) return values;
  return Object.fromEntries(Object.entries(values).filter(([key]) => key !== FREQUENCY));
}

export const usedRows = ({ rows }: ResultTable): Row[] => rows.filter(({ leftOut }) => leftOut === null);

/** Those with a number for the response. */
export const measuredRows = (rows: readonly Row[], response: string): Row[] =>
  rows.filter(({ values }) => Number.isFinite(levelIn(values, response)));

/** The passes of one run share its zero, specimen and tool state, so their mean counts as one repeat. */
export function settingsOf(rows: readonly Row[], response: string, factors: readonly string[]): Setting[] {
  const groups = Map.groupBy(measuredRows(rows, response), ({ values }) => signature(values, factors));
  return [...groups.values()].map((members) => {
    const runs = Map.groupBy(members, (row) => row.runId ?? row);
    return {
      conditions: conditionsOf((members[0] as Row).values, factors),
      repeats: [...runs.values()].map((passes) => mean(passes.map(({ values }) => Number(values[response])))),
      rows: members,
    };
  });
}

/** What the reader should know about how rows became repeats. */
export function repeatNotes(settings: readonly Setting[]): string[] {
  const rows = sum(settings.map((setting) => setting.rows.length));
  const repeats = sum(settings.map((setting) => setting.repeats.length));
  if (rows > repeats) {
    return [`Passes of one run are averaged, so ${rows} rows count as ${counted(repeats, 'independent value')}.`];
  }
  const copies = settings.flatMap(({ repeats }) => [...Map.groupBy(repeats, (value) => value).values()]);
  if (copies.length < 2 || copies.some(({ length }) => length === 1)) return [];
  return [
    'Every value is in more than one row. If these rows are copies and not repeats, the intervals are too narrow and the p values too small.',
  ];
}

/** "35 mm/min" or "wet". */
export const levelText = ({ unit }: Column, level: Level | undefined): string =>
  typeof level === 'number' ? `${formatExact(level)} ${unit}`.trim() : (level ?? 'not given');

/** "Feed rate 35 mm/min, Coolant wet". */
export const conditionsText = (columns: readonly Column[], conditions: Conditions): string =>
  columns.map((column) => `${column.label} ${levelText(column, levelIn(conditions, column.key))}`).join(', ');
