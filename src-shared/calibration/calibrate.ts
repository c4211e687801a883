import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { ModelSpec } from '../contract/common.ts';
import {
  type Calibration,
  type FitOptions,
  type FitPoint,
  MAX_OBSERVATIONS,
  type ScreenedObservation,
} from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import type { Equation } from '../equations/equation.ts';
import { type Coefficients, defaultCoefficients, type Model, rowsThatUse } from '../models/model.ts';
import { resolveModel } from '../models/registry.ts';
import { aicc } from '../numerics/statistics.ts';
import { scaled } from '../numerics/vectors.ts';
import { rangeOf } from '../quantities/levels.ts';
import { pick } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';
import { fitModel } from './corrected-fit.ts';
import { wideIntervalRemarks } from './diagnostics.ts';
import type { Fit } from './fit.ts';
import { type FitStatistics, isNoiseFree, statisticsOf } from './fit-statistics.ts';
import { explainHold, type Hold, heldRemarks, holdsOf } from './held-reasons.ts';
import { leaveOneOutPredictions } from './leave-one-out.ts';
import { nearZeroRemarks } from './near-zero.ts';
import { objectiveOf } from './objective.ts';
import { paperProcedure } from './paper-procedure.ts';
import { errorsOf, inputsIn, type Point, pointsOf, predictions } from './points.ts';
import { examineResiduals } from './residual-remarks.ts';
import { screeningRemarks } from './screening.ts';
import { centralConstants, coefficientEstimate, correlationsOf, uncertaintyOf } from './uncertainty.ts';
import { type SetInUse, unitRemarks, unitRemarksByUse } from './unit-doubts.ts';
import { judge, withDoubts } from './verdict.ts';

export interface CalibrationTask {
  model: ModelSpec;
  observations: readonly ScreenedObservation[];
  options: FitOptions;
  /** The adopted set, if there is one. */
  inUse?: SetInUse | null;
  /** The fit is for a simulated session. Only then may its observations be simulated. */
  simulated: boolean;
  /** The lab's saved equations, which a ranking includes. */
  equations?: readonly Equation[];
  /** What the gathering of the observations had to say. */
  remarks?: readonly Remark[];
  /** A reason to think that the observations' conditions are not those of the trials. */
  doubt?: string;
  /** It may throw to cancel. */
  progress?(fraction: number, text: string): void;
}

/** Refuses if there are none, or too many. With a `model`, the refusal names a unit that may be the cause. */
export function calibrationObservations(
  observations: readonly ScreenedObservation[],
  model?: Model,
): ScreenedObservation[] {
  const used = observations.filter(({ use }) => use === 'calibration');
  if (used.length > MAX_OBSERVATIONS) {
    throw new Refusal(`A calibration takes at most ${MAX_OBSERVATIONS} observations, and there are ${used.length}.`);
  }
  if (used.length > 0) return used;
  if (observations.length === 0) throw new Refusal('There are no observations. Record a cut or import a table first.');
  const [why] = screeningRemarks(observations.filter(({ use }) => use === 'unused'));
  const [unit] = model && why ? unitRemarks(model, observations, []) : [];
  const reasons = why ? [why.text, unit?.doubt ?? []].flat() : ['All are kept for verification.'];
  throw new Refusal(`No observation is left to fit. ${reasons.join(' ')}`);
}

/** Null under a prior, where a coefficient does not count as a whole one. */
export const aiccOf = ({ objective, residuals, free, prior }: Fit): number | null =>
  prior ? null : aicc(scaled(residuals, objective.residuals === 'absolute' ? objective.typicalForce : 1), free.length);

function estimatesOf(fit: Fit, statistics: FitStatistics | null, holds: readonly Hold[]): CoefficientEstimate[] {
  return fit.objective.model.coefficients.map((coefficient) => {
    const hold = holds.find((each) => each.coefficient === coefficient);
    const status = fit.free.includes(coefficient) ? 'fitted' : 'held';
    return {
      name: coefficient.name,
      ...coefficientEstimate(fit, statistics, coefficient),
      ...(hold ? explainHold(fit, hold) : { status, reason: null, freeingTrial: null }),
    };
  });
}

function comparedWith(
  { objective: { model }, values }: Fit,
  points: readonly Point[],
  use: FitPoint['use'],
  outliers?: ReadonlySet<Point>,
): FitPoint[] {
  const predicted = predictions(model, points, values);
  return points
    .map((point, i) => ({
      observationId: point.observationId,
      output: point.output,
      use,
      measured: point.measured,
      predicted: Number(predicted[i]),
      outlier: outliers?.has(point) ?? false,
    }))
    .filter((point) => Number.isFinite(point.predicted));
}

