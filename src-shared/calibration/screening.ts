import type { FitOptions, ScreenedObservation } from '../contract/fit.ts';
import type { Observation } from '../contract/observation.ts';
import type { Cure, Remark } from '../contract/remark.ts';
import { isSigned, type Model } from '../models/model.ts';
import { formatQuantity } from '../quantities/format.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { valuesForScreening } from './guessed-start.ts';
import { namesOf } from './wording.ts';

const UNCORRECTED = 'There was no air to zero on, so the mean may carry an offset.';
const EXCLUDED = 'Excluded by you.';
const ZERO = 'is zero, which has no relative error.';
const COPY = 'An exact copy of an earlier row.';

/** The same text for observations that agree in all that the model reads and predicts. */
export const fingerprint = (model: Model, { inputs, forces }: Pick<Observation, 'inputs' | 'forces'>): string =>
  [...model.inputs.map((key) => own(inputs, key)), ...model.outputs.map((key) => own(forces, key))].join();

function forceObjection(
  model: Model,
  output: string,
  measured: number,
  predicted: number,
  options: FitOptions,
): string | undefined {
  const { label } = quantityOf(output);
  if (measured < 0 && !isSigned(model, output))
    return `${label} is negative (${formatQuantity(output, measured)}), and a model gives magnitudes.`;
  if (options.residuals === 'absolute') return undefined;
  if (measured === 0) return `${label} ${ZERO}`;
  return predicted !== 0 ? undefined : `The model gives no ${label.toLowerCase()} at these conditions.`;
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
    const unused = (note: string) => ({ ...observation, use: 'unused' as const, usable: [], note });
    if (observation.simulated && !allowSimulated) return unused('Simulated data stay out of a real calibration.');
    if (observation.excluded) return unused(EXCLUDED);
    if (observation.doubted) return unused('Its run is in doubt. Confirm the run on the Runs screen.');
    const prediction = model.predict(observation.inputs, coefficients, true);
    if (!prediction.ok) return unused(prediction.reason);
    if (!observation.corrected && !options.useUncorrected) return unused(UNCORRECTED);
    const print = fingerprint(model, observation);
    if (options.mergeCopies && seen.has(print)) return unused(COPY);
    seen.add(print);

    const measured = model.outputs.flatMap((output) => {
      const force = own(observation.forces, output);
      if (force === undefined) return [];
      return { output, objection: forceObjection(model, output, force, prediction.forces[output] ?? 0, options) };
    });
    const usable = measured.filter(({ objection }) => !objection).map(({ output }) => output);
    const note = measured.flatMap(({ objection }) => objection ?? []).join(' ');
    if (usable.length === 0) return unused(note || 'None of this model’s forces was measured.');
    const use = verification.has(observation.id) ? 'verification' : 'calibration';
    return { ...observation, use, usable, note: note || null };
  });
}

function curesFor(note: string, observationIds: number[]): Cure[] {
  if (note === UNCORRECTED) return [{ kind: 'use-uncorrected' }];
  if (note === EXCLUDED) return [{ kind: 'include', observationIds }];
  return note.includes(ZERO) ? [{ kind: 'absolute-residuals' }] : [];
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
    const note = group[0]?.note ?? '';
    const example = group.some((other) => other.note !== note) ? 'The first of them: ' : '';
    const observationIds = group.map(({ id }) => id);
    return {
      kind: note === UNCORRECTED ? 'uncorrected' : 'unused',
      text: `${what}: ${labelsOf(group)}. ${example}${note}`,
      observationIds,
      cures: curesFor(note, observationIds),
    };
  });
  const doubtful = observations.filter(({ use, corrected }) => use !== 'unused' && !corrected);
  if (doubtful.length > 0) {
    remarks.push({ kind: 'uncorrected', text: `Used uncorrected: ${labelsOf(doubtful)}. ${UNCORRECTED}` });
  }
  return remarks;
}
