/** The table of results as the cells of a spreadsheet, the header first. */

import { own } from '../quantities/values.ts';
import type { Cell } from '../text/csv.ts';
import type { FoldedRow } from './fold.ts';
import { type Column, columnHeading, isResponse, type ResultTable, valueIn } from './table.ts';

/** A file's marks are read from columns of these names, so a saved table comes back with them. */
export const MARK_HEADINGS = ['Simulated', 'Excluded', 'Zeroed'] as const;

const yes = (isSo: boolean | undefined) => (isSo ? 'yes' : 'no');

export function resultSheet({ columns, rows }: ResultTable): Cell[][] {
  return [
    ['Label', ...columns.map(columnHeading), ...MARK_HEADINGS],
    ...rows.map((row) => [
      row.label,
      ...columns.map(({ key }) => valueIn(row, key)),
      yes(row.simulated),
      row.leftOut ?? 'no',
      yes(!row.uncorrected),
    ]),
  ];
}

/** A mean and its standard deviation are two cells, so that both stay numbers. */
export function foldedSheet(all: readonly Column[], rows: readonly FoldedRow[]): Cell[][] {
  const [factors, responses] = [all.filter(({ kind }) => kind === 'factor'), all.filter(isResponse)];
  const isPartial = ({ key }: Column) => rows.some((row) => (own(row.counts, key) ?? row.repeats) < row.repeats);
  const partial = new Set(responses.filter(isPartial));
  const headings = (column: Column) => [
    columnHeading(column),
    columnHeading({ ...column, label: `${column.label}, sd` }),
    ...(partial.has(column) ? [`${column.label}, repeats`] : []),
  ];
  const cells = (row: FoldedRow, column: Column) => [
    valueIn(row, column.key),
    own(row.deviations, column.key),
    ...(partial.has(column) ? [own(row.counts, column.key) ?? 0] : []),
  ];
  return [
    [...factors.map(columnHeading), 'Repeats', ...responses.flatMap(headings), 'Simulated', 'Zeroed'],
    ...rows.map((row) => [
      ...factors.map(({ key }) => valueIn(row, key)),
      row.repeats,
      ...responses.flatMap((column) => cells(row, column)),
      yes(row.simulated),
      yes(!row.uncorrected),
    ]),
  ];
}
