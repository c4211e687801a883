import type { Coefficients, TrialConstant } from '../models/model.ts';
import { quantityOf, type Values } from '../quantities/quantities.ts';

/** The logarithm of a factor in SI, which is what a constant's exponent multiplies. */
export const logInSi = (inputs: Values, key: string): number => Math.log(Number(inputs[key]) * quantityOf(key).toSi);

export function constantAt({ coefficient, exponents }: TrialConstant, values: Coefficients, inputs: Values): number {
  return Object.entries(exponents).reduce(
    (product, [name, key]) => product * Math.exp(Number(values[name]) * logInSi(inputs, key)),
    Number(values[coefficient]),
  );
}
