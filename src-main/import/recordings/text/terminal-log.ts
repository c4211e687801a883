/** What a serial terminal saves: a stamp before each line, and labels or brackets among the numbers. */
import { type Dialect, dialectOf } from '../../cells/delimiter.ts';
import { type Heading, headingOf } from '../../cells/headers.ts';
import { type DecimalMark, isNumber } from '../../cells/numbers.ts';
import { splitLine } from '../../cells/rows.ts';
import type { TextFile } from '../../cells/text.ts';
import { splitDecimalCommas } from './decimal-commas.ts';
import { labelRewriter, labelsOf } from './labelled-lines.ts';
import { asRemark, type Line, type Rewriter, splitStamp } from './log-line.ts';

/** A colour, a line end that is spelled out, Python's `b'1,2\r\n'`, a tuple, a list or a frame, and a tag, an end mark or a checksum around the numbers. */
const WRAPPING = [
  /^\p{Cc}\[[\d;]*m(.*)\p{Cc}\[0?m$/u,
  /^(.*?)(?:<CR>|<LF>|\\[rn]|[␍␊]){1,2}$/,
  /^b?'(.*?)(?:\\[rn])*'$/,
  /^[[({<]([^[\]()]*)[\])}>],?$/,
  /^\$?\p{L}+ ?[:=>] *([-+.\d].*[\s,;].*)$/u,
  /^([^;]*);$/,
  /^(.*)\*[\dA-F]{2}$/,
];
const JUDGED_LINES = 400;
/** In the share of lines that a reading explains. */
const MIN_IMPROVEMENT = 0.1;

/** Makes a function that takes off the wrappings that most lines have. */
function unwrapper(lines: readonly Line[]): (payload: string) => string {
  const without = (wrappings: readonly RegExp[]) => (payload: string) =>
    wrappings.reduce((text, wrapping) => wrapping.exec(text)?.[1] ?? text, payload);
  const usual: RegExp[] = [];
  for (const wrapping of WRAPPING) {
    const wrapped = lines.filter(({ payload }) => wrapping.test(without(usual)(payload)));
    if (2 * wrapped.length > lines.length) usual.push(wrapping);
  }
  // In `Fx 1.2, Fz 3` the spaces separate the cells.
  const isWordy =
    2 * lines.filter(({ payload }) => /^\p{L}+ [-+]?[\d.]+[,;] ?\p{L}/u.test(payload)).length > lines.length;
  return (payload) => without(usual)(isWordy ? payload.replace(/[,;](?= ?\p{L})/gu, ' ') : payload);
}

function listRewriter({ delimiter, pairs }: Dialect, lines: readonly Line[], isStamped: boolean): Rewriter {
  const unwrapped = unwrapper(lines);
  const cellsOf = (payload: string) =>
    (pairs && splitDecimalCommas(unwrapped(payload), pairs)?.map((number) => number ?? '')) ||
    splitLine(unwrapped(payload), delimiter);
  const widths = [...Map.groupBy(lines, ({ payload }) => cellsOf(payload).length)];
  const [width] = widths.reduce((a, b) => (b[1].length > a[1].length ? b : a));
  let hasSamples = false;
  return ({ stamp, payload }) => {
    const cells = cellsOf(payload);
    const hasNumbers = cells.some((cell) => /^-?\d+(\.\d+)?$/.test(cell) || isNumber(cell));
    if (!hasNumbers && !hasSamples && payload !== '' && !/[:=]|\s\d/.test(payload)) {
      if (cells.length === width) return isStamped ? ['Time', ...cells] : cells;
      if (isStamped && !stamp && cells.length === width + 1) return cells;
    }
    if (isStamped && !stamp) return asRemark(payload);
    const stamps = stamp ? [stamp] : [];
    if (hasNumbers && cells.length === width) {
      hasSamples = true;
      return [...stamps, ...cells];
    }
    // Nothing shows which values a line lost, so it is an unreadable cell in every channel.
    const isBroken = /^[-+.,\d]/.test(payload);
    return isBroken ? [...stamps, ...Array(width).fill(`${payload.replaceAll('\t', ' ')} …`)] : asRemark(payload);
  };
}

function rewritten(text: TextFile, makeRewriter: () => Rewriter): TextFile {
  const rewrite = (lines: string, rewriter: Rewriter) =>
    lines.replace(/^.*\n/gm, (line) => `${rewriter(splitStamp(line.slice(0, -1))).join('\t')}\n`);
  return {
    name: text.name,
    head: rewrite(text.head, makeRewriter()),
    later: rewrite(text.later, makeRewriter()),
    async *chunks() {
      const rewriter = makeRewriter();
      for await (const chunk of text.chunks()) yield { ...chunk, text: rewrite(chunk.text, rewriter) };
    },
  };
}

interface TerminalLog {
  /** With tabs between its cells. */
  readonly text: TextFile;
  /** Where the lines name their values. */
  readonly headings?: readonly Heading[];
  readonly doubtfulLine?: string;
}

/** Undefined unless reading the file as a log explains it better than `plain`, its reading as a table, does. */
export function asTerminalLog(
  text: TextFile,
  plain: Dialect,
  mark: DecimalMark | undefined,
  notices: string[],
): TerminalLog | undefined {
  const all = `${text.head}${text.later}`.split('\n').filter((line) => line.trim());
  const stride = Math.ceil(all.length / JUDGED_LINES);
  const sampled = all
    .filter((_, index) => index < JUDGED_LINES || Math.floor(index / 8) % stride === 0)
    .map(splitStamp);
  const lines = sampled.filter(({ payload }) => /\d/.test(payload));
  const isMostly = (test: (line: Line) => unknown) => 2 * lines.filter(test).length > lines.length;
  const isStamped = isMostly(({ stamp }) => stamp);
  const found = labelsOf(lines);
  if (found) {
    const headings = found.labels.map((label) => headingOf(label, found.units.get(label)));
    const log = rewritten(text, () => labelRewriter(found, isStamped, notices));
    return { text: log, headings: isStamped ? [headingOf('Stamp'), ...headings] : headings };
  }
  const unwrapped = unwrapper(lines);
  const isWrapped = isMostly(({ payload }) => unwrapped(payload) !== payload);
  if (!isStamped && !isWrapped) return undefined;
  const dialect = dialectOf(sampled.map(({ payload }) => unwrapped(payload)).join('\n'), mark);
  // After a stamp and a tab, `52,204` is a cell of a table only if a header says so.
  const isInDoubt = dialect.doubtfulLine !== undefined && sampled[0]?.stamp !== undefined && plain.delimiter !== ';';
  const margin = isWrapped && !isStamped ? 0 : MIN_IMPROVEMENT;
  const isLog = isMostly(({ isMarked }) => isMarked) || isInDoubt || dialect.explained >= plain.explained + margin;
  if (!isLog) return undefined;
  return { text: rewritten(text, () => listRewriter(dialect, lines, isStamped)), doubtfulLine: dialect.doubtfulLine };
}
