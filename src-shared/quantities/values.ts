import type { Values } from './quantities.ts';

/** A value under a user's own key, which may be the name of something that every object inherits. */
export const own = (values: Values, key: string): number | undefined =>
  Object.hasOwn(values, key) ? values[key] : undefined;

/** Those of the keys that have a value. */
export const pick = <Value>(values: Readonly<Record<string, Value>>, keys: readonly string[]): Record<string, Value> =>
  Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)));

export interface Setting {
  tool: { values: Values } | null;
  material: { values: Values } | null;
  conditions: Values;
}

/** All that a model reads, from a session or a run. A condition overrides the tool's value of the same key. */
export function inputsOf({ tool, material, conditions }: Setting): Values {
  return { ...material?.values, ...tool?.values, ...conditions };
}
