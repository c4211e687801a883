/** A table on the command line: its options, its questions, and what stderr says of its columns. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Blanks, ColumnChoice, Table, TableQuestion } from '../../src-shared/contract/imports.ts';
import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import { conditionsAccount } from '../../src-shared/import/conditions-table.ts';
import { type Account, headerList } from '../../src-shared/import/tables/account.ts';
import {
  type OwnChoice,
  type OwnReading,
  type OwnRequest,
  ownNotices,
  ownReadings,
  withoutOwn,
} from '../../src-shared/import/tables/own-columns.ts';
import { isQuantityKey, type Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnsCalled, findColumns } from '../import/tables/find-column.ts';
import { withOtherColumns } from '../import/tables/other-columns.ts';
import { hasPlainHeader } from '../import/tables/plain-headers.ts';
import { readTable } from '../import/tables/read-table.ts';
import { notice } from './invocation.ts';
import { addFileOptions, readingOptionsOf } from './reading-options.ts';

const UNUSED = 'unused';

function columnChoice(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const [, column, key, unit] = /^(.+)=([^=:]+)(?::(.+))?$/.exec(text) ?? [];
  if (!column || !key) throw new InvalidArgumentError('It must be like Feed=feed_mm_min or Feed=feed_mm_min:mm/s.');
  return [...earlier, { column, key: key === UNUSED ? null : key, unit }];
}

/** The answers to what a table leaves open. */
export const addColumnOptions = (command: Command): Command =>
  command
    .option(
      '--column <header=key[:unit]>',
      `say what a table’s column holds, or that it is ${UNUSED}; repeatable`,
      columnChoice,
    )
    .addOption(
      new Option('--blanks <meaning>', 'what a blank cell under a condition means').choices(['above', 'missing']),
    );

export const addTableOptions = (command: Command): Command => addColumnOptions(addFileOptions(command));

interface TableFlags {
  column?: ColumnChoice[];
  blanks?: Blanks;
  response?: string | string[];
  factors?: string[];
}

/** Of the columns that a power law names by header, those that it takes under that header and in their own unit. */
function takenAsWritten(
  { columns }: Table,
  names: readonly string[],
  choices: readonly ColumnChoice[],
): ColumnChoice[] {
  const chosen = choices.flatMap(({ column }) => columnsCalled(columns, String(column)));
  return names.flatMap((name) => {
    const [found, namesake] = isQuantityKey(name) ? [] : columnsCalled(columns, name);
    if (!found || namesake || found.kind === 'note' || chosen.includes(found)) return [];
    const isConverted = found.recognised || found.repeatOf !== null;
    return isConverted && !hasPlainHeader(found) ? { column: columns.indexOf(found), key: null } : [];
  });
}

/** `storedNames` are the columns of a power law that was fitted earlier. */
export async function openTable(path: string, command: Command, storedNames: readonly string[] = []): Promise<Table> {
  const { column: choices = [], blanks, response = [], factors = [] } = command.opts<TableFlags>();
  const read = (columns: ColumnChoice[]) => readTable({ path }, { ...readingOptionsOf(command), columns, blanks });
  const table = await read(choices);
  // A ranking needs every column as its quantity, for the other models.
  const names = command.name() === 'rank' ? [] : [response, factors, storedNames].flat();
  const asWritten = takenAsWritten(table, names, choices);
  return asWritten.length > 0 ? read([...choices, ...asWritten]) : table;
}

/** `--column` may also give a column as `factor`, as `measurement`, or by the name of one of the lab's own. */
export async function openOwnTable(path: string, command: Command, request: Omit<OwnRequest, 'choices'>) {
  const { column: given = [], blanks } = command.opts<TableFlags>();
  const isOfQuantity = ({ key }: ColumnChoice) => key !== null && isQuantityKey(key);
  const columns = given.map((choice) => (isOfQuantity(choice) ? choice : { column: choice.column, key: null }));
  const table = withOtherColumns(await readTable({ path }, { ...readingOptionsOf(command), columns, blanks }), blanks);
  const choices: Record<number, OwnChoice> = {};
  for (const { column, key, unit } of given.filter((choice) => !isOfQuantity(choice))) {
    for (const found of findColumns(table.name, table.columns, String(column))) {
      const index = table.columns.indexOf(found);
      choices[index] = key === null || key === 'factor' || key === 'measurement' ? key : { name: key };
      const other = table.others?.find((each) => each.index === index);
      if (other && unit) other.unit = unit;
    }
  }
  const readings = ownReadings(table, { ...request, choices });
  for (const [place, choice] of Object.entries(choices)) {
    if (choice === null || readings.some(({ index }) => index === Number(place))) continue;
    const wanted =
      typeof choice === 'string'
        ? `a ${choice} here`
        : `“${choice.name}”: that is no quantity’s key, and none of the lab’s columns that fits its cells`;
    throw new Refusal(`Column “${table.columns[Number(place)]?.header}” of ${table.name} cannot be ${wanted}.`);
  }
  return { table, readings };
}

/** A column goes by its header, or by its place where the header is shared or would need quoting. */
function flagFor({ columns }: Table, { column, key, unit }: ColumnChoice): string {
  const { header = '' } = columns[Number(column)] ?? {};
  const isUsable = columns.filter((other) => other.header === header).length === 1 && !/["$`\\!\p{Cc}]/u.test(header);
  return `--column "${isUsable ? header : `#${Number(column) + 1}`}=${key ?? UNUSED}${unit ? `:${unit}` : ''}"`;
}

function questionText(table: Table, { problem, answers }: TableQuestion): string {
  const lines = answers.map(({ label, choices = [], blanks }) => {
    const flags = [...choices.map((choice) => flagFor(table, choice)), ...(blanks ? [`--blanks ${blanks}`] : [])];
    return `  ${label}: ${flags.join(' ')}`;
  });
  return [`${table.name}: ${problem}`, ...lines].join('\n');
}

export function refuseQuestions(table: Table, questions: readonly TableQuestion[]): void {
  if (questions.length > 0) throw new Refusal(questions.map((question) => questionText(table, question)).join('\n'));
}

/** Says how the table was read and which columns were not, the doubt first. An open question stops the command. */
export function reportTable(
  table: Table,
  account: Account,
  doubt?: string,
  readings: readonly OwnReading[] = [],
): void {
  const { questions } = account;
  const unused = withoutOwn(account.unused, table.columns, readings);
  refuseQuestions(table, questions);
  if (doubt) notice(`${doubt} Say what a column holds with --column HEADER=KEY, or --column HEADER=${UNUSED}.`);
  for (const text of [...table.notices, ...account.notices, ...ownNotices(readings)]) notice(text);
  if (unused.length > 0) notice(`Not used from ${table.name}: ${headerList(unused)}.`);
}

/** A list of the conditions of files. `known` holds those that all files share. */
export async function conditionsList(path: string, command: Command, lab: readonly ColumnDraft[], known: Values = {}) {
  const { table, readings } = await openOwnTable(path, command, { lab, kinds: ['factor'] });
  const account = conditionsAccount(table, known);
  // The first column of text names the files.
  const names = account.unused.find(({ numeric }) => !numeric);
  reportTable(table, { ...account, unused: account.unused.filter((column) => column !== names) }, undefined, readings);
  return { table: { ...table, rows: [...account.rows] }, readings };
}
