/** Chooses the delimiter, and with it the part that a comma plays, by which reading explains the most lines. */
import { sum } from '../../../src-shared/numerics/statistics.ts';
import { headingOf, isUnit } from './headers.ts';
import { isProse } from './layout.ts';
import { type DecimalMark, isMissing, isNumber } from './numbers.ts';
import { DELIMITERS, type Delimiter } from './rows.ts';
import { isDate, readStamp } from './stamps.ts';

const SCORED_LINES = 240;
const SCORED_CHARACTERS = 1000;
/** Readings within this share of the best are as good, and the header decides between them. */
const TIE_SHARE = 0.9;
const MAX_HEADER_ROWS = 3;
/** Fewer rows than this may count up by chance. */
const MIN_COUNTED_ROWS = 5;

export interface Dialect {
  readonly delimiter: Delimiter;
  /** The share of the lines that it explains. */
  readonly explained: number;
  /** With no header to show it, each row is this many numbers with decimal commas, and commas between them. */
  readonly pairs?: number;
  /** A line that reads as well with its commas as decimal marks as with them as delimiters. */
  readonly doubtfulLine?: string;
}

/** Null is no delimiter: each line is one cell. */
type Candidate = Delimiter | null;

function roughCells(line: string, delimiter: Candidate): string[] {
  const bare = line.replace(/"[^"]*"/g, (quoted) => quoted.replace(/[\s,;|]/g, (each) => `\0${each.charCodeAt(0)}\0`));
  const cells = delimiter === null ? [bare] : delimiter === ' ' ? bare.trim().split(/\s+/) : bare.split(delimiter);
  const unquoted = (cell: string) =>
    cell.slice(1, -1).replace(/\0(\d+)\0/g, (_, code) => String.fromCharCode(Number(code)));
  return cells.map((cell) => cell.trim()).map((cell) => (/^".*"$/.test(cell) ? unquoted(cell) : cell));
}

const ENDS_WITH_STAMP = /\d[:.h_T-]\d+([.,:]\d+)?\s?([ap]m|Z|[+-]\d\d:?\d\d)?\]?$|(?<![\d:])\d\d?:\d\d:\d\d \d{3}$/i;

/** A `broken` cell is several numbers, or holds another delimiter. */
function kindOf(cell: string): 'number' | 'blank' | 'text' | 'broken' {
  if (isMissing(cell)) return 'blank';
  if (/[\t;|]/.test(cell) && /\d/.test(cell)) return 'broken';
  if (isNumber(cell)) return 'number';
  if (isDate(cell)) return 'text';
  if (readStamp(cell)) return ENDS_WITH_STAMP.test(cell) ? 'text' : 'broken';
  return /^[-+\d\s.,:e]+$/i.test(cell) && /\d/.test(cell) ? 'broken' : 'text';
}

const LOOSE_SIGN = /^\s*[-+] +[\d.,]+ *\p{L}*\s*$/u;

const digitsIn = (cell: string) => cell.replace(/\D/g, '').length;

/** A line's pattern of numbers and text, and the share of its digits that are whole numbers. */
function readLine(line: string, delimiter: Candidate) {
  const cells = roughCells(line, delimiter);
  const kinds = cells.map(kindOf);
  const digits = (kind: string) => sum(cells.map((cell, i) => (kinds[i] === kind ? digitsIn(cell) : 0)));
  // A balance sends its sign apart from the digits: `-   20.1 N`.
  const whole = delimiter === ' ' && LOOSE_SIGN.test(line) ? 0 : digits('number');
  const isNamed = kinds[0] === 'text';
  return { line, cells, shape: `${isNamed} ${cells.length}`, share: whole && whole / (whole + digits('broken')) };
}

