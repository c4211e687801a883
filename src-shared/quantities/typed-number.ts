/** What somebody typed into a field or an option: one value, or a sentence that says why not. */
import { limitProblem, quantityOf } from './quantities.ts';
import { ratesIn, readQuantity, valuesIn } from './read-quantity.ts';

export type Typed = { value: number; problem?: undefined } | { value?: undefined; problem: string };

/** Nobody sets these to a thousandth, so a point in `12.000` may well mark thousands. */
export const COUNTED_IN_THOUSANDS = ['rpm', 'Hz'];

function oneOf(text: string, values: readonly number[], unit: string): Typed {
  const [value, other] = values;
  if (value !== undefined && other === undefined) return { value };
  if (value !== undefined) {
    // A fourth decimal place cannot be taken for a group of thousands.
    const [small, large] = [value, other].map((each) => String(each).replace(/\.\d{3}$/, '$&0'));
    return { problem: `“${text.trim()}” could mean two numbers. Type ${small} or ${large}.` };
  }
  const written = readQuantity(text)?.unit;
  if (!written) return { problem: 'Type a number.' };
  return { problem: unit ? `${written} does not convert to ${unit}.` : 'Type a number without a unit.' };
}

/** A point is always a decimal point in an option, since scripts write it so. */
const optionContext = (text: string) => (text.includes(',') ? {} : { mark: '.' as const });

export function readField(text: string, unit = ''): Typed {
  return oneOf(text, valuesIn(text, unit, COUNTED_IN_THOUSANDS.includes(unit) ? {} : optionContext(text)), unit);
}

export const readOption = (text: string, unit = ''): Typed =>
  oneOf(text, valuesIn(text, unit, optionContext(text)), unit);

/** A rate, or an interval such as `20 ms`. */
export function readRateField(text: string): Typed {
  const rates = ratesIn(text);
  return rates.length > 0
    ? oneOf(text, rates, 'Hz')
    : { problem: 'Type a rate above zero, or an interval such as 20 ms.' };
}

export const readRateOption = (text: string): Typed => oneOf(text, ratesIn(text, optionContext(text)), 'Hz');

/** The quantity's limits may leave one meaning: no depth is 1550 mm, so `1,550` is 1.55. */
export function readQuantityOption(text: string, key: string): Typed {
  const { unit } = quantityOf(key);
  const values = valuesIn(text, unit, optionContext(text));
  const possible = values.filter((value) => !limitProblem(key, value));
  return oneOf(text, possible.length > 0 ? possible : values, unit);
}
