import type { Command } from 'commander';
import { Refusal } from '../../src-shared/refusal.ts';
import { cellText } from '../../src-shared/results/cell-text.ts';
import { type FoldedRow, foldRepeats } from '../../src-shared/results/fold.ts';
import { foldedSheet, resultSheet } from '../../src-shared/results/sheet.ts';
import {
  type Column,
  columnHeading,
  hasFootnote,
  isResponse,
  marksOf,
  type ResultTable,
  withFullLabel,
} from '../../src-shared/results/table.ts';
import { csvLines } from '../../src-shared/text/csv.ts';
import { findResultColumn } from '../results/find-column.ts';
import { commaList, notice, printResult, textTable } from './invocation.ts';
import { addResultSource, readResultTable } from './results-source.ts';

interface Flags {
  fold?: boolean;
  factors?: string[];
  csv?: boolean;
}

/** The other factors take no part. */
function withFactors(table: ResultTable, names: readonly string[]): ResultTable {
  const chosen = names.map((name) => findResultColumn(table, name));
  const kindOf = (column: Column) =>
    chosen.includes(column) ? 'factor' : column.kind === 'factor' ? 'note' : column.kind;
  return { ...table, columns: table.columns.map((column) => ({ ...column, kind: kindOf(column) })) };
}

/** A file must stand alone. Without the frequency that was set, the measured one would be read back as the factor. */
function withConstants({ columns, rows, constants = [] }: ResultTable): ResultTable {
  const shared = Object.fromEntries(constants.map(({ column, value }) => [column.key, value]));
  return {
    columns: [...constants.map(({ column }) => column), ...columns],
    rows: rows.map((row) => ({ ...row, values: { ...shared, ...row.values } })),
  };
}

function rowsText({ columns, rows }: ResultTable): string {
  return textTable([
    ['Label', ...columns.map(columnHeading), rows.some((row) => marksOf(row).length > 0) ? 'Marks' : ''],
    ...rows.map((row) => [row.label, ...columns.map((column) => cellText(row, column)), marksOf(row).join(', ')]),
  ]);
}

function foldedText(columns: readonly Column[], rows: readonly FoldedRow[]): string {
  const [factors, responses] = [columns.filter(({ kind }) => kind === 'factor'), columns.filter(isResponse)];
  const marks = rows.map((row) => marksOf({ ...row, leftOut: null }).join(', '));
  return textTable([
    [...factors.map(columnHeading), 'Repeats', ...responses.map(columnHeading), marks.some(Boolean) ? 'Marks' : ''],
    ...rows.map((row, i) => [
      ...factors.map((column) => cellText(row, column)),
      row.repeats,
      ...responses.map((column) => cellText(row, column)),
      marks[i] ?? '',
    ]),
  ]);
}

function withFootnotes(text: string, { columns, rows, constants = [] }: ResultTable): string {
  if (rows.length === 0) return 'There are no observations yet.';
  const shared = constants.map(({ column, value }) => `${column.label} ${value} ${column.unit}`.trim());
  const notes = [
    ...(shared.length > 0 ? [`In every row: ${shared.join('; ')}.`] : []),
    ...columns
      .filter(hasFootnote)
      .map(withFullLabel)
      .map(({ label, formula }) => `${label}: ${formula}.`),
  ];
  return notes.length > 0 ? `${text}\n\n${textTable(notes.map((note) => [note]))}` : text;
}

function printFolded(table: ResultTable, csv: boolean, command: Command): void {
  const folded = foldRepeats(table);
  const factors = table.columns.filter(({ kind }) => kind === 'factor').map(columnHeading);
  notice(
    factors.length > 0
      ? `Repeats are rows that agree in: ${factors.join('; ')}.`
      : 'No factor varies, so all rows are repeats.',
  );
  if (csv) return void process.stdout.write(csvLines(foldedSheet(table.columns, folded)));
  const rows = folded.map(({ rows: members, ...row }) => ({ ...row, ids: members.map(({ id }) => id) }));
  printResult(command, { ...table, rows }, () => withFootnotes(foldedText(table.columns, folded), table));
}

export function addResultsCommand(program: Command): void {
  addResultSource(program.command('results').description('list a study’s observations with their derived columns'))
    .option('--fold', 'a row for each condition, with the mean and standard deviation of its repeats')
    .option('--factors <columns>', 'with --fold: the columns that repeats agree in (default: all factors)', commaList)
    .option('--csv', 'print CSV')
    .action(async (path: string | undefined, { fold, factors, csv = false }: Flags, command: Command) => {
      if (csv && command.optsWithGlobals().json) throw new Refusal('Choose --csv or --json, not both.');
      if (factors && !fold) throw new Refusal('--factors works only with --fold.');
      const table = await readResultTable(path, command);
      if (fold) printFolded(factors ? withFactors(table, factors) : table, csv, command);
      else if (csv) process.stdout.write(csvLines(resultSheet(withConstants(table))));
      else printResult(command, table, () => withFootnotes(rowsText(table), table));
    });
}
