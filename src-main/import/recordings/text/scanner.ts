import iconv from 'iconv-lite';
import { type ColumnPlaces, type Delimiter, splitLine } from '../../cells/rows.ts';
import { checkLines } from '../../cells/text.ts';
import type { ColumnPlan } from '../columns/column-plan.ts';
import { RowBuilder } from '../row-builder.ts';

const code = (character: string) => character.charCodeAt(0);
export const LINE_FEED = 10;
const RETURN = 13;
const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const SMALL_A = 97;
const SMALL_E = 101;
const SMALL_N = 110;
const LOWER_CASE = 0x20;
/** What a column that is not read as numbers holds, in the place of its decimal mark's code. */
const CLOCK = -2;
const UNREAD = -3;
const EMPTY = -4;
/** No byte has this code. */
const NO_MARK = 256;
/** A longer cell is left to the shared rules, which know the limit on a line. */
const LONGEST_CELL = 100;

/** A whole number below 2^53 and a power of ten up to 22 are both exact, so their quotient is correctly rounded. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** `NaN` or `nan`, which may fill a whole column. */
const isNotANumber = (bytes: Buffer, at: number) =>
  ((bytes[at] ?? NaN) | LOWER_CASE) === SMALL_N && bytes[at + 1] === SMALL_A && bytes[at + 2] === bytes[at];

export interface TextFormat {
  readonly delimiter: Delimiter;
  readonly places?: ColumnPlaces;
  /** The first line of samples. */
  readonly fromLine: number;
}

/**
 * Reads the numbers of delimited text from its bytes, without making a string of each cell, which is where a CSV
 * parser spends its time. A line with anything but plain numbers in the wanted columns goes to the rules that all rows share.
 */
export class Scanner {
  readonly rows: RowBuilder;
  /** The number of the next line. */
  line = 1;
  readonly #plan: ColumnPlan;
  readonly #format: TextFormat;
  readonly #encoding: string;
  /** For each column its decimal mark's code, or what it holds instead of numbers. */
  readonly #kinds: Int32Array;
  readonly #lastRead: number;
  /** The text that began the last row of samples, whatever its numbers, and so is no summary's label. */
  #usualLabel = '';
  #label = '';

