import { formatExact, formatNumber } from '../quantities/format.ts';
import { formatEstimate } from '../quantities/precision.ts';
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

/** A cell for reading. What somebody set or typed keeps its digits, and what was computed has four. Unknown is blank. */
export function cellText(row: Row | FoldedRow, { key, kind, header }: Column): string {
  const value = valueIn(row, key);
  if (typeof value !== 'number') return value ?? '';
  if (kind === 'factor' || kind === 'note') return formatExact(value);
  if (!('deviations' in row))
    return kind === 'measurement' || header !== undefined ? formatExact(value) : formatNumber(value, 4);
  const [deviation = 0, count = row.repeats] = [own(row.deviations, key), own(row.counts, key)];
  const text = meanText(value, deviation);
  return count < row.repeats ? `${text} (n = ${count})` : text;
}
