/** Whether a column that is no known quantity holds numbers or names, and whether it was set or measured. */
import type { TableColumn, TableRow } from '../../../src-shared/contract/imports.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { own } from '../../../src-shared/quantities/values.ts';
import type { Column } from '../../../src-shared/results/table.ts';
import { type Heading, headingOf, plainName } from '../cells/headers.ts';
import { isMissing } from '../cells/numbers.ts';
import { areCodes, groupAlike } from './coded-levels.ts';
import { isCounter, isRowNumber } from './unread.ts';

/** Words and symbols of what is measured or computed, rather than set. */
const RESPONSE_WORD =
  /rough|rauh|rugos|粗糙|chipping|damage|crack|life|force|kraft|forca|fuerza|effort|力|torque|removal|reduction|response|result|residual|error|burr|delamination|deviation|peak|removed|displacement/;
/** These are mostly measured, but some studies set them. */
const EITHER_WORD = /wear|verschlei|desgaste|磨损|energy|ratio$|temperature|(?<!ultrasonic|generator|laser)power$/;
const RESPONSE_SYMBOL = /^(?:[RS][aqzptvy]|[RS](?:sk|ku|Sm|max)|MRR|SSD|VB\w*|F[a-z]?|S\/?N\w*)\d?$/;
/** Those words qualify a setting in `Coolant temperature` and `Static force`. */
const SETTING_WORD = /coolant|ambient|preheat|static|preload|applied|speedratio|aspectratio|dressing|overlap/;
const NAMES_A_ROW =
  /^(?:label|name|run|runid|id|file|date|time|observedat|session|notes?|remarks?|comments?|marks|repeats|(?:pt|point|space)type|centerpt)$/;
const NAMES_A_SPECIMEN = /^(?:sample|specimen)$/;

export interface Read {
  readonly column: TableColumn;
  readonly heading: Heading;
  readonly cells: readonly string[];
  readonly values: readonly (Level | undefined)[];
}

export const isForce = ({ key, recognised }: TableColumn) => recognised && quantityOf(key).owner === 'force';
export const toNewtons = ({ unit }: TableColumn) => unitFactor(unit ?? '', 'N');

/** Numbers if every filled cell is one, else names. `None` is a level beside `Flood`, though it is no number. */
export function readColumn(column: TableColumn, index: number, rows: readonly TableRow[], fillsBlanks: boolean): Read {
  const cells = rows.map((row) => row.cells[index] ?? '');
  const numbers = rows.map(({ values }) => own(values, column.key));
  const heading = headingOf(column.header);
  const words = cells.filter((cell, row) => numbers[row] === undefined && !isMissing(cell));
  const isLevelled =
    byName(heading) !== 'measured' && new Set(words).size < words.length && new Set(cells).size <= cells.length / 2;
  if (column.recognised || (column.numeric && !isLevelled)) {
    const isLikeFactor =
      !column.recognised && fillsBlanks && repeats(filledDown(cells, numbers)) && byName(heading) === undefined;
    return { column, heading, cells, values: isLikeFactor ? filledDown(cells, numbers) : numbers };
  }
  // `Wet`, `wet` and `Ｗｅｔ` are one level, under its first spelling.
  const folded = (cell: string) => cell.normalize('NFKC').toLowerCase();
  const spellings = new Map(cells.toReversed().map((cell) => [folded(cell), cell]));
  const names = cells.map((cell) =>
    isMissing(cell) && !/^none$/i.test(cell) ? undefined : spellings.get(folded(cell)),
  );
  return { column, heading, cells, values: fillsBlanks ? filledDown(cells, names) : names };
}

function filledDown(cells: readonly string[], values: readonly (Level | undefined)[]): (Level | undefined)[] {
  let above: Level | undefined;
  return values.map((value, row) => {
    if (cells[row] !== '') above = value;
    return above;
  });
}

/** A factor comes back to its levels. A measurement seldom gives one number twice. */
function repeats(values: readonly (Level | undefined)[]): boolean {
  const filled = values.filter((value) => value !== undefined);
  return filled.length > 1 && new Set(filled).size <= Math.ceil(filled.length / 2);
}

