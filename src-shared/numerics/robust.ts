import { mean, median } from './statistics.ts';
import { norm, type Vector } from './vectors.ts';

/** Functions of a residual in units of the scatter. `cost` is u² near zero; `weight` and `slope` are ψ/u and ψ′. */
interface Loss {
  cost(u: number): number;
  weight(u: number): number;
  slope(u: number): number;
}

/** Each tuning constant gives up 5 % of efficiency on normal errors. */
const EFFICIENCY = 0.95;
const HUBER = 1.345;
const CAUCHY = 2.385;

export const ROBUST_LOSSES = {
  huber: {
    cost: (u) => (Math.abs(u) <= HUBER ? u * u : HUBER * (2 * Math.abs(u) - HUBER)),
    weight: (u) => Math.min(1, HUBER / Math.abs(u)),
    slope: (u) => Number(Math.abs(u) <= HUBER),
  },
  cauchy: {
    cost: (u) => CAUCHY ** 2 * Math.log1p((u / CAUCHY) ** 2),
    weight: (u) => 1 / (1 + (u / CAUCHY) ** 2),
    slope: (u) => (1 - (u / CAUCHY) ** 2) / (1 + (u / CAUCHY) ** 2) ** 2,
  },
} satisfies Record<string, Loss>;

export interface Robustness {
  loss: Loss;
  scale: number;
}

/** The normal deviation that the median residual implies. A fit can zero its smallest residuals, so they do not count. */
export function robustScale(residuals: Vector, fitted: number): number {
  const sizes = residuals.map(Math.abs).sort((a, b) => a - b);
  return Math.max(1e-9, median(sizes.slice(Math.max(0, fitted - 1))) / 0.6745);
}

/** Residuals whose sum of squares is the loss, so that a least-squares solver minimises it. */
export const softened = (residuals: Vector, { loss, scale }: Robustness): number[] =>
  residuals.map((residual) => Math.sign(residual) * scale * Math.sqrt(loss.cost(residual / scale)));

/**
 * `ofEstimates` takes the place of the residual deviation in the covariance (Huber's formula with its small-sample
 * factor); `ofObservations` is the deviation of the observations that are not outliers.
 */
export function robustScatter(residuals: Vector, fitted: number, { loss, scale }: Robustness) {
  const slopes = residuals.map((residual) => loss.slope(residual / scale));
  const slope = mean(slopes);
  const influences = residuals.map((residual) => residual * loss.weight(residual / scale));
  const deviation = norm(influences) / Math.sqrt(residuals.length - fitted) / slope;
  const correction = 1 + ((fitted / residuals.length) * mean(slopes.map((s) => (s - slope) ** 2))) / slope ** 2;
  return { ofEstimates: correction * deviation, ofObservations: Math.sqrt(EFFICIENCY) * deviation };
}
