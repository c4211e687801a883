import { LINE_ENDS, type LineFormat, type LineParser, MAX_COLUMNS, noReadingValues } from './line.ts';

const [STX, TAB, LF, CR, SPACE] = [2, 9, 10, 13, 32];
const [PLUS, COMMA, MINUS, POINT, ZERO, SEMICOLON, LOWER_E] = [43, 44, 45, 46, 48, 59, 101];
const LOWER_CASE_BIT = 32;

/** What a byte is to the parser. */
const [CONTENT, BLANK, SEPARATOR, END] = [0, 1, 2, 3];

/** Kinds of text in a field. The second may be two lines that ran together, as in `1.5 g2.5 g`. */
const [WORD, WORD_WITH_DIGITS] = [1, 2];

const SEPARATORS: Record<string, number[]> = { comma: [COMMA], semicolon: [SEMICOLON], tab: [TAB], space: [] };
const POWERS_OF_TEN = Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));

/** Reads a line of separated columns. This is the hot path, so it makes no string and no object for a good line. */
export class ColumnParser implements LineParser {
  readonly fields = new Float64Array(MAX_COLUMNS);
  readonly isText = new Uint8Array(MAX_COLUMNS);
  readonly leadingLetters = 0;
  readonly units = '';
  count = 0;
  textCount = 0;
  labels = '';
  isMixed = false;
  firstHasDecimalMark = false;
  readonly #kinds = new Uint8Array(256);
  readonly #decimalMark: number;
  readonly #blankSeparates: boolean;
  readonly #columns: readonly number[];
  readonly #noReadingWords: readonly string[];
  /** The columns of this line that hold only the sign of the next. */
  readonly #signs: { column: number; isMinus: boolean }[] = [];

  constructor(format: LineFormat) {
    const { separator, lineEnd, decimalMark } = format;
    this.#columns = format.columns;
    this.#noReadingWords = noReadingValues(format).words;
    this.#decimalMark = decimalMark === 'comma' ? COMMA : POINT;
    this.#blankSeparates = separator === 'any' || separator === 'space';
    for (const byte of [STX, SPACE, TAB, CR, LF]) this.#kinds[byte] = BLANK;
    for (const byte of SEPARATORS[separator] ?? [COMMA, SEMICOLON]) this.#kinds[byte] = SEPARATOR;
    for (const byte of LINE_ENDS[lineEnd] ?? []) this.#kinds[byte] = END;
    this.#kinds[this.#decimalMark] = CONTENT;
  }

  get lastNumber(): number {
    return this.isText.subarray(0, this.count).findLastIndex((kind) => kind !== WORD) + 1;
  }

  parse(bytes: Buffer, start: number): number {
    const { fields, isText } = this;
    const kinds = this.#kinds;
    const decimalMark = this.#decimalMark;
    let at = start;
    let byte = bytes[at] ?? 0;
    let count = 0;
    let firstSeparator = 0;
    let joinsSigns = false;
    this.textCount = 0;
    this.labels = '';
    this.isMixed = false;

    for (;;) {
      while (kinds[byte] === BLANK) byte = bytes[++at] ?? 0;
      if (kinds[byte] === END) break;

      const fieldStart = at;
      // Arithmetic in place of a branch, which the signs of a noisy signal would defeat.
      const sign = 1 - 2 * Number(byte === MINUS);
      at += Number(byte === MINUS) | Number(byte === PLUS);
      byte = bytes[at] ?? 0;
      if (kinds[byte] === BLANK && (joinsSigns || this.#joinsSigns(count))) {
        joinsSigns = true;
        while (kinds[byte] === BLANK) byte = bytes[++at] ?? 0;
      }
      const digitsStart = at;
      let value = 0;
      for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at] ?? 0) value = value * 10 + (byte - ZERO);
      let isNumber = at > digitsStart;
      if (count === 0) this.firstHasDecimalMark = byte === decimalMark;
      if (byte === decimalMark) {
        const fractionStart = ++at;
        for (byte = bytes[at] ?? 0; (byte - ZERO) >>> 0 < 10; byte = bytes[++at] ?? 0) {
          value = value * 10 + (byte - ZERO);
        }
        value /= POWERS_OF_TEN[at - fractionStart] ?? NaN;
        isNumber ||= at > fractionStart;
      }
      if (isNumber && (byte | LOWER_CASE_BIT) === LOWER_E) {
        byte = bytes[++at] ?? 0;
        const isNegative = byte === MINUS;
        if (isNegative || byte === PLUS) byte = bytes[++at] ?? 0;
        const exponentStart = at;
        let exponent = 0;
        for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at] ?? 0) exponent = exponent * 10 + (byte - ZERO);
        const factor = POWERS_OF_TEN[exponent] ?? Infinity;
        value = isNegative ? value / factor : value * factor;
        isNumber = at > exponentStart;
      }

      const numberEnd = at;
      while (kinds[byte] === BLANK) byte = bytes[++at] ?? 0;
      const isFollowedByText = kinds[byte] === CONTENT && (at === numberEnd || !this.#blankSeparates);
      if (isNumber && !isFollowedByText) {
        fields[count] = sign * value;
        isText[count] = 0;
      } else {
        at = this.#readText(bytes, fieldStart, count);
        byte = bytes[at] ?? 0;
      }
      count++;

      if (kinds[byte] === END) break;
      const separator = kinds[byte] === SEPARATOR ? byte : SPACE;
      if (separator !== SPACE) byte = bytes[++at] ?? 0;
      if (count === 1) firstSeparator = separator;
      else if (separator !== firstSeparator) this.isMixed = true;
    }
    this.count = count;
    if (this.#signs.length > 0) this.#applySigns();
    return at;
  }

  /**
   * Where blanks separate, the sign of `-   12.30` is a column, and stored set-ups count it as one. It is part of the
   * number's column only if a channel reads the sign's. The first such sign decides for its line.
   */
  #joinsSigns(column: number): boolean {
    return !this.#blankSeparates || (this.#signs.length === 0 && this.#columns.includes(column + 1));
  }

  #applySigns(): void {
    for (const { column, isMinus } of this.#signs.splice(0)) {
      const next = this.fields[column + 1] ?? NaN;
      if (isMinus) this.fields[column + 1] = -Math.abs(next);
      // A dash may also stand for a missing value. That line then differs from the others, and is rejected.
      this.labels += `${column} `;
    }
  }

  /** Takes a field that is no number, and returns the index of what follows it and its padding. */
  #readText(bytes: Buffer, start: number, column: number): number {
    const kindAt = (index: number) => this.#kinds[bytes[index] ?? 0];
    let at = start;
    while (kindAt(at) === CONTENT || (kindAt(at) === BLANK && !this.#blankSeparates)) at++;
    const text = bytes.toString('latin1', start, at).trim().toLowerCase();
    const isReading = this.#noReadingWords.includes(text);
    this.fields[column] = NaN;
    this.isText[column] = isReading ? 0 : /\d/.test(text) ? WORD_WITH_DIGITS : WORD;
    this.textCount += Number(!isReading);
    while (kindAt(at) === BLANK) at++;
    // Between separators and after a number, as in `1,-,3`, a dash is a missing value.
    const mayBeSign = kindAt(at) === CONTENT || this.textCount === column + 1;
    if (mayBeSign && !isReading && (text === '-' || text === '+')) this.#signs.push({ column, isMinus: text === '-' });
    return at;
  }
}
