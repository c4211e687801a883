/** What `compare` and `effects` share. */

import { type Command, InvalidArgumentError } from 'commander';
import { listOf } from '../../src-shared/quantities/format.ts';
import { type PrintedTable, textRows } from '../../src-shared/results/printed.ts';
import { type Column, type ResultTable, valueIn } from '../../src-shared/results/table.ts';
import { findResultColumn } from '../results/find-column.ts';
import { findResponse } from '../results/wide-response.ts';
import { notice, textTable } from './invocation.ts';
import { addResultSource, readResultTable } from './results-source.ts';

export const addAnalysisOptions = (command: Command): Command =>
  addResultSource(command)
    .requiredOption('--response <column>', 'the column to analyse, such as axial_n or Ra, or a list of its repeats')
    .option('--run <column>', 'the column that names each cut, where one cut has several rows that are not repeats');

function withRuns(table: ResultTable, run: string): ResultTable {
  const column = findResultColumn(table, run);
  const names = new Set(table.rows.flatMap((row) => valueIn(row, column.key) ?? []));
  const ids = new Map([...names].map((name, index) => [name, index + 1]));
  return {
    ...table,
    columns: table.columns.map((each) => (each === column ? { ...each, kind: 'note' } : each)),
    rows: table.rows.map((row) => ({ ...row, runId: ids.get(valueIn(row, column.key) ?? '') ?? null })),
  };
}

/** Points out a column that names the cuts, if the rows of one cut follow each other. */
function reportRuns({ columns, rows }: ResultTable): void {
  const column = columns.find(({ header = '' }) => /^(?:run|cut)[ _]?(?:id|no\.?)?$/i.test(header));
  const names = column ? rows.map((row) => valueIn(row, column.key)) : [];
  if (names.some((name, i) => name !== undefined && name === names[i - 1])) {
    notice(
      `Rows with the same ${column?.header} count as repeats. If they are one cut, add --run "${column?.header}".`,
    );
  }
}

export async function readAnalyzed(
  path: string | undefined,
  command: Command,
): Promise<{ table: ResultTable; response: Column }> {
  const flags = command.opts<{ response: string; run?: string }>();
  const read = await readResultTable(path, command);
  const { table, response, notice: said } = findResponse(read, flags.response);
  if (said) notice(said);
  if (flags.run === undefined) reportRuns(read);
  return { table: flags.run === undefined ? table : withRuns(table, flags.run), response };
}

/** A file does not say which of its columns are factors, so a wrong guess must be plain to see. */
export function reportFactors({ columns }: ResultTable, factors: readonly Column[], response: Column): void {
  const names = (some: readonly Column[]) => listOf(some.map(({ label }) => label));
  const measured = columns.filter(({ kind, key, header }) => kind === 'measurement' && header && key !== response.key);
  const rest = measured.length > 0 ? ` These were read as measurements: ${names(measured)}.` : '';
  notice(`These columns were used as factors: ${names(factors)}.${rest} Name others with --factors.`);
}

export const tablesText = (tables: readonly PrintedTable[]): string =>
  tables
    .map((table) => `${table.title}\n${textTable([table.columns.map(({ heading }) => heading), ...textRows(table)])}`)
    .join('\n\n');

/** As typed, since the value's unit is its column's. */
export interface ColumnValue {
  column: string;
  value: string;
}

export function columnValue(text: string): ColumnValue {
  const [, column, value] = /^(.+)=(.+)$/.exec(text) ?? [];
  if (!column || !value) throw new InvalidArgumentError('It must be a column and a value, such as Ra=0.5.');
  return { column, value };
}