/** Fits a model to screened observations and says how far the result can be trusted. A failed fit is a Refusal. */
export function calibrate(task: CalibrationTask): Calibration {
  const { model: spec, observations, options, inUse, simulated, remarks = [], progress } = task;
  const model = resolveModel(spec);
  const used = calibrationObservations(observations, model);
  const counting = observations.filter(({ use }) => use !== 'unused');
  const points = pointsOf(used);
  const checks = pointsOf(observations.filter(({ use }) => use === 'verification'));
  let done = 0;
  const onEvaluate = () => progress?.(done, done === 0 ? 'Fitting' : 'Checking the fit');
  const fitTo = (among: readonly Point[]) =>
    fitModel({ ...objectiveOf(model, among, options.residuals), onEvaluate }, options, inUse?.values);
  const fit = fitTo(points);

  const errorsAt = (among: readonly Point[], values: Coefficients) =>
    errorsOf(among, predictions(model, among, values));
  const own = errorsAt(points, fit.values);
  if (!own) throw new Refusal(`The fit of ${model.name} gives no force for some of the observations.`);
  const verification = errorsAt(checks, fit.values);
  const leftOut = leaveOneOutPredictions(fit, (fraction) => {
    done = 0.2 + 0.7 * fraction;
  });
  const leaveOneOut = errorsOf(points, leftOut);
  const statistics = statisticsOf(fit);
  const realStatistics = statistics && !isNoiseFree(statistics) ? statistics : null;
  const holds = holdsOf(fit, statistics);
  const coefficients = estimatesOf(fit, statistics, holds);
  const examined = realStatistics && examineResiduals(fit, realStatistics, used, fitTo);
  const nearZero = nearZeroRemarks(counting, options.residuals);
  const findings = [
    ...unitRemarksByUse(model, observations, options.confirmedUnits, inUse),
    ...nearZero,
    ...(examined ? [...examined.remarks, ...wideIntervalRemarks(fit, coefficients)] : []),
  ];
  const doubts = [
    ...(task.doubt ? [{ kind: 'conditions' as const, text: task.doubt, doubt: task.doubt }] : []),
    ...findings.filter(({ doubt }) => doubt),
  ];
  const labelOf = (observationId: number) => counting.find(({ id }) => id === observationId)?.label ?? '';
  const judgement = judge(statistics, { own, leaveOneOut, verification }, labelOf, nearZero.length > 0);
  const { grade, verdict } = withDoubts(judgement, doubts);
  const compared = [
    ...comparedWith(fit, points, 'calibration', examined?.outliers),
    ...comparedWith(fit, checks, 'verification'),
  ];
  const before =
    inUse ??
    (model.needsCalibration || model.equation ? null : { name: 'Published', values: defaultCoefficients(model) });

  return {
    model: spec,
    simulated,
    values: fit.values,
    evidence: {
      residuals: options.residuals,
      loss: options.loss,
      grade,
      coefficients,
      uncertainty: realStatistics && uncertaintyOf(fit, realStatistics),
      range: Object.fromEntries(
        model.inputs.map((key) => [key, rangeOf(rowsThatUse(model, key, inputsIn(points)), key)]),
      ),
      outputs: model.outputs.filter((output) => points.some((point) => point.output === output)),
      mape: own.mean,
      worstError: own.worst,
      looMape: leaveOneOut?.mean ?? null,
      doubts: doubts.map(({ kind, text }) => ({ kind, text })),
      observations: counting.map(({ label, use, inputs, forces, usable }) => ({
        label,
        use: use === 'verification' ? use : 'calibration',
        inputs: pick(inputs, model.inputs),
        forces: pick(forces, usable),
      })),
    },
    verdict,
    remarks: [...findings, ...heldRemarks(fit, holds), ...screeningRemarks(observations), ...remarks],
    before: before && { name: before.name, values: before.values, mape: errorsAt(points, before.values)?.mean ?? null },
    verificationMape: verification?.mean ?? null,
    aicc: realStatistics && aiccOf(fit),
    correlations: statistics ? correlationsOf(statistics) : [],
    constants: centralConstants(fit, statistics),
    points: compared,
    procedure: paperProcedure(fit, used),
  };
}
