import { type Band, type Calibrated, predictionBand, rangeWarnings } from '../calibration/band.ts';
import { outside } from '../models/declare.ts';
import {
  type Coefficients,
  defaultCoefficients,
  type Forces,
  type Model,
  type Outside,
  type Prediction,
} from '../models/model.ts';
import { clamp } from '../numerics/vectors.ts';
import { formatExact, formatQuantity } from '../quantities/format.ts';
import { sameLevel } from '../quantities/levels.ts';
import { quantityOf, type Values } from '../quantities/quantities.ts';
import { own, pick } from '../quantities/values.ts';

/** A model with the coefficients to use. A null set means its defaults. */
export interface Predictor {
  readonly model: Model;
  readonly set: Calibrated | null;
}

/** A prediction with what is known of its error. Its warnings include those about range. */
export type Forecast = (Forces & { readonly band: Band | null }) | Outside;

/** Whether the set was fitted to measurements of this force. */
export const isCalibrated = ({ set }: Predictor, output: string): boolean =>
  set?.evidence?.outputs.includes(output) ?? false;

/** What the model says of a set that was not fitted, if that set is one of its own. */
export function trustOf({ model, set }: Predictor): string | undefined {
  if (!set) return model.trust;
  const isSet = (values: Coefficients) => model.coefficients.every(({ name }) => values[name] === set.values[name]);
  const alternative = model.alternatives.find(({ values }) => isSet(values));
  return alternative && (alternative.trust ?? model.trust);
}

/** The forces alone, for a caller that evaluates many points. One that the set says nothing of is left out. */
export function forcesOf({ model, set }: Predictor): (inputs: Values) => Prediction {
  if (model.needsCalibration && !set) return () => outside(model.trust);
  const coefficients = set?.values ?? defaultCoefficients(model);
  const unfitted = model.unfitted?.(coefficients) ?? [];
  const fitted = model.outputs.filter((output) => !unfitted.includes(output));
  return (inputs) => {
    const prediction = model.predict(inputs, coefficients);
    return prediction.ok && unfitted.length > 0
      ? { ...prediction, forces: pick(prediction.forces, fitted) }
      : prediction;
  };
}

/** The most that each force is likely to be: the band's upper edge, or the prediction where there is no band. */
export function upperForcesOf(predictor: Predictor): (inputs: Values) => Prediction {
  const predict = forcesOf(predictor);
  return (inputs) => {
    const prediction = predict(inputs);
    const band = prediction.ok && predictionBand(predictor.model, predictor.set, inputs);
    if (!prediction.ok || !band) return prediction;
    const edges = Object.entries(band).map(([output, { high }]) => [output, high]);
    return { ...prediction, forces: { ...prediction.forces, ...Object.fromEntries(edges) } };
  };
}

/** Published coefficients were fitted over the paper's range and no further. */
function paperRangeWarnings(model: Model, inputs: Values): string[] {
  return model.factors.flatMap(({ key, min, max }) => {
    const value = own(inputs, key);
    if (value === undefined || sameLevel(key, value, clamp(value, min, max))) return [];
    const covered = `${formatExact(min)} to ${formatQuantity(key, max)}`;
    return `${quantityOf(key).label} ${formatQuantity(key, value)} is outside the model’s usual range (${covered}).`;
  });
}

export function forecast(predictor: Predictor, inputs: Values): Forecast {
  const { model, set } = predictor;
  const prediction = forcesOf(predictor)(inputs);
  if (!prediction.ok) return prediction;
  const isPublished = !set?.evidence && !model.needsCalibration && !model.equation;
  const ofRange = isPublished ? paperRangeWarnings(model, inputs) : rangeWarnings(model, set, inputs);
  return { ...prediction, band: predictionBand(model, set, inputs), warnings: [...prediction.warnings, ...ofRange] };
}
