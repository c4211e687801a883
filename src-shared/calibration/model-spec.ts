import type { ModelSpec } from '../contract/common.ts';
import type { FitOptions, ScreenedObservation } from '../contract/fit.ts';
import type { Observation } from '../contract/observation.ts';
import { equationSpec } from '../models/equation/equation-spec.ts';
import type { Model } from '../models/model.ts';
import { isConfigurable, resolveModel } from '../models/registry.ts';
import { screenObservations } from './screening.ts';
import { completeRows, correctionFactors, factorRows } from './varied-factors.ts';

export const withoutCorrection = ({ correction: _, ...spec }: ModelSpec): ModelSpec => spec;

/** The factors that varied, and that every observation of the fit has. */
export function factorsToCorrect(physics: Model, observations: readonly ScreenedObservation[]): string[] {
  return correctionFactors(physics.inputs, factorRows(physics.inputs, observations)).toSorted();
}

/** Fills in the factors of a correction that names none. */
export function withCorrectionFactors(
  spec: ModelSpec,
  observations: readonly Observation[],
  options: FitOptions,
  simulated: boolean,
): ModelSpec {
  if (spec.correction?.length !== 0) return spec;
  const physics = resolveModel(withoutCorrection(spec));
  const rows = factorRows(physics.inputs, screenObservations(physics, observations, options, simulated));
  return { ...spec, correction: correctionFactors(physics.inputs, completeRows(rows)).toSorted() };
}

/** One text for one model, however its factors were picked. */
export function modelText(spec: ModelSpec): string {
  if (!isConfigurable(spec)) {
    const physics = spec.equation ? equationSpec(spec.equation) : { id: spec.id };
    return JSON.stringify({ ...physics, correction: spec.correction?.toSorted() });
  }
  const { id, inputs, outputs } = resolveModel(spec);
  return JSON.stringify({ id, factors: inputs.toSorted(), outputs: outputs.toSorted() });
}
