/** The one reader of a number and its unit, for cells, headers, notes above a table, options and form fields. */
import { isKnownUnit, plainText, tidy, unitFactor } from './units.ts';

export type DecimalMark = '.' | ',';

export interface Reading {
  readonly value: number;
  /** A unit typed beside the number. */
  readonly unit?: string;
  /** The decimal mark that the text proves. */
  readonly mark?: DecimalMark;
  /** For `1,234` and `1.234`: the mark in it. `value` takes it for a decimal mark. */
  readonly doubt?: DecimalMark;
  /** What follows a mean in `19.7 ± 0.4` or `19.7 (0.4)`. It is no part of the value. */
  readonly scatter?: string;
}

const LONGEST = 60;
/** Most cells: with a point, and not the three places that might be thousands. */
const SIMPLEST = /^-?(\d+(\.(\d\d?|\d{4,}))?|0\.\d+)$/;
const PARTS =
  /^([+-]?) *([\d.,](?:[\d.,' ’_]*[\d.,])?)(?:[ed]([+-]?\d+)| ?[x×*·⋅] ?10(?: ?(?:\^|\*\*) ?[({]?([+-]?\d+)[)}]?|(-\d+)))?(.*)$/i;
const UNGROUPED = /^(?:\d+([.,])?|\d*([.,])(?:\d+|(?:\d{3} )+\d{1,3}))$/;
/** In threes, or in twos before the last three as in India. */
const GROUPED = /^[1-9](?:\d{0,2}([.,' ’_])\d{3}(?:\1\d{3})*|\d?(,)(?:\d\d,)+\d{3})(?:([.,])\d*)?$/;

const WITH_SCATTER =
  /^\(?([^±(（]+?)\s*((?:±|\+\/?[-−])\s*[\d.,]+(?:e[+-]?\d+)?(?: ?%)?|[(（](?:±|s\.?d\.?[ =:]*)? ?[\d.,]+(?: ?%)?[)）])(.*)$/i;

function readDigits(digits: string): (Omit<Reading, 'value'> & { plain: string }) | undefined {
  const [ungrouped, grouped] = [UNGROUPED.exec(digits), GROUPED.exec(digits)];
  if (ungrouped) {
    const [plain, mark] = [digits.replaceAll(' ', '').replace(',', '.'), ungrouped[2] as DecimalMark | undefined];
    return grouped ? { plain, doubt: mark } : { plain, mark };
  }
  const [separator = '', mark] = [grouped?.[1] ?? grouped?.[2], grouped?.[3] as DecimalMark | undefined];
  if (!grouped || separator === mark) return undefined;
  return { plain: digits.replaceAll(separator, '').replace(',', '.'), mark };
}

/** A number, and whatever follows it as its unit. */
function readStart(written: string): Reading | undefined {
  // `1/min` is a unit.
  if (written.length > LONGEST || /^\s*1 ?\//.test(written)) return undefined;
  const text = plainText(written)
    .trim()
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2')
    // A vibration of ±4 µm has an amplitude of 4 µm.
    .replace(/^±/, '')
    .replace(/^(?=10\^[-\d]+$)/, '1×')
    // The 1 belongs to the unit in `300 1/min`.
    .replace(/(?<=\d) 1\/(?=\p{L})/u, '/');
  const [, sign = '', digits = '', e, raised, lowered, rest = ''] = PARTS.exec(text) ?? [];
  const number = readDigits(digits);
  if (!number) return undefined;
  const exponent = e ?? raised ?? lowered;
  const value = Number(`${sign}${number.plain}e${exponent ?? 0}`);
  if (!Number.isFinite(value)) return undefined;
  const unit =
    rest
      .trim()
      .replace(/^[([](.*)[)\]]$/, '$1')
      .replace(/^\//, '1/') || undefined;
  // Nobody groups the digits before an exponent.
  if (exponent !== undefined) return { value, unit, mark: number.mark ?? number.doubt };
  return { value, unit, mark: number.mark, doubt: number.doubt };
}

function readWithUnit(text: string): Reading | undefined {
  const reading = readStart(text);
  // `3x2 mm` is a size, though `x2 mm` would be a unit with a multiplier.
  const isUnit = (unit: string) => isKnownUnit(unit) && !/^[x×*]/i.test(unit);
  return reading?.unit === undefined || isUnit(reading.unit) ? reading : undefined;
}

/** The unit may follow the mean, the scatter or both: `(19.7 ± 0.4) N`. */
function readMean(text: string): Reading | undefined {
  const [, mean, scatter, rest = ''] = WITH_SCATTER.exec(text) ?? [];
  const reading = mean && readWithUnit(mean);
  // Letters after the scatter mark which means differ significantly.
  const unit = rest.replace(/^\)| ?[a-e]{1,3}$(?<![f-zA-Z][a-e]+)/, '').trim();
  if (!reading || (unit && !isKnownUnit(unit))) return undefined;
  return { ...reading, unit: reading.unit ?? (unit || undefined), scatter };
}

/** A number as people write it: any minus sign, either decimal mark, any grouping, an exponent, a known unit. */
export function readQuantity(text: string): Reading | undefined {
  if (text.length > LONGEST) return undefined;
  if (SIMPLEST.test(text)) return { value: Number(text), mark: text.includes('.') ? '.' : undefined };
  return readWithUnit(text) ?? readMean(text);
}

/** What a reading can mean: one number, or two for `12,500` where the decimal mark is not known. */
function meanings({ value, doubt }: Reading, mark: DecimalMark | undefined): number[] {
  if (!doubt || doubt === mark) return [value];
  return mark ? [tidy(1000 * value)] : [value, tidy(1000 * value)];
}

interface Context {
  /** The decimal mark, where the file or the user settles it. */
  readonly mark?: DecimalMark;
  /** The unit of a bare number, where a label gives one. */
  readonly writtenUnit?: string | null;
}

/** The values in `unit` that a text can mean: none if it is no such quantity, one, or two if it is ambiguous. */
export function valuesIn(text: string, unit: string, { mark, writtenUnit }: Context = {}): number[] {
  const reading = readStart(text);
  if (!reading || /^[x×*]/i.test(reading.unit ?? '')) return [];
  const isThousands = /^k$/i.test(reading.unit ?? '');
  const written = (isThousands ? undefined : reading.unit) ?? writtenUnit ?? unit;
  const factor = (unitFactor(written, unit) ?? NaN) * (isThousands ? 1000 : 1);
  return meanings(reading, mark)
    .map((value) => (factor === 1 ? value : tidy(value * factor)))
    .filter(Number.isFinite);
}

/** The rates in Hz that a text can mean, as `valuesIn` gives them. It may state a rate, or an interval such as `20 ms`. */
export function ratesIn(text: string, context: Context = {}): number[] {
  const rates = valuesIn(text, 'Hz', context);
  const all = rates.length > 0 ? rates : valuesIn(text, 's', context).map((seconds) => tidy(1 / seconds));
  return all.filter((rate) => rate > 0 && Number.isFinite(rate));
}

/** A number that a program wrote, and so did not group: either mark is a decimal mark. */
export function readUngrouped(text: string): number | undefined {
  const reading = readQuantity(text);
  return reading?.unit || reading?.scatter ? undefined : reading?.value;
}
