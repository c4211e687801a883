import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { inputsOf } from '../../src-shared/inputs.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { forecast } from '../../src-shared/prediction/forecast.ts';
import { defaultRole, type ForceRole } from '../../src-shared/quantities.ts';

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

/** What the session's model says of the cut that the Bench is set to. */
export function expectationOf(session: Session, set: Calibrated | null): Expectation {
  const model = resolveModel(session.model);
  const prediction = forecast({ model, set }, inputsOf(session));
  return {
    forces: model.outputs.map((key) => ({
      key,
      role: session.outputRoles[key] ?? defaultRole(key),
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
