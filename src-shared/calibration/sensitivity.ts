import type { Coefficient, Coefficients, Model } from '../models/model.ts';
import { type Parameter, sizeOf } from '../numerics/least-squares.ts';
import type { Values } from '../quantities/quantities.ts';

const STEP = 1e-6;
const MIN_SHARE_OF_START = 1e-6;

/** A fit moves a multiplier by its logarithm and anything else as it is. Covariances are in these coordinates. */
export const toCoordinate = ({ scale }: Coefficient, value: number): number =>
  scale === 'log' ? Math.log(value) : value;

export const fromCoordinate = ({ scale }: Coefficient, coordinate: number): number =>
  scale === 'log' ? Math.exp(coordinate) : coordinate;

/** How the solver sizes a step of the coordinate. A coefficient of unknown scale is its own measure. */
export const unitOf = ({ scale, value: start }: Coefficient): Pick<Parameter, 'unit' | 'minUnit'> =>
  scale === 'unknown' ? { minUnit: MIN_SHARE_OF_START * (Math.abs(start) || 1) } : { unit: 1 };

export const coefficientsNamed = (model: Model, names: readonly string[]): Coefficient[] =>
  names.flatMap((name) => model.coefficients.filter((coefficient) => coefficient.name === name));

interface Sensitivity {
  output: string;
  force: number;
  /** The change of ln |F| for a unit of each coefficient's coordinate. */
  gradient: number[];
}

/** For each force that is not zero; none where the model does not apply. */
export function sensitivities(
  model: Model,
  inputs: Values,
  values: Coefficients,
  varied: readonly Coefficient[],
): Sensitivity[] {
  const here = model.predict(inputs, values);
  if (!here.ok) return [];
  const moved = varied.map((coefficient) => {
    const coordinate = toCoordinate(coefficient, values[coefficient.name] ?? coefficient.value);
    const size = STEP * sizeOf(unitOf(coefficient), coordinate);
    const step = fromCoordinate(coefficient, coordinate + size) > coefficient.max ? -size : size;
    const value = fromCoordinate(coefficient, coordinate + step);
    return { step, prediction: model.predict(inputs, { ...values, [coefficient.name]: value }) };
  });
  return model.outputs.flatMap((output) => {
    const force = here.forces[output] ?? 0;
    if (force === 0) return [];
    const gradient = moved.map(({ step, prediction }) =>
      prediction.ok ? Math.log(Math.abs((prediction.forces[output] ?? force) / force)) / step : 0,
    );
    return [{ output, force, gradient }];
  });
}