/** As `repeats`, but it allows for a few levels that were tried once. */
function mostlyRepeats(values: readonly (Level | undefined)[]): boolean {
  const filled = values.filter((value) => value !== undefined);
  const once = [...Map.groupBy(filled, (value) => value).values()].filter(({ length }) => length === 1);
  return filled.length > 1 && once.length <= filled.length / 2;
}

function byName({ term, symbol, qualifiers }: Heading): 'measured' | 'either' | undefined {
  const plain = plainName(term);
  if (SETTING_WORD.test(plain) || qualifiers.some(({ meaning }) => meaning === 'set')) return undefined;
  const isFigure = qualifiers.some(({ meaning }) => ['scatter', 'predicted', 'mean', 'rms'].includes(meaning ?? ''));
  const isSymbol = [term.split(/[\s_]/)[0], symbol].some((word) => RESPONSE_SYMBOL.test(word ?? ''));
  if (isFigure || isSymbol || RESPONSE_WORD.test(plain)) return 'measured';
  return EITHER_WORD.test(plain) ? 'either' : undefined;
}

/** `S1` and `S2` are specimens, but `BK7` and `SiC` are materials. */
const areNumbered = (values: readonly (Level | undefined)[]) =>
  new Set(values.map((value) => String(value ?? '').replace(/\d+/g, ''))).size === 1;

/**
 * Where a row holds several cuts side by side, a factor need not come back to its levels. So a column before those
 * cuts is one, unless it is named as a result or numbers the rows.
 */
export function isFactorOfWideRow({ kind, header }: Column, values: readonly (Level | undefined)[]): boolean {
  if (header === undefined) return false;
  if (kind === 'measurement') return byName(headingOf(header)) !== 'measured';
  const names = values.filter((value) => typeof value === 'string');
  return kind === 'note' && names.length > 0 && !areNumbered(names) && !NAMES_A_ROW.test(plainName(header));
}

function namesRows({ heading, cells }: Read, index: number): boolean {
  const name = plainName(heading.header);
  return (
    isRowNumber({ ...heading, index, cells }) ||
    isCounter(heading, cells) ||
    NAMES_A_ROW.test(name) ||
    (NAMES_A_SPECIMEN.test(name) && (areNumbered(cells) || !mostlyRepeats(cells)))
  );
}

/** Undefined for numbers whose header does not tell. */
function kindByHeader(read: Read, index: number): Column['kind'] | undefined {
  const { column, heading, cells, values } = read;
  if (column.recognised) return isForce(column) ? 'channel' : 'factor';
  if (namesRows(read, index)) return 'note';
  if (values.some((value) => typeof value === 'string')) {
    const isUnique = new Set(cells).size === cells.length && cells.length > 4;
    return isUnique ? 'note' : 'factor';
  }
  if (toNewtons(column) !== undefined && !SETTING_WORD.test(plainName(heading.term))) return 'channel';
  return byName(heading) === 'measured' ? 'measurement' : undefined;
}

/** `B` or `X2` over the coded levels of a factor that has a column of real values too. */
function isCodeOf(code: Read, real: Read): boolean {
  const holdsCodes = ({ heading, values }: Read) =>
    /^[A-Z]$|^[Xx]_?\d$/.test(heading.header) && areCodes(values.map(Number));
  return holdsCodes(code) && !holdsCodes(real) && groupAlike(code.values, real.values);
}

/**
 * The kind of each of a table's columns. A factor that is taken for a measurement turns different conditions into
 * repeats, so less is asked of a column before the first result, where tables have their conditions.
 */
export function kindsOf(reads: readonly Read[]): Column['kind'][] {
  const plain = reads.map(kindByHeader);
  const firstResult = plain.findIndex((kind) => kind === 'channel' || kind === 'measurement');
  const kinds = reads.map(({ heading, values }, index) => {
    const [isEarly, isLate] = [index < firstResult, firstResult > 0 && index > firstResult];
    const isFactor =
      byName(heading) === 'either' ? !isLate && repeats(values) : repeats(values) || (isEarly && mostlyRepeats(values));
    return plain[index] ?? (isFactor ? 'factor' : 'measurement');
  });
  const factors = reads.filter((_, index) => kinds[index] === 'factor');
  return kinds.map((kind, index) =>
    kind === 'factor' && factors.some((real) => isCodeOf(reads[index] as Read, real)) ? 'note' : kind,
  );
}
