/** A response that a paper prints in several columns: as repeats, or with and without vibration. */
import { listOf } from '../../src-shared/quantities/format.ts';
import { tidy, unitFactor } from '../../src-shared/quantities/units.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { levelWithoutVibration } from '../../src-shared/results/no-vibration.ts';
import { type Column, isResponse, numberIn, type ResultTable, valueIn } from '../../src-shared/results/table.ts';
import { headingOf, isUnit } from '../import/cells/headers.ts';
import { quoted } from '../import/cells/numbers.ts';
import { takeQualifiers } from '../import/cells/qualifiers.ts';
import { isFactorOfWideRow } from '../import/tables/column-kinds.ts';
import { columnsCalled, findResultColumn, isFullName } from './find-column.ts';

/** The factor that the columns' own names become. */
const VARIANT = 'Variant';
const COMPUTED = /reduc|decreas|improve|differ|change|ratio|residual|deviation|\bS\/?N|%/i;
const REPEAT_NUMBER = /(?:trial|rep\p{L}*|run|test|reading|no)?[\s_.#-]*(?<![=\d.] ?)(\d{1,2})(?![\d.])/iu;
/** What may stand beside the number of a repeat, as the y of `y1`. */
const LONGEST_SYMBOL = 2;

/** One of the response's columns. */
interface Part {
  readonly column: Column;
  readonly unit: string;
  /** What its header says besides the response's name. */
  readonly rest: string;
}

interface FoundResponse {
  readonly table: ResultTable;
  readonly response: Column;
  readonly notice?: string;
}

const trimmed = (text: string) =>
  text
    .replace(/[()[\]_]/g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/^[\s,:/-]+|[\s,:/-]+$/g, '');

/** The ends of `Ra (CG)` and `A = 4 µm` look like the column's unit, but belong to its name. */
function wholePart(column: Column): Part {
  const { label, header = label, unit } = column;
  const isInName = (/^\p{L}+$/u.test(unit) && !isUnit(unit)) || /\d [µμu]m$|=.*\d[µμu]m$/.test(header);
  return isInName ? { column, unit: '', rest: header } : { column, unit, rest: label };
}

function partsCalled({ columns }: ResultTable, name: string): Part[] {
  const pattern = new RegExp(`(?<![a-z])${name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}(?![a-z])`, 'i');
  const parts = columns.flatMap((column) => {
    if (column.header === undefined || column.kind === 'note') return [];
    const part = wholePart(column);
    const isInGroup = !pattern.test(part.rest) && column.aliases?.some((alias) => pattern.test(alias));
    return isInGroup || pattern.test(part.rest) ? { ...part, rest: trimmed(part.rest.replace(pattern, ' ')) } : [];
  });
  const says = ({ rest }: Part, ...meanings: string[]) =>
    takeQualifiers(rest).qualifiers.some(({ meaning }) => meanings.includes(meaning ?? ''));
  const measured = parts.filter((part) => !COMPUTED.test(part.rest) && !says(part, 'predicted', 'scatter'));
  const hasRepeats = measured.filter(({ rest }) => REPEAT_NUMBER.test(rest)).length > 1;
  return hasRepeats ? measured.filter((part) => !says(part, 'mean')) : measured;
}

/** Takes the numbers out of `CG 1`, `CG 2`, `UAG 1` and `UAG 2`. Null unless they count from 1 under each name. */
function unnumbered(parts: readonly Part[]): Part[] | null {
  const short = parts.map((part) => ({
    ...part,
    rest: trimmed(part.rest.replace(REPEAT_NUMBER, ' ')),
    number: Number(REPEAT_NUMBER.exec(part.rest)?.[1]),
  }));
  const groups = [...Map.groupBy(short, ({ rest }) => rest).values()];
  return groups.every((group) => group.length > 1 && group.every(({ number }, i) => number === i + 1)) ? short : null;
}

const namesOf = (parts: readonly Part[]) => [...new Set(parts.map(({ rest }) => rest))];

/** A row for each of the response's cells. What else a row measured stays with its first repeat, and has no variant. */
function stacked(table: ResultTable, label: string, parts: readonly Part[], hasVariants: boolean): FoundResponse {
  const { unit } = parts[0] as Part;
  const headers = listOf(parts.map(({ column }) => quoted(column.header ?? column.label)));
  const scales = parts.map((part) => (part.unit === unit ? 1 : unitFactor(part.unit, unit)));
  if (scales.includes(undefined)) throw new Refusal(`Columns ${headers} are not in one kind of unit.`);
  const isPart = (column: Column) => parts.some((part) => part.column === column);
  const start = table.columns.findIndex((column) => isPart(column) || column.kind === 'channel');
  const kept = table.columns.flatMap((column, index): Column[] => {
    if (isPart(column)) return [];
    const values = table.rows.map((row) => valueIn(row, column.key));
    return [index < start && isFactorOfWideRow(column, values) ? { ...column, kind: 'factor' } : column];
  });
  const freeKey = (key: string): string => (kept.some((column) => column.key === key) ? freeKey(`${key}'`) : key);
  const response: Column = { key: freeKey(label), label, unit, kind: 'measurement' };
  const variant: Column = { key: freeKey(VARIANT), label: VARIANT, unit: '', kind: 'factor' };
  const settings = new Set(kept.filter((column) => !isResponse(column)).map(({ key }) => key));
  const rows = table.rows.flatMap((row) =>
    parts.flatMap(({ column, rest }, i) => {
      const value = numberIn(row, column.key);
      if (value === undefined) return [];
      const shared = Object.entries(row.values).filter(([key]) => settings.has(key) || (i === 0 && !hasVariants));
      const values = {
        ...Object.fromEntries(shared),
        ...(hasVariants && { [variant.key]: rest || label }),
        [response.key]: tidy(value * (scales[i] ?? NaN)),
      };
      return { ...row, values };
    }),
  );
  return {
    table: {
      ...table,
      columns: [...kept, ...(hasVariants ? [variant] : []), response],
      rows: rows.map((row, i) => ({ ...row, id: i + 1 })),
    },
    response,
    notice: hasVariants
      ? `Columns ${headers} were read as ${label} at the levels of a factor ${VARIANT}.`
      : `Columns ${headers} were read as repeats. If they are readings of one cut, analyse their mean instead: the intervals and p values would look more certain than they are.`,
  };
}

/** The columns of a list such as `#5,#6`. Null unless each item names one. */
function partsListed(table: ResultTable, typed: string): Part[] | null {
  const found = typed.split(',').map((name) => columnsCalled(table, name.trim()));
  const columns = new Set(found.flat());
  const isList = found.length > 1 && found.every(({ length }) => length === 1) && columns.size === found.length;
  return isList ? [...columns].map(wholePart) : null;
}

/**
 * The response that a user names. Where that is `Ra` of `Ra1` to `Ra3`, or of `Ra CG` and `Ra UAG`, or a list of
 * columns, the table comes back with those columns as rows.
 */
export function findResponse(table: ResultTable, typed: string): FoundResponse {
  const [exact, another] = columnsCalled(table, typed);
  if (exact && !another && isFullName(exact, typed)) return { table, response: exact };
  const list = partsListed(table, typed);
  const name = list ? 'Response' : headingOf(typed).name;
  const written = list ?? (name ? partsCalled(table, name) : []);
  const counted = unnumbered(written);
  const parts = counted ?? written;
  const [first, second] = namesOf(parts);
  if (levelWithoutVibration('', namesOf(parts)) !== undefined) return stacked(table, name, parts, true);
  const areRepeats = counted && first !== undefined && second === undefined && first.length <= LONGEST_SYMBOL;
  if (list || areRepeats) return stacked(table, name, parts, false);
  // Beside its prediction or its S/N ratio, the measured column is meant.
  const [only, other] = parts.filter(({ column }) => columnsCalled({ ...table, columns: [column] }, typed).length > 0);
  return { table, response: only && !other ? only.column : findResultColumn(table, typed) };
}
