import { isQuantityKey, quantityOf } from './quantities.ts';

/** What stands where there is no number. */
export const NO_VALUE = '–';

const withMinus = (text: string) => (Number(text) === 0 ? text.replace('-', '') : text.replaceAll('-', '−'));

/** Rounded to significant digits, trailing zeros kept. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size >= 1e6 || size < 1e-4) return withMinus(value.toExponential(digits - 1).replace('e+', 'e'));
  const rounded = value.toPrecision(digits);
  return withMinus(rounded.includes('e') ? value.toFixed(0) : rounded);
}

/** Rounded to a number of decimal places, so that a live numeral does not jump about. */
export function formatFixed(value: number | null | undefined, places: number): string {
  return value === null || value === undefined || !Number.isFinite(value) ? NO_VALUE : withMinus(value.toFixed(places));
}

/** A value that somebody set or a device reported, without the noise of binary fractions. */
export function formatExact(value: number | null | undefined): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const rounded = Number(value.toPrecision(7));
  return withMinus(Math.abs(rounded) >= 1e15 ? rounded.toExponential().replace('e+', 'e') : String(rounded));
}

/** `error` is the fraction's own: from 1 % on, a decimal would mean nothing. */
export function formatPercent(fraction: number | null | undefined, { signed = false, error = 0 } = {}): string {
  if (fraction === null || fraction === undefined || !Number.isFinite(fraction)) return NO_VALUE;
  const text = (100 * fraction).toFixed(Math.abs(fraction) < 1 && error < 0.01 ? 1 : 0);
  return `${signed && Number(text) > 0 ? '+' : ''}${withMinus(text)} %`;
}

/** An uncalibrated model can be orders of magnitude off, which nobody can read as a percentage. */
export function deviationText(deviation: number | undefined, error = 0): { text: string; unit: string } {
  if (deviation !== undefined && deviation >= 9) return { text: formatNumber(deviation + 1, 2), unit: '×' };
  return { text: formatPercent(deviation, { signed: true, error }).replace(' %', ''), unit: '%' };
}

/** "35 mm/min" or "45°". */
export function formatQuantity(key: string, value: number | null | undefined): string {
  const { unit } = quantityOf(key);
  return `${formatExact(value)}${unit === '°' ? '' : ' '}${unit}`.trim();
}

/** "Feed rate (mm/min)", for an axis or a column. */
export function quantityHeading(key: string): string {
  const { label, unit } = quantityOf(key);
  return unit ? `${label} (${unit})` : label;
}

/** "1:05" or "1:02:05". */
export function formatDuration(seconds: number): string {
  const whole = Math.floor(seconds);
  const two = (part: number) => String(part).padStart(2, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

/** "2026-12-20 14:05", in the PC's time zone. */
export function formatTime(timestamp: string): string {
  const time = new Date(timestamp);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** When a run started. Of an undated one, only the day of its import is known. */
export const formatStart = (startedAt: string, isUndated = false): string =>
  isUndated ? `imported ${formatTime(startedAt).slice(0, 10)}` : formatTime(startedAt);

/** "1 run", "3 runs". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c". */
export const listOf = (items: Iterable<string>): string => new Intl.ListFormat('en-GB').format(items);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A quantity's label for the middle of a sentence. A user's own column keeps its spelling, and so does a person's name. */
export function lowerLabel(key: string): string {
  const { label } = quantityOf(key);
  return isQuantityKey(key) && !label.includes('’s ') ? label.charAt(0).toLowerCase() + label.slice(1) : label;
}
