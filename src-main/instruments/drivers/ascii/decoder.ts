import { counted } from '../../../../src-shared/quantities/format.ts';
import { looksLikeText } from '../../../../src-shared/text/byte-text.ts';
import type { Sink } from '../driver.ts';
import { whyCoded } from './coded-frames.ts';
import { ColumnParser } from './column-parser.ts';
import { isSameLayout, type Layout, LINE_ENDS, type LineFormat, type LineParser, layoutOf } from './line.ts';
import { NumberParser } from './number-parser.ts';

const LONGEST_LINE = 4096;
const SLICE_BYTES = 65_536;
const COMMENT = '#'.charCodeAt(0);
/** After this many good lines, a line of another layout is never read: its columns may mean something else. */
const LINES_TO_FIX_LAYOUT = 4;
/** Before that, this many lines in a row of another layout show that the first were a banner. */
const LINES_TO_CHANGE_LAYOUT = 8;
const NO_LAYOUT: Readonly<Layout> = { count: 0, lastNumber: 0, labels: '', leadingLetters: 0, units: '' };
const MIXED_HINT = 'If a comma is its decimal mark, choose that.';
const NUMBERS_HINT = 'To read numbers among text, choose the separator “Every number” (separator=numbers).';

interface DecoderOptions extends LineFormat {
  /** False where a counter or the polling schedule places the gaps. */
  placesGaps: boolean;
  /** The poll command, which some devices send back. */
  echo: string;
  /** The layout that an earlier connection fixed. */
  fixedLayout: Layout | undefined;
  onComment(text: string): void;
  onLayout(layout: Layout, isFixed: boolean): void;
}

/** A line that waits for the next to show whether it is a whole reading. */
interface HeldLine {
  fields: Float64Array;
  layout: Layout;
  text: string;
  hasDecimalMark: boolean;
  /** The port may have opened in the middle of it. */
  isFirst: boolean;
}

function firstNumberIn(text: string): { start: number; end: number } {
  const { index = 0, 0: digits = '' } = /[+-]?[\d.]+/.exec(text) ?? {};
  return { start: index, end: index + digits.length };
}

/** Turns a stream of bytes into rows, the same however the stream is cut into chunks. */
export class AsciiDecoder {
  readonly #options: DecoderOptions;
  readonly #sink: Omit<Sink, 'saturated'>;
  readonly #parser: LineParser;
  readonly #takesEveryNumber: boolean;
  readonly #lineEnds: readonly number[];
  readonly #leastWidth: number;
  readonly #buffer = Buffer.alloc(LONGEST_LINE + 1 + SLICE_BYTES);
  #buffered = 0;
  #isFirstLine = true;
  #isInEndlessLine = false;
  #held: HeldLine | null = null;
  #layout: Layout = NO_LAYOUT;
  #linesUntilFixed = LINES_TO_FIX_LAYOUT;
  #goodLength = 0;
  #other = { layout: NO_LAYOUT, lines: 0 };
  /** The length of the line before, if it may be the front half of a split one. */
  #fragmentLength = 0;
  #isReplyDue = false;

