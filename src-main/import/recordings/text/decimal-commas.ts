import { counted } from '../../../../src-shared/quantities/format.ts';
import type { TextChunk } from '../../cells/text.ts';
import { remark } from '../format.ts';

const WHOLE_PART = /^[-+]?(0|[1-9]\d*)(e[-+]?\d+)?$/i;
const ANY_FRACTION = /^\d+(e[-+]?\d+)?$/i;
/** A writer that drops a zero fraction drops trailing zeros too. Only the time has a fixed number of places. */
const SHORTEST_FRACTION = /^\d*[1-9](e[-+]?\d+)?$/i;

/** Where each number starts among the pieces, taking a fraction as early, or as late, as the rest of the row allows. */
function numberStarts(pieces: readonly string[], width: number, sizes: readonly number[]): number[] | undefined {
  const deadEnds = new Set<number>();
  const from = (at: number, column: number): number[] | undefined => {
    if (column === width) return at === pieces.length ? [at] : undefined;
    if (deadEnds.has(at * width + column) || !WHOLE_PART.test(pieces[at] ?? '')) return undefined;
    const hasFraction = (column === 0 ? ANY_FRACTION : SHORTEST_FRACTION).test(pieces[at + 1] ?? '');
    for (const size of sizes) {
      const rest = size === 1 || hasFraction ? from(at + size, column + 1) : undefined;
      if (rest) return [at, ...rest];
    }
    deadEnds.add(at * width + column);
    return undefined;
  };
  return from(0, 0);
}

/**
 * The numbers of a row in which the comma is both the delimiter and the decimal mark, such as `0,5,0,-1,25`.
 * A number that could be read in two ways is null. The result is undefined if the row cannot be read at all.
 */
export function splitDecimalCommas(line: string, width: number): (string | null)[] | undefined {
  const pieces = line
    .replace(/(?<![\s,])[\s,]+$/, '')
    .split(',')
    .map((piece) => piece.trim());
  if (pieces.length === 2 * width)
    return Array.from({ length: width }, (_, i) => `${pieces[2 * i]}.${pieces[2 * i + 1]}`);
  const [early, late] = [numberStarts(pieces, width, [2, 1]), numberStarts(pieces, width, [1, 2])];
  if (!early || !late) return undefined;
  const isSure = (i: number) => early[i] === late[i] && early[i + 1] === late[i + 1];
  return Array.from({ length: width }, (_, i) => (isSure(i) ? pieces.slice(early[i], early[i + 1]).join('.') : null));
}

/** Such a file with tabs between its numbers and points in them. */
export async function* withDecimalPoints(chunks: AsyncIterable<TextChunk>, width: number, notices: string[]) {
  const doubtful = { count: 0, firstLine: 0 };
  for await (const chunk of chunks) {
    const lines = chunk.text.split('\n').map((line, index) => {
      const numbers = splitDecimalCommas(line, width);
      if (!numbers) return line.replaceAll(/[,\t]/g, '_').replace(/^_+$/, '');
      if (numbers.includes(null) && doubtful.count++ === 0) doubtful.firstLine = chunk.firstLine + index;
      return numbers.map((number) => number ?? 'NaN').join('\t');
    });
    yield { ...chunk, text: lines.join('\n') };
  }
  if (doubtful.count === 0) return;
  const rows = `${counted(doubtful.count, 'row')}, from line ${doubtful.firstLine}`;
  remark(notices, `Commas could be read in two ways in ${rows}. The numbers in doubt were left as gaps.`);
}
