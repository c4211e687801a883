import type { Values } from '../quantities/quantities.ts';

/** A paper's table of groups: each varies one factor over its levels and holds the others at `base`. */
export function groupsOfTrials(base: Values, levels: Readonly<Record<string, readonly number[]>>): Values[] {
  return Object.entries(levels).flatMap(([key, values]) => values.map((value) => ({ ...base, [key]: value })));
}
