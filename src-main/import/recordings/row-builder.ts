import { counted } from '../../../src-shared/quantities/format.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { filledWidth, isRule, isSummary, namesSummary } from '../cells/layout.ts';
import { type Cell, isMissing, isNumber, isThousands, quoted, readSample } from '../cells/numbers.ts';
import { clockReader } from '../cells/stamps.ts';
import type { ColumnPlan } from './columns/column-plan.ts';
import { type RowBlock, remark } from './format.ts';
import { HeaderWatch } from './other-tables.ts';

/** The numbers in a block. It fits a processor's cache. */
export const BLOCK_VALUES = 2 ** 16;

/** Most cells. The full reader of numbers takes ten times as long over them. */
const PLAIN_NUMBER = /^-?\d{1,20}(\.\d+)?$/;

/** What each kind of fault is called, from how often it occurred and where it did first. */
const FAULTS = {
  cell: (count: number, first: string) => `Left a gap for ${counted(count, 'unreadable cell')}, from ${first}.`,
  row: (count: number, first: string) => `Skipped ${counted(count, 'text or broken row')}, from ${first}.`,
  summary: (count: number, first: string) => `Skipped ${counted(count, 'summary row')}, from ${first}.`,
  otherTable: (count: number, first: string) =>
    `Skipped ${counted(count, 'row')} under a header with other columns or units, from ${first}. ` +
    'To read them, put them in a file of their own.',
  short: (count: number, first: string) =>
    `Left gaps at the end of ${counted(count, 'row')} with too few cells, from ${first}.`,
  beside: (count: number, first: string) =>
    `Did not read ${counted(count, 'cell')} outside the table’s columns, from ${first}.`,
};

/** The columns that are read, in their order in a block. After them come the line numbers. */
const readColumns = ({ channelColumns, time }: ColumnPlan): number[] => [
  ...channelColumns,
  ...(time ? [time.column, ...(time.parts ?? []).map(({ column }) => column)] : []),
];

/** The first `count` rows of a block's numbers, which lie one column after another. */
export function blockOf(values: Float64Array, count: number, fraction: number, plan: ColumnPlan): RowBlock {
  const slots = readColumns(plan).length + 1;
  const capacity = Math.floor(values.length / slots);
  const slot = (index: number) => values.subarray(index * capacity, index * capacity + count);
  const channels = plan.channelColumns.map((_, index) => slot(index));
  return { channels, times: plan.time && slot(channels.length), lines: slot(slots - 1), fraction };
}

/** Gathers rows into blocks, decides which rows count, and keeps account of what it could not read. */
export class RowBuilder {
  /** The open block. A reader may write a row of plain numbers itself, with its line, and add to `count`. */
  values: Float64Array = new Float64Array(BLOCK_VALUES);
  count = 0;
  readonly capacity: number;
  /** For each of the file's columns, where its numbers start in `values`, or -1. */
  readonly offsets: Int32Array;
  readonly linesOffset: number;
  readonly readClock: ((cell: Cell) => number) | undefined;
  readonly #plan: ColumnPlan;
  readonly #columns: readonly number[];
  readonly #headers: HeaderWatch;
  readonly #faults = new Map<keyof typeof FAULTS, { count: number; first: string }>();
  /** The last row was only labels such as `Max`, whose figures follow. */
  #isUnderSummary = false;

