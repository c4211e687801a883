import { startingPowerLaw, type Trial } from '../../src-shared/calibration/starting-power-law.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { POWER_LAW_ID } from '../../src-shared/models/power-law.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { DEFAULT_MODEL, isConfigurable, resolveModel } from '../../src-shared/models/registry.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { isSameSetting } from '../../src-shared/quantities/settings.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { notice } from './invocation.ts';

/** Turns a column's name as the user types it into the key of its values. */
export type KeyOf = (name: string) => string;

interface ModelFlags {
  model?: string;
  response?: string | string[];
  factors?: string[];
}

/** The model that a command line names. `--response` and `--factors` imply the power law. */
export function specOf(
  { model, response, factors }: ModelFlags,
  session?: Session,
  keyOf: KeyOf = (name) => name,
): ModelSpec {
  const isConfigured = response !== undefined || factors !== undefined;
  const id = model ?? (isConfigured ? POWER_LAW_ID : session ? session.model?.id : DEFAULT_MODEL.id);
  if (id === undefined) throw new Refusal(`“${session?.name}” has no model yet. Name one with --model.`);
  const base = session?.model?.id === id ? session.model : { id };
  if (!isConfigured) return base;
  if (!isConfigurable(base)) {
    throw new Refusal(
      `--response and --factors are for the power law, not for ${id}. Say what a column holds with --column.`,
    );
  }
  return {
    id,
    factors: factors?.map(keyOf) ?? base.factors,
    outputs: response === undefined ? base.outputs : [response].flat().map(keyOf),
  };
}

/** Whether the trials have an input, or else whether it is supplied and they do not give it in another form. */
function isKnown(key: string, trials: readonly Trial[], supplied: Values): boolean {
  const given = [...new Set(trials.flatMap(({ inputs }) => Object.keys(inputs)))];
  return given.includes(key) || (key in supplied && !given.some((other) => isSameSetting(other, key)));
}

/**
 * The model to fit. Scripts read a power law's coefficients by name and multiply them out, so it keeps its usual factors
 * and forces wherever those can be fitted. Elsewhere it takes the factors that varied and the forces that were measured.
 */
export function specForTrials(
  spec: ModelSpec,
  session: Session | undefined,
  trials: () => Trial[],
  hasPreset = false,
): ModelSpec {
  if (!isConfigurable(spec) || (spec.factors && spec.outputs)) return spec;
  // A session's own power law is what its Bench predicts with.
  const isOwn = session?.model?.id === spec.id;
  const all = trials();
  const { factors = [], outputs } = startingPowerLaw(all);
  const usual = resolveModel({ id: spec.id });
  const hasForce = isOwn || spec.outputs !== undefined || usual.outputs.some((key) => outputs?.includes(key));
  if (spec.factors) return hasForce ? spec : { ...spec, outputs };
  const varied = factors.filter((key) => !spec.outputs?.includes(key));
  const supplied = { ...(hasPreset && presetInputs(resolveModel(spec))), ...(session && inputsOf(session)) };
  if (isOwn || (hasForce && usual.inputs.every((key) => isKnown(key, all, supplied)))) {
    const others = varied.filter((key) => usual.inputs.every((input) => input !== key && !isSameSetting(input, key)));
    if (others.length > 0)
      notice(`${others.join(', ')} varied too. To fit all that varied, add --factors "${varied}".`);
    return spec;
  }
  if (varied.length > 0) notice(`Factors that varied: ${varied.join(', ')}. Name others with --factors.`);
  return { id: spec.id, factors: varied.length > 0 ? varied : undefined, outputs: spec.outputs ?? outputs };
}
