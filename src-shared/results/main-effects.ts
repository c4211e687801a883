/** Taguchi's response tables: the mean and the signal-to-noise ratio at each level of each factor. */
import { extent, mean, sampleVariance } from '../numerics/statistics.ts';
import { dot, type Vector } from '../numerics/vectors.ts';
import type { Level } from '../quantities/levels.ts';
import { fitTerms, indicesOf } from './linear-model.ts';
import type { Setting } from './settings.ts';
import { coded, type Factor, type Term } from './terms.ts';

export const GOALS = ['smaller', 'larger', 'nominal'] as const;
/** Which value of the response is better. */
export type Goal = (typeof GOALS)[number];

export const GOAL_NAMES: Record<Goal, string> = {
  smaller: 'Smaller is better',
  larger: 'Larger is better',
  nominal: 'Nominal is best',
};

/** A factor with more levels than this was varied freely, and a mean at each of them says little. */
export const MAX_LEVELS = 30;

/** One number at each level. */
interface LevelSummary {
  readonly values: Vector;
  /** The largest less the smallest. */
  readonly range: number;
  /** 1 for the factor with the largest range. */
  readonly rank: number;
}

export interface MainEffect {
  readonly factor: string;
  readonly label: string;
  readonly unit: string;
  readonly levels: readonly Level[];
  /** The number of independent values at each level. */
  readonly counts: Vector;
  readonly means: LevelSummary;
  /** Least-squares means, in which the other factors weigh the same at every level. Null where they equal `means`. */
  readonly adjustedMeans: Vector | null;
  /** In dB. Null if a setting has none. */
  readonly signalToNoise: (LevelSummary & { readonly best: Level }) | null;
}

/** In dB, where more is better for every goal. It is not finite where the values do not allow it. */
export function signalToNoise(repeats: Vector, goal: Goal): number {
  if (goal === 'smaller') return -10 * Math.log10(mean(repeats.map((y) => y ** 2)));
  if (goal === 'larger') return -10 * Math.log10(mean(repeats.map((y) => (y > 0 ? 1 / y ** 2 : NaN))));
  const variance = extent(repeats) > 0 ? sampleVariance(repeats) : 0;
  return 10 * Math.log10(mean(repeats) ** 2 / variance);
}

export const NO_SIGNAL_TO_NOISE: Record<Goal, string> = {
  smaller: 'The signal-to-noise ratio for “smaller is better” needs a value other than 0 at every setting.',
  larger: 'The signal-to-noise ratio for “larger is better” needs values above 0.',
  nominal: 'The signal-to-noise ratio for “nominal is best” needs repeats that differ at every setting.',
};

function ranked(byFactor: readonly Vector[]): LevelSummary[] {
  const ranges = byFactor.map(extent);
  return byFactor.map((values) => {
    const range = extent(values);
    return { values, range, rank: 1 + ranges.filter((other) => other > range * (1 + 1e-9)).length };
  });
}

/** From a fit of the main effects alone. Null if one is aliased. */
function leastSquaresMeans(settings: readonly Setting[], factors: readonly Factor[]): Vector[] | null {
  const mains = factors.map((factor): Term => [{ ...factor, scale: null }]);
  const { aliased, coefficients } = fitTerms(settings, mains);
  if (aliased.length > 0) return null;
  return mains.map((term) => {
    const own = indicesOf(mains, term).map((i) => coefficients[i] ?? NaN);
    return term[0].levels.map((level) => (coefficients[0] ?? NaN) + dot(own, coded(term[0], level)));
  });
}

/** Each setting counts once, however often it was repeated, as in Minitab's Taguchi analysis. */
export function mainEffectsOf(settings: readonly Setting[], all: readonly Factor[], goal: Goal): MainEffect[] {
  const factors = all.filter(({ levels }) => levels.length <= MAX_LEVELS);
  const groups = factors.map(({ key, levels }) =>
    levels.map((level) => settings.filter(({ conditions }) => conditions[key] === level)),
  );
  const summarise = (measure: (repeats: Vector) => number) =>
    ranked(groups.map((levels) => levels.map((group) => mean(group.map(({ repeats }) => measure(repeats))))));
  const means = summarise(mean);
  const hasRatios = settings.every(({ repeats }) => Number.isFinite(signalToNoise(repeats, goal)));
  const ratios = hasRatios ? summarise((repeats) => signalToNoise(repeats, goal)) : [];
  const adjusted = factors.length === all.length ? leastSquaresMeans(settings, factors) : null;
  const tolerance = 1e-9 * extent(settings.flatMap(({ repeats }) => repeats));

  return factors.map(({ key, label, unit, levels }, i) => {
    const [plain, fitted, ratio] = [means[i] as LevelSummary, adjusted?.[i], ratios[i]];
    const differs = fitted?.some((value, j) => Math.abs(value - (plain.values[j] ?? NaN)) > tolerance);
    return {
      factor: key,
      label,
      unit,
      levels,
      counts: (groups[i] ?? []).map((group) => group.flatMap(({ repeats }) => repeats).length),
      means: plain,
      adjustedMeans: fitted && differs ? fitted : null,
      signalToNoise: ratio
        ? { ...ratio, best: levels[ratio.values.indexOf(Math.max(...ratio.values))] as Level }
        : null,
    };
  });
}