  constructor(plan: ColumnPlan, format: TextFormat, encoding: string) {
    this.rows = new RowBuilder(plan);
    this.#plan = plan;
    this.#format = format;
    this.#encoding = encoding;
    this.#kinds = this.rows.offsets.map((offset, column) => {
      if (offset < 0) return plan.emptyColumns?.includes(column) ? EMPTY : UNREAD;
      if (column === plan.time?.column && plan.time.clock) return CLOCK;
      const mark = plan.marks[column] ?? '.';
      return mark === format.delimiter ? NO_MARK : code(mark);
    });
    this.#lastRead = this.rows.offsets.findLastIndex((offset) => offset >= 0);
  }

  /** Reads whole lines from `from` until the bytes end or the block is full, and returns where it stopped. */
  scan(bytes: Buffer, from: number, unterminated: boolean): number {
    const { rows } = this;
    let at = from;
    while (at < bytes.length && rows.count < rows.capacity) {
      const isBody = this.line >= this.#format.fromLine;
      if (isBody && rows.takesPlainRows) at = this.#scanPlainLines(bytes, at);
      if (at === bytes.length || rows.count === rows.capacity) break;
      const end = bytes.indexOf(LINE_FEED, at);
      if (isBody) this.#addLine(bytes.subarray(at, end), unterminated);
      this.line++;
      at = end + 1;
    }
    return at;
  }

  #addLine(bytes: Buffer, unterminated: boolean): void {
    const { rows } = this;
    const text = this.#encoding === 'UTF-8' ? bytes.toString() : iconv.decode(bytes, this.#encoding);
    checkLines(this.#plan.fileName, text, this.line);
    const before = rows.count;
    rows.addRow(splitLine(text, this.#format.delimiter, this.#format.places), this.line, unterminated);
    if (rows.count > before) this.#usualLabel = this.#label;
  }

  /** Stops at the start of a line that is not plain. This is the hot loop, so it is one function with no allocation. */
  #scanPlainLines(bytes: Buffer, from: number): number {
    const { rows } = this;
    const { values, offsets, capacity, linesOffset } = rows;
    const kinds = this.#kinds;
    const width = kinds.length;
    const lastRead = this.#lastRead;
    const timeColumn = this.#plan.time?.column ?? -1;
    const delimiter = code(this.#format.delimiter);
    // With spaces for a delimiter, a tab is one too.
    const otherDelimiter = delimiter === SPACE ? TAB : delimiter;
    const padding = delimiter === TAB ? SPACE : TAB;
    const end = bytes.length;
    let count = rows.count;
    let line = this.line;
    let lineStart = from;
    lines: while (lineStart < end && count < capacity) {
      let at = lineStart;
      let filled = 0;
      for (let column = 0; ; column++) {
        let next = bytes[at] ?? NaN;
        while (next === SPACE || next === padding) next = bytes[++at] ?? NaN;
        const kind = column < width ? (kinds[column] ?? NaN) : EMPTY;
        const start = at;
        if (kind >= 0) {
          const isQuoted = next === QUOTE;
          if (isQuoted) next = bytes[++at] ?? NaN;
          const sign = next === MINUS ? -1 : 1;
          if (next === MINUS || next === PLUS) next = bytes[++at] ?? NaN;
          const first = at;
          let whole = 0;
          let power = 0;
          for (; (next - ZERO) >>> 0 < 10; next = bytes[++at] ?? NaN) whole = whole * 10 + (next - ZERO);
          let digits = at - first;
          if (next === kind) {
            const mark = at;
            for (next = bytes[++at] ?? NaN; (next - ZERO) >>> 0 < 10; next = bytes[++at] ?? NaN) {
              whole = whole * 10 + (next - ZERO);
            }
            power = mark + 1 - at;
            digits -= power;
          }
          if ((next | LOWER_CASE) === SMALL_E) {
            next = bytes[++at] ?? NaN;
            const exponentSign = next === MINUS ? -1 : 1;
            if (next === MINUS || next === PLUS) next = bytes[++at] ?? NaN;
            if ((next - ZERO) >>> 0 >= 10) break lines;
            let exponent = 0;
            for (; (next - ZERO) >>> 0 < 10 && exponent < 1000; next = bytes[++at] ?? NaN) {
              exponent = exponent * 10 + (next - ZERO);
            }
            power += exponentSign * exponent;
          }
          let value: number;
          if (digits === 0) {
            if (at > start || column === timeColumn) break lines;
            if (isNotANumber(bytes, at)) {
              at += 3;
              next = bytes[at] ?? NaN;
              filled++;
            }
            value = NaN;
          } else if (whole <= Number.MAX_SAFE_INTEGER && power > -POWERS.length && power < POWERS.length) {
            value = power <= 0 ? whole / (POWERS[-power] ?? NaN) : whole * (POWERS[power] ?? NaN);
            filled++;
          } else {
            value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
            if (!Number.isFinite(value)) break lines;
            filled++;
          }
          values[(offsets[column] ?? NaN) + count] = sign * value;
          if (isQuoted) {
            if (next !== QUOTE) break lines;
            next = bytes[++at] ?? NaN;
          }
        } else {
          if (next === QUOTE) {
            do next = bytes[++at] ?? NaN;
            while (next !== QUOTE && next !== LINE_FEED);
          }
          while (next !== delimiter && next !== otherDelimiter && next !== LINE_FEED && next !== RETURN) {
            next = bytes[++at] ?? NaN;
          }
          if (at - start > LONGEST_CELL || (kind === EMPTY && at > start)) break lines;
          if (kind === CLOCK) {
            const seconds = this.#readClock(bytes, start, at);
            if (Number.isNaN(seconds)) break lines;
            values[(offsets[column] ?? NaN) + count] = seconds;
            filled++;
          } else if (filled === 0 && at > start && !this.#isUsualLabel(bytes, start, at)) break lines;
        }
        if (next !== delimiter && next !== otherDelimiter) {
          while (next === SPACE || next === RETURN) next = bytes[++at] ?? NaN;
          if (next === LINE_FEED) {
            if (column < lastRead || filled === 0) break lines;
            lineStart = at + 1;
            break;
          }
          if (next !== delimiter) break lines;
        } else if (delimiter === SPACE && column < lastRead && this.#isBlankFrom(bytes, at)) break lines;
        at++;
      }
      values[linesOffset + count++] = line++;
    }
    rows.count = count;
    this.line = line;
    return lineStart;
  }

  #isBlankFrom(bytes: Buffer, from: number): boolean {
    let at = from;
    while (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === RETURN) at++;
    return bytes[at] === LINE_FEED;
  }

  #readClock(bytes: Buffer, start: number, end: number): number {
    const text = bytes.toString('latin1', start, end);
    return /[^ -~]/.test(text) ? NaN : (this.rows.readClock?.(text.replaceAll('"', '').trim()) ?? NaN);
  }

  #isUsualLabel(bytes: Buffer, start: number, end: number): boolean {
    if (this.#plan.labelsAreSummaries) return false;
    if (((bytes[start] ?? NaN) - ZERO) >>> 0 < 10 || bytes[start] === MINUS) return true;
    this.#label = bytes.toString('latin1', start, end).replace(/\d+/g, '0');
    return this.#label === this.#usualLabel;
  }
}
