/** The table of results that a command line names: a file, or sessions. */
import type { Command } from 'commander';
import type { Blanks, ColumnChoice } from '../../src-shared/contract/imports.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { LEFT_OUT, type ResultTable, valueIn } from '../../src-shared/results/table.ts';
import { quoted } from '../import/cells/numbers.ts';
import { readTable } from '../import/tables/read-table.ts';
import { fileTable, setValueChoices } from '../results/file-table.ts';
import { sessionTable } from '../results/session-table.ts';
import { commaList, notice, wholeNumber, withDatabase } from './invocation.ts';
import { readingOptionsOf } from './reading-options.ts';
import { addTableOptions, refuseQuestions } from './table-input.ts';

interface Flags {
  session?: number[];
  useUncorrected?: boolean;
  column?: ColumnChoice[];
  blanks?: Blanks;
}

const sessionIds = (text: string, earlier: number[] = []) => [
  ...new Set([...earlier, ...commaList(text).map(wholeNumber)]),
];

/** Adds the argument `[table]`, `--session`, and the options for reading a file. */
export const addResultSource = (command: Command): Command =>
  addTableOptions(
    command
      .argument('[table]', 'a table of trials: delimited text or a workbook')
      .option('--session <ids>', 'the observations of a session instead; repeatable, or a list such as 1,2', sessionIds)
      .option('--use-uncorrected', 'also use cuts that had no air to zero on'),
  );

async function readFile(path: string, command: Command): Promise<ResultTable> {
  const { column: given = [], blanks, useUncorrected } = command.opts<Flags>();
  const read = (columns: ColumnChoice[]) => readTable({ path }, { ...readingOptionsOf(command), columns, blanks });
  const first = await read(given);
  const bySetting = setValueChoices(first, given);
  const table = bySetting.length > 0 ? await read([...given, ...bySetting]) : first;
  // A column whose quantity is in question stays under its own header. Only merged cells would change the results.
  refuseQuestions(
    table,
    table.questions.filter(({ answers }) => answers.some((answer) => answer.blanks)),
  );
  if (table.rows.length === 0) throw new Refusal(`${table.name} has no rows of numbers.`);
  for (const text of table.notices) notice(text);
  const results = fileTable(table, { useUncorrected, fillsBlanks: blanks === 'above' });
  for (const { key, header = key, kind } of blanks ? [] : results.columns) {
    const count = kind === 'factor' ? results.rows.filter((row) => valueIn(row, key) === undefined).length : 0;
    if (count > 0 && count < results.rows.length) {
      notice(
        `Column ${quoted(header)} has no value in ${counted(count, 'row')}. If its cells were merged, add --blanks above.`,
      );
    }
  }
  return results;
}

function reportRows({ rows }: ResultTable): void {
  for (const [reason, group] of Map.groupBy(rows, ({ leftOut }) => leftOut)) {
    const remedy = reason === LEFT_OUT.uncorrected ? ' Add --use-uncorrected to use them.' : '';
    if (reason) notice(`Left out of every mean: ${counted(group.length, 'row')} (${reason}).${remedy}`);
  }
  if (rows.some(({ simulated, leftOut }) => simulated && !leftOut)) notice('These results are simulated.');
}

/** Says on stderr how a file was read, which rows are left out, and whether they are simulated. A file never touches the database. */
export async function readResultTable(path: string | undefined, command: Command): Promise<ResultTable> {
  const { session, useUncorrected } = command.opts<Flags>();
  if (path !== undefined && session) throw new Refusal('Name a table or --session, not both.');
  if (path === undefined && !session) {
    throw new Refusal('Name a table, or a session with --session. `grindbench sessions` lists them.');
  }
  const table =
    path === undefined
      ? await withDatabase(command, (db) => sessionTable(db, { sessionIds: session ?? [], useUncorrected }))
      : await readFile(path, command);
  reportRows(table);
  return table;
}
