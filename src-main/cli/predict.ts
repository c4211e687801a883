import type { Command } from 'commander';
import type { Table, TableRow } from '../../src-shared/contract/imports.ts';
import { type Account, accountFor, standInDoubt } from '../../src-shared/import/tables/account.ts';
import { outside } from '../../src-shared/models/declare.ts';
import { type Forecast, forecast, isCalibrated } from '../../src-shared/prediction/forecast.ts';
import { counted, formatNumber } from '../../src-shared/quantities/format.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Cell, csvLines } from '../../src-shared/text/csv.ts';
import { quoted } from '../import/cells/numbers.ts';
import { findColumn } from '../import/tables/find-column.ts';
import { notice, printResult, textTable } from './invocation.ts';
import { addPredictionOptions, checkRequest, type Request, requestOf } from './prediction-options.ts';
import { addTableOptions, openTable, reportTable } from './table-input.ts';

interface Row {
  /** In the table, if there is one. */
  readonly line?: number;
  readonly inputs: Values;
  readonly forecast: Forecast;
}

/** A name that is no column's, such as a force still to be predicted, stands for itself. */
function keyIn(table: Table | undefined, name: string): string {
  if (!table) return name;
  try {
    return findColumn(table, name).key;
  } catch (error) {
    if (error instanceof Refusal) return name;
    throw error;
  }
}

/** An empty cell is an error even beside a preset, which would otherwise fill it without a word. */
function predictRow(request: Request, table: Table, { conversions }: Account, { line, values, cells }: TableRow): Row {
  const given = { ...values, ...request.overrides };
  const isGap = (key: string) => request.model.inputs.includes(key) && !Object.hasOwn(given, key);
  const sources = conversions.filter(({ key }) => isGap(key)).flatMap(({ from, by }) => [from, by]);
  const gap = table.columns.findIndex(({ key }) => isGap(key) || (sources.includes(key) && !Object.hasOwn(given, key)));
  if (gap >= 0) {
    const cell = cells[gap] ? `holds ${quoted(cells[gap])}, which is not a number in its unit` : 'is empty';
    return { line, inputs: given, forecast: outside(`Column ${quoted(table.columns[gap]?.header ?? '')} ${cell}.`) };
  }
  // A conversion fails at a speed of zero, and the preset must not fill its place either.
  const failed = Object.fromEntries(conversions.map(({ key }) => [key, NaN]));
  const inputs = { ...request.fallback, ...failed, ...given };
  return { line, inputs, forecast: forecast(request, inputs) };
}

function jsonOf(
  request: Request,
  { line, forecast: result }: Row,
  table: Table | undefined,
  responses: readonly string[],
) {
  if (!result.ok) return { error: result.reason, line };
  const calibrated = request.model.outputs.every((output) => isCalibrated(request, output));
  const { details, band, warnings } = result;
  const forces = Object.fromEntries(request.model.outputs.map((key) => [key, result.forces[key] ?? null]));
  // A power law's force also stands under the header that named it.
  const named = responses.flatMap((name) =>
    table?.columns.some(({ header }) => header === name) ? [[name, forces[keyIn(table, name)]]] : [],
  );
  // The forces come first, and win over any other field of their name.
  return { ...forces, ...details, band, calibrated, warnings, line, ...Object.fromEntries(named), ...forces };
}

function cellsOf(
  { model, set }: Request,
  rows: readonly Row[],
  withDetails: boolean,
  show: (value?: number) => Cell,
): Cell[][] {
  const factors = model.factors.map(({ key }) => key);
  const banded = set?.evidence?.uncertainty
    ? model.outputs.filter((output) => set.evidence?.outputs.includes(output))
    : [];
  const details = withDetails ? model.details.map(({ key }) => key) : [];
  const figures = [...model.outputs, ...banded.flatMap((output) => [`${output}_low`, `${output}_high`]), ...details];
  const body = rows.map(({ inputs, forecast: result }) => {
    const conditions = factors.map((key) => inputs[key]);
    if (!result.ok) return [...conditions, ...figures.map(() => show()), result.reason];
    const edges = banded.flatMap((output) => [result.band?.[output]?.low, result.band?.[output]?.high]);
    const values = [
      ...model.outputs.map((key) => result.forces[key]),
      ...edges,
      ...details.map((key) => result.details[key]),
    ];
    return [...conditions, ...values.map((value) => show(value)), result.warnings.join(' ')];
  });
  return [[...factors, ...figures, 'note'], ...body];
}

function accountedFor(table: Table, { model, known, fallback, overrides }: Request): Account {
  const wanted = model.inputs.filter((key) => !Object.hasOwn(overrides, key));
  const account = accountFor(table, wanted, { ...known, ...overrides });
  const standIns = wanted.filter((key) => !account.given.includes(key) && Object.hasOwn(fallback, key));
  // A row with a blank cell gets its own error, and the other rows are of use as they are.
  const questions = account.questions.filter(({ answers }) => !answers.some(({ blanks }) => blanks));
  reportTable(table, { ...account, questions }, standInDoubt(account, standIns));
  if (questions.length < account.questions.length)
    notice('If a blank cell means the value above it, add --blanks above.');
  return account;
}

async function predict(
  path: string | undefined,
  options: { csv?: boolean; details?: boolean; response?: string[] },
  command: Command,
) {
  const opened = path === undefined ? undefined : await openTable(path, command);
  const request = await requestOf(command, opened, (name) => keyIn(opened, name));
  // A stored power law may know a column by its header.
  const headers = request.model.inputs.filter((input) => keyIn(opened, input) !== input);
  const table = path !== undefined && headers.length > 0 ? await openTable(path, command, headers) : opened;
  const account = table && accountedFor(table, request);
  checkRequest(request, [...(table?.columns.map(({ key }) => key) ?? []), ...(account?.given ?? [])], table?.name);

  const alone = { ...request.fallback, ...request.overrides };
  const rows: Row[] = (table && account?.rows.map((row) => predictRow(request, table, account, row))) ?? [
    { inputs: alone, forecast: forecast(request, alone) },
  ];
  const failed = rows.filter((row) => !row.forecast.ok).length;
  if (failed > 0) notice(`No prediction for ${failed} of ${counted(rows.length, 'row')}.`);

  printResult(
    command,
    rows.map((row) => jsonOf(request, row, table, options.response ?? [])),
    () => {
      const withDetails = options.details ?? false;
      if (options.csv) return csvLines(cellsOf(request, rows, withDetails, (value) => value)).trimEnd();
      const cells = cellsOf(request, rows, withDetails, (value) => formatNumber(value, 4));
      return textTable(cells.map((row) => row.map((cell) => cell ?? '')));
    },
  );
}

export function addPredictCommand(program: Command): void {
  const command = program
    .command('predict')
    .description('predict the forces for each row of a table, or for one set of conditions')
    .argument('[table]', 'a CSV or xlsx file with a row for each trial');
  addTableOptions(addPredictionOptions(command))
    .option('--details', 'also print the breakdown and the paper’s other quantities (--json always has them)')
    .option('--csv', 'print CSV, with every digit')
    .action(predict);
}
