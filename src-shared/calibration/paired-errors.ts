import { criticalT } from '../numerics/distributions.ts';
import { mean, sum } from '../numerics/statistics.ts';
import { norm, type Vector } from '../numerics/vectors.ts';

/** A lead of under half a point is of no use to anybody, however steady it is. */
const MIN_DIFFERENCE = 0.005;

/** The normal deviate for 2 %, two-sided. */
const CRITICAL_Z = 2.326;

/** Wilcoxon's statistic as a normal deviate. One wild error swells a standard error, but has only one rank. */
function signedRankDeviate(differences: Vector): number {
  const ranks = differences
    .filter((difference) => difference !== 0)
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .map((difference, i) => Math.sign(difference) * (i + 1));
  return sum(ranks) / norm(ranks) || 0;
}

/**
 * By how much a model's errors exceed the leader's on the same points. It is tied unless a paired t test at 5 %, or
 * the signed ranks, say otherwise. The points of one condition are left out together, so they count as one.
 */
export function pairedDifference(errors: Vector, leaders: Vector, conditions: readonly (readonly number[])[]) {
  const differences = conditions
    .map((group) => group.map((i) => Math.abs(Number(errors[i])) - Math.abs(Number(leaders[i]))))
    .map((group) => group.filter(Number.isFinite))
    .filter((group) => group.length > 0);
  const count = differences.length;
  if (count < 2) return null;
  const all = differences.flat();
  const centre = mean(all);
  const departures = differences.map((group) => sum(group) - centre * group.length);
  const stderr = (norm(departures) / all.length) * Math.sqrt(count / (count - 1));
  const isReal = centre > criticalT(0.05, count - 1) * stderr || signedRankDeviate(differences.map(sum)) > CRITICAL_Z;
  const worseAt = differences.filter((group) => sum(group) > 0).length;
  return { mean: centre, stderr, worseAt, conditions: count, tied: centre <= MIN_DIFFERENCE || !isReal };
}
