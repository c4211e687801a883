/** A table's cells as numbers in the units of their keys. */
import type {
  Blanks,
  ReadingOptions,
  Table,
  TableColumn,
  TableQuestion,
} from '../../../src-shared/contract/imports.ts';
import { counted } from '../../../src-shared/quantities/format.ts';
import { QUANTITIES, quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { COUNTED_IN_THOUSANDS } from '../../../src-shared/quantities/typed-number.ts';
import { tidy, unitFactor } from '../../../src-shared/quantities/units.ts';
import {
  type Cell,
  type DecimalMark,
  decimalMarkOf,
  isMissing,
  isThousands,
  quoted,
  readCell,
} from '../cells/numbers.ts';
import { type Candidate, hasQualifier } from './claims.ts';

type Numbers = (number | undefined)[];

/** The share of blank cells from which a column looks merged, even if it repeats some values. */
const MERGED_SHARE = 0.25;
/** In rpm or Hz. */
const MIN_RATE = 100;

const isForce = ({ key, repeatOf }: TableColumn) => quantityOf(repeatOf ?? key).owner === 'force';

/** `12,000` rpm is hardly 12 rpm, though the other columns have decimal commas. */
function isTooSlow({ recognised, unit }: TableColumn, cells: readonly Cell[], mark: DecimalMark | undefined): boolean {
  const isCounted = recognised && COUNTED_IN_THOUSANDS.some((each) => unitFactor(unit ?? '', each) === 1);
  return (
    isCounted && cells.map(readCell).some((reading) => reading && reading.doubt === mark && reading.value < MIN_RATE)
  );
}

function readColumn(
  table: Table,
  candidate: Candidate,
  lines: readonly number[],
  mark: DecimalMark | undefined,
): Numbers {
  const { index, cells } = candidate;
  const column = table.columns[index] as TableColumn;
  const unit = column.recognised || column.repeatOf ? quantityOf(column.repeatOf ?? column.key).unit : column.unit;
  // Beside a condition, a number in brackets is as often its real value after a coded level: `1 (0.5)`.
  const takesBrackets = isForce(column) || !column.recognised || hasQualifier(candidate, 'mean');
  const remarks = new Map<string, string>();
  const numbers = cells.map((cell, row) => {
    const where = () => `${quoted(cell)} in line ${lines[row]}, column ${index + 1} (${column.header})`;
    const remark = (kind: string, text: string) => remarks.has(kind) || remarks.set(kind, `${where()} ${text}`);
    const reading = readCell(cell);
    const written = reading?.unit ?? column.unit;
    const factor = unit && written ? unitFactor(written, unit) : 1;
    if (!reading || factor === undefined || (/^[(（]\s*\d/.test(reading.scatter ?? '') && !takesBrackets)) {
      if (!isMissing(cell)) remark('text', 'is not a number that fits there.');
      return undefined;
    }
    const inThousands = isThousands(reading, mark, () => `${where()} of ${table.name}`);
    if (inThousands) remark('thousands', 'was read as thousands.');
    if (reading.doubt && !mark)
      remark('point', `was read as ${reading.value}. If its point marks thousands, choose the decimal comma.`);
    if (reading.scatter)
      remark('scatter', 'and similar cells were read as a mean and its scatter. Only the mean is used.');
    const scale = (inThousands ? 1000 : 1) * (column.peakToPeak ? 0.5 : 1) * factor;
    const value = scale === 1 ? reading.value : tidy(reading.value * scale);
    return Number.isFinite(value) ? value : undefined;
  });
  table.notices.push(...remarks.values());
  return numbers;
}

/** Whoever leaves a cell blank to mean the value above does so often, and does not write a value twice running. */
function looksMerged(cells: readonly Cell[]): boolean {
  const blanks = cells.filter((cell) => cell === '').length;
  const repeats = cells.some((cell, row) => cell !== '' && cell === cells[row - 1]);
  return blanks > 1 && blanks < cells.length && (!repeats || blanks > MERGED_SHARE * cells.length);
}

function blanksQuestion({ key, header }: TableColumn, cells: readonly Cell[], lines: readonly number[]): TableQuestion {
  const count = counted(cells.filter((cell) => cell === '').length, 'row');
  return {
    key,
    problem: `Column ${quoted(header)} is blank in ${count}, from line ${lines[cells.indexOf('')]}, perhaps from merged cells. What does a blank mean?`,
    answers: [
      { label: 'The value above', blanks: 'above' },
      { label: 'No value', blanks: 'missing' },
    ],
  };
}

/** Each column's numbers, row by row. A column of text has none. */
export function readColumns(
  table: Table,
  candidates: readonly Candidate[],
  lines: readonly number[],
  { decimal, blanks }: Pick<ReadingOptions, 'decimal'> & { blanks?: Blanks },
): Numbers[] {
  const fileMark = decimalMarkOf(candidates.flatMap(({ numeric, cells }) => (numeric ? cells : [])));
  const columns = candidates.map((candidate) => {
    const { cells, index } = candidate;
    const column = table.columns[index] as TableColumn;
    if (!column.recognised && (!column.numeric || column.kind === 'note')) return [];
    return readColumn(
      table,
      candidate,
      lines,
      decimal ?? decimalMarkOf(cells) ?? (isTooSlow(column, cells, fileMark) ? undefined : fileMark),
    );
  });
  const amplitudes =
    columns[candidates.findIndex(({ index }) => table.columns[index]?.key === QUANTITIES.amplitude.key)];
  return candidates.map(({ cells, index }, place) => {
    const [column, numbers] = [table.columns[index] as TableColumn, columns[place] as Numbers];
    if (!column.recognised || isForce(column) || column.kind === 'note') return numbers;
    // A cut without vibration has no frequency, so a blank there is no sign of merged cells.
    const needed = column.key === QUANTITIES.frequency.key ? cells.filter((_, row) => amplitudes?.[row] !== 0) : cells;
    if (!blanks && looksMerged(needed)) table.questions.push(blanksQuestion(column, cells, lines));
    if (blanks !== 'above' || !cells.includes('')) return numbers;
    table.notices.push(`The blank cells of column ${quoted(column.header)} were read as the value above.`);
    for (const [row, cell] of cells.entries()) if (cell === '') numbers[row] = numbers[row - 1];
    return numbers;
  });
}
