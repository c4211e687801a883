import { QUANTITIES, type Values } from '../quantities.ts';

const MEASURED = new Set([QUANTITIES.amplitude.key, QUANTITIES.frequency.key]);

/** Whether the bench measures this input instead of setting it, so that it never repeats exactly. */
export const isMeasured = (key: string): boolean => MEASURED.has(key);

/** Whether two values of an input are one setting of the machine. */
export function sameLevel(key: string, a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return Math.abs(a - b) <= (isMeasured(key) ? 0.05 : 1e-9) * Math.max(Math.abs(a), Math.abs(b));
}

/** A value under a user's own key, which may be the name of something that every object inherits. */
export const own = (values: Values, key: string): number | undefined =>
  Object.hasOwn(values, key) ? values[key] : undefined;
