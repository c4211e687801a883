/** Finds influential observations: single ones that change a coefficient by much. */
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import type { Coefficient, Coefficients } from '../models/model.ts';
import { criticalT } from '../numerics/distributions.ts';
import { largest, sum } from '../numerics/statistics.ts';
import { norm } from '../numerics/vectors.ts';
import { formatNumber, listOf } from '../quantities/format.ts';
import { coefficientWords } from './coefficient-words.ts';
import type { Fit } from './fit.ts';
import { valuesWithout } from './leave-one-out.ts';
import { type Linearised, linearised } from './linearised.ts';
import { residualsAt } from './objective.ts';
import { toCoordinate } from './sensitivity.ts';

/** An observation is influential if it moves its own prediction by this share and differs significantly from a fit to the others. */
const MIN_SHIFT = 0.1;
const SIGNIFICANCE_LEVEL = 0.002;
/** The limit of 1 / √(1 − leverage), which would be infinite for a point that the others cannot predict. */
const MAX_INFLATION = 3;
/** With this much leverage a small residual says nothing, since the fit bends to the observation. */
const HIGH_LEVERAGE = 0.7;
const MAX_REFITS = 8;
const MAX_NAMED = 3;

interface InfluentialObservation {
  observationId: number;
  coefficient: Coefficient;
  /** Its value without the observation. */
  without: number;
  shift: number;
}

/** The observations' points, for those that a linear estimate says may move their own prediction far. */
function suspects({ objective: { points } }: Fit, { leverages, residuals }: Linearised): number[][] {
  return [...Map.groupBy(points.keys(), (i) => points[i]?.observationId).values()]
    .map((group) => {
      const leverage = sum(group.map((i) => Number(leverages[i])));
      const residual = largest(group.map((i) => Math.abs(Number(residuals[i]))));
      const shift = (residual * leverage) / Math.max(1 - leverage, 0.01);
      return { group, shift: leverage > HIGH_LEVERAGE ? Math.max(shift, MIN_SHIFT) : shift };
    })
    .filter(({ shift }) => shift > MIN_SHIFT / 2)
    .sort((a, b) => b.shift - a.shift)
    .slice(0, MAX_REFITS)
    .map(({ group }) => group);
}

/** By standard errors. A multiplier in front of a power only follows its exponent, so it counts for half. */
function mostMoved({ free, values }: Fit, { inverse }: Linearised, without: Coefficients): Coefficient | undefined {
  const moves = free.map((coefficient, j) => {
    const [from, to] = [without, values].map((each) => toCoordinate(coefficient, Number(each[coefficient.name])));
    const move = Math.abs(Number(to) - Number(from)) / Math.sqrt(Number(inverse[j]?.[j]));
    return { coefficient, move: coefficient.scale === 'log' ? move / 2 : move };
  });
  return moves.sort((a, b) => b.move - a.move)[0]?.coefficient;
}

/** The worst first. */
export function findInfluential(fit: Fit): InfluentialObservation[] {
  const { objective, residuals } = fit;
  const linear = linearised(fit);
  const fitWithout = valuesWithout(fit, 0);
  const influential = suspects(fit, linear).flatMap((group) => {
    const residualDf = residuals.length - group.length - Math.round(sum(linear.leverages));
    const values = residualDf >= 1 && fitWithout(group);
    const coefficient = values && mostMoved(fit, linear, values);
    if (!values || !coefficient) return [];
    const others = residualsAt(objective, values);
    const shift = largest(group.map((i) => Math.abs(Number(others[i]) - Number(residuals[i]))));
    const scatter = norm(others.filter((_, i) => !group.includes(i))) / Math.sqrt(residualDf);
    const isDisputed = (i: number) => {
      const inflation = 1 / Math.sqrt(Math.max(1 - Number(linear.leverages[i]), MAX_INFLATION ** -2));
      return Math.abs(Number(others[i])) > criticalT(SIGNIFICANCE_LEVEL, residualDf) * scatter * inflation;
    };
    if (!(shift > MIN_SHIFT && group.some(isDisputed))) return [];
    const observationId = Number(objective.points[Number(group[0])]?.observationId);
    return { observationId, coefficient, without: Number(values[coefficient.name]), shift };
  });
  return influential.sort((a, b) => b.shift - a.shift).slice(0, MAX_NAMED);
}

export function influenceRemarks(
  { objective: { model }, values }: Fit,
  influential: readonly InfluentialObservation[],
  observations: readonly ScreenedObservation[],
): Remark[] {
  if (influential.length === 0) return [];
  const findings = influential.map(({ observationId, coefficient, without }) => {
    const label = observations.find(({ id }) => id === observationId)?.label;
    const name = listOf(coefficientWords(model, [coefficient]));
    const value = Number(values[coefficient.name]);
    const digits = coefficient.scale === 'log' ? 3 : 2;
    const [from, to] = [without, value].map(
      (each) => `${each > 0 && without * value < 0 ? '+' : ''}${formatNumber(each, digits)}`,
    );
    return { change: `${label} alone changes ${name} from ${from} to ${to}`, subject: `${name} (${label})` };
  });
  const advice = influential.length > 1 ? 'Check those trials, or repeat them.' : 'Check that trial, or repeat it.';
  return [
    {
      kind: 'influence',
      text: `The fit depends strongly on ${influential.length > 1 ? 'single observations' : 'one observation'}: ${listOf(findings.map(({ change }) => change))}. ${advice}`,
      doubt: `One observation has a large effect on ${listOf(findings.map(({ subject }) => subject))}.`,
      observationIds: influential.map(({ observationId }) => observationId),
      cures: influential.map(({ observationId }) => ({ kind: 'exclude', observationId })),
    },
  ];
}
