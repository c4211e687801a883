import type { Coefficients, Model } from '../models/model.ts';
import { largest, mean } from '../numerics/statistics.ts';
import type { Values } from '../quantities/quantities.ts';

/** One measured force. The points of one observation share their `inputs` object. */
export interface Point {
  observationId: number;
  inputs: Values;
  output: string;
  measured: number;
}

export function pointsOf(observations: readonly { id: number; inputs: Values; forces: Values; usable: string[] }[]) {
  return observations.flatMap(({ id, inputs, forces, usable }) =>
    usable.map((output): Point => ({ observationId: id, inputs, output, measured: forces[output] ?? NaN })),
  );
}

export const inputsIn = (points: readonly Point[]): Values[] => points.map(({ inputs }) => inputs);

/** NaN where the model gives no force. */
export function predictions(model: Model, points: readonly Point[], values: Coefficients): number[] {
  let last: { inputs: Values; forces: Values } | undefined;
  return points.map(({ inputs, output }) => {
    if (last?.inputs !== inputs) {
      const prediction = model.predict(inputs, values, true);
      last = { inputs, forces: prediction.ok ? prediction.forces : {} };
    }
    return last.forces[output] ?? NaN;
  });
}

/** A force for each point. Null is a point that was not put to the test. */
export type Predicted = readonly (number | null)[];

/** Predicted / measured − 1. NaN where the measured force is zero, or there is no prediction. */
export const relativeErrors = (points: readonly Point[], predicted: Predicted): number[] =>
  points.map(({ measured }, i) => (measured !== 0 ? (predicted[i] ?? NaN) / measured - 1 : NaN));

/** The mean absolute percentage error, as a fraction, over the forces that are not zero. Null if it has no value. */
export function meanError(points: readonly Point[], predicted: Predicted): number | null {
  const errors = points.flatMap(({ measured }, i) =>
    measured !== 0 && predicted[i] !== null ? Math.abs(Number(predicted[i]) / measured - 1) : [],
  );
  const error = mean(errors);
  return Number.isFinite(error) ? error : null;
}

export interface Errors {
  mean: number;
  /** With its sign. */
  worst: number;
  worstObservationId: number;
}

export function errorsOf(points: readonly Point[], predicted: Predicted | null): Errors | null {
  const average = predicted && meanError(points, predicted);
  if (!predicted || average === null) return null;
  const errors = relativeErrors(points, predicted);
  const sizes = errors.map((error) => Math.abs(error) || 0);
  const at = sizes.indexOf(largest(sizes));
  return { mean: average, worst: errors[at] || 0, worstObservationId: Number(points[at]?.observationId) };
}
