import { cleanCell, type Delimiter } from '../cells/rows.ts';
import type { TextChunk } from '../cells/text.ts';
import type { RowBlock } from './format.ts';
import { type ColumnPlan, RowBuilder } from './row-builder.ts';

const code = (character: string) => character.charCodeAt(0);
const [LINE_FEED, TAB, SPACE, QUOTE] = [code('\n'), code('\t'), code(' '), code('"')];
const [PLUS, MINUS, ZERO, SMALL_E] = [code('+'), code('-'), code('0'), code('e')];
const LOWER_CASE = 0x20;

/** A whole number below 2^53 and a power of ten up to 22 are both exact, so their quotient is correctly rounded. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads the numbers of delimited text without making a string of each cell, which is where a CSV parser spends its
 * time. Whatever is not a plain number goes to the rules that all cells share.
 */
class Scanner {
  readonly #rows: RowBuilder;
  readonly #plan: ColumnPlan;
  readonly #delimiter: number;
  /** With spaces for a delimiter, a tab is one too. */
  readonly #otherDelimiter: number;
  /** For each column the decimal mark's code, or -1 to leave every cell to the shared rules. */
  readonly #marks: number[];
  #text = '';
  #at = 0;

  constructor(rows: RowBuilder, plan: ColumnPlan, delimiter: Delimiter) {
    this.#rows = rows;
    this.#plan = plan;
    this.#delimiter = code(delimiter);
    this.#otherDelimiter = delimiter === ' ' ? TAB : this.#delimiter;
    this.#marks = Array.from({ length: plan.width }, (_, column) => {
      const mark = code(plan.marks[column] ?? '.');
      return mark === this.#delimiter ? -1 : mark;
    });
  }

  scan({ text, firstLine, unterminated }: TextChunk, fromLine: number): void {
    this.#text = text;
    this.#at = 0;
    for (let line = firstLine; this.#at < text.length; line++) {
      if (line < fromLine) this.#at = text.indexOf('\n', this.#at) + 1;
      else this.#scanLine(line, unterminated);
    }
  }

  #scanLine(line: number, unterminated: boolean): void {
    const [text, rows] = [this.#text, this.#rows];
    let [column, read, isTooLong] = [0, 0, false];
    for (let end = 0; end !== LINE_FEED; column++) {
      this.#skipPadding();
      const target = rows.targets[column];
      if (target) {
        const start = this.#at;
        let value = this.#plainNumber(this.#marks[column] as number);
        if (Number.isNaN(value)) value = rows.readOther(this.#cellFrom(start), column, line);
        target[rows.count] = value;
        read++;
      } else {
        const cell = this.#cellFrom(this.#at);
        isTooLong ||= column >= this.#plan.width && /^[-+]?[\d.]/.test(cell);
      }
      end = text.charCodeAt(this.#at++);
    }
    const isCutOff = unterminated && read > 0 && column <= Math.max(...this.#plan.channelColumns);
    if (isTooLong || isCutOff) rows.dropRow(line);
    else rows.endRow(line, read);
  }

  #skipPadding(): void {
    for (; ; this.#at++) {
      const next = this.#text.charCodeAt(this.#at);
      if (next !== SPACE && (next !== TAB || this.#delimiter === TAB)) return;
    }
  }

  #endsCell(next: number): boolean {
    return next === this.#delimiter || next === LINE_FEED || next === this.#otherDelimiter;
  }

  /** NaN unless the cell is a sign, digits, one decimal mark and an exponent. */
  #plainNumber(mark: number): number {
    const text = this.#text;
    const start = this.#at;
    let at = start;
    let next = text.charCodeAt(at);
    const sign = next === MINUS ? -1 : 1;
    if (next === MINUS || next === PLUS) next = text.charCodeAt(++at);
    let [whole, digits, markAt] = [0, 0, -1];
    for (; ; next = text.charCodeAt(++at)) {
      if ((next - ZERO) >>> 0 < 10) {
        whole = whole * 10 + (next - ZERO);
        digits++;
      } else if (next === mark && markAt < 0) markAt = digits;
      else break;
    }
    let power = markAt < 0 ? 0 : markAt - digits;
    if ((next | LOWER_CASE) === SMALL_E) {
      next = text.charCodeAt(++at);
      const exponentSign = next === MINUS ? -1 : 1;
      if (next === MINUS || next === PLUS) next = text.charCodeAt(++at);
      let exponent = (next - ZERO) >>> 0 < 10 ? 0 : Number.NaN;
      for (; (next - ZERO) >>> 0 < 10; next = text.charCodeAt(++at)) exponent = exponent * 10 + (next - ZERO);
      power += exponentSign * exponent;
    }
    if (digits === 0 || !this.#endsCell(next)) return Number.NaN;
    this.#at = at;
    if (whole <= Number.MAX_SAFE_INTEGER && Math.abs(power) < POWERS.length) {
      return sign * (power < 0 ? whole / (POWERS[-power] as number) : whole * (POWERS[power] as number));
    }
    const value = Number(text.slice(start, at).replace(',', '.'));
    return Number.isFinite(value) ? value : Number.NaN;
  }

  /** The cell that begins at `start`, without its quotes. Moves to its end. */
  #cellFrom(start: number): string {
    const text = this.#text;
    const isQuoted = text.charCodeAt(start) === QUOTE;
    let [at, inQuotes] = [start, false];
    for (let next = text.charCodeAt(at); next !== LINE_FEED; next = text.charCodeAt(++at)) {
      if (isQuoted && next === QUOTE) inQuotes = !inQuotes;
      else if (!inQuotes && this.#endsCell(next)) break;
    }
    this.#at = at;
    return at === start ? '' : cleanCell(isQuoted ? text.slice(start, at).replaceAll('"', '') : text.slice(start, at));
  }
}

export async function* scanText(
  chunks: AsyncIterable<TextChunk>,
  { delimiter, fromLine }: { delimiter: Delimiter; fromLine: number },
  plan: ColumnPlan,
  notices: string[],
): AsyncGenerator<RowBlock> {
  const rows = new RowBuilder(plan);
  const scanner = new Scanner(rows, plan, delimiter);
  for await (const chunk of chunks) {
    rows.begin(chunk.lines);
    scanner.scan(chunk, fromLine);
    yield rows.take(chunk.fraction);
  }
  rows.report(notices);
}
