import { MAX_TRIALS } from '../contract/plans.ts';
import { createRandom } from '../numerics/random.ts';
import type { Level, Levels } from '../quantities/levels.ts';
import { QUANTITIES } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import type { Factors } from '../sessions/own-columns.ts';

const AMPLITUDE = QUANTITIES.amplitude.key;

export function checkCount(count: number): void {
  if (count > MAX_TRIALS) throw new Refusal(`That makes ${count} trials, and a session holds at most ${MAX_TRIALS}.`);
}

/** The base once, then each factor through its other levels with the rest at the base. */
export function oneFactorAtATime<Value extends Level>(
  base: Record<string, Value>,
  levels: Levels<Value>,
): Record<string, Value>[] {
  const moves = Object.entries(levels).flatMap(([key, values]) =>
    values.filter((value) => value !== base[key]).map((value) => ({ ...base, [key]: value })),
  );
  return [base, ...moves];
}

/** Puts each trial's baseline, the same cut at amplitude 0, before it. Trials that share one get it once. */
export function withBaselines(trials: readonly Factors[]): Factors[] {
  if (!trials.every((trial) => AMPLITUDE in trial) || !trials.some((trial) => trial[AMPLITUDE] !== 0)) {
    throw new Refusal('Baselines need trials with vibration to compare with. Give an amplitude above 0.');
  }
  const textOf = (trial: Factors) => JSON.stringify(Object.entries(trial).sort(([a], [b]) => (a < b ? -1 : 1)));
  const planned = new Set(trials.map(textOf));
  return trials.flatMap((trial) => {
    const baseline = { ...trial, [AMPLITUDE]: 0 };
    if (planned.has(textOf(baseline))) return [trial];
    planned.add(textOf(baseline));
    return [baseline, trial];
  });
}

/** The whole plan again, not each trial twice running, so that a repeat sees the tool in another state. */
export const repeated = <Trial>(trials: readonly Trial[], times: number): Trial[] =>
  Array.from({ length: times }, () => trials).flat();

/** In a random order, which keeps tool wear from passing for the effect of a factor. */
export function shuffled<Trial>(trials: readonly Trial[], seed: number): Trial[] {
  const random = createRandom(seed);
  return trials
    .map((trial) => ({ trial, place: random.uniform() }))
    .sort((a, b) => a.place - b.place)
    .map(({ trial }) => trial);
}
