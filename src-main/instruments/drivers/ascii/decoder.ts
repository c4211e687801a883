import type { Sink } from '../driver.ts';
import { type LineFormat, LineParser } from './line-parser.ts';

const LONGEST_LINE = 4096;
const SLICE_BYTES = 65_536;
const COMMENT = '#'.charCodeAt(0);
/** This many readable lines in a row, all of another width, mean that the device was set up differently. */
const LINES_TO_CHANGE_WIDTH = 8;
const MIXED_HINT = 'The lines mix separators. If a comma is their decimal mark, choose that.';

interface DecoderOptions extends LineFormat {
  /** The columns that must hold a number, from 1. */
  columns: readonly number[];
  /** False where a counter or the polling schedule places the gaps. */
  placesGaps: boolean;
  onComment(text: string): void;
  onWidth(columns: number): void;
}

/** Turns a stream of bytes into rows, the same however the stream is cut into chunks. */
export class AsciiDecoder {
  readonly #options: DecoderOptions;
  readonly #sink: Omit<Sink, 'saturated'>;
  readonly #parser: LineParser;
  readonly #leastWidth: number;
  readonly #buffer = Buffer.alloc(LONGEST_LINE + 1 + SLICE_BYTES);
  #buffered = 0;
  #isFirstLine = true;
  #isInEndlessLine = false;
  /** The first line, until the second shows whether the port opened in the middle of it. */
  #first: { fields: Float64Array; hasDecimalMark: boolean } | null = null;
  /** The columns of a good line; 0 until there has been one. */
  #width = 0;
  #goodLength = 0;
  #otherWidth = { width: 0, lines: 0 };
  /** The length of the line before, if it may be the front half of a split one. */
  #fragmentLength = 0;
  #isReplyDue = false;

  constructor(options: DecoderOptions, sink: Omit<Sink, 'saturated'>) {
    this.#options = options;
    this.#sink = sink;
    this.#parser = new LineParser(options);
    this.#leastWidth = Math.max(...options.columns);
  }

  push(bytes: Uint8Array): void {
    for (let from = 0; from < bytes.length; from += SLICE_BYTES) {
      this.#pushSlice(bytes.subarray(from, from + SLICE_BYTES));
    }
  }

  /** The next line of text answers a command, so it stands for no sample. */
  expectReply(): void {
    this.#isReplyDue = true;
  }

  get isHoldingFirstLine(): boolean {
    return this.#first !== null;
  }

  /** Passes on a first line that no second has followed. */
  releaseFirstLine(): void {
    const first = this.#first;
    if (!first) return;
    this.#first = null;
    this.#setWidth(first.fields.length);
    this.#sink.row(first.fields);
  }

