import { Refusal } from '../../src-shared/refusal.ts';
import { type Column, columnHeading, type ResultTable } from '../../src-shared/results/table.ts';
import { plainName } from '../import/cells/headers.ts';
import { quoted } from '../import/cells/numbers.ts';

const MAX_LISTED = 60;

/** A keyboard has no µ. */
const plain = (text: string) => plainName(text).replaceAll('μ', 'u');

type Names = (column: Column) => readonly (string | undefined)[];
const wholeNames: Names = (column) => [column.key, column.header, columnHeading(column)];
const shortNames: Names = ({ label, symbol }) => [label, symbol];
const otherNames: Names = ({ aliases = [] }) => aliases;

function matching(columns: readonly Column[], typed: string): Column[] {
  // The exact spelling comes first, since `a` and `A` may be two columns.
  for (const form of [(text: string) => text.trim().normalize('NFC'), plain]) {
    for (const names of [wholeNames, shortNames, otherNames]) {
      const found = columns.filter((column) => names(column).some((name) => name && form(name) === form(typed)));
      if (found.length > 0 && form(typed) !== '') return found;
    }
  }
  return [];
}

function listed(columns: readonly Column[]): string {
  const names = columns.map((column) => column.header ?? `${columnHeading(column)} [${column.key}]`);
  return [...names.slice(0, MAX_LISTED), ...(names.length > MAX_LISTED ? ['…'] : [])].join('; ');
}

/** The columns that a key, header, name or symbol fits in any letter case, or a place such as `#3`. */
export function columnsCalled({ columns }: ResultTable, typed: string): Column[] {
  const place = /^#(\d+)$/.exec(typed.trim())?.[1];
  const placed = columns[Number(place) - 1];
  if (placed) return [placed];
  // `f` in a file means its own `F`, rather than the resultant that we add.
  const own = columns.filter(({ header }) => header !== undefined);
  return matching(matching(own, typed).length > 0 ? own : columns, typed);
}

/** Whether a user gave a column's name in full, and not just a symbol that stands in it. */
export const isFullName = (column: Column, typed: string): boolean =>
  [...wholeNames(column), column.label].some((name) => name && plain(name) === plain(typed));

/** The one column that a user means. */
export function findResultColumn(table: ResultTable, typed: string): Column {
  const { columns, constants = [] } = table;
  const found = columnsCalled(table, typed);
  if (found.length > 1) {
    const choices = found.map(
      (column) => `${column.header ?? columnHeading(column)} is #${columns.indexOf(column) + 1}`,
    );
    throw new Refusal(
      `${quoted(typed)} fits more than one column. Give its whole header or its place: ${choices.join('; ')}.`,
    );
  }
  if (found[0]) return found[0];
  const [constant] = matching(
    constants.map((each) => each.column),
    typed,
  );
  const problem = constant
    ? `${constant.label} is the same in every row, so it is not a column`
    : `There is no column ${quoted(typed)}`;
  throw new Refusal(`${problem}. The columns are: ${listed(columns)}.`);
}