function scoreOf(delimiter: Candidate, all: readonly string[], scored: readonly string[]) {
  const read = scored.map((line) => readLine(line, delimiter));
  const shapes = [...Map.groupBy(read, ({ shape }) => shape).values()];
  const scores = shapes.map((lines) => sum(lines.map(({ share }) => share)));
  const rows = shapes[scores.indexOf(Math.max(...scores))] ?? [];
  const width = rows[0]?.cells.length ?? 0;
  // Rows that only lack their last cells count for something, since a channel may end early.
  const short = sum(read.map(({ cells, share }) => (cells.length > 1 && cells.length < width ? share / 2 : 0)));
  const score = delimiter !== null && width < 2 ? 0 : Math.max(0, ...scores) + short;
  const isRow = (line: string) => {
    const { shape, share } = readLine(line, delimiter);
    return shape === rows[0]?.shape && share > 0;
  };
  const start = score > 0 ? all.findIndex(isRow) : 0;
  const above = all.slice(Math.max(0, start - MAX_HEADER_ROWS), Math.max(0, start));
  const names = above.map((line) => roughCells(line.replace(/^[#%]\s*/, ''), delimiter));
  const headers = names.filter((cells) => !cells.some(isNumber) && !isProse(cells));
  return {
    delimiter,
    score,
    width,
    headers,
    isWhole: score > 0 && rows.every(({ share }) => share === 0 || share === 1),
    lines: rows.flatMap(({ line, share }) => (share > 0 ? line.trim() : [])),
  };
}

type Score = ReturnType<typeof scoreOf>;

/** `Fz, N` is one name with its unit. */
const nameCount = (cells: readonly string[]) =>
  cells.length === 2 && isUnit(cells[1] ?? '') && /\p{L}/u.test(cells[0] ?? '') && !isUnit(cells[0] ?? '')
    ? 1
    : cells.length;

/** How many lines above the numbers a header names as many columns as the reading finds. */
function headerDistance({ delimiter, headers, width }: Score): number {
  const agrees = (cells: readonly string[]) =>
    delimiter === null ? namesOneColumn(cells[0] ?? '') : nameCount(cells) === width;
  const distance = headers.toReversed().findIndex(agrees);
  return distance < 0 || (delimiter === null && distance > 0) ? MAX_HEADER_ROWS : distance;
}

const hasNamesOverUnits = ({ headers, width }: Score) =>
  width === 2 && headers.length > 1 && headers.slice(-2).every(({ length }) => length === width);

/** Spaces separate words and thousands too, so they give way to a tab or semicolon that leaves every number whole. */
function withoutSpaces(scores: readonly Score[]): Score[] {
  const spaces = scores.find(({ delimiter }) => delimiter === ' ') as Score;
  const beatsSpaces = (other: Score) =>
    (other.delimiter === '\t' || other.delimiter === ';') &&
    other.isWhole &&
    3 * other.score >= spaces.score &&
    headerDistance(other) <= headerDistance(spaces);
  return scores.filter((each) => each !== spaces || !scores.some(beatsSpaces));
}

/** A title may stand above the numbers too, so only a single word or a name with a unit counts. */
function namesOneColumn(line: string): boolean {
  const { name, unit } = headingOf(line);
  return unit === null ? !/[\s,;]/.test(line) : !/[(,;[]/.test(name) && isUnit(unit);
}

const WHOLE_PART = /^[-+−]?(0|[1-9]\d*|[1-9]\d{0,2}(\s\d{3})+)$/;
const FRACTION = /^\d+(e[-+]?\d+)?$/i;

/** Whether rows of whole numbers between commas are numbers with decimal commas. Undefined if both readings hold. */
function hasDecimalCommas({ lines, width }: Score, mark: DecimalMark | undefined): boolean | undefined {
  const rows = lines.map((line) => line.split(','));
  const fits = (cells: readonly string[]) => cells.every((cell, i) => (i % 2 ? FRACTION : WHOLE_PART).test(cell));
  if (width % 2 === 1 || !rows.every(fits)) return false;
  if (mark) return mark === ',';
  // Nobody writes a whole number as -0, 05 or 5E-03, or with an exponent in every row.
  const isProven =
    rows.some((cells) => cells.some((cell) => /^([-−]0$|0\d)|e-/i.test(cell))) ||
    (lines.length > 0 && lines.every((line) => /e/i.test(line)));
  const column = (index: number) => rows.map((cells) => cells[index] ?? '');
  const firsts = column(0).map(Number);
  const steps = firsts.slice(1).map((value, i) => value - (firsts[i] ?? NaN));
  const counts = rows.length >= MIN_COUNTED_ROWS && steps.every((step) => step > 0) && new Set(column(1)).size > 1;
  if (isProven !== counts) return isProven;
  const isTenths = (index: number) => column(index).every(({ length }) => length === 1);
  const fractions = Array.from({ length: width / 2 }, (_, i) => 2 * i + 1);
  return width === 2 || isProven || fractions.every(isTenths) ? undefined : false;
}

/** Lines from all through the text. */
function sampleEvenly(lines: readonly string[]): string[] {
  const stride = Math.max(1, lines.length / SCORED_LINES);
  return Array.from({ length: Math.min(lines.length, SCORED_LINES) }, (_, i) => lines[Math.floor(i * stride)] ?? '');
}

/** `text` is the whole file, or its start followed by lines of its middle and end. `mark` is the user's word. */
export function dialectOf(text: string, mark?: DecimalMark): Dialect {
  const all = text
    .split('\n')
    .filter((line) => line.trim() && !/^[-=_+|,;\s]+$/.test(line))
    .map((line) => line.slice(0, SCORED_CHARACTERS));
  const declared = DELIMITERS.find((delimiter) => all[0]?.replaceAll('"', '') === `sep=${delimiter}`);
  if (declared) return { delimiter: declared, explained: 1 };
  const scored = sampleEvenly(all.filter((line) => !line.startsWith('#') && /\d/.test(line)));
  const scores = withoutSpaces([...DELIMITERS, null].map((delimiter) => scoreOf(delimiter, all, scored)));
  const most = Math.max(...scores.map(({ score }) => score));
  const good = scores.filter(({ score }) => score >= TIE_SHARE * most);
  const best = good.reduce((a, b) => (headerDistance(b) < headerDistance(a) ? b : a));
  const dialect = { delimiter: best.delimiter ?? '\t', explained: most && best.score / scored.length };
  const longestLine = best.lines.reduce((a, b) => (b.length > a.length ? b : a), '');
  const commas = good.find(({ delimiter }) => delimiter === ',');
  // `steps,N` is two units under two names, or one name with its unit under a title with a comma.
  if (best.delimiter === null && commas && hasNamesOverUnits(commas)) {
    const isDecimal = hasDecimalCommas(commas, mark);
    if (isDecimal === undefined) return { ...dialect, doubtfulLine: longestLine };
    return isDecimal ? dialect : { ...dialect, delimiter: ',' };
  }
  if (best.delimiter !== ',') return dialect;
  if (best.headers.some((cells) => nameCount(cells) > 1)) {
    // Two names over `0,050` may be a title with a comma.
    if (best.width !== 2 || mark === '.' || !hasDecimalCommas(best, undefined)) return dialect;
    return mark ? { ...dialect, delimiter: '\t' } : { ...dialect, doubtfulLine: longestLine };
  }

  const isDecimal = hasDecimalCommas(best, mark);
  if (isDecimal === false) return dialect;
  const decimal = best.width === 2 ? { delimiter: '\t' as const } : { pairs: best.width / 2 };
  if (isDecimal) return { ...dialect, ...decimal };
  return { ...dialect, ...(best.width === 2 && decimal), doubtfulLine: longestLine };
}

/** A table needs its header, so one without is a list: where a line could be one number or two, it is one. */
export const delimiterOf = (text: string, mark?: DecimalMark): Delimiter => dialectOf(text, mark).delimiter;
