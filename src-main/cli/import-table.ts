import type { Command } from 'commander';
import { withoutExtension } from '../../src-shared/import/conditions-table.ts';
import { acceptedRows } from '../../src-shared/import/tables/accepted-rows.ts';
import { standInDoubt } from '../../src-shared/import/tables/account.ts';
import { conversionNotices, conversionsFor, converted } from '../../src-shared/import/tables/conversions.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { importObservations } from '../calibration/table-observations.ts';
import type { Database } from '../store/database.ts';
import { getLibraryItem } from '../store/library.ts';
import { listColumns } from '../store/own-columns.ts';
import { getSession } from '../store/sessions.ts';
import { typedFactors } from './factor-options.ts';
import { notice, printResult, wholeNumber, withDatabase } from './invocation.ts';
import { addSessionOptions, draftSession, type SessionOptions } from './new-session.ts';
import { addTableOptions, openOwnTable, reportTable } from './table-input.ts';

interface Options extends SessionOptions {
  session?: number;
  name?: string;
}

const KEYS = Object.values(QUANTITIES).map(({ key }) => key);

async function importTable(db: Database, path: string, options: Options, command: Command): Promise<void> {
  const { session: sessionId, name, model, tool, material, newTool, newMaterial, notes } = options;
  if (
    sessionId !== undefined &&
    [name, model, tool, material, newTool, newMaterial, notes].some((given) => given !== undefined)
  ) {
    throw new Refusal('The name, model, tool, material and notes are for a new session. Leave out --session.');
  }
  const lab = listColumns(db);
  const { table, readings } = await openOwnTable(path, command, {
    lab,
    kinds: ['factor', 'measurement'],
    guesses: true,
  });
  const target =
    sessionId === undefined
      ? draftSession(db, name ?? withoutExtension(table.name).slice(0, 200), options)
      : getSession(db, sessionId);
  const { account, rows, own, marks } = acceptedRows(table, KEYS, [], readings);

  // What the table lacks comes from --set alone: the Bench's present values say nothing about these rows.
  const given = typedFactors(options.set, lab);
  const set = splitFactors(given).conditions;
  const itemOf = (id: number | null) => (id === null ? null : getLibraryItem(db, id));
  const known = inputsOf({ tool: itemOf(target.toolId), material: itemOf(target.materialId), conditions: set });
  const inputs = modelOf(target)?.inputs ?? [];
  const conversions = conversionsFor(inputs, account.given, known);
  const lacking = inputs.filter((key) => ![...account.given, ...conversions.map((each) => each.key)].includes(key));
  reportTable(
    table,
    account,
    standInDoubt(
      account,
      lacking.filter((key) => key in set),
    ),
    readings,
  );
  for (const text of conversionNotices(conversions, known)) notice(text);
  const unknown = lacking.filter((key) => !(key in known));
  if (unknown.length > 0)
    notice(`The model also needs ${unknown.join(', ')}. Without them these rows cannot be fitted.`);
  if (rows.length === 0) throw new Refusal(`${table.name} has no row with a value that was read.`);

  const result = importObservations(db, {
    into: sessionId ?? target,
    sourceName: table.name,
    marks,
    rows: rows.map((row) => ({ ...set, ...converted(row, conversions, known) })),
    usesBench: false,
    own: {
      columns: readings.map(({ column }) => column),
      rows: own.map((values) => ({ ...splitFactors(given).levels, ...values })),
    },
  });
  for (const text of result.notices) notice(text);
  const columns = readings.map(({ column: { name: own, kind, unit } }) => ({ name: own, kind, unit }));
  printResult(
    command,
    { sessionId: result.sessionId, observations: rows.length, columns },
    () => `Session ${result.sessionId}: ${counted(rows.length, 'observation')}.`,
  );
}

export function addImportTableCommand(program: Command): void {
  const command = program
    .command('import-table')
    .description('store a table’s rows as observations, with their forces, measurements and factors')
    .argument('<table>', 'a text or Excel file with a row for each trial')
    .option('--session <id>', 'the session that they join (default: a new one)', wholeNumber)
    .option('--name <name>', 'of the new session (default: the file’s)');
  addTableOptions(addSessionOptions(command)).action((path: string, options: Options) =>
    withDatabase(command, (db) => importTable(db, path, options, command)),
  );
}
