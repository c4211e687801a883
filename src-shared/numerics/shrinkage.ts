import { directionsOf, orthogonalTo } from './linear-fit.ts';
import { sum } from './statistics.ts';
import { addMultiples, clamp, dot, type Rows, type Vector } from './vectors.ts';

export interface ShrinkagePrior {
  /** The weights are normal around zero, with one of these deviations. Each is as likely as the others. */
  deviations: Vector;
  /** The scatter is seldom below this. Above it, every order of magnitude is as likely. */
  minScatter: number;
}

interface Shrunk {
  /** The posterior means. */
  weights: number[];
  /** The root mean square of the prior's deviations, each counted by its evidence. */
  deviation: number;
  /** These two give the Student's t that is closest to what is known of the scatter. */
  scatter: number;
  degreesOfFreedom: number;
}

/** Logarithms of the scatter, from where its prior vanishes to far above anything that the target could hold. */
function scatterGrid(minScatter: number, squares: number, spare: number): number[] {
  const [from, to] = [Math.log(minScatter / 5), Math.log(100 * (minScatter + Math.sqrt(squares / spare)))];
  const step = Math.min(0.15, 0.7 / Math.sqrt(spare));
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);
}

/**
 * Bayesian regression of `target` on the `free` columns, which have no prior, and the `shrunk` ones, which have.
 * It averages over the prior's deviation and over the scatter. Null if the free columns leave nothing to judge by.
 */
export function shrink(target: Vector, free: Rows, shrunk: Rows, prior: ShrinkagePrior): Shrunk | null {
  const spare = target.length - free.length;
  if (spare < 1) return null;
  const restOf = orthogonalTo(free);
  const rest = restOf(target);
  const squares = dot(rest, rest);
  const directions = directionsOf(shrunk.map(restOf));
  const parts = directions.map(({ size, left }) => ({ size, part: dot(left, rest) }));

  const cases = scatterGrid(prior.minScatter, squares, spare).flatMap((logScatter) =>
    prior.deviations.map((deviation) => {
      const variance = Math.exp(2 * logScatter);
      let [unexplained, logEvidence] = [squares + prior.minScatter ** 2, -spare * logScatter];
      for (const { size, part } of parts) {
        const signal = (deviation * size) ** 2;
        unexplained -= (part ** 2 * signal) / (signal + variance);
        logEvidence -= 0.5 * Math.log1p(signal / variance);
      }
      return { logScatter, variance, deviation, logEvidence: logEvidence - unexplained / (2 * variance) };
    }),
  );
  const best = Math.max(...cases.map(({ logEvidence }) => logEvidence));
  const evidence = cases.map(({ logEvidence }) => Math.exp(logEvidence - best));
  const total = sum(evidence);
  const average = (figure: (each: (typeof cases)[number]) => number) => dot(evidence, cases.map(figure)) / total;

  const along = parts.map(({ size, part }) =>
    average(({ variance, deviation }) => (part * size) / (size ** 2 + variance / deviation ** 2)),
  );
  const meanLog = average(({ logScatter }) => logScatter);
  // With ν degrees of freedom, ln σ has a variance of about 1 / 2(ν − 1), and a mean of about ln s + 1 / 2ν + 1 / 6ν².
  const nu = clamp(Math.round(1 + 0.5 / average(({ logScatter }) => (logScatter - meanLog) ** 2)), 1, spare);
  return {
    weights: addMultiples(
      shrunk.map(() => 0),
      directions.map(({ right }) => right),
      along,
    ),
    deviation: Math.sqrt(average(({ deviation }) => deviation ** 2)),
    scatter: Math.exp(meanLog - 1 / (2 * nu) - 1 / (6 * nu ** 2)),
    degreesOfFreedom: nu,
  };
}
