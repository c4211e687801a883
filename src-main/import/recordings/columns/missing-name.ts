import { headingsOf } from '../../cells/header-rows.ts';
import type { Layout } from '../../cells/layout.ts';
import { type Cell, readCell } from '../../cells/numbers.ts';
import { isDate, readStamp } from '../../cells/stamps.ts';

type Rows = readonly (readonly Cell[])[];

const JUDGED_ROWS = 100;

/** Python's logging writes `14:03:20,020`, even between commas. The result is the column of the 020, or -1. */
function millisecondsColumn(rows: Rows): number {
  const column = (rows[0]?.findIndex((cell) => /:\d\d:\d\d$/.test(String(cell))) ?? -1) + 1;
  const cells = rows.map((row) => String(row[column]));
  const isPadded = cells.every((cell) => /^\d{3}$/.test(cell)) && cells.some((cell) => cell.startsWith('0'));
  return column > 0 && isPadded ? column : -1;
}

/** R and serial terminals put a row number, a date or a stamp before each row, and no name above it. */
function isFirstUnnamed(rows: Rows, firstName: string): boolean {
  const first = rows[0]?.[0];
  const namesTime = /^t$|time|date|stamp|zeit|时/i.test(firstName);
  if (isDate(first)) return !/dat|day|日/i.test(firstName);
  if (readStamp(first)) return !namesTime;
  const counts = rows.length > 2 && rows.every(([cell], row) => Number(cell) === row + 1);
  const next = rows.map(([, cell]) => readCell(cell ?? '')?.value ?? NaN);
  const isTimeNext = next.every((value, row) => row === 0 || value > (next[row - 1] ?? NaN));
  return counts && !/^([in]|no|nr|index|sample\w*)$/i.test(firstName) && (!namesTime || isTimeNext);
}

/** Where a header is one name short, puts its names over the columns that they belong to. */
export function withMissingName(layout: Layout): Layout {
  const { header, headings, namedColumns, body } = layout;
  if (namedColumns === 0 || namedColumns + 1 !== headings.length) return layout;
  const insert = (column: number, name: string) => {
    const rows = header.map(({ cells }, row) => ({ cells: cells.toSpliced(column, 0, row === 0 ? name : '') }));
    return { ...layout, namedColumns: headings.length, headings: headingsOf(rows, headings.length) };
  };
  const rows = body.slice(0, JUDGED_ROWS).map(({ cells }) => cells);
  const milliseconds = millisecondsColumn(rows);
  if (milliseconds >= 0) return insert(milliseconds, 'ms');
  return isFirstUnnamed(rows, headings[0]?.name ?? '') ? insert(0, '') : layout;
}
