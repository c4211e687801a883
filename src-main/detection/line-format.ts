import { Refusal } from '../../src-shared/refusal.ts';
import { whyCoded } from '../instruments/drivers/ascii/coded-frames.ts';
import { ColumnParser } from '../instruments/drivers/ascii/column-parser.ts';
import { isSameLayout, type Layout, type LineFormat, layoutOf } from '../instruments/drivers/ascii/line.ts';
import { NumberParser } from '../instruments/drivers/ascii/number-parser.ts';
import { quoteLastLine } from '../instruments/unreadable-bytes.ts';
import { type Chunk, latestBytes } from './listen.ts';

export interface Line extends Chunk {
  /** Its place among the lines that stand for a sample. */
  index: number;
  /** With the STX and what came before it. */
  asSent: string;
}

export interface Reading extends Line {
  layout: Layout;
  values: number[];
  /** The text before each number, and last the text after them all. */
  between: string[];
  digits: string[];
}

const MIN_READINGS = 3;
const LONGEST_LINE = 4096;
/** A fast stream is judged by this many lines, evenly spread. */
const MAX_JUDGED = 400;
/** Longer than a USB adapter holds bytes back. */
const PAUSE_MS = 25;
const ETX = '\x03';

function lineEndOf(chunks: readonly Chunk[]): string {
  const text = chunks.map((chunk) => chunk.text).join('');
  if (text.split(ETX, MIN_READINGS + 1).length > MIN_READINGS) return 'etx';
  return text.split(/[\r\n]+/, MIN_READINGS + 1).length > MIN_READINGS ? 'any' : 'none';
}

/** The whole lines, each at the time of its last byte. */
function linesOf(chunks: readonly Chunk[], lineEnd: string): Line[] {
  const lines: Line[] = [];
  let rest = '';
  for (const [i, { atMs, text }] of chunks.entries()) {
    const isPause = lineEnd === 'none' && (chunks[i + 1]?.atMs ?? atMs) - atMs > PAUSE_MS;
    const parts = `${rest}${text}${isPause ? '\n' : ''}`.split(lineEnd === 'etx' ? ETX : /[\r\n]/);
    rest = (parts.pop() ?? '').slice(-LONGEST_LINE);
    for (const part of parts) {
      const line = part.slice(part.lastIndexOf('\x02') + 1).replace(/[\r\n]/g, '');
      const isSample = line.trim() !== '' && !line.startsWith('#') && line.length < LONGEST_LINE;
      if (isSample) lines.push({ atMs, text: line, index: lines.length, asSent: part });
    }
  }
  return lines;
}

/** The largest group of lines that have the same labels and the same count of numbers. */
function usualReadings(lines: readonly Line[], format: LineFormat): Reading[] {
  const parser = new NumberParser(format);
  const groups: Reading[][] = [];
  for (const line of lines) {
    parser.read(line.text);
    const { text, spans, count } = parser;
    if (parser.textCount > 0 || parser.isMixed || count === 0 || count > parser.fields.length) continue;
    const reading = {
      ...line,
      layout: layoutOf(parser),
      values: [...parser.fields.subarray(0, count)],
      between: [...spans, [text.length]].map(([start], i) => text.slice(spans[i - 1]?.[1] ?? 0, start)),
      digits: spans.map(([start, end]) => text.slice(start, end)),
    };
    const group = groups.find(([first]) => first && isSameLayout(first.layout, reading.layout));
    if (group) group.push(reading);
    else groups.push([reading]);
  }
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest), []);
}

/** Plain columns are read several times faster, so a separator is named wherever it gives the same numbers. */
function separatorOf(readings: readonly Reading[], format: LineFormat): string {
  const givesSame = (separator: string) => {
    const parser = new ColumnParser({ ...format, separator, lineEnd: 'lf' });
    return readings.every(({ text, values }) => {
      parser.parse(Buffer.from(`${text}\n`, 'latin1'), 0);
      const isClose = (value: number, i: number) => Object.is(Math.fround(value), Math.fround(parser.fields[i] ?? 0));
      return parser.count === values.length && parser.textCount === 0 && values.every(isClose);
    });
  };
  if (format.signDigit) return 'numbers';
  const named = readings[0]?.values.length === 1 ? ['any'] : ['comma', 'semicolon', 'tab', 'space'];
  return named.find(givesSame) ?? 'numbers';
}

/** How the lines among these bytes are written; null if too few of them are alike. */
export function findLineFormat(chunks: readonly Chunk[], given: { noReading: string; pollCommand: string }) {
  const lineEnd = lineEndOf(chunks);
  const lines = linesOf(chunks, lineEnd).filter(({ text }) => text.trim() !== given.pollCommand);
  const stride = Math.ceil(lines.length / MAX_JUDGED);
  // The port may have opened in the middle of the first line.
  const judged = lines.slice(1).filter((_, i) => i % stride === 0);
  const coded = judged.flatMap(({ asSent }) => whyCoded(asSent) ?? []);
  if (coded.length > judged.length / 2)
    throw new Refusal(`The device sends ${quoteLastLine(latestBytes(chunks))}. ${coded[0]}`);
  const isSauter = given.pollCommand === '9' && judged.every(({ text }) => /^[01][\d.]{6}$/.test(text));
  const plain = {
    separator: 'numbers',
    lineEnd,
    noReading: given.noReading,
    signDigit: isSauter,
    columns: [1],
    columnCount: 0,
  };
  const withPoint = usualReadings(judged, { ...plain, decimalMark: 'point' });
  // `12,34` may be two columns, but nobody pads only the first of two with zeros.
  const isPadded = judged.every(({ text }) => /^\s*[+-]?0\d+,\d+\s*$/.test(text));
  const withComma = usualReadings(
    judged.filter(({ text }) => !/\d\.\d/.test(text)),
    { ...plain, decimalMark: 'comma' },
  );
  const decimalMark = isPadded || withComma.length > 2 * withPoint.length ? 'comma' : 'point';
  const readings = decimalMark === 'comma' ? withComma : withPoint;
  const [first] = readings;
  if (!first || readings.length < MIN_READINGS) return null;
  const separator = separatorOf(readings, { ...plain, decimalMark });
  return {
    options: { separator, decimalMark, lineEnd, columnCount: first.values.length, signDigit: isSauter },
    readings,
    /** The lines since the first reading that were judged, readings among them. */
    judgedCount: judged.filter(({ index }) => index >= first.index).length,
    /** The line before the readings, which may name the columns. */
    header: lines.findLast(({ index, text }) => index < first.index && !/^\s*[+-]?[\d.]/.test(text))?.text ?? '',
  };
}
