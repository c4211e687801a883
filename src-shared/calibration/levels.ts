import { QUANTITIES, type Values } from '../quantities.ts';
import { own } from '../values.ts';

const MEASURED = new Set([QUANTITIES.amplitude.key, QUANTITIES.frequency.key]);

/** Whether the bench measures this input instead of setting it, so that it never repeats exactly. */
export const isMeasured = (key: string): boolean => MEASURED.has(key);

/** Whether two values of an input are one setting of the machine. */
export function sameLevel(key: string, a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return Math.abs(a - b) <= (isMeasured(key) ? 0.05 : 1e-9) * Math.max(Math.abs(a), Math.abs(b));
}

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
      const middle = rows.flatMap((row) => own(row, key) ?? []).sort((a, b) => a - b)[(rows.length - 1) >> 1];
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
