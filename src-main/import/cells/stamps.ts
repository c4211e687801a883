/** Time stamps as loggers, terminals and spreadsheets write them. Dates are not read, so their order cannot mislead. */
import type { Cell } from './numbers.ts';

const SECONDS_AND_FRACTION = String.raw`(\d\d?)(?:[.,](\d+(?:[. ]\d{3}(?!\d))?)|[:; ](\d{1,6})(?![\d/.-]))?`;
const CLOCK = new RegExp(String.raw`(?<![\d:])(\d{1,3}):(\d\d?):${SECONDS_AND_FRACTION}`);
/** Rarer forms, each with what turns it into the usual one. */
const OTHER_CLOCKS: readonly (readonly [RegExp, string])[] = [
  [/^(\d{4}-\d\d-\d\d)[:_-](\d\d)[:_-](\d\d)[:_-](\d\d)(?:[_-](?=\d))?/, '$1 $2:$3:$4.'],
  [/^(\d{8})[T_ -](\d\d)(\d\d)(\d\d)(?!\d)_?/, '$1 $2:$3:$4.'],
  [/(\d) ?[h时時] ?(\d\d?) ?(?:m|min|分) ?(?=\d)/, '$1:$2:'],
  [/(?<=\d[ T])(\d\d?)([.-])(\d\d)\2(\d\d)/, '$1:$3:$4'],
  [/^(\d\d?)([.-])(\d\d)\2(\d\d)(?=[.,]\d+$)/, '$1:$3:$4'],
];
const TWO_PARTS = /(?:^|\s)(\d{1,4}):([0-5]\d)([.,]\d+)?(?: ?[ap]m)?$/i;
const DATE = /^(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])(?:\d\d?|\p{L}{3})\2(?:\d\d){1,2})$/u;
const [MORNING, AFTERNOON] = [/(?<![a-z])a\.?m\b|上午|午前|오전/i, /(?<![a-z])p\.?m\b|下午|午後|오후/i];

const MAX_LENGTH = 48;

export interface Stamp {
  /** Since midnight, or since the hour where the stamp has no hours. */
  readonly seconds: number;
  /** `mm:ss` has no hours. Without a fraction it may as well be `hh:mm`. */
  readonly form: 'hh:mm:ss' | 'mm:ss' | 'mm:ss or hh:mm';
  /** The digits after a third colon, as in `14:03:20:020`. Only their column shows what they count. */
  readonly ticks?: string;
}

function usualForm(text: string): string {
  const [pattern, usual] = OTHER_CLOCKS.find(([each]) => each.test(text)) ?? [];
  return pattern && usual ? text.replace(pattern, usual).replace(/\.([.,:])/, '$1') : text;
}

export function readStamp(cell: Cell | undefined): Stamp | undefined {
  if (typeof cell !== 'string' || cell.length > MAX_LENGTH) return undefined;
  const found = CLOCK.exec(cell) ?? CLOCK.exec(usualForm(cell));
  if (!found) {
    const [written, minutes, seconds, fraction] = TWO_PARTS.exec(cell) ?? [];
    if (!written) return undefined;
    const value = 60 * Number(minutes) + Number(`${seconds}.${fraction?.slice(1) ?? 0}`);
    return { seconds: value, form: fraction ? 'mm:ss' : 'mm:ss or hh:mm' };
  }
  const [, hours, minutes, seconds, fraction = '0'] = found;
  // The year ends `Tue Mar 05 14:03:20 2024`.
  const ticks = / \d{4}$/.test(found[0]) ? undefined : found[5];
  const isAfternoon = AFTERNOON.test(cell);
  const hour = isAfternoon || MORNING.test(cell) ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  const value = 3600 * hour + 60 * Number(minutes) + Number(`${seconds}.${fraction.replace(/\D/, '')}`);
  return { seconds: value, form: 'hh:mm:ss', ticks };
}

export const isDate = (cell: Cell | undefined): boolean => typeof cell === 'string' && DATE.test(cell);

/** How a column's stamps are written. */
export interface ClockFormat {
  readonly form: Stamp['form'];
  /** What the digits after a third colon count. */
  readonly ticksPerSecond: number;
}

/** Undefined unless most of the cells are stamps. */
export function clockFormatOf(cells: readonly Cell[]): ClockFormat | undefined {
  const stamps = cells.flatMap((cell) => readStamp(cell) ?? []);
  if (2 * stamps.length <= cells.filter((cell) => cell !== '').length) return undefined;
  const forms = new Set(stamps.map(({ form }) => form));
  const lengths = new Set(stamps.flatMap(({ ticks }) => ticks?.length ?? []));
  // Milliseconds are often written without leading zeros, so that `:20` follows `:0`.
  const digits = lengths.size === 1 ? Math.max(...lengths) : Math.max(3, ...lengths);
  const form = (['hh:mm:ss', 'mm:ss'] as const).find((each) => forms.has(each)) ?? 'mm:ss or hh:mm';
  return { form, ticksPerSecond: 10 ** digits };
}

const [HOUR_S, DAY_S] = [3600, 86_400];
/** A clock without hours, or without AM and PM, has gone round only if it then goes on within this. */
const LONGEST_STEP_S = 60;

/** Makes a reader of one column's stamps, in their order. Its seconds go on rising when the clock goes round. */
export function clockReader({ ticksPerSecond }: ClockFormat): (cell: Cell) => number {
  let [last, turns] = [0, 0];
  return (cell) => {
    const stamp = readStamp(cell);
    if (!stamp) return NaN;
    const seconds = stamp.seconds + Number(stamp.ticks ?? 0) / ticksPerSecond;
    const fall = last - seconds;
    const period = stamp.form === 'hh:mm:ss' ? DAY_S / 2 : HOUR_S;
    if (fall > DAY_S / 2) turns += DAY_S;
    else if (fall < period && fall > period - LONGEST_STEP_S) turns += period;
    last = seconds;
    return seconds + turns;
  };
}

/** A date and a time of day by the recording PC's clock, taken to be in this PC's zone. `03/04/2020` is not read. */
export function localTimestamp(date: string | undefined, time: string | undefined): string | undefined {
  const [clock] = /\d\d?:\d\d:\d\d/.exec(time ?? '') ?? [];
  const [day] = /\d{4}\/\d\d?\/\d\d?|[a-z]{3,9} \d\d?,? \d{4}/i.exec(date ?? '') ?? [];
  return day && clock ? (new Date(`${day} ${clock}`).toJSON() ?? undefined) : undefined;
}
