import type { Estimate, Grade } from '../contract/coefficient-set.ts';
import { formatExact, formatFixed, formatQuantity, listOf, lowerLabel, NO_VALUE } from '../quantities/format.ts';
import { isMeasured, sameLevel } from '../quantities/levels.ts';
import { formatInterval } from '../quantities/precision.ts';
import type { Values } from '../quantities/quantities.ts';
import { isQuantityKey } from '../quantities/quantities.ts';

export const GRADE_NAMES: Record<Grade, string> = {
  good: 'Good fit',
  fair: 'Fair fit',
  poor: 'Poor fit',
  unchecked: 'Unchecked fit',
};

const MAX_NAMED = 4;

/** "Run 1, Run 2, Run 3, Run 4 and 7 more". */
export function namesOf(labels: readonly string[]): string {
  const more = labels.length - MAX_NAMED;
  return `${labels.slice(0, MAX_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

/** "the feed rate", or “x” for a lab's own column, whose name need not be a noun. */
export const nameInText = (key: string): string =>
  isQuantityKey(key) ? `the ${lowerLabel(key)}` : `“${lowerLabel(key)}”`;

/** "the axial force and feed force". */
export const namesInText = (keys: readonly string[]): string =>
  keys.every(isQuantityKey) ? `the ${listOf(keys.map(lowerLabel))}` : listOf(keys.map(nameInText));

/** "0.19 to 0.29". */
export const intervalText = ({ value, low, high }: Estimate): string =>
  low === null || high === null ? NO_VALUE : formatInterval(value, { low, high });

/** "at 4 µm, 1 mm". */
export const placeText = (at: Values): string =>
  `at ${Object.entries(at)
    .map(([key, value]) => formatQuantity(key, Number(value.toPrecision(3))))
    .join(', ')}`;

/** "1 to 10 µm", or "4 µm only". */
export function rangeText(key: string, { min, max }: { min: number; max: number }): string {
  const [from = min, to = max] = [min, max].map((end) => Number(end.toPrecision(isMeasured(key) ? 3 : 6)));
  return sameLevel(key, min, max)
    ? `${formatQuantity(key, to)} only`
    : `${formatExact(from)} to ${formatQuantity(key, to)}`;
}

/** A difference of two errors with its standard error, in percentage points: "1.5 ± 3.5". */
export const pointsText = (difference: { mean: number; stderr: number } | null): string =>
  difference ? `${formatFixed(100 * difference.mean, 1)} ± ${formatFixed(100 * difference.stderr, 1)}` : NO_VALUE;

/** "12 of 13". */
export const worseAtText = (behind: { worseAt: number; conditions: number } | null): string =>
  behind ? `${behind.worseAt} of ${behind.conditions}` : NO_VALUE;

export const TIE_RULE =
  'A model ties with the first unless it is clearly worse. That means a difference of more than about twice its standard error (±), or a larger error at more conditions than chance explains.';
