import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Cure, Remark } from '../contract/remark.ts';
import { isTypedMultiplier } from '../models/equation/multiplier.ts';
import { criticalT } from '../numerics/distributions.ts';
import { dot } from '../numerics/vectors.ts';
import { formatNumber, listOf, lowerLabel } from '../quantities/format.ts';
import { coefficientWords } from './coefficient-words.ts';
import { assumedDeviation } from './determination.ts';
import type { Fit } from './fit.ts';
import { linearised } from './linearised.ts';
import { toCoordinate } from './sensitivity.ts';
import { FEW_SPARE, poolOf, type Spread } from './spread.ts';
import { namesOf } from './wording.ts';

/** More outliers than this are no slips to be excluded one by one. */
const MAX_TO_EXCLUDE = 3;

/** Whether each point fails the test of its deleted residual, at 5 % for all the points together (Bonferroni). */
export function findOutliers(fit: Fit, spread: Spread | null): boolean[] {
  const { objective, residuals, robustness } = fit;
  if (!spread || spread.degreesOfFreedom < FEW_SPARE) return residuals.map(() => false);
  const { leverages } = linearised(fit);
  const critical = criticalT(0.05 / residuals.length, spread.degreesOfFreedom - 1);
  const squares = new Map(spread.pools.map((pool) => [pool, dot(pool.residuals, pool.residuals)]));
  return residuals.map((residual, i) => {
    const pool = poolOf(spread.pools, objective.points[i]?.output);
    const room = 1 - (leverages[i] ?? 0);
    if (!pool || room < 1e-6) return false;
    const deleted = Math.max(0, Number(squares.get(pool)) - residual ** 2 / room) / (pool.degreesOfFreedom - 1);
    return Math.abs(residual) > critical * Math.sqrt((robustness ? pool.scatter ** 2 : deleted) * room);
  });
}

export function outlierRemarks({ loss }: Fit, outliers: readonly ScreenedObservation[]): Remark[] {
  if (outliers.length === 0) return [];
  const observationIds = outliers.map(({ id }) => id);
  const exclusions = observationIds.map((observationId): Cure => ({ kind: 'exclude', observationId }));
  const forMany: Cure[] = loss === 'squared' ? [{ kind: 'robust-loss' }] : [];
  const text = `Far from the rest, and still in the fit: ${namesOf(outliers.map(({ label }) => label))}.`;
  return [{ kind: 'outlier', text, observationIds, cures: outliers.length > MAX_TO_EXCLUDE ? forMany : exclusions }];
}

export function scatterRemarks({ pools }: Spread): Remark[] {
  const [least, most] = [pools[0], pools.at(-1)];
  if (!least || !most || least === most) return [];
  const [calm, noisy] = [least, most].map(({ outputs }) => outputs.map(lowerLabel));
  const text = `The ${noisy} scatters ${formatNumber(most.scatter / least.scatter, 2)} times as much as the ${calm}, so each band has its own force’s scatter.`;
  return [{ kind: 'scatter', text }];
}

/** Fitted coefficients whose interval is too wide to say much. A multiplier in front of powers is excused. */
export function looseRemarks({ free, objective }: Fit, estimates: readonly CoefficientEstimate[]): Remark[] {
  const hasExponents = free.some(({ scale }) => scale !== 'log');
  const loose = free.filter((coefficient) => {
    const { value, low = null, high = null } = estimates.find(({ name }) => name === coefficient.name) ?? {};
    const isMultiplier = coefficient.scale === 'log' || isTypedMultiplier(objective.model, coefficient);
    if (low === null || high === null || (hasExponents && isMultiplier)) return false;
    return toCoordinate(coefficient, high) - toCoordinate(coefficient, low) > 2 * assumedDeviation(coefficient, value);
  });
  if (loose.length === 0) return [];
  const names = listOf(coefficientWords(objective.model, loose));
  return [{ kind: 'loose', text: `Only loosely determined: ${names}. More trials, spread more widely, would help.` }];
}
