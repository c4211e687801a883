import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Cure, Remark } from '../contract/remark.ts';
import { isTypedMultiplier } from '../models/equation/multiplier.ts';
import { criticalT } from '../numerics/distributions.ts';
import { dot } from '../numerics/vectors.ts';
import { formatNumber, listOf } from '../quantities/format.ts';
import { coefficientWords } from './coefficient-words.ts';
import { assumedDeviation } from './determination.ts';
import type { Fit } from './fit.ts';
import { type FitStatistics, MIN_DEGREES_OF_FREEDOM, poolOf } from './fit-statistics.ts';
import { linearised } from './linearised.ts';
import { toCoordinate } from './sensitivity.ts';
import { nameInText, namesOf } from './wording.ts';

/** A remark that names more observations than this does not offer to exclude each. */
export const MAX_TO_EXCLUDE = 3;

/** Whether each point fails the test of its studentised deleted residual, at 5 % for all the points together (Bonferroni). */
export function findOutliers(fit: Fit, statistics: FitStatistics | null): boolean[] {
  const { objective, residuals, robustness } = fit;
  if (!statistics || statistics.degreesOfFreedom < MIN_DEGREES_OF_FREEDOM) return residuals.map(() => false);
  const { leverages } = linearised(fit);
  const critical = criticalT(0.05 / residuals.length, statistics.degreesOfFreedom - 1);
  const squares = new Map(statistics.pools.map((pool) => [pool, dot(pool.residuals, pool.residuals)]));
  return residuals.map((residual, i) => {
    const pool = poolOf(statistics.pools, objective.points[i]?.output);
    const residualShare = 1 - (leverages[i] ?? 0);
    if (!pool || residualShare < 1e-6) return false;
    const deletedVariance =
      Math.max(0, Number(squares.get(pool)) - residual ** 2 / residualShare) / (pool.degreesOfFreedom - 1);
    return (
      Math.abs(residual) > critical * Math.sqrt((robustness ? pool.scatter ** 2 : deletedVariance) * residualShare)
    );
  });
}

export function outlierRemarks({ loss }: Fit, outliers: readonly ScreenedObservation[]): Remark[] {
  if (outliers.length === 0) return [];
  const observationIds = outliers.map(({ id }) => id);
  const exclusions = observationIds.map((observationId): Cure => ({ kind: 'exclude', observationId }));
  const forMany: Cure[] = loss === 'squared' ? [{ kind: 'robust-loss' }] : [];
  const text = `Outliers that are still in the fit: ${namesOf(outliers.map(({ label }) => label))}.`;
  return [{ kind: 'outlier', text, observationIds, cures: outliers.length > MAX_TO_EXCLUDE ? forMany : exclusions }];
}

export function scatterRemarks({ pools }: FitStatistics): Remark[] {
  const [least, most] = [pools[0], pools.at(-1)];
  if (!least || !most || least === most) return [];
  const [quiet, noisy] = [least, most].map(({ outputs }) => outputs.map(nameInText));
  const text = `The scatter of ${noisy} is ${formatNumber(most.scatter / least.scatter, 2)} times that of ${quiet}. Each force’s band uses its own scatter.`;
  return [{ kind: 'scatter', text }];
}

/** Fitted coefficients whose interval is too wide to say much. A multiplier in front of powers is skipped, since its interval depends on the units. */
export function wideIntervalRemarks({ free, objective }: Fit, estimates: readonly CoefficientEstimate[]): Remark[] {
  const hasExponents = free.some(({ scale }) => scale !== 'log');
  const loose = free.filter((coefficient) => {
    const { value, low = null, high = null } = estimates.find(({ name }) => name === coefficient.name) ?? {};
    const isMultiplier = coefficient.scale === 'log' || isTypedMultiplier(objective.model, coefficient);
    if (low === null || high === null || (hasExponents && isMultiplier)) return false;
    return toCoordinate(coefficient, high) - toCoordinate(coefficient, low) > 2 * assumedDeviation(coefficient, value);
  });
  if (loose.length === 0) return [];
  const names = listOf(coefficientWords(objective.model, loose));
  return [{ kind: 'loose', text: `The 95 % interval is very wide for ${names}. Add trials over a wider range.` }];
}
