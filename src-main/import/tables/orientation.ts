import { headingsOf } from '../cells/header-rows.ts';
import { headingOf, isUnit } from '../cells/headers.ts';
import { type Cell, isMissing, isNumber } from '../cells/numbers.ts';
import { type Row, transposed } from '../cells/rows.ts';
import { recognise } from './recognise.ts';

/** A table that stands on its side has a row for each quantity, and so has few. */
const MAX_ROWS = 200;

const isText = (cell: Cell) => !isMissing(cell) && !isNumber(cell);

function namesQuantity(cells: readonly Cell[]): boolean {
  const [heading] = headingsOf(
    cells.map((cell) => ({ cells: [cell] })),
    1,
  );
  if (!heading || recognise(heading)) return heading !== undefined;
  // A trial may be called `slot_2_mm`.
  return isUnit(heading.unit ?? '') && /^\D+$/.test(heading.term);
}

/** A row of text that names a quantity after its first cell. */
function isHeader({ cells }: Row): boolean {
  const texts = cells.slice(0, MAX_ROWS).filter(isText);
  return !cells.some(isNumber) && texts.slice(1).some((cell) => recognise(headingOf(String(cell))));
}

/** The rows with a trial in each. A table with a trial in each column, and its headers down the side, is turned. */
export function withTrialsInRows(rows: readonly Row[], notices: string[]): readonly Row[] {
  if (rows.length > MAX_ROWS) return rows;
  const numeric = rows.filter(({ cells }) => cells.some(isNumber));
  const labelled = numeric.filter(({ cells }) =>
    namesQuantity(cells.slice(0, cells.findIndex(isNumber)).filter(isText)),
  );
  const count = (among: readonly Row[]) => among.flatMap(({ cells }) => cells.filter(isNumber)).length;
  if (labelled.length < 2 || 2 * count(labelled) <= count(numeric) || rows.some(isHeader)) return rows;
  // Titles and notes are shorter than the table's rows.
  const widest = Math.max(...labelled.map(({ cells }) => cells.filter((cell) => cell !== '').length));
  const isInTable = (row: Row) => labelled.includes(row) || 2 * row.cells.filter((cell) => cell !== '').length > widest;
  notices.push('The table has a trial in each column, and was read that way: “line 2” here means its column 2.');
  return transposed(rows.filter(isInTable));
}
