import { criticalT } from '../numerics/distributions.ts';
import { inverseNormalMatrix, rowOf } from '../numerics/linear-fit.ts';
import { robustScale, robustScatter } from '../numerics/robust.ts';
import { sum } from '../numerics/statistics.ts';
import { dot, norm, type Rows, scaled, type Vector } from '../numerics/vectors.ts';
import type { Fit } from './fit.ts';
import { linearised, withPriorRows } from './linearised.ts';

/** With fewer degrees of freedom than this, a scatter is little more than a guess. */
export const MIN_DEGREES_OF_FREEDOM = 3;
/** No dynamometer repeats a mean force to a hundredth of a percent. */
const MIN_REAL_SCATTER = 1e-4;
/** The normal deviate for 1 %, two-sided. */
const CRITICAL_Z = 2.576;

/** Points that share one scatter. */
interface Pool {
  outputs: readonly string[];
  residuals: Vector;
  degreesOfFreedom: number;
  /** In the objective's unit. */
  scatter: number;
}

/** What the residuals say of the fitted coefficients, with the held ones taken as exact. */
export interface FitStatistics {
  inverse: Rows;
  covariance: Rows;
  /** Of all the forces together. */
  scatter: number;
  /** One for all the forces, or one for each where they plainly differ; the least scatter first. */
  pools: readonly Pool[];
  /** Of the smallest pool. */
  degreesOfFreedom: number;
  coverageFactor: number;
}

export const isNoiseFree = ({ pools }: FitStatistics): boolean =>
  pools.some(({ scatter }) => scatter < MIN_REAL_SCATTER);

export const poolOf = (pools: readonly Pool[], output: string | undefined): Pool | undefined =>
  pools.find(({ outputs }) => outputs.some((other) => other === output));

/** A pool for each force, if their variances differ at the 1 % level (Fisher's z for their ratio). */
function separatePools(fit: Fit): Pool[] | null {
  const { objective, robustness } = fit;
  const members = Map.groupBy(objective.points.keys(), (i) => objective.points[i]?.output ?? '');
  if (members.size < 2) return null;
  const { leverages } = linearised(fit);
  const pools = [...members].map(([output, indexes]): Pool => {
    const residuals = indexes.map((i) => fit.residuals[i] ?? 0);
    const fitted = sum(indexes.map((i) => leverages[i] ?? 0));
    const degreesOfFreedom = Math.round(residuals.length - fitted);
    const scatter = robustness
      ? robustScatter(residuals, fitted, { ...robustness, scale: robustScale(residuals, Math.round(fitted)) })
          .ofObservations
      : norm(residuals) / Math.sqrt(residuals.length - fitted);
    return { outputs: [output], residuals, degreesOfFreedom, scatter };
  });
  pools.sort((a, b) => a.scatter - b.scatter);
  const [least, most] = [pools[0], pools.at(-1)];
  if (!least || !most || pools.some(({ degreesOfFreedom }) => degreesOfFreedom < MIN_DEGREES_OF_FREEDOM)) return null;
  const deviation = Math.sqrt(0.5 / (least.degreesOfFreedom - 1) + 0.5 / (most.degreesOfFreedom - 1));
  return Math.log(most.scatter / least.scatter) > CRITICAL_Z * deviation ? pools : null;
}

/** (JᵀJ)⁻¹ JᵀS²J (JᵀJ)⁻¹, with each point's own scatter in S. */
function sandwich({ objective, prior }: Fit, columns: Rows, inverse: Rows, pools: readonly Pool[]): Rows {
  const scatters = [
    ...objective.points.map(({ output }) => poolOf(pools, output)?.scatter ?? 0),
    ...(prior?.exponents.map(() => prior.scatter) ?? []),
  ];
  const influences = inverse.map((row) => scatters.map((scatter, i) => dot(row, rowOf(columns, i)) * scatter));
  return influences.map((row) => influences.map((other) => dot(row, other)));
}

/** Null if the fit used up every measurement. */
export function statisticsOf(fit: Fit): FitStatistics | null {
  const { objective, residuals, robustness, prior } = fit;
  const columns = withPriorRows(fit, fit.columns);
  const residualDf = prior?.degreesOfFreedom ?? residuals.length - columns.length;
  const inverse = inverseNormalMatrix(columns);
  if (residualDf < 1 || !inverse) return null;
  const plain = prior?.scatter ?? norm(residuals) / Math.sqrt(residualDf);
  const { ofEstimates, ofObservations: scatter } =
    robustness && !prior
      ? robustScatter(residuals, columns.length, robustness)
      : { ofEstimates: plain, ofObservations: plain };
  const separate = separatePools(fit);
  const pools = separate ?? [{ outputs: objective.model.outputs, residuals, degreesOfFreedom: residualDf, scatter }];
  const degreesOfFreedom = Math.min(...pools.map((pool) => pool.degreesOfFreedom));
  const covariance = separate
    ? sandwich(fit, columns, inverse, separate).map((row) => scaled(row, (ofEstimates / scatter) ** 2))
    : inverse.map((row) => scaled(row, ofEstimates ** 2));
  return { inverse, covariance, scatter, pools, degreesOfFreedom, coverageFactor: criticalT(0.05, degreesOfFreedom) };
}
