export const MAX_COLUMNS = 64;

const [ETX, LF, CR] = [3, 10, 13];
/** With `none`, the driver adds an LF after each pause. */
export const LINE_ENDS: Record<string, number[]> = { any: [CR, LF], lf: [LF], cr: [CR], etx: [ETX], none: [CR, LF] };
/** How devices write a reading that is not a number. */
const INVALID_WORDS = ['nan', 'inf', 'infinity', 'ovf', 'null'].flatMap((word) => [word, `+${word}`, `-${word}`]);

export interface LineFormat {
  separator: string;
  lineEnd: string;
  decimalMark: string;
  /** Numbers and words that mean "no reading", as the user typed them. */
  noReading: string;
  /** A number's first digit is its sign, 0 for minus and 1 for plus, as on Sauter's force gauges. */
  signDigit: boolean;
  /** The columns that must hold a number, from 1. */
  columns: readonly number[];
  /** The columns of a good line, or 0 to learn that from the stream. */
  columnCount: number;
}

/** What must stay the same from line to line for each column to keep its meaning. */
export interface Layout {
  count: number;
  /** The column of the last number. Text after it, such as a `?` while a balance moves, shifts nothing. */
  lastNumber: number;
  /** The labels, or the columns that hold only a sign. */
  labels: string;
  /** The letters before the first number. */
  leadingLetters: number;
  /** Empty also where a balance leaves its unit out while the reading moves. */
  units: string;
}

/** Reads one line at a time into its own fields, which are valid until the next. */
export interface LineParser extends Readonly<Layout> {
  readonly fields: Float64Array;
  /** Above 0 for each field that is not a number. */
  readonly isText: Uint8Array;
  readonly textCount: number;
  /** A comma in the line may be a decimal mark, as in `1,5;2,5`. */
  readonly isMixed: boolean;
  readonly firstHasDecimalMark: boolean;
  /** Parses from `start` to the next line end, which must exist, and returns that end's index. */
  parse(bytes: Buffer, start: number): number;
}

/** A status in front may change, as from `Stable` to `Unstable`. A message has more letters than that. */
const MAX_STATUS_CHANGE = 2;

export const isSameLayout = (a: Layout, b: Layout): boolean =>
  (a.count === b.count || a.lastNumber === b.lastNumber) &&
  a.labels === b.labels &&
  Math.abs(a.leadingLetters - b.leadingLetters) <= MAX_STATUS_CHANGE &&
  (a.units === b.units || a.units === '' || b.units === '');

export const layoutOf = ({ count, lastNumber, labels, leadingLetters, units }: Layout): Layout => ({
  count,
  lastNumber,
  labels,
  leadingLetters,
  units,
});

/** The numbers, and the words in lower case, that stand for no reading. */
export function noReadingValues({ noReading, decimalMark }: Pick<LineFormat, 'noReading' | 'decimalMark'>) {
  const entries = noReading.split(decimalMark === 'comma' ? /,?[\s;]+/ : /[\s;,]+/).filter(Boolean);
  const numberOf = (entry: string) => Number(entry.replace(',', '.'));
  const words = entries.filter((entry) => !Number.isFinite(numberOf(entry))).map((word) => word.toLowerCase());
  return { numbers: entries.map(numberOf).filter(Number.isFinite), words: [...words, ...INVALID_WORDS] };
}
