import { upperMedian } from '../../../../src-shared/numerics/statistics.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { isUnit } from '../../cells/headers.ts';
import { isProse, type Layout } from '../../cells/layout.ts';
import { decimalMarkOf, isNumber, quoted } from '../../cells/numbers.ts';
import type { Row } from '../../cells/rows.ts';
import type { Reading, SampleTable } from '../format.ts';
import { columnNotices } from './column-notices.ts';
import type { ColumnPlan } from './column-plan.ts';
import { type Column, judgeColumns } from './judged-columns.ts';
import { withMissingName } from './missing-name.ts';
import { statedRate } from './stated-rate.ts';
import { splitByClock } from './time-columns.ts';

/** A table's first rows, and what is known of the rest. */
interface SampledTable {
  readonly name: string;
  readonly layout: Layout;
  /** Rows from its middle and end. */
  readonly later: readonly Row[];
  /** What stood between the cells. A sheet has none. */
  readonly delimiter?: string;
}

/** The columns of one stream, and how to read them. */
interface PlannedTable {
  readonly plan: ColumnPlan;
  readonly table: Omit<SampleTable, 'rows'>;
}

const MAX_NOTE_ROWS = 12;
const MAX_STACKED = 16;
const COUNTS_PER_UNIT = /^\W*counts per (?:unit|force|n(?:ewton)?\b)\D*(?!1(?:\.0*)?$)\d/i;

/** A column that goes round a few names says that each row is of another channel. Read down, they would be mixed. */
function refuseStacked(fileName: string, columns: readonly Column[]): void {
  for (const { holds, cells, header } of columns) {
    const names = [...new Set(cells)];
    if (holds !== 'text' || names.length < 2 || names.length > MAX_STACKED || cells.length < 4 * names.length) continue;
    if (!cells.every((cell, row) => cell === names[row % names.length])) continue;
    throw new Refusal(
      `The rows of ${fileName} alternate between ${names.map(quoted).join(', ')} in ${quoted(header)}. ` +
        'Save it with one column for each channel.',
    );
  }
}

/** The rows that may state the rate: above the table, below its names, at its end, or a column of its own. */
function notesOf({ preamble, header, body }: Layout, later: readonly Row[]): Row[] {
  const isText = ({ cells }: Row) => /^[\p{L}#%]/u.test(String(cells[0]));
  const around = [...body.slice(0, MAX_NOTE_ROWS), ...[...body.slice(MAX_NOTE_ROWS), ...later].slice(-MAX_NOTE_ROWS)];
  const columns = [...header, ...body.slice(0, 1)].flatMap(({ line, cells }, row, rows) =>
    cells.flatMap((name, column) => {
      const value = rows[row + 1]?.cells[column];
      return /sampl|abtast|increment|采样/i.test(String(name)) && isNumber(value)
        ? { line, cells: [`${name}:`, value ?? ''] }
        : [];
    }),
  );
  return [...preamble, ...columns, ...around.filter(isText)];
}

function isLabelledOnlyAtEnd(rows: readonly Row[]): boolean {
  const first = rows.findIndex(({ cells }) => cells[0] !== '');
  const last = rows.slice(first);
  return first > last.length && last.length <= MAX_NOTE_ROWS && last.every(({ cells }) => cells[0] !== '');
}

/** `Unit: kN` above a table whose names have none. */
function statedUnit(notes: readonly Row[], notices: string[]): string | undefined {
  // ATI's sensors state `Force Units: N` also above raw counts.
  const factor = notes.map(({ cells }) => cells.join(' ').trim()).find((line) => COUNTS_PER_UNIT.test(line));
  if (factor) {
    notices.push(`${quoted(factor)} was not applied. If the samples are counts, give each channel’s scale.`);
    return undefined;
  }
  const statement = /^\W*(?:(?:force|y)[ _-]?)?(?:units?|einheit|unité|单位)\s*[:=：\s]\s*[([]?([^\s()[\]]+)[)\]]?$/i;
  const units = notes.flatMap(({ cells }) => statement.exec(cells.join(' ').trim())?.[1] ?? []);
  return new Set(units).size === 1 ? units.find(isUnit) : undefined;
}

/** A log that was opened while the device was sending starts inside a line. */
export function firstSampleLine({ body: [first, second, third], namedColumns }: Layout): number {
  const [own = 0, next = 0, last] = [first, second, third].map((row) => row?.cells.length);
  return (namedColumns === 0 && own < next && next === last ? second : first)?.line ?? 1;
}

/** Accounts for every column: it is the time, a channel, or named in a notice. Each time column makes a stream. */
export function planColumns(
  sampled: SampledTable,
  { options, notices }: Pick<Reading, 'options' | 'notices'>,
): PlannedTable[] {
  const { name: fileName, later, delimiter } = sampled;
  const layout = withMissingName(sampled.layout);
  const fromLine = delimiter ? firstSampleLine(layout) : 0;
  const body = layout.body.filter(({ line }) => line >= fromLine);
  const { rows, width, columns } = judgeColumns({ ...layout, body }, later);
  if (rows.length <= MAX_NOTE_ROWS && rows.every(({ cells }) => /^\p{L}/u.test(String(cells[0])) && isProse(cells))) {
    throw new Refusal(`${fileName} holds no rows of samples.`);
  }
  refuseStacked(fileName, columns);
  const uses = splitByClock(columns);
  const { streams } = uses;
  const [skipped] = layout.body.filter(({ line }) => line < fromLine);
  if (skipped) notices.push(`Skipped line ${skipped.line}, which has too few cells.`);
  notices.push(...columnNotices(columns, uses, layout.namedColumns));

  const fileMark = decimalMarkOf(columns.flatMap(({ holds, sample }) => (holds === 'numbers' ? sample : [])));
  const at = (index: number) => columns.find(({ column }) => column === index);
  const all = Array.from({ length: width }, (_, index) => at(index));
  const shared = {
    fileName,
    width,
    longestRow: delimiter ? Math.max(width, upperMedian(rows.map(({ cells }) => cells.length))) : Infinity,
    isRagged: !delimiter || (delimiter !== ' ' && streams.length > 1),
    labelsAreSummaries: streams.every(({ time }) => !time) && at(0)?.holds === 'text' && isLabelledOnlyAtEnd(rows),
    emptyColumns: columns.flatMap(({ holds, column }) => (holds === 'nothing' ? column : [])),
    units: all.map((each) => each?.unit ?? null),
    marks: all.map((each) => options.decimal ?? decimalMarkOf(each?.sample ?? []) ?? fileMark),
    above: { header: layout.header.map(({ cells }) => cells), notes: layout.preamble.map(({ cells }) => cells) },
  };
  const rate = statedRate(
    notesOf(layout, later),
    delimiter ?? '\t',
    { chosen: options.decimal, ofSamples: fileMark },
    notices,
  );
  const unit = statedUnit(layout.preamble, notices) ?? '';
  return streams.map(({ time, channels }, index) => ({
    plan: { ...shared, time, channelColumns: channels.map(({ column }) => column) },
    table: {
      name: streams.length > 1 ? `Group ${index + 1}` : 'File',
      time,
      channels: channels.map((each) => ({ name: each.name, unit: each.unit ?? unit })),
      ...rate,
    },
  }));
}
