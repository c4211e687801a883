/** All that there is to say about a fit's own data and residuals. */
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import type { Model } from '../models/model.ts';
import { formatNumber } from '../quantities/format.ts';
import { unlessRefused } from '../refusal.ts';
import { findOutliers, outlierRemarks, scatterRemarks } from './diagnostics.ts';
import type { Fit } from './fit.ts';
import { type FitStatistics, statisticsOf } from './fit-statistics.ts';
import { findInfluential, influenceRemarks } from './influence.ts';
import { loneConditionRemarks } from './lone-conditions.ts';
import type { Point } from './points.ts';
import { fingerprint } from './screening.ts';
import { trendRemarks } from './trends.ts';
import { factorRows } from './varied-factors.ts';

function copyRemarks(model: Model, used: readonly ScreenedObservation[]): Remark[] {
  const distinct = new Set(used.map((observation) => fingerprint(model, observation))).size;
  const narrowing = Math.sqrt(used.length / distinct);
  // Rounded forces agree by chance now and then.
  if (narrowing < 1.1) return [];
  const text = `${used.length - distinct} of the ${used.length} rows repeat another exactly. If they are copies and not new measurements, the intervals are about ${formatNumber(narrowing, 2)} times too narrow. Count copies once.`;
  return [{ kind: 'copies', text, cures: [{ kind: 'merge-copies' }] }];
}

/** An observation that decides a coefficient bends every residual, so the others are judged on a fit without it. */
export function examineResiduals(
  fit: Fit,
  statistics: FitStatistics,
  used: readonly ScreenedObservation[],
  refit: (points: readonly Point[]) => Fit,
): { remarks: Remark[]; outliers: Set<Point> } {
  const { model, points } = fit.objective;
  const influential = findInfluential(fit);
  const isInfluential = (point: Point) =>
    influential.some(({ observationId }) => observationId === point.observationId);
  const rest =
    influential.length > 0 ? unlessRefused(() => refit(points.filter((point) => !isInfluential(point)))) : fit;
  const restStatistics = rest === fit ? statistics : rest && statisticsOf(rest);
  const flags = rest ? findOutliers(rest, restStatistics) : [];
  const outlying = rest?.objective.points.filter((_, i) => flags[i]) ?? [];
  const flagsInFit = rest === fit ? [] : findOutliers(fit, statistics);
  const named = used.filter(({ id }) => outlying.some(({ observationId }) => observationId === id));
  const factors = [...new Set([...model.inputs, ...factorRows(model.inputs, used).flatMap(Object.keys)])];
  return {
    remarks: [
      ...influenceRemarks(fit, influential, used),
      ...loneConditionRemarks(fit, used),
      ...(rest && restStatistics ? trendRemarks(rest, restStatistics, flags, factors) : []),
      ...outlierRemarks(fit, named),
      ...copyRemarks(model, used),
      ...scatterRemarks(statistics),
    ],
    outliers: new Set([...outlying, ...points.filter((point, i) => flagsInFit[i] && isInfluential(point))]),
  };
}
