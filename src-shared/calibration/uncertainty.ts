import type { Estimate, Uncertainty } from '../contract/coefficient-set.ts';
import type { Calibration } from '../contract/fit.ts';
import { isTypedMultiplier } from '../models/equation/multiplier.ts';
import type { Coefficient } from '../models/model.ts';
import { regress } from '../numerics/linear-fit.ts';
import { dot, quadraticForm, scaled } from '../numerics/vectors.ts';
import { centralConditions } from '../quantities/levels.ts';
import { assumedDeviation } from './determination.ts';
import type { Fit } from './fit.ts';
import type { FitStatistics } from './fit-statistics.ts';
import { columnsAt } from './objective.ts';
import { inputsIn } from './points.ts';
import { fromCoordinate, toCoordinate } from './sensitivity.ts';
import { constantAt, logInSi } from './trial-constant.ts';

const bare = (value: number): Estimate => ({ value, stderr: null, low: null, high: null });

/** A multiplier's interval is symmetric in its logarithm, so it never reaches below zero. */
function estimateOf(coefficient: Coefficient, value: number, variance: number, coverageFactor: number): Estimate {
  const deviation = Math.sqrt(Math.max(0, variance));
  const end = (sign: number) => {
    const coordinate = toCoordinate(coefficient, value) + sign * coverageFactor * deviation;
    return Math.min(fromCoordinate(coefficient, coordinate), Number.MAX_VALUE);
  };
  return { value, stderr: coefficient.scale === 'log' ? value * deviation : deviation, low: end(-1), high: end(1) };
}

export function coefficientEstimate(fit: Fit, statistics: FitStatistics | null, coefficient: Coefficient): Estimate {
  const value = Number(fit.values[coefficient.name]);
  const j = fit.free.indexOf(coefficient);
  const variance = statistics?.covariance[j]?.[j];
  if (!statistics || variance === undefined) return bare(value);
  // Relative residuals are linear in the logarithm of a typed multiplier, though the fit moved it as it is.
  const { model, residuals } = fit.objective;
  return residuals === 'relative' && value > 0 && isTypedMultiplier(model, coefficient)
    ? estimateOf({ ...coefficient, scale: 'log' }, value, variance / value ** 2, statistics.coverageFactor)
    : estimateOf(coefficient, value, variance, statistics.coverageFactor);
}

export function correlationsOf({ inverse, covariance, pools }: FitStatistics): number[][] {
  // Under one scatter they do not depend on its size, which may be zero.
  const shape = pools.length > 1 ? covariance : inverse;
  const deviations = shape.map((row, j) => Math.sqrt(row[j] ?? 0) || 1);
  return shape.map((row, j) => row.map((value, k) => value / Number(deviations[j]) / Number(deviations[k])));
}

/**
 * What a band needs. An undetermined coefficient enters with an assumed deviation, and the fitted ones move with it as
 * they would in a refit. The two cancel at the conditions that were run, and the band widens away from them.
 */
export function uncertaintyOf(fit: Fit, statistics: FitStatistics): Uncertainty {
  const { objective, free } = fit;
  const guessed = [...fit.forced].filter(([, cause]) => cause !== 'bound').map(([coefficient]) => coefficient);
  const shifts = columnsAt(objective, fit.values, guessed).map((column, h) => {
    const together = [
      ...scaled(regress(fit.columns, statistics.inverse, column), -1),
      ...guessed.map((_, k) => Number(k === h)),
    ];
    return scaled(together, assumedDeviation(guessed[h] as Coefficient));
  });
  const names = [...free, ...guessed].map(({ name }) => name);
  const unit = objective.residuals === 'absolute' ? objective.typicalForce : 1;
  const shiftsOf = (j: number) => shifts.map((shift) => shift[j] ?? 0);
  return {
    names,
    covariance: names.map((_, j) =>
      names.map((_, k) => (statistics.covariance[j]?.[k] ?? 0) + dot(shiftsOf(j), shiftsOf(k))),
    ),
    scatter: statistics.scatter * unit,
    ...(statistics.pools.length > 1 && {
      scatterByOutput: Object.fromEntries(
        statistics.pools.map(({ outputs: [output], scatter }) => [output, scatter * unit]),
      ),
    }),
    degreesOfFreedom: statistics.degreesOfFreedom,
    coverageFactor: statistics.coverageFactor,
  };
}

/** A multiplier in front of powers is badly known and the whole product well, so that is given too. */
export function centralConstants(fit: Fit, statistics: FitStatistics | null): Calibration['constants'] {
  const { model, points } = fit.objective;
  return model.trialConstants.flatMap((constant) => {
    const multiplier = fit.free.find(({ name }) => name === constant.coefficient);
    const at = centralConditions(inputsIn(points), Object.values(constant.exponents));
    if (!multiplier || Object.keys(at).length === 0) return [];
    const value = constantAt(constant, fit.values, at);
    const gradient = fit.free.map(({ name }) => {
      const key = constant.exponents[name];
      return key ? logInSi(at, key) : Number(name === multiplier.name);
    });
    const estimate = statistics
      ? estimateOf(multiplier, value, quadraticForm(statistics.covariance, gradient), statistics.coverageFactor)
      : bare(value);
    return { name: constant.name, at, ...estimate };
  });
}
