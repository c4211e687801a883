import type { Table, TableColumn, TableRow } from '../contract/imports.ts';
import { isQuantityKey, limitProblem, QUANTITIES, quantityOf, type Values } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import type { Factors } from '../sessions/own-columns.ts';
import { type Account, accountFor } from './tables/account.ts';
import { type OwnReading, ownValuesAt } from './tables/own-columns.ts';

/** A name such as `slot_0.6mm` has no extension to drop. */
export const withoutExtension = (fileName: string): string => fileName.replace(/(?<=.)\.[a-z]\w{0,4}$/i, '');

/** Makes the test of whether a cell, in the column at `index`, names one of the files. */
function namesOneOf({ columns }: Table, fileNames: readonly string[]) {
  const names = new Set(
    fileNames.flatMap((name) => [name, withoutExtension(name)]).map((name) => name.normalize('NFC').toLowerCase()),
  );
  // A file called "4.csv" must not match an amplitude of 4.
  return (cell: string, index: number) => !columns[index]?.recognised && names.has(cell.toLowerCase());
}

function rowsNaming(table: Table, fileName: string): TableRow[] {
  const namesFile = namesOneOf(table, [fileName]);
  return table.rows.filter(({ cells }) => cells.some(namesFile));
}

/** The columns by which rows are matched to these files. */
export function fileNameColumns(table: Table, fileNames: readonly string[]): TableColumn[] {
  const namesFile = namesOneOf(table, fileNames);
  return table.columns.filter((_, index) => table.rows.some(({ cells }) => namesFile(cells[index] ?? '', index)));
}

const isCondition = (key: string) => isQuantityKey(key) && quantityOf(key).owner !== 'force';

function conditionsIn(table: Table, { line, values }: TableRow, readings: readonly OwnReading[]): Factors {
  const conditions = Object.entries(values).filter(([key]) => isCondition(key));
  for (const [key, value] of conditions) {
    const problem = limitProblem(key, value);
    if (problem) throw new Refusal(`${table.name}, line ${line}: ${problem}`);
  }
  return { ...Object.fromEntries(conditions), ...ownValuesAt(readings, { line }) };
}

/** A list gives every condition that it has, and the feed rate too where it has a feed per revolution. */
export function conditionsAccount(table: Table, known: Values): Account {
  const keys = [...table.columns, ...table.questions].map(({ key }) => key).filter(isCondition);
  return accountFor(table, [...new Set([...keys, QUANTITIES.feedRate.key])], known);
}

/** The conditions in the row of a lab's list that names this file, with or without its extension. */
export function conditionsOfFile(table: Table, fileName: string, readings: readonly OwnReading[] = []): Factors {
  const [row, second] = rowsNaming(table, fileName);
  if (!row) throw new Refusal(`${table.name} has no row that names ${fileName}.`);
  if (second) throw new Refusal(`${table.name} names ${fileName} twice, in lines ${row.line} and ${second.line}.`);
  return conditionsIn(table, row, readings);
}

/** By name if the list names any of the files, and otherwise row for file. */
export function conditionsOfFiles(
  table: Table,
  fileNames: readonly string[],
  readings: readonly OwnReading[] = [],
): Factors[] {
  if (fileNames.some((name) => rowsNaming(table, name).length > 0)) {
    return fileNames.map((name) => conditionsOfFile(table, name, readings));
  }
  if (table.rows.length === fileNames.length) return table.rows.map((row) => conditionsIn(table, row, readings));
  throw new Refusal(
    `${table.name} needs a column of the files’ names, or exactly a row for each file (${fileNames.length}).`,
  );
}
