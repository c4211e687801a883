import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { Remark } from '../contract/fit.ts';
import { formatNumber } from '../format.ts';
import { trend } from '../numerics/statistics.ts';
import { criticalT } from '../numerics/student.ts';
import { dot } from '../numerics/vectors.ts';
import { assumedDeviation } from './determination.ts';
import type { Fit } from './fit.ts';
import { varies } from './levels.ts';
import { linearised } from './linearised.ts';
import { inputsIn } from './points.ts';
import { toCoordinate } from './sensitivity.ts';
import { FEW_SPARE, poolOf, type Spread } from './spread.ts';
import { lowerLabel } from './wording.ts';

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

/** An outlier has its own remark, and would fake a trend. */
function residualsByOutput({ objective, residuals }: Fit, outliers: readonly boolean[]) {
  const points = objective.points.map((point, i) => ({ ...point, excess: -(residuals[i] ?? 0) }));
  return [
    ...Map.groupBy(
      points.filter((_, i) => !outliers[i]),
      ({ output }) => output,
    ),
  ];
}

/** Each force's strongest drift against the model, in run order or along a factor, at 1 % for all the tests together. */
export function trendRemarks(fit: Fit, outliers: readonly boolean[]): Remark[] {
  const { model, points } = fit.objective;
  const factors = model.factors.map(({ key }) => key).filter((key) => varies(inputsIn(points), key));
  return residualsByOutput(fit, outliers).flatMap(([output, group]) => {
    if (group.length < 6) return [];
    const excesses = group.map(({ excess }) => excess);
    const [strongest] = [
      { key: null, ...trend([...group.keys()], excesses) },
      ...factors.map((key) => ({
        key,
        ...trend(
          group.map(({ inputs }) => Number(inputs[key])),
          excesses,
        ),
      })),
    ]
      .filter(({ t }) => Math.abs(t) > criticalT(0.01 / (factors.length + 1) / model.outputs.length, group.length - 2))
      .sort((a, b) => Math.abs(b.t) - Math.abs(a.t));
    if (!strongest) return [];
    const { key, slope } = strongest;
    const moves = `Against the model, the ${lowerLabel(output)} ${slope > 0 ? 'rises' : 'falls'}`;
    const text = key
      ? `${moves} with ${lowerLabel(key)}: the model may miss part of that factor’s effect.`
      : `${moves} from the first observation to the last. If they were cut in that order, the tool may be ${slope > 0 ? 'wearing' : 'running in'}.`;
    return { kind: 'trend', text };
  });
}

export function scatterRemarks({ pools }: Spread): Remark[] {
  const [least, most] = [pools[0], pools.at(-1)];
  if (!least || !most || least === most) return [];
  const [calm, noisy] = [least, most].map(({ outputs }) => outputs.map(lowerLabel));
  const text = `The ${noisy} scatters ${formatNumber(most.scatter / least.scatter, 2)} times as much as the ${calm}, so each band has its own force’s scatter.`;
  return [{ kind: 'scatter', text }];
}

/** Fitted coefficients whose interval is too wide to say much. A multiplier in front of powers is excused. */
export function looseRemarks({ free }: Fit, estimates: readonly CoefficientEstimate[]): Remark[] {
  const hasExponents = free.some(({ scale }) => scale === 'linear');
  const loose = free.filter((coefficient) => {
    const { low = null, high = null } = estimates.find(({ name }) => name === coefficient.name) ?? {};
    if (low === null || high === null || (hasExponents && coefficient.scale === 'log')) return false;
    return toCoordinate(coefficient, high) - toCoordinate(coefficient, low) > 2 * assumedDeviation(coefficient);
  });
  if (loose.length === 0) return [];
  const names = loose.map(({ name }) => name).join(', ');
  return [{ kind: 'loose', text: `Only loosely determined: ${names}. More trials, spread more widely, would help.` }];
}
