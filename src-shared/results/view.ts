/** Sorting and filtering the rows of a table of results. */

import type { Level } from '../quantities/levels.ts';
import { byLevel } from './settings.ts';
import { marksOf, type Row, valueIn } from './table.ts';

/** The key of the rows' own names, which are no column. */
export const LABEL = '';

export interface Sorting {
  readonly key: string;
  readonly descending: boolean;
}

/** What a column's value must be: one of some levels, where null is a blank, or within limits. */
export type ColumnFilter =
  | { readonly levels: readonly (Level | null)[] }
  | { readonly levels?: undefined; readonly min?: number; readonly max?: number };

export interface Filter {
  /** Words that must all stand in the row's name, its marks or its named levels. */
  readonly text: string;
  readonly columns: ReadonlyMap<string, ColumnFilter>;
}

export const NO_FILTER: Filter = { text: '', columns: new Map() };

/** Blanks come last either way, and equal rows keep their order. */
export function sortRows<Sorted extends Pick<Row, 'label' | 'values'>>(
  rows: readonly Sorted[],
  sorting: Sorting | null,
): readonly Sorted[] {
  if (!sorting) return rows;
  const { key, descending } = sorting;
  const sortValue = (row: Sorted) => (key === LABEL ? row.label : valueIn(row, key));
  return rows.toSorted((first, second) => {
    const [a, b] = [sortValue(first), sortValue(second)];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return descending ? byLevel(b, a) : byLevel(a, b);
  });
}

function passes(value: Level | undefined, filter: ColumnFilter): boolean {
  if (filter.levels) return filter.levels.includes(value ?? null);
  return typeof value === 'number' && value >= (filter.min ?? -Infinity) && value <= (filter.max ?? Infinity);
}

export function filterRows(rows: readonly Row[], { text, columns }: Filter): readonly Row[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0 && columns.size === 0) return rows;
  const hasWords = (row: Row) => {
    const names = Object.values(row.values).filter((value) => typeof value === 'string');
    const searched = [row.label, ...marksOf(row), ...names].join(' ').toLowerCase();
    return words.every((word) => searched.includes(word));
  };
  const limits = [...columns];
  return rows.filter(
    (row) =>
      limits.every(([key, filter]) => passes(valueIn(row, key), filter)) && (words.length === 0 || hasWords(row)),
  );
}

/** The values that a column has, in order, and null last if a row has none. */
export function levelsIn(rows: readonly Row[], key: string): (Level | null)[] {
  const found = new Set(rows.map((row) => valueIn(row, key)));
  const levels = [...found].filter((level) => level !== undefined).sort(byLevel);
  return found.has(undefined) ? [...levels, null] : levels;
}
