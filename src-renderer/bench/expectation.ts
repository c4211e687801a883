import type { Calibrated } from '../../src-shared/calibration/band.ts';
import { own } from '../../src-shared/calibration/levels.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatNumber, formatPercent } from '../../src-shared/format.ts';
import { inputsOf } from '../../src-shared/inputs.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { forecast } from '../../src-shared/prediction/forecast.ts';
import type { ForceRole } from '../../src-shared/quantities.ts';
import { roleOf } from '../ui/roles.ts';

export interface ExpectedForce {
  key: string;
  role: ForceRole;
  predicted: number | null;
  band: { low: number; high: number } | null;
}

export interface Expectation {
  forces: ExpectedForce[];
  /** Why there is no prediction. */
  reason: string | null;
  warnings: readonly string[];
}

/** What the session's model says of a cut: by default, the one that the Bench is set to. */
export function expectationOf(session: Session, set: Calibrated | null, inputs = inputsOf(session)): Expectation {
  const model = resolveModel(session.model);
  const prediction = forecast({ model, set }, inputs);
  return {
    forces: model.outputs.map((key) => ({
      key,
      role: roleOf(session.outputRoles, key),
      predicted: prediction.ok ? (prediction.forces[key] ?? null) : null,
      band: prediction.ok ? (prediction.band?.[key] ?? null) : null,
    })),
    reason: prediction.ok ? null : prediction.reason,
    warnings: prediction.ok ? prediction.warnings : [],
  };
}

/** A dynamometer may read a force with either sign, and a model predicts its size. */
export function compare(measured: number | null, { predicted, band }: Pick<ExpectedForce, 'predicted' | 'band'>) {
  if (measured === null || !predicted) return null;
  const size = Math.abs(measured);
  const side = band && (size > band.high ? 'above' : size < band.low ? 'below' : 'inside');
  return { deviation: size / predicted - 1, side };
}

/** A stored cut's mean force, with what the model says of that cut's own conditions. */
export interface LastCut extends ExpectedForce {
  mean: number | null;
}

/** By now the Bench may be set to the next trial, whose prediction says nothing about this cut. */
export function lastCutOf(
  session: Session,
  set: Calibrated | null,
  { inputs, forces }: Pick<Observation, 'inputs' | 'forces'>,
): LastCut[] {
  return expectationOf(session, set, inputs).forces.map((force) => ({
    ...force,
    mean: own(forces, force.key) ?? null,
  }));
}

/** An uncalibrated model can be orders of magnitude off, which nobody can read as a percentage. */
export function deviationText(deviation: number | undefined): { text: string; unit: string } {
  if (deviation !== undefined && deviation >= 9) return { text: formatNumber(deviation + 1, 2), unit: '×' };
  return { text: formatPercent(deviation, { signed: true }).replace(' %', ''), unit: '%' };
}
