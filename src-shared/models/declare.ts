import { limitProblem, QUANTITIES, type Quantity, type QuantityName, type Values } from '../quantities/quantities.ts';
import type { Plate, Scene, Section } from './drawing/drawing.ts';
import type { Coefficient, Coefficients, Figure, Model, Outside, Prediction } from './model.ts';

/** Inputs in SI under their names. Angles are in radians and the spindle speed in revolutions a second. */
export type Si<Name extends QuantityName> = Readonly<Record<Name, number>>;

export const outside = (reason: string): Outside => ({ ok: false, reason });

/** Why a value cannot stand for a quantity, if it cannot. */
export function inputProblem({ key, label, min, max }: Quantity, value: unknown): string | undefined {
  if (typeof value !== 'number') return `${label} has no value, and this model needs one.`;
  return value >= min && value <= max ? undefined : limitProblem(key, value);
}

export function coefficientProblem(declared: readonly Coefficient[], values: Coefficients): string | undefined {
  const lacking = declared.find(({ name }) => !Number.isFinite(values[name]));
  return lacking && `The coefficient ${lacking.name} must be a number.`;
}

/** The last guard: coefficients far from any sensible value can overflow or change a force's sign. */
export function checked(prediction: Prediction): Prediction {
  if (!prediction.ok) return prediction;
  const sound =
    Object.values(prediction.forces).every((force) => force >= 0 && force < Infinity) &&
    Object.values(prediction.details).every(Number.isFinite);
  return sound ? prediction : outside('These coefficients give no finite, positive force. Check their values.');
}

type Named<Name extends string> = Readonly<Record<Name, number>>;

interface Declaration<Name extends QuantityName, CoefficientName extends string>
  extends Omit<Model, 'inputs' | 'coefficients' | 'predict' | 'section' | 'figures'> {
  readonly inputs: readonly Name[];
  readonly coefficients: readonly (Coefficient & { readonly name: CoefficientName })[];
  /** Why inputs that are each within their limits do not suit this model together. */
  objection(si: Si<NoInfer<Name>>): string | undefined;
  evaluate(si: Si<NoInfer<Name>>, coefficients: Named<NoInfer<CoefficientName>>): Prediction;
  section(si: Si<NoInfer<Name>>): Section;
  readonly figures: readonly (Omit<Figure, 'draw'> & {
    draw(si: Si<NoInfer<Name>>, coefficients: Named<NoInfer<CoefficientName>>, scene: Scene): Plate;
  })[];
}

/** A model from its physics in SI. Checking the inputs and converting their units happens here, once for all. */
export function declareModel<Name extends QuantityName, CoefficientName extends string>({
  inputs,
  objection,
  evaluate,
  section,
  figures,
  ...facts
}: Declaration<Name, CoefficientName>): Model {
  const needed = inputs.map((name) => ({ name, quantity: QUANTITIES[name] }));
  // Copies of one object share its layout, which keeps the equations' property reads fast.
  const blank = Object.fromEntries(inputs.map((name) => [name, NaN])) as Record<Name, number>;

  function read(values: Values): Si<Name> | string {
    const si = { ...blank };
    for (const { name, quantity } of needed) {
      const value = values[quantity.key];
      const problem = inputProblem(quantity, value);
      if (problem) return problem;
      si[name] = Number(value) * quantity.toSi;
    }
    return objection(si) ?? si;
  }

  function predict(values: Values, coefficients: Coefficients): Prediction {
    const si = read(values);
    if (typeof si === 'string') return outside(si);
    const problem = coefficientProblem(facts.coefficients, coefficients);
    return problem ? outside(problem) : checked(evaluate(si, coefficients as Named<CoefficientName>));
  }

  return {
    ...facts,
    inputs: needed.map(({ quantity }) => quantity.key),
    predict,
    section(values) {
      const si = read(values);
      return typeof si === 'string' ? null : section(si);
    },
    figures: figures.map((figure) => ({
      ...figure,
      draw(values, coefficients, scene) {
        const si = read(values);
        if (typeof si === 'string' || !predict(values, coefficients).ok) return null;
        return figure.draw(si, coefficients as Named<CoefficientName>, scene);
      },
    })),
  };
}
