import type { Values } from './quantities.ts';

/** A value under a user's own key, which may be the name of something that every object inherits. */
export const own = (values: Values, key: string): number | undefined =>
  Object.hasOwn(values, key) ? values[key] : undefined;

/** Those of the keys that have a value. */
export const pick = (values: Values, keys: readonly string[]): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)));
