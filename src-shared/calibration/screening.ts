import type { ExclusionReason, FitOptions, ScreenedObservation } from '../contract/fit.ts';
import type { Observation } from '../contract/observation.ts';
import type { Cure, Remark } from '../contract/remark.ts';
import { isSigned, type Model } from '../models/model.ts';
import { formatQuantity } from '../quantities/format.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { valuesForScreening } from './guessed-start.ts';
import { namesOf } from './wording.ts';

/** Like every note, it may follow the name of one observation or of several. */
const NOT_ZEROED = 'With no air to zero on, a mean may have an offset.';

interface Exclusion {
  reason: ExclusionReason;
  note: string;
}

/** The same text for observations that agree in all that the model reads and predicts. */
export const fingerprint = (model: Model, { inputs, forces }: Pick<Observation, 'inputs' | 'forces'>): string =>
  [...model.inputs.map((key) => own(inputs, key)), ...model.outputs.map((key) => own(forces, key))].join();

function forceExclusion(
  model: Model,
  output: string,
  measured: number,
  predicted: number,
  options: FitOptions,
): Exclusion | undefined {
  const { label } = quantityOf(output);
  if (measured < 0 && !isSigned(model, output)) {
    const note = `${label} is negative (${formatQuantity(output, measured)}). The model gives only positive forces.`;
    return { reason: 'negative-force', note };
  }
  if (options.residuals === 'absolute') return undefined;
  if (measured === 0) return { reason: 'zero-force', note: `${label} is zero, which has no relative error.` };
  if (predicted !== 0) return undefined;
  return { reason: 'zero-prediction', note: `The model gives no ${label.toLowerCase()} at these conditions.` };
}

/** Decides which observations and forces a fit may use, and notes why each of the others may not. */
export function screenObservations(
  model: Model,
  observations: readonly Observation[],
  options: FitOptions,
  allowSimulated: boolean,
): ScreenedObservation[] {
  const coefficients = valuesForScreening(
    model,
    observations.map(({ inputs }) => inputs),
  );
  const verification = new Set(options.verification);
  const seen = new Set<string>();

  return observations.map((observation) => {
    const unused = (reason: ExclusionReason, note: string): ScreenedObservation => ({
      ...observation,
      use: 'unused',
      usable: [],
      reasons: [reason],
      note,
    });
    if (observation.simulated && !allowSimulated)
      return unused('simulated', 'Simulated data stay out of a real calibration.');
    if (observation.excluded) return unused('excluded', 'Excluded by you.');
    if (observation.doubted)
      return unused('doubted', 'A run that is in doubt must first be confirmed on the Runs screen.');
    const prediction = model.predict(observation.inputs, coefficients, true);
    if (!prediction.ok) return unused('outside-model', prediction.reason);
    if (!observation.corrected && !options.useUncorrected) return unused('uncorrected', NOT_ZEROED);
    const print = fingerprint(model, observation);
    if (options.mergeCopies && seen.has(print))
      return unused('duplicate', 'An exact copy of an earlier row is not counted.');
    seen.add(print);

    const measured = model.outputs.flatMap((output) => {
      const force = own(observation.forces, output);
      if (force === undefined) return [];
      return { output, exclusion: forceExclusion(model, output, force, prediction.forces[output] ?? 0, options) };
    });
    if (measured.length === 0) return unused('unmeasured', 'None of this model’s forces was measured.');
    const usable = measured.filter(({ exclusion }) => !exclusion).map(({ output }) => output);
    const exclusions = measured.flatMap(({ exclusion }) => exclusion ?? []);
    const wanted = verification.has(observation.id) ? 'verification' : 'calibration';
    return {
      ...observation,
      use: usable.length > 0 ? wanted : 'unused',
      usable,
      reasons: exclusions.map(({ reason }) => reason),
      note: exclusions.map(({ note }) => note).join(' ') || null,
    };
  });
}

function curesFor(reasons: readonly ExclusionReason[], observationIds: number[]): Cure[] {
  if (reasons.includes('uncorrected')) return [{ kind: 'use-uncorrected' }];
  if (reasons.includes('excluded')) return [{ kind: 'include', observationIds }];
  return reasons.includes('zero-force') ? [{ kind: 'absolute-residuals' }] : [];
}

/** Names all that was left out, or used in spite of a doubt: a remark for each cause. */
export function screeningRemarks(observations: readonly ScreenedObservation[]): Remark[] {
  const labelsOf = (group: readonly ScreenedObservation[]) => namesOf(group.map(({ label }) => label));
  // Notes that differ only in their numbers have one cause.
  const noted = Map.groupBy(
    observations.filter(({ note }) => note !== null),
    ({ use, note }) => `${use === 'unused'} ${note?.replace(/[−-]?\d[\d.e+−-]*/g, '')}`,
  );
  const remarks = [...noted.values()].map((group): Remark => {
    const what = group[0]?.use === 'unused' ? 'Left out' : 'Partly left out';
    const { note = '', reasons = [] } = group[0] ?? {};
    const example = group.some((other) => other.note !== note) ? 'The first of them: ' : '';
    const observationIds = group.map(({ id }) => id);
    return {
      kind: reasons.includes('uncorrected') ? 'uncorrected' : 'unused',
      text: `${what}: ${labelsOf(group)}. ${example}${note}`,
      observationIds,
      cures: curesFor(reasons, observationIds),
    };
  });
  const doubtful = observations.filter(({ use, corrected }) => use !== 'unused' && !corrected);
  if (doubtful.length > 0) {
    remarks.push({ kind: 'uncorrected', text: `Used without a zero: ${labelsOf(doubtful)}. ${NOT_ZEROED}` });
  }
  return remarks;
}
