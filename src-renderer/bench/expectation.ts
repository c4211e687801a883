import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { ChannelRole } from '../../src-shared/contract/common.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { outside } from '../../src-shared/models/declare.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { forecast } from '../../src-shared/prediction/forecast.ts';
import { formatFixed } from '../../src-shared/quantities/format.ts';
import type { ForceRole } from '../../src-shared/quantities/quantities.ts';
import { isForceRole, roleOf } from '../../src-shared/quantities/roles.ts';
import { inputsOf, own } from '../../src-shared/quantities/values.ts';
import { forceKeys, modelOf } from '../../src-shared/sessions/sessions.ts';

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
  const model = modelOf(session);
  const prediction = model ? forecast({ model, set }, inputs) : outside('This session has no model yet.');
  return {
    forces: forceKeys(model).map((key) => ({
      key,
      role: roleOf(session.outputRoles, key),
      predicted: prediction.ok ? (prediction.forces[key] ?? null) : null,
      band: prediction.ok ? (prediction.band?.[key] ?? null) : null,
    })),
    reason: prediction.ok ? null : prediction.reason,
    warnings: prediction.ok ? prediction.warnings : [],
  };
}

/**
 * A dynamometer may read a force with either sign, and a model predicts its size. A mean that is out of the band by
 * less than `doubt` is on no side yet.
 */
export function compare(
  measured: number | null,
  { predicted, band }: Pick<ExpectedForce, 'predicted' | 'band'>,
  doubt = 0,
) {
  if (measured === null || !predicted) return null;
  const size = Math.abs(measured);
  const deviation = size / predicted - 1;
  if (!band) return { deviation, side: null };
  const beyond = Math.max(size - band.high, band.low - size);
  if (beyond <= 0) return { deviation, side: 'inside' };
  return { deviation, side: beyond <= doubt ? null : size > band.high ? 'above' : 'below' };
}

/** A stored cut's mean force, with what the model says of that cut's own conditions. */
export interface LastCut extends ExpectedForce {
  mean: number | null;
  /** The mean's standard error. */
  error: number | undefined;
}

/** By now the Bench may be set to the next trial, whose prediction says nothing about this cut. */
export function lastCutOf(
  session: Session,
  set: Calibrated | null,
  { inputs, forces, errors }: Pick<Observation, 'inputs' | 'forces' | 'errors'>,
): LastCut[] {
  return expectationOf(session, set, inputs).forces.map((force) => ({
    ...force,
    mean: own(forces, force.key) ?? null,
    error: own(errors, force.key),
  }));
}

/** An observation keeps only a force's size. The Bench shows it with the sign that its trace has. */
export const withSignOf = (size: number, trace: number | null | undefined): number => ((trace ?? 0) < 0 ? -size : size);

/** A live reading. Its decimals follow its own size, and are limited so that noise in air does not fill the numeral. */
export function readingText(value: number | null | undefined, role: ChannelRole): string {
  const [digits, maxPlaces] = isForceRole(role) ? [3, 2] : role === 'displacement' ? [5, 2] : [4, 3];
  const wholeDigits = Math.floor(Math.log10(Math.abs(value || 1))) + 1;
  return formatFixed(value, clamp(digits - wholeDigits, 0, maxPlaces));
}