  constructor(options: DecoderOptions, sink: Omit<Sink, 'saturated'>) {
    this.#options = options;
    this.#sink = sink;
    this.#takesEveryNumber = options.separator === 'numbers';
    this.#parser = this.#takesEveryNumber ? new NumberParser(options) : new ColumnParser(options);
    this.#lineEnds = LINE_ENDS[options.lineEnd] ?? [];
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

  get isHoldingLine(): boolean {
    return this.#held !== null;
  }

  /** Passes on a line that no second has followed. */
  releaseHeldLine(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = null;
    this.#setLayout(held.layout);
    this.#takeRow(held.fields, held.text.length);
  }

  #pushSlice(bytes: Uint8Array): void {
    const buffer = this.#buffer;
    const parser = this.#parser;
    const filled = this.#buffered + bytes.length;
    buffer.set(bytes, this.#buffered);
    let lastEnd = filled - 1;
    while (lastEnd >= this.#buffered && !this.#lineEnds.includes(buffer[lastEnd] ?? 0)) lastEnd--;
    if (lastEnd < this.#buffered) lastEnd = -1;

    // Nearly every line of a fast stream is plain numbers like the one before.
    const hasShortcut = !this.#takesEveryNumber && this.#options.echo === '';
    for (let start = 0; start <= lastEnd; ) {
      const end = parser.parse(buffer, start);
      const length = end - start;
      const { count, labels } = this.#layout;
      const isUsual = parser.count === count && parser.textCount === 0 && !parser.isMixed && parser.labels === labels;
      if (hasShortcut && isUsual && count > 0 && length <= LONGEST_LINE) this.#takeRow(parser.fields, length);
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
    this.#endHolding();
    this.#sink.rejected();
    if (this.#layout.count > 0 && this.#options.placesGaps) this.#sink.lost(null, 'A line had no end.');
  }

  #takeRow(fields: Float64Array, length: number): void {
    this.#goodLength = length;
    this.#fragmentLength = 0;
    this.#other.lines = 0;
    if (this.#linesUntilFixed > 0) this.#confirmLayout(fields);
    this.#sink.row(fields);
  }

  #hasReading(fields: Float64Array): boolean {
    return this.#options.columns.some((column) => Number.isFinite(Math.fround(fields[column - 1] ?? NaN)));
  }

  /** A line with no reading does not count: an overloaded device may write it in another way. */
  #confirmLayout(fields: Float64Array): void {
    if (this.#hasReading(fields) && --this.#linesUntilFixed === 0) this.#options.onLayout(this.#layout, true);
  }

  #takeOtherLine(start: number, length: number): void {
    const parser = this.#parser;
    const text = this.#buffer.toString('latin1', start, start + length);
    const coded = whyCoded(text);
    const isFirst = this.#isFirstLine;
    this.#isFirstLine = false;
    if (length > LONGEST_LINE) {
      this.#rejectEndlessLine();
      this.#isInEndlessLine = false;
    } else if (this.#buffer[start] === COMMENT) {
      this.#options.onComment(text);
    } else if (coded) {
      // A held line is the end of such a frame.
      this.#held = null;
      this.#reject(text, coded);
    } else if (parser.count === 0 || (this.#options.echo !== '' && text.trim() === this.#options.echo)) {
      return;
    } else if (!this.#isReadable()) {
      this.#endHolding();
      this.#reject(text, this.#whyUnreadable());
    } else if (this.#layout === NO_LAYOUT) {
      this.#takeEarlyLine(text, isFirst);
    } else if (isSameLayout(parser, this.#layout) || this.#changeLayout()) {
      this.#layout.units ||= parser.units;
      this.#takeRow(parser.fields, length);
    } else {
      this.#reject(text, this.#whyUnlike(this.#layout));
    }
  }

  /** Takes a readable line that comes before any sample. */
  #takeEarlyLine(text: string, isFirst: boolean): void {
    const parser = this.#parser;
    const { fixedLayout } = this.#options;
    if (this.#held && !this.#isHeldLineSound(this.#held, text)) this.#dropHeldLine();
    this.releaseHeldLine();
    const layout = this.#layout === NO_LAYOUT ? fixedLayout : this.#layout;
    if (layout && !isSameLayout(parser, layout)) {
      this.#reject(text, this.#whyUnlike(layout));
      return;
    }
    const fields = parser.fields.slice(0, parser.count);
    const isDoubtful = this.#layout === NO_LAYOUT && (isFirst || this.#takesEveryNumber);
    if (isDoubtful) {
      this.#held = { fields, layout: layoutOf(parser), text, hasDecimalMark: parser.firstHasDecimalMark, isFirst };
      return;
    }
    if (this.#layout === NO_LAYOUT) this.#setLayout(layoutOf(parser));
    this.#takeRow(fields, text.length);
  }

  /** Judges the held line by the one after it. Among text, a number is a reading only once two lines are alike. */
  #isHeldLineSound(held: HeldLine, nextText: string): boolean {
    const next = this.#parser;
    if (this.#takesEveryNumber ? !isSameLayout(held.layout, next) : held.layout.count < next.count) return false;
    if (!held.isFirst) return true;
    const [own, usual] = [firstNumberIn(held.text), firstNumberIn(nextText)];
    const lacksFront = this.#hasReading(next.fields) && own.start < usual.start && own.end < usual.end;
    const isFarLarger = (held.fields[0] ?? 0) > 2 * Math.abs(next.fields[0] ?? 0) + 1;
    const beginsWithDecimals = own.start === 0 && !held.hasDecimalMark && next.firstHasDecimalMark && isFarLarger;
    return !lacksFront && !beginsWithDecimals;
  }

  /** An unreadable line has followed the held one. */
  #endHolding(): void {
    if (this.#held && this.#takesEveryNumber) this.#dropHeldLine();
    this.releaseHeldLine();
  }

  #dropHeldLine(): void {
    this.#held = null;
    this.#sink.rejected(this.#takesEveryNumber ? 'No two lines in a row have the same labels and numbers.' : undefined);
  }

  #isReadable(): boolean {
    const { count, fields, isMixed, isText } = this.#parser;
    const { columns, columnCount } = this.#options;
    if (isMixed || count < this.#leastWidth || count > fields.length) return false;
    return (columnCount === 0 || count === columnCount) && columns.every((column) => !isText[column - 1]);
  }

  /** Tells whether the present line's layout has replaced that of the first lines. */
  #changeLayout(): boolean {
    const lines = isSameLayout(this.#parser, this.#other.layout) ? this.#other.lines + 1 : 1;
    this.#other = { layout: layoutOf(this.#parser), lines };
    if (this.#linesUntilFixed === 0 || lines < LINES_TO_CHANGE_LAYOUT) return false;
    this.#setLayout(this.#other.layout);
    return true;
  }

  #setLayout(layout: Layout): void {
    this.#layout = layout;
    this.#linesUntilFixed = this.#options.fixedLayout ? 0 : LINES_TO_FIX_LAYOUT;
    this.#options.onLayout(layout, false);
  }

  #whyUnreadable(): string {
    const { count, textCount, isMixed } = this.#parser;
    const { columnCount } = this.#options;
    if (isMixed && this.#takesEveryNumber) return `${MIXED_HINT} If not, enter the columns in a line (columnCount).`;
    if (isMixed && textCount < count / 2) return `It mixes separators. ${MIXED_HINT}`;
    if (textCount > 0) return this.#takesEveryNumber ? 'It holds no reading.' : NUMBERS_HINT;
    if (count < this.#leastWidth)
      return `It has only ${count} of the ${this.#leastWidth} columns that the set-up reads.`;
    return `It has ${counted(count, 'column')}, and the set-up expects ${columnCount || 'fewer'}.`;
  }

  #whyUnlike(layout: Layout): string {
    const { count } = this.#parser;
    const change =
      count === layout.count
        ? 'Its labels or units differ from those of the earlier lines.'
        : `It has ${counted(count, 'column')}, and the earlier lines had ${layout.count}.`;
    return `${change} Check each channel’s column and scale, and connect again.`;
  }

  #reject(text: string, hint: string): void {
    if (this.#isReplyDue && (this.#parser.textCount > 0 || this.#parser.leadingLetters > 0)) {
      this.#isReplyDue = false;
      return;
    }
    // Noise says nothing about the options. It leaves the baud rate as the likely cause.
    this.#sink.rejected(looksLikeText([...Buffer.from(text.slice(0, 200), 'latin1')]) ? hint : undefined);
    // Before the first good line it is a banner, a header or a partial line, and takes no place in time.
    if (this.#layout === NO_LAYOUT || !this.#options.placesGaps) return;
    const samples = this.#samplesIn(text.length);
    if (samples > 0) this.#sink.lost(samples, 'A line could not be read.');
  }

  /** One, but for lines joined by a lost line end, and for the second half of a line split by a false one. */
  #samplesIn(length: number): number {
    const { count, textCount, firstHasDecimalMark } = this.#parser;
    const width = this.#layout.count;
    const isFragment = count < width && textCount <= 1;
    const completesFragment = this.#fragmentLength > 0 && this.#fragmentLength + length <= 1.2 * this.#goodLength;
    if (isFragment && completesFragment) {
      this.#fragmentLength = 0;
      return 0;
    }
    this.#fragmentLength = isFragment && textCount === 0 ? length : 0;
    const byLength = Math.round(length / this.#goodLength);
    if (this.#takesEveryNumber) {
      const beginsAsUsual = this.#parser.labels.startsWith(this.#layout.labels) && textCount === 0;
      return beginsAsUsual ? Math.max(1, Math.min(Math.round(count / width), byLength)) : 1;
    }
    const isMostlyNumbers = width > 1 ? textCount < count / 2 : firstHasDecimalMark;
    const byColumns = width > 1 ? Math.floor((count - 1) / (width - 1)) : Infinity;
    return isMostlyNumbers ? Math.max(1, Math.min(byColumns, byLength)) : 1;
  }
}
