import type { Blanks, ColumnChoice, ReadingOptions, Table } from '../../../src-shared/contract/imports.ts';
import { Refusal } from '../../../src-shared/refusal.ts';

import { delimiterOf } from '../cells/delimiter.ts';
import { findLayout } from '../cells/layout.ts';
import { isMissing, isNumber } from '../cells/numbers.ts';
import { type Row, splitRows } from '../cells/rows.ts';
import { checkLines, openText, withLineFeeds } from '../cells/text.ts';
import { isWorkbook, openSheet } from '../cells/workbook.ts';
import { LIMITS, sizeText } from '../limits.ts';
import { type NamedPath, openSource } from '../source-file.ts';
import { assignKeys } from './columns.ts';
import { markNotices, marksReader } from './marks.ts';
import { withTrialsInRows } from './orientation.ts';
import { trialsIn } from './trials.ts';
import { readColumns } from './values.ts';

export type TableSource = NamedPath | { text: string };

export interface TableOptions extends ReadingOptions {
  columns?: readonly ColumnChoice[];
  blanks?: Blanks;
}

const PASTED = 'The pasted text';

function checkRowCount(name: string, count: number): void {
  if (count <= LIMITS.tableRows) return;
  throw new Refusal(`${name} has more than the limit of ${LIMITS.tableRows.toLocaleString('en')} rows for a table.`);
}

/** Stops at the limits, so that a huge sheet is never read to its end. */
function collected(name: string, rows: Iterable<Row>): Row[] {
  const all: Row[] = [];
  let [widest, notes] = [0, 0];
  for (const row of rows) {
    checkRowCount(name, all.push(row));
    if (!row.cells.some(isNumber) && !row.cells.every(isMissing) && ++notes > LIMITS.tableNotes) {
      throw new Refusal(
        `${name} has more than the limit of ${LIMITS.tableNotes.toLocaleString('en')} rows of text without a number cell for a table.`,
      );
    }
    widest = Math.max(widest, row.cells.length);
    if (widest * all.length <= LIMITS.tableCells) continue;
    throw new Refusal(
      `${name} has more than the limit of ${LIMITS.tableCells.toLocaleString('en')} cells for a table.`,
    );
  }
  return all;
}

function textRows(name: string, text: string, { decimal }: TableOptions) {
  if (text.length > LIMITS.tableBytes) throw new Refusal(`${name} is larger than ${sizeText(LIMITS.tableBytes)}.`);
  checkRowCount(name, checkLines(name, text, 1));
  // The spaces in `19.7 ± 0.4` are no delimiters.
  const joined = text.replace(/(?<=\d) ?(±|\+\/-) ?(?=\d)/g, '±');
  return { name, sheets: [], rows: splitRows(name, joined, delimiterOf(joined, decimal)) };
}

async function readRows(source: TableSource, options: TableOptions, notices: string[]) {
  if ('text' in source) return textRows(PASTED, withLineFeeds(source.text), options);
  const file = await openSource(source, LIMITS.tableBytes);
  if (isWorkbook(file)) {
    const { sheets, rows } = await openSheet(file, options.sheet, notices);
    return { name: file.name, sheets, rows: rows() };
  }
  let text = '';
  for await (const chunk of (await openText(file, options.encoding, notices)).chunks()) text += chunk.text;
  return textRows(file.name, text, options);
}

/** A table of trials, or a list of numbers, from delimited text or a workbook. */
export async function readTable(source: TableSource, options: TableOptions = {}): Promise<Table> {
  const notices: string[] = [];
  const { name, sheets, rows: all } = await readRows(source, options, notices);
  const layout = findLayout(name, withTrialsInRows(collected(name, all), notices));
  const { rows, candidates } = trialsIn(name, layout, notices);
  const { columns, questions } = assignKeys(name, candidates, options.columns ?? [], notices);
  const table: Table = { name, columns, rows: [], sheets, questions, notices };
  const lines = rows.map(({ line }) => line);
  const numbers = readColumns(table, candidates, lines, options);
  const marksOf = marksReader(columns);
  table.rows = lines.map((line, row) => {
    const cells = candidates.map((candidate) => String(candidate.cells[row] ?? ''));
    const entries = columns.flatMap(({ key }, index) => {
      const value = numbers[index]?.[row];
      return value === undefined ? [] : [[key, value] as const];
    });
    return { line, marks: marksOf(cells), cells, values: Object.fromEntries(entries) };
  });
  notices.push(...markNotices(table.rows));
  return table;
}