  #pushSlice(bytes: Uint8Array): void {
    const buffer = this.#buffer;
    const parser = this.#parser;
    const filled = this.#buffered + bytes.length;
    buffer.set(bytes, this.#buffered);
    let lastEnd = filled - 1;
    while (lastEnd >= this.#buffered && !parser.isLineEnd(buffer[lastEnd])) lastEnd--;
    if (lastEnd < this.#buffered) lastEnd = -1;

    for (let start = 0; start <= lastEnd; ) {
      const end = parser.parse(buffer, start);
      const length = end - start;
      const isUsual = parser.count === this.#width && parser.textCount === 0 && !parser.isMixed;
      if (isUsual && parser.count > 0 && length <= LONGEST_LINE) this.#takeGoodLine(length);
      else this.#takeOtherLine(start, length);
      start = end + 1;
    }

    // Of an endless line, only enough is kept to know that it is too long.
    this.#buffered = Math.min(filled - lastEnd - 1, LONGEST_LINE + 1);
    buffer.copyWithin(0, lastEnd + 1, lastEnd + 1 + this.#buffered);
    if (this.#buffered > LONGEST_LINE) this.#rejectEndlessLine();
  }

  /** Counts it once, without waiting for an end that may never come. */
  #rejectEndlessLine(): void {
    if (this.#isInEndlessLine) return;
    this.#isInEndlessLine = true;
    this.releaseFirstLine();
    this.#sink.rejected('No line end arrives. Check the line end.');
    if (this.#width > 0 && this.#options.placesGaps) this.#sink.lost(null, 'A line had no end.');
  }

  #takeGoodLine(length: number): void {
    this.#goodLength = length;
    this.#fragmentLength = 0;
    this.#otherWidth.lines = 0;
    this.#sink.row(this.#parser.fields);
  }

  #takeOtherLine(start: number, length: number): void {
    const { count, fields, firstHasDecimalMark } = this.#parser;
    const isFirstLine = this.#isFirstLine;
    this.#isFirstLine = false;
    if (length > LONGEST_LINE) {
      this.#rejectEndlessLine();
      this.#isInEndlessLine = false;
    } else if (this.#buffer[start] === COMMENT) {
      this.#options.onComment(this.#buffer.toString('latin1', start, start + length));
    } else if (count === 0) {
      return;
    } else if (!this.#isReadable()) {
      this.releaseFirstLine();
      this.#reject(length);
    } else if (isFirstLine) {
      this.#first = { fields: fields.slice(0, count), hasDecimalMark: firstHasDecimalMark };
      this.#goodLength = length;
    } else {
      this.#judgeFirstLine();
      if (this.#width === 0 || this.#isWidthChanging()) this.#setWidth(count);
      if (count === this.#width) this.#takeGoodLine(length);
      else this.#reject(length);
    }
  }

  #isReadable(): boolean {
    const { count, fields, isMixed, isText } = this.#parser;
    if (isMixed || count < this.#leastWidth || count > fields.length) return false;
    return this.#options.columns.every((column) => !isText[column - 1]);
  }

  /** The first line is partial if columns are missing, or if it begins with what looks like the decimals of a value. */
  #judgeFirstLine(): void {
    if (!this.#first) return;
    const second = this.#parser;
    const isFarLarger = (this.#first.fields[0] ?? 0) > 2 * Math.abs(second.fields[0] ?? 0) + 1;
    const beginsWithDecimals = !this.#first.hasDecimalMark && second.firstHasDecimalMark && isFarLarger;
    if (this.#first.fields.length < second.count || beginsWithDecimals) {
      this.#first = null;
      this.#sink.rejected();
    }
    this.releaseFirstLine();
  }

  #isWidthChanging(): boolean {
    const { count } = this.#parser;
    if (count === this.#width) return false;
    this.#otherWidth = { width: count, lines: count === this.#otherWidth.width ? this.#otherWidth.lines + 1 : 1 };
    return this.#otherWidth.lines >= LINES_TO_CHANGE_WIDTH;
  }

  #setWidth(width: number): void {
    this.#width = width;
    this.#options.onWidth(width);
  }

  #reject(length: number): void {
    const { count, textCount, isMixed } = this.#parser;
    if (textCount > 0 && this.#isReplyDue) {
      this.#isReplyDue = false;
      return;
    }
    if (isMixed && textCount < count / 2) this.#sink.rejected(MIXED_HINT);
    else if (textCount === 0 && count < this.#leastWidth) {
      this.#sink.rejected(`A line has only ${count} of the ${this.#leastWidth} columns that the set-up reads.`);
    } else this.#sink.rejected();
    // Before the first good line it is a banner, a header or a partial line, and takes no place in time.
    if (this.#width === 0 || !this.#options.placesGaps) return;
    const samples = this.#samplesIn(length);
    if (samples > 0) this.#sink.lost(samples, 'A line could not be read.');
  }

  /** One, but for lines joined by a lost line end, and for the second half of a line split by a false one. */
  #samplesIn(length: number): number {
    const { count, textCount, firstHasDecimalMark } = this.#parser;
    const isFragment = count < this.#width && textCount <= 1;
    const completesFragment = this.#fragmentLength > 0 && this.#fragmentLength + length <= 1.2 * this.#goodLength;
    if (isFragment && completesFragment) {
      this.#fragmentLength = 0;
      return 0;
    }
    this.#fragmentLength = isFragment && textCount === 0 ? length : 0;
    const isMostlyNumbers = this.#width > 1 ? textCount < count / 2 : firstHasDecimalMark;
    const byColumns = this.#width > 1 ? Math.floor((count - 1) / (this.#width - 1)) : Number.POSITIVE_INFINITY;
    return isMostlyNumbers ? Math.max(1, Math.min(byColumns, Math.round(length / this.#goodLength))) : 1;
  }
}
