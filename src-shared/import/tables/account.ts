/** What a model makes of a table: which columns it uses, which it leaves, and what has to stand in. */

import type { Table, TableColumn, TableQuestion, TableRow } from '../../contract/imports.ts';
import { listOf, lowerLabel } from '../../quantities/format.ts';
import { isForce, type Values } from '../../quantities/quantities.ts';
import { isSameSetting, settingOf } from '../../quantities/settings.ts';
import { own } from '../../quantities/values.ts';
import { type Conversion, conversionNotices, conversionsFor, converted } from './conversions.ts';

export interface Account {
  /** The table's rows, with the converted values. */
  readonly rows: readonly TableRow[];
  /** The wanted keys that the table gives, in a column or by a conversion. */
  readonly given: readonly string[];
  readonly unused: readonly TableColumn[];
  /** Those of the table's questions that bear on a wanted key. */
  readonly questions: readonly TableQuestion[];
  readonly conversions: readonly Conversion[];
  readonly notices: readonly string[];
}

const MAX_NAMED = 40;

export function headerList(columns: readonly TableColumn[]): string {
  const names = columns.slice(0, MAX_NAMED).map(({ header }) => `“${header.replace(/\p{Cc}/gu, ' ')}”`);
  return names.join(', ') + (columns.length > MAX_NAMED ? ` and ${columns.length - MAX_NAMED} more` : '');
}

export const unusedAmong = (columns: readonly TableColumn[], used: readonly string[]): TableColumn[] =>
  columns.filter(({ key, repeatOf, kind }) => kind === 'data' && !used.includes(repeatOf ?? key));

/** `known` holds what the lab has said of every row, by a session or an option. */
export function accountFor(table: Table, wanted: readonly string[], known: Values = {}): Account {
  const keys = table.columns.map(({ key }) => key);
  const constants = Object.fromEntries(Object.entries(known).filter(([key]) => !keys.includes(key)));
  const conversions = conversionsFor(wanted, keys, constants);
  const used = [...wanted, ...conversions.flatMap(({ from, by }) => [from, by])];
  const given = wanted.filter((key) => keys.includes(key) || conversions.some((each) => each.key === key));
  const isLacking = (key: string) => wanted.some((other) => !given.includes(other) && isSameSetting(other, key));
  return {
    rows: table.rows.map((row) => ({ ...row, values: converted(row.values, conversions, constants) })),
    given,
    unused: unusedAmong(table.columns, used),
    questions: table.questions.filter(({ key }) => used.includes(key) || isLacking(key)),
    conversions,
    notices: conversionNotices(conversions, constants),
  };
}

/** A row for each measurement of the wanted forces: one that has repeats in further columns becomes several. */
export function measurementsOf(
  columns: readonly TableColumn[],
  rows: readonly TableRow[],
  wanted: readonly string[],
): (TableRow & { repeat?: number })[] {
  const forces = columns.filter(({ key }) => isForce(key)).map(({ key }) => key);
  const sources = forces
    .filter((key) => wanted.includes(key))
    .map((force) => ({
      force,
      keys: [force, ...columns.filter(({ repeatOf }) => repeatOf === force).map(({ key }) => key)],
    }));
  const count = Math.max(1, ...sources.map(({ keys }) => keys.length));
  if (count === 1) return [...rows];
  return rows.flatMap((row) => {
    const conditions = Object.entries(row.values).filter(([key]) => !forces.includes(key));
    const repeats = Array.from({ length: count }, (_, index) => {
      const measured = sources.flatMap(({ force, keys }) => {
        const value = own(row.values, keys[index] ?? '');
        return value === undefined ? [] : [[force, value] as const];
      });
      return measured.length > 0
        ? [{ ...row, repeat: index + 1, values: Object.fromEntries([...conditions, ...measured]) }]
        : [];
    }).flat();
    return repeats.length > 0 ? repeats : row;
  });
}

/**
 * A sentence if one value stands in for speed, feed, depth or amplitude while a column varies that may well hold it.
 * `standIns` are the wanted keys that the table does not give.
 */
export function standInDoubt({ unused }: Pick<Account, 'unused'>, standIns: readonly string[]): string | undefined {
  const settings = standIns.filter(settingOf);
  const mayHold = ({ key, recognised }: TableColumn) =>
    !recognised || settings.some((other) => isSameSetting(other, key));
  const suspects = unused.filter((column) => column.mayBeCondition && mayHold(column));
  if (settings.length === 0 || suspects.length === 0) return undefined;
  const [verb, was] = suspects.length > 1 ? ['vary', 'were'] : ['varies', 'was'];
  return `Every row is given the same ${listOf(settings.map(lowerLabel))}, while ${headerList(suspects)} ${verb} and ${was} not read.`;
}
