/** Recordings with a row for each channel and a column for each sample. */
import { readFile } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src-shared/refusal.ts';
import { encodingOf } from '../cells/encoding.ts';
import { filledWidth, isSummary } from '../cells/layout.ts';
import { type Cell, isMissing, isNumber, quoted, readCell } from '../cells/numbers.ts';
import { DELIMITERS, type Delimiter, type Row, splitLine, transposed } from '../cells/rows.ts';
import { readStamp } from '../cells/stamps.ts';
import { withLineFeeds } from '../cells/text.ts';
import { LIMITS, sizeText } from '../limits.ts';
import type { Reading, SampleTable } from './format.ts';
import { tablesOfRows } from './sheet-rows.ts';
import { spacingOf } from './spacing.ts';

/** A file with more lines than this has a row for each sample. */
export const MAX_ROWS = 64;
const MIN_SAMPLES = 4;
/** A few rows without names that are longer than this are no samples of so many channels. */
const USUAL_CHANNELS = 24;
const JUDGED_CHARACTERS = 4000;

const isValue = (cell: Cell) => isNumber(cell) || readStamp(cell) !== undefined;
const isSeries = ({ cells }: Row) => cells.filter(isValue).length >= MIN_SAMPLES;

const isMostlyValues = (cells: readonly string[]) =>
  cells.filter((cell) => isValue(cell) && !cell.endsWith(',')).length >=
  Math.max(MIN_SAMPLES, 0.6 * filledWidth(cells));

function risesEvenly(cells: readonly Cell[]): boolean {
  const values = cells.flatMap((cell) => readCell(cell)?.value ?? []);
  return values.every((value, i) => i === 0 || value > (values[i - 1] ?? NaN)) && !spacingOf(values)?.irregular;
}

/** Whether the rows are channels: long, under no header, and named, or led by a time, or too long to be anything else. */
export function runsAlongRows(rows: readonly Row[]): boolean {
  const series = rows.filter(isSeries);
  const [first] = series;
  if (!first || rows.length > MAX_ROWS) return false;
  const length = filledWidth(first.cells);
  const isHeader = ({ cells }: Row) => 2 * cells.filter((cell) => !isMissing(cell) && !isValue(cell)).length >= length;
  if (length <= series.length || rows.some((row) => !isSeries(row) && isHeader(row))) return false;
  const labels = series.map(({ cells }) => cells.find((cell) => cell !== '') ?? '');
  const isNamed = !labels.some(isValue) && new Set(labels).size > Math.min(1, series.length - 1);
  return isNamed || (length > 2 * series.length && (length > USUAL_CHANNELS || risesEvenly(first.cells)));
}

export function tablesAlongRows(rows: readonly Row[], reading: Reading): SampleTable[] {
  reading.notices.push(
    'The file is transposed, and was read along its rows. A line in a notice is one of its columns.',
  );
  const notes = rows
    .filter((row) => !isSeries(row))
    .map(({ cells }) => ({ line: -1, cells: [cells.join(' ').trim()] }));
  const summaries = rows.filter((row) => isSeries(row) && isSummary(row.cells[0]));
  const series = rows.filter((row) => isSeries(row) && !summaries.includes(row));
  for (const { cells } of summaries) reading.notices.push(`Not used: ${quoted(cells[0] ?? '')} (a summary).`);
  const turned = [...notes, ...transposed(series)];
  return tablesOfRows(() => turned.values(), reading);
}

/** The rows of a transposed text file, or undefined for any other. Its lines may be past the limits of a line. */
export async function readAlongRows({ file, options, notices }: Reading): Promise<Row[] | undefined> {
  const remarks: string[] = [];
  const encoding = encodingOf(file, options.encoding, remarks);
  const linesOf = (bytes: Buffer) =>
    withLineFeeds(iconv.decode(bytes, encoding))
      .split('\n')
      .filter((line) => line.trim());
  const first = linesOf(file.head);
  if (first.length > MAX_ROWS) return undefined;
  const starts = first.map((line) => line.slice(0, JUDGED_CHARACTERS));
  // Rows of unequal length say little by their shape, so the delimiter is the first that splits one into many numbers.
  const splits = (each: Delimiter) => starts.some((line) => isMostlyValues(splitLine(line, each)));
  const delimiter = DELIMITERS.toSorted((a, b) => Number(a === ',') - Number(b === ',')).find(splits);
  if (!delimiter) return undefined;
  const rowsOf = (lines: readonly string[]) =>
    lines.map((line, i) => ({ line: i + 1, cells: splitLine(line, delimiter) }));
  if (!runsAlongRows(rowsOf(starts))) return undefined;
  if (file.size > LIMITS.tableBytes) {
    throw new Refusal(
      `${file.name} is transposed, with a row for each channel, and larger than the limit of ` +
        `${sizeText(LIMITS.tableBytes)} for such a file. Save it with a column for each channel.`,
    );
  }
  const lines = linesOf(await readFile(file.path));
  if (lines.length > MAX_ROWS) return undefined;
  notices.push(...remarks);
  return rowsOf(lines);
}