  constructor(plan: ColumnPlan) {
    this.#plan = plan;
    this.#columns = readColumns(plan);
    this.#headers = new HeaderWatch(plan);
    this.capacity = Math.floor(BLOCK_VALUES / (this.#columns.length + 1));
    this.offsets = new Int32Array(plan.width).fill(-1);
    for (const [slot, column] of this.#columns.entries()) this.offsets[column] = slot * this.capacity;
    this.linesOffset = this.#columns.length * this.capacity;
    this.readClock = plan.time?.clock && clockReader(plan.time.clock);
  }

  /** Whether the next row of plain numbers would be samples. */
  get takesPlainRows(): boolean {
    return !this.#headers.isInOtherTable && !this.#isUnderSummary;
  }

  /** Keeps the row, unless it is blank, text, a summary or without its time. `isLast`: the file stops inside it. */
  addRow(written: readonly Cell[], line: number, isLast = false): void {
    if (filledWidth(written) === 0 || isRule(written)) return;
    const { width, longestRow = width, channelColumns, isRagged } = this.#plan;
    const where = `line ${line}`;
    const isShort = written.length <= Math.max(...this.#columns);
    // The last cell of a line that is cut off may have lost digits.
    const cells = isLast && isShort ? written.slice(0, -1) : written;
    const kind = this.#kindOf(written, line);
    if (kind) this.#fault(kind, where);
    else if (cells !== written && !channelColumns.some((column) => isNumber(cells[column]))) this.#fault('row', where);
    else if (cells.length > longestRow && /^[-+]?[\d.]/.test(String(cells[width]))) this.#spoil(line);
    else if (this.#read(cells, line)) {
      if (isShort && !isRagged) this.#fault('short', where);
      this.#checkUnread(cells, line);
    }
  }

  /** Closes the block. The next one is written over it, unless `values` is replaced. */
  take(): number {
    const { count, values, offsets } = this;
    const { column = 0, parts = [] } = this.#plan.time ?? {};
    for (const part of parts) {
      const [to, from] = [offsets[column] ?? NaN, offsets[part.column] ?? NaN];
      for (let i = 0; i < count; i++) values[to + i] = (values[to + i] ?? NaN) + (values[from + i] || 0) * part.size;
    }
    this.count = 0;
    return count;
  }

  report(notices: string[]): void {
    for (const [kind, { count, first }] of this.#faults) remark(notices, FAULTS[kind](count, first));
  }

  /** What a row is, if it is no row of samples. */
  #kindOf(cells: readonly Cell[], line: number): 'row' | 'summary' | 'otherTable' | undefined {
    const { width, time, labelsAreSummaries } = this.#plan;
    const column = cells.findIndex((cell) => cell !== '');
    const first = String(cells[column]);
    const isLabel = /^[\p{L}#%*/]/u.test(first) && !isMissing(first);
    if (isLabel && this.#headers.takes(cells, line)) return 'row';
    if (this.#headers.isInOtherTable) return 'otherTable';
    const endsInLabel = filledWidth(cells) === width + 1 && isSummary(cells[width]);
    const isOwn =
      (isLabel && namesSummary(first)) ||
      (labelsAreSummaries === true && column === 0) ||
      (endsInLabel && (!time || cells[time.column] === ''));
    const isFigures = this.#isUnderSummary && !isLabel;
    this.#isUnderSummary = isOwn && cells.every((cell) => cell === '' || isSummary(cell));
    if (isOwn || isFigures) return 'summary';
    // `Step No. 2` and `Cycle:,2` are notes. One word in a full row of numbers is only a bad cell.
    const isInChannel = isLabel && this.#plan.channelColumns.includes(column);
    return isInChannel && (/[:=]$|^[#%]\D/.test(first) || filledWidth(cells) !== width) ? 'row' : undefined;
  }

  /** Whether the row was kept. */
  #read(cells: readonly Cell[], line: number): boolean {
    const { values, offsets, count } = this;
    const unreadable: number[] = [];
    let filled = 0;
    for (const column of this.#columns) {
      const cell = cells[column] ?? '';
      const value = cell === '' ? NaN : this.#valueOf(cell, column, line);
      values[(offsets[column] ?? NaN) + count] = value;
      if (cell !== '') filled++;
      if (Number.isNaN(value) && !isMissing(cell)) unreadable.push(column);
    }
    if (filled === 0) return false;
    const { time } = this.#plan;
    const lacksTime = time && Number.isNaN(values[(offsets[time.column] ?? NaN) + count]);
    const isText = unreadable.length === filled && !unreadable.some((column) => /^\W?\d/.test(String(cells[column])));
    if (lacksTime || isText) {
      this.#fault('row', `line ${line}`);
      return false;
    }
    for (const column of unreadable) this.#fault('cell', placeOf(cells[column] ?? '', line, column));
    values[this.linesOffset + this.count++] = line;
    return true;
  }

  #valueOf(cell: Cell, column: number, line: number): number {
    const { time, units, marks, fileName } = this.#plan;
    if (this.readClock && column === time?.column) return this.readClock(cell);
    if (marks[column] === '.' && PLAIN_NUMBER.test(String(cell))) return Number(cell);
    const reading = readSample(cell);
    if (!reading) return NaN;
    const factor = reading.unit ? (unitFactor(reading.unit, units?.[column] ?? reading.unit) ?? NaN) : 1;
    const countsThousands = isThousands(reading, marks[column], () => `${placeOf(cell, line, column)} of ${fileName}`);
    return reading.value * factor * (countsThousands ? 1000 : 1);
  }

  #checkUnread(cells: readonly Cell[], line: number): void {
    const { width, emptyColumns } = this.#plan;
    for (const [column, cell] of cells.entries()) {
      const isUnseen = column >= width || emptyColumns?.includes(column);
      if (isUnseen && !isMissing(cell)) this.#fault('beside', placeOf(cell, line, column));
    }
  }

  /** Lines that ran together. Without a time column to show the loss, a gap keeps the later samples in their place. */
  #spoil(line: number): void {
    this.#fault('row', `line ${line}`);
    if (this.#plan.time) return;
    for (const column of this.#columns) this.values[(this.offsets[column] ?? NaN) + this.count] = NaN;
    this.values[this.linesOffset + this.count++] = line;
  }

  #fault(kind: keyof typeof FAULTS, where: string): void {
    const fault = this.#faults.get(kind) ?? { count: 0, first: where };
    fault.count++;
    this.#faults.set(kind, fault);
  }
}

const placeOf = (cell: Cell, line: number, column: number) => `${quoted(cell)} in line ${line}, column ${column + 1}`;
