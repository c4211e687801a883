import type { Command } from 'commander';
import { type CellValue, columnDraft, type OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { accountFor } from '../../src-shared/import/tables/account.ts';
import { ownValuesAt } from '../../src-shared/import/tables/own-columns.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, factorOf, kindText, levelNames } from '../../src-shared/sessions/own-columns.ts';
import { setOwnValues } from '../runs/own-values.ts';
import { type Database, write } from '../store/database.ts';
import {
  columnUse,
  deleteColumn,
  ensureColumn,
  ensureColumns,
  listColumns,
  updateColumn,
} from '../store/own-columns.ts';
import { type Pairs, pair, typedValue } from './factor-options.ts';
import { printResult, textTable, wholeNumber, withDatabase } from './invocation.ts';
import { observationOfRun, rowTargets } from './row-targets.ts';
import { addTableOptions, openOwnTable, reportTable } from './table-input.ts';

const summary = (column: OwnColumn) =>
  `${column.name}: ${kindText(column)}${column.levels ? ` (${column.levels.join(', ')})` : ''}.`;

function requireColumn(db: Database, name: string): OwnColumn {
  const column = columnNamed(listColumns(db), name);
  if (!column) throw new Refusal(`The lab has no column “${name}”. “grindbench columns add” makes one.`);
  return column;
}

function list(db: Database, command: Command): void {
  const columns = listColumns(db);
  const rows = columns.map(({ name, kind, unit, levels }) => [name, kind, unit, levels?.join(', ') ?? '']);
  printResult(command, columns, () =>
    rows.length > 0
      ? textTable([['Name', 'Kind', 'Unit', 'Levels'], ...rows])
      : 'The lab has no columns of its own yet.',
  );
}

interface AddOptions {
  unit?: string;
  factor?: boolean;
  levels?: string;
}

/** Adding the same column again is no fault, so that a script can run twice. */
function add(db: Database, name: string, { unit = '', factor, levels }: AddOptions, command: Command): void {
  const names = levels === undefined ? null : levelNames(levels);
  if (names?.length === 0) throw new Refusal('--levels needs names, like "dry, flood".');
  if (names && unit) throw new Refusal('A named factor has no unit.');
  const column = ensureColumn(
    db,
    columnDraft.parse({ name, unit, levels: names, kind: factor || names ? 'factor' : 'measurement' }),
  );
  printResult(command, column, () => summary(column));
}

function remove(db: Database, name: string, { force }: { force?: boolean }, command: Command): void {
  const column = requireColumn(db, name);
  const { observations, trials } = columnUse(db, column.id);
  if (observations + trials > 0 && !force) {
    throw new Refusal(
      `“${column.name}” has values in ${counted(observations, 'observation')} and ${counted(trials, 'trial')}. Add --force to delete them with it.`,
    );
  }
  deleteColumn(db, column.id);
  printResult(command, column, () => `Deleted ${column.name}.`);
}

function store(db: Database, values: readonly CellValue[], command: Command): void {
  setOwnValues({ values }, { db, progress: () => {} });
  printResult(command, { values: values.length }, () => `Set ${counted(values.length, 'value')}.`);
}

function set(db: Database, runId: number, pairs: Pairs, { cut }: { cut?: number }, command: Command): void {
  const cells = pairs.map(([name, text]) => {
    const column = requireColumn(db, name);
    return { column, value: text === '' ? null : typedValue(factorOf(column.name, [column]), text) };
  });
  const isOfRun = cells.every(({ column }) => column.kind === 'factor');
  const observationId = observationOfRun(db, runId, cut ?? (isOfRun ? 1 : undefined));
  store(
    db,
    cells.map(({ column, value }) => ({ observationId, name: column.name, value })),
    command,
  );
}

async function fill(db: Database, path: string, { session }: { session?: number }, command: Command): Promise<void> {
  const request = { lab: listColumns(db), kinds: ['factor', 'measurement'] as const, guesses: true };
  const { table, readings: all } = await openOwnTable(path, command, request);
  const { keyColumns, observationOf } = rowTargets(db, table, session);
  const readings = all.filter(({ index }) => !keyColumns.includes(index));
  if (readings.length === 0) {
    throw new Refusal(
      `No column of ${table.name} was read as a measurement. Say which is one with --column HEADER=measurement.`,
    );
  }
  const lines = new Map<number, number>();
  const values = table.rows.flatMap((row) => {
    const cells = Object.entries(ownValuesAt(readings, row));
    // A plan that is filled in day by day has rows for trials that are still to be run.
    if (cells.length === 0) return [];
    const isMeasured = readings.some(
      ({ column, values: byLine }) => column.kind === 'measurement' && byLine.has(row.line),
    );
    const observationId = observationOf(row, isMeasured);
    if (observationId === undefined) return [];
    const earlier = lines.get(observationId);
    if (earlier)
      throw new Refusal(
        `Lines ${earlier} and ${row.line} of ${table.name} are for the same cut. Give their mean in one row.`,
      );
    lines.set(observationId, row.line);
    return cells.map(([name, value]) => ({ observationId, name, value }));
  });
  const unused = table.columns.filter(({ kind }, index) => kind === 'data' && !keyColumns.includes(index));
  reportTable(table, { ...accountFor(table, []), unused }, undefined, readings);
  write(db, () => {
    ensureColumns(
      db,
      readings.map(({ column }) => column),
    );
    store(db, values, command);
  });
}

export function addColumnsCommand(program: Command): void {
  const columns = program
    .command('columns')
    .description('list, add and fill the lab’s own measurements and factors')
    .action((_options: object, command: Command) => withDatabase(command, (db) => list(db, command)));
  columns
    .command('add')
    .description('add a measurement or a factor')
    .argument('<name>', 'such as Ra or Coolant')
    .option('--unit <unit>', 'of its numbers')
    .option('--factor', 'a number that is set for a cut, and not measured afterwards')
    .option('--levels <names>', 'a named factor with these levels, like "dry, flood"')
    .action((name: string, options: AddOptions, command: Command) =>
      withDatabase(command, (db) => add(db, name, options, command)),
    );
  columns
    .command('rename')
    .description('rename a column; its values follow')
    .arguments('<name> <new-name>')
    .action((name: string, newName: string, _options: object, command: Command) =>
      withDatabase(command, (db) => {
        const column = updateColumn(db, requireColumn(db, name).id, { name: columnDraft.shape.name.parse(newName) });
        printResult(command, column, () => summary(column));
      }),
    );
  columns
    .command('delete')
    .description('delete a column')
    .argument('<name>')
    .option('--force', 'also if it has values, which go with it')
    .action((name: string, options: { force?: boolean }, command: Command) =>
      withDatabase(command, (db) => remove(db, name, options, command)),
    );
  columns
    .command('set')
    .description('set a run’s measurements, or correct its own factors')
    .argument('<run>', 'the run’s id', wholeNumber)
    .argument('<name=value...>', 'like Ra=0.42; nothing after the = makes it unknown', pair)
    .option('--cut <number>', 'which of the run’s observations, from 1, if it has several', wholeNumber)
    .action((runId: number, pairs: Pairs, options: { cut?: number }, command: Command) =>
      withDatabase(command, (db) => set(db, runId, pairs, options, command)),
    );
  addTableOptions(
    columns
      .command('fill')
      .description('take measurements from a table that has a column “run”, “trial” or “observation”')
      .argument('<table>', 'a text or Excel file')
      .option('--session <id>', 'the session whose trials the column “trial” counts', wholeNumber),
  ).action((path: string, options: { session?: number }, command: Command) =>
    withDatabase(command, (db) => fill(db, path, options, command)),
  );
}
