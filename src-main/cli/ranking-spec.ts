import { startingPowerLaw, type Trial } from '../../src-shared/calibration/starting-power-law.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { isSameSetting } from '../../src-shared/quantities/settings.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { FitFlags } from './calibration-options.ts';

/**
 * What a ranking starts from where nothing names a model: the first paper's model that can use all of the data, or else a
 * power law of every force in all that varied. Undefined if a model, or one of its coefficients, was named.
 */
export function openRankingSpec(
  flags: FitFlags,
  session: Session | undefined,
  trials: readonly Trial[],
): ModelSpec | undefined {
  const named = [flags.model, flags.response, flags.factors, flags.hold, flags.free, flags.set, session?.model];
  if (named.some(Boolean)) return undefined;
  const powerLaw = startingPowerLaw(trials);
  const { factors = [], outputs = [] } = powerLaw;
  if (trials.length > 0 && outputs.length === 0) {
    throw new Refusal(
      'No column is a known force. Say which one is with --column HEADER=KEY, or name the columns with --response and --factors.',
    );
  }
  const given = new Set([...trials.map(({ inputs }) => inputs), session ? inputsOf(session) : {}].flatMap(Object.keys));
  const suits = (model: Model) =>
    outputs.every((key) => model.outputs.includes(key)) &&
    factors.every((key) => model.inputs.some((input) => input === key || isSameSetting(input, key))) &&
    (flags.preset || model.inputs.every((key) => given.has(key)));
  const paper = PAPER_MODELS.find(suits);
  return paper ? { id: paper.id } : powerLaw;
}
