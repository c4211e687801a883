import { createRandom } from '../numerics/random.ts';
import type { Values } from '../quantities.ts';

/** The values to try, by factor. */
export type Levels = Readonly<Record<string, readonly number[]>>;

/** Every combination, with the last factor changing fastest. */
export function fullGrid(levels: Levels): Values[] {
  return Object.entries(levels).reduce<Values[]>(
    (trials, [key, values]) => trials.flatMap((trial) => values.map((value) => ({ ...trial, [key]: value }))),
    [{}],
  );
}

/** The base once, then each factor through its other levels with the rest at the base. */
export function oneFactorAtATime(base: Values, levels: Levels): Values[] {
  const moves = Object.entries(levels).flatMap(([key, values]) =>
    values.filter((value) => value !== base[key]).map((value) => ({ ...base, [key]: value })),
  );
  return [base, ...moves];
}

/** The whole plan again, not each trial twice running, so that a repeat sees the tool in another state. */
export const repeated = (trials: readonly Values[], times: number): Values[] =>
  Array.from({ length: times }, () => trials).flat();

/** In a random order, which keeps tool wear from passing for the effect of a factor. */
export function shuffled(trials: readonly Values[], seed: number): Values[] {
  const random = createRandom(seed);
  return trials
    .map((trial) => ({ trial, place: random.uniform() }))
    .sort((a, b) => a.place - b.place)
    .map(({ trial }) => trial);
}
