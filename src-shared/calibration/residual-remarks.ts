/** All that there is to say about a fit's own data and residuals. */
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import type { Model } from '../models/model.ts';
import { formatNumber } from '../quantities/format.ts';
import { unlessRefused } from '../refusal.ts';
import { findOutliers, outlierRemarks, scatterRemarks } from './diagnostics.ts';
import type { Fit } from './fit.ts';
import { findDeciders, influenceRemarks } from './influence.ts';
import { loneConditionRemarks } from './lone-conditions.ts';
import type { Point } from './points.ts';
import { fingerprint } from './screening.ts';
import { type Spread, spreadOf } from './spread.ts';
import { trendRemarks } from './trends.ts';
import { factorRows } from './varied-factors.ts';

function copyRemarks(model: Model, used: readonly ScreenedObservation[]): Remark[] {
  const distinct = new Set(used.map((observation) => fingerprint(model, observation))).size;
  const narrowing = Math.sqrt(used.length / distinct);
  // Rounded forces agree by chance now and then.
  if (narrowing < 1.1) return [];
  const text = `${used.length - distinct} of the ${used.length} rows repeat another exactly. If they are copies and not new measurements, the intervals are about ${formatNumber(narrowing, 2)} times too narrow: count copies once.`;
  return [{ kind: 'copies', text, cures: [{ kind: 'merge-copies' }] }];
}

/** An observation that decides a coefficient bends every residual, so the others are judged on a fit without it. */
export function examineResiduals(
  fit: Fit,
  spread: Spread,
  used: readonly ScreenedObservation[],
  refit: (points: readonly Point[]) => Fit,
): { remarks: Remark[]; outliers: Set<Point> } {
  const { model, points } = fit.objective;
  const deciders = findDeciders(fit);
  const isDecider = (point: Point) => deciders.some(({ observationId }) => observationId === point.observationId);
  const rest = deciders.length > 0 ? unlessRefused(() => refit(points.filter((point) => !isDecider(point)))) : fit;
  const restSpread = rest === fit ? spread : rest && spreadOf(rest);
  const flags = rest ? findOutliers(rest, restSpread) : [];
  const outlying = rest?.objective.points.filter((_, i) => flags[i]) ?? [];
  const flagsInFit = rest === fit ? [] : findOutliers(fit, spread);
  const named = used.filter(({ id }) => outlying.some(({ observationId }) => observationId === id));
  const factors = [...new Set([...model.inputs, ...factorRows(model.inputs, used).flatMap(Object.keys)])];
  return {
    remarks: [
      ...influenceRemarks(fit, deciders, used),
      ...loneConditionRemarks(fit, used),
      ...(rest && restSpread ? trendRemarks(rest, restSpread, flags, factors) : []),
      ...outlierRemarks(fit, named),
      ...copyRemarks(model, used),
      ...scatterRemarks(spread),
    ],
    outliers: new Set([...outlying, ...points.filter((point, i) => flagsInFit[i] && isDecider(point))]),
  };
}
