/** Writes a figure with the digits that its error supports. Files and JSON keep every digit. */
import { formatFixed, formatNumber, NO_VALUE } from './format.ts';

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The usual rule of lab courses: an error has one digit, or two if it starts with 1 or 2. Negative for tens and above. */
function decimalPlaces(error: number): number {
  const [mantissa, exponent] = error.toExponential(1).split('e');
  return (Number(mantissa) < 3 ? 1 : 0) - Number(exponent);
}

/** Rounded to significant digits, in whole numbers too: 12116 becomes "12100". */
export const formatSignificant = (value: number | null | undefined, digits = 3): string =>
  formatNumber(value && Number(value.toPrecision(digits)), digits);

/** Rounded to the last digit of its error. Without an error, it has three digits. */
export function roundedToError(value: number, error: number | null | undefined): string {
  if (!error || !Number.isFinite(error) || !Number.isFinite(value)) return formatSignificant(value);
  const places = decimalPlaces(Math.abs(error));
  if (places >= 0 && places <= 6) return formatFixed(value, places);
  const digits = Math.floor(Math.log10(Math.abs(value))) + 1 + places;
  if (digits >= 1) return formatSignificant(value, Math.min(digits, 7));
  // The value is smaller than the error's last digit.
  const unit = 10 ** -places;
  return formatSignificant(Math.round(value / unit) * unit || 0, 1);
}

/** "12.35 ± 0.21" or "12.3 ± 0.5". */
export function formatEstimate(value: number, error: number | null | undefined): string {
  const text = roundedToError(value, error);
  return error && Number.isFinite(error) && text !== NO_VALUE ? `${text} ± ${roundedToError(error, error)}` : text;
}

/** The nearer end counts. A band of 2 to 800 N around 12 N still says that the force is about 12 N. */
const marginOf = (value: number, { low, high }: Interval) => Math.min(Math.abs(value - low), Math.abs(high - value));

/** A value, rounded to suit its interval. */
export const formatWithin = (value: number, interval: Interval | null | undefined): string =>
  roundedToError(value, interval && marginOf(value, interval));

/** "11.2 to 12.3": a value's interval, to the same decimal place as the value. It is rounded outwards, never narrower. */
export function formatInterval(value: number, interval: Interval): string {
  const margin = marginOf(value, interval);
  function endText(end: number, direction: 1 | -1): string {
    const error = Math.max(margin, Math.abs(end - value) / 10);
    if (!(error > 0) || !Number.isFinite(error) || end === 0) return formatSignificant(end);
    const outwards = (unit: number) => direction * Math.ceil((direction * end) / unit - 1e-9) * unit;
    const unit = 10 ** -decimalPlaces(error);
    // An end near zero keeps its first digit, since it matters whether the interval includes zero.
    if (Math.abs(end) < unit) return formatSignificant(outwards(10 ** Math.floor(Math.log10(Math.abs(end)))), 1);
    return roundedToError(outwards(unit), error);
  }
  return `${endText(interval.low, -1)} to ${endText(interval.high, 1)}`;
}

/** "0.6 %" or "14 %". A mean error from a few dozen trials is itself known to two digits at best. */
export function formatRelativeError(fraction: number | null | undefined, { signed = false } = {}): string {
  if (fraction === null || fraction === undefined || !Number.isFinite(fraction)) return NO_VALUE;
  const percent = 100 * fraction;
  const text = Math.abs(percent) < 9.95 ? formatFixed(percent, 1) : formatSignificant(percent, 2);
  return `${signed && Number(text) > 0 ? '+' : ''}${text} %`;
}

/** A value shown without its error: `digits` significant digits, but none below the error's first digit. */
export function formatToError(value: number | null | undefined, error: number | null | undefined, digits = 3): string {
  if (!value || !error || !Number.isFinite(value) || !Number.isFinite(error)) return formatNumber(value, digits);
  const place = Math.floor(Math.log10(error));
  if (Math.floor(Math.log10(Math.abs(value))) - place >= digits) return formatNumber(value, digits);
  return place < 0
    ? formatFixed(value, Math.min(-place, 12))
    : formatFixed(Math.round(value / 10 ** place) * 10 ** place, 0);
}
