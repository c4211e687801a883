import { norm } from '../numerics/vectors.ts';
import { formatExact, formatNumber } from '../quantities/format.ts';
import { formatEstimate, formatToError } from '../quantities/precision.ts';
import { own } from '../quantities/values.ts';
import type { FoldedRow } from './fold.ts';
import { type Column, type Row, valueIn } from './table.ts';

/** Two repeats may agree closely by chance, which earns their mean no more than four digits. */
function meanText(mean: number, deviation: number): string {
  const share = deviation / Math.abs(mean);
  // Repeats of a removal rate differ only by rounding.
  if (!(share > 1e-9)) return formatNumber(mean, 4);
  const isFine = Math.floor(Math.log10(Math.abs(mean))) - Math.floor(Math.log10(deviation)) > 2;
  return isFine ? `${formatNumber(mean, 4)} ± ${formatNumber(deviation, 1)}` : formatEstimate(mean, deviation);
}

/** Of the mean of these rows. Zero if it is not known. */
function standardError(rows: readonly Row[], key: string): number {
  const measured = rows.filter((row) => valueIn(row, key) !== undefined);
  return norm(measured.map(({ errors = {} }) => own(errors, key) ?? 0)) / measured.length;
}

/**
 * A cell for reading. What somebody set or typed keeps its digits. What was computed has four, but none below its
 * standard error. Unknown is blank.
 */
export function cellText(row: Row | FoldedRow, { key, kind, header }: Column): string {
  const value = valueIn(row, key);
  if (typeof value !== 'number') return value ?? '';
  if (kind === 'factor' || kind === 'note') return formatExact(value);
  if (!('deviations' in row))
    return kind === 'measurement' || header !== undefined
      ? formatExact(value)
      : formatToError(value, standardError([row], key), 4);
  const [deviation = 0, count = row.repeats] = [own(row.deviations, key), own(row.counts, key)];
  const text = deviation ? meanText(value, deviation) : formatToError(value, standardError(row.rows, key), 4);
  return count < row.repeats ? `${text} (n = ${count})` : text;
}
