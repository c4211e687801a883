import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { Remark } from '../contract/fit.ts';
import { formatNumber } from '../format.ts';
import { criticalT, rootMeanSquare, trend } from '../numerics/statistics.ts';
import { dot } from '../numerics/vectors.ts';
import { assumedDeviation } from './determination.ts';
import type { Fit } from './fit.ts';
import { varies } from './levels.ts';
import { linearised } from './linearised.ts';
import { inputsIn } from './points.ts';
import { toCoordinate } from './sensitivity.ts';
import type { Spread } from './uncertainty.ts';
import { lowerLabel } from './wording.ts';

/** No dynamometer repeats a mean force to a hundredth of a percent. */
const LEAST_REAL_SCATTER = 1e-4;
/** With fewer degrees of freedom than this, the scatter is little more than a guess. */
export const FEW_SPARE = 3;

export const isNoiseFree = ({ scatter }: Spread): boolean => scatter < LEAST_REAL_SCATTER;

/** Whether each point fails the test of its deleted residual, at 5 % for all the points together (Bonferroni). */
export function findOutliers(fit: Fit, spread: Spread | null): boolean[] {
  const { residuals, robustness } = fit;
  if (!spread || spread.degreesOfFreedom < FEW_SPARE) return residuals.map(() => false);
  const { leverages } = linearised(fit);
  const spare = spread.degreesOfFreedom - 1;
  const critical = criticalT(0.05 / residuals.length, spare);
  const squares = dot(residuals, residuals);
  return residuals.map((residual, i) => {
    const room = 1 - (leverages[i] ?? 0);
    const othersVariance = robustness ? spread.scatter ** 2 : Math.max(0, squares - residual ** 2 / room) / spare;
    return room > 1e-6 && Math.abs(residual) > critical * Math.sqrt(othersVariance * room);
  });
}

/** An outlier has its own remark, and would fake these. */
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

/** One scatter serves all the forces, which misleads if theirs differ much. */
export function scatterRemarks(fit: Fit, outliers: readonly boolean[]): Remark[] {
  const scatters = residualsByOutput(fit, outliers)
    .filter(([, group]) => group.length >= 8)
    .map(([output, group]) => ({ output, size: rootMeanSquare(group.map(({ excess }) => excess)) }))
    .sort((a, b) => a.size - b.size);
  const [least, most] = [scatters[0], scatters.at(-1)];
  if (!least || !most || !(most.size > 2.5 * least.size)) return [];
  const text = `The ${lowerLabel(most.output)} scatters ${formatNumber(most.size / least.size, 2)} times as much as the ${lowerLabel(least.output)}, so its band is too narrow and the other’s too wide.`;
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
