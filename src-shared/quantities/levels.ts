import { QUANTITIES, type Values } from './quantities.ts';
import { own } from './values.ts';

const MEASURED = new Set([QUANTITIES.amplitude.key, QUANTITIES.frequency.key]);

/** Whether the bench measures this input instead of setting it, so that it never repeats exactly. */
export const isMeasured = (key: string): boolean => MEASURED.has(key);

/** Whether two values of an input are one setting of the machine. */
export function sameLevel(key: string, a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return Math.abs(a - b) <= (isMeasured(key) ? 0.05 : 1e-9) * Math.max(Math.abs(a), Math.abs(b));
}

/** With the generator off, a laser still reads its own noise. */
const MAX_AMPLITUDE_AT_REST_UM = 0.3;
/** A horn under another tool or at another temperature misses its set amplitude by up to this share. */
const MAX_SET_ERROR = 0.25;

const isOff = (key: string, value: number) =>
  value <= (key === QUANTITIES.amplitude.key ? MAX_AMPLITUDE_AT_REST_UM : 0);

/** Whether a value that was found can belong to a trial's set value: the vibration is on in both, or off in both. */
export const fitsSetValue = (key: string, set: number, found: number | undefined): boolean =>
  found !== undefined && (set === 0 ? isOff(key, found) : found > 0);

/** Whether these are the inputs of a baseline trial. */
export const isWithoutVibration = (inputs: Values): boolean => own(inputs, QUANTITIES.amplitude.key) === 0;

/** The closer test, for when no trial says what was meant. */
export const isNearSetValue = (key: string, set: number, found: number | undefined): boolean =>
  found !== undefined && (set === 0 ? isOff(key, found) : Math.abs(found - set) <= MAX_SET_ERROR * set);

export function rangeOf(rows: readonly Values[], key: string): { min: number; max: number } {
  const values = rows.flatMap((row) => own(row, key) ?? []);
  return { min: Math.min(...values), max: Math.max(...values) };
}

export function varies(rows: readonly Values[], key: string): boolean {
  const { min, max } = rangeOf(rows, key);
  return min < max && !sameLevel(key, min, max);
}

/** The middle level that was really run, for each key. */
export function centralConditions(rows: readonly Values[], keys: readonly string[]): Values {
  return Object.fromEntries(
    keys.flatMap((key) => {
      const values = rows.flatMap((row) => own(row, key) ?? []).sort((a, b) => a - b);
      const middle = values[(values.length - 1) >> 1];
      return middle === undefined ? [] : [[key, middle]];
    }),
  );
}

/** The rows' indexes, with the repeats of one condition together. */
export function repeatGroups(rows: readonly Values[], keys: readonly string[]): number[][] {
  const telling = keys.filter((key) => varies(rows, key));
  const groups: { first: Values; members: number[] }[] = [];
  for (const [index, row] of rows.entries()) {
    const group = groups.find(({ first }) => telling.every((key) => sameLevel(key, first[key], row[key])));
    if (group) group.members.push(index);
    else groups.push({ first: row, members: [index] });
  }
  return groups.map(({ members }) => members);
}

/** A factor's value: a number, or a name such as "wet". */
export type Level = number | string;

/** The values to try, by factor. */
export type Levels<Value extends Level = Level> = Readonly<Record<string, readonly Value[]>>;

/** Every combination, with the last factor changing fastest. */
export function fullGrid<Value extends Level>(levels: Levels<Value>): Record<string, Value>[] {
  return Object.entries(levels).reduce<Record<string, Value>[]>(
    (trials, [key, values]) => trials.flatMap((trial) => values.map((value) => ({ ...trial, [key]: value }))),
    [{}],
  );
}
