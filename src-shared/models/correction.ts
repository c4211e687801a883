import { quantityOf, type Values } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import { checked, coefficientProblem, inputProblem, outside } from './declare.ts';
import { type Formula, type Formulas, tex, texNumber, texSymbol, texText } from './formulas/formula.ts';
import type { Coefficient, Coefficients, Correction, Model } from './model.ts';

/** The equations of the physics, and then each force's correction. Only the corrected force is shown with a value. */
function correctedFormulas(plain: Formulas, { physics, exponents }: Correction, values: Coefficients): Formulas {
  const shares = physics.details.flatMap(({ key, partOf }) => (partOf ? key : []));
  const isCorrected = ({ result = '' }: Formula) => [...physics.outputs, ...shares].includes(result);
  const groups = plain.groups.map(({ title, formulas }) => ({
    title,
    formulas: formulas.map((formula) => (isCorrected(formula) ? { ...formula, result: undefined } : formula)),
  }));
  const formulas = physics.outputs.map((output): Formula => {
    const powers = exponents
      .filter((exponent) => exponent.output === output)
      .map(({ key, reference, coefficient }) => {
        const middle = tex`${texNumber(values[reference.name])}\,${texText(quantityOf(key).unit)}`;
        return tex`\left( \frac{${texSymbol(key)}}{${middle}} \right)^{${texNumber(values[coefficient.name])}}`;
      });
    const force = texSymbol(output);
    return { meaning: quantityOf(output).label, result: output, tex: `{${force}}' = ${force} ${powers.join(' ')}` };
  });
  return { ...plain, groups: [{ title: 'Correction', formulas }, ...groups] };
}

function referenceOf(key: string): Coefficient {
  const { label, unit } = quantityOf(key);
  return {
    name: `reference.${key}`,
    label: `${label} at which the correction is 1${unit && ` (${unit})`}`,
    value: 1,
    min: 1e-100,
    max: 1e100,
    free: false,
    scale: 'log',
  };
}

function exponentOf(output: string, key: string): Coefficient {
  return {
    name: `${output}.${key}`,
    label: `${quantityOf(output).label}: ${quantityOf(key).label} correction`,
    value: 0,
    min: -10,
    max: 10,
    free: true,
    scale: 'linear',
  };
}

/** Each force of the model times the product of (factor / reference) ^ exponent. Unfitted, it is the model itself. */
export function withCorrection(physics: Model, factors: readonly string[]): Model {
  const repeated = factors.find((key, index) => factors.indexOf(key) !== index || physics.outputs.includes(key));
  if (repeated !== undefined) {
    throw new Refusal(`“${repeated}” appears twice among the correction’s factors and forces. Name each once.`);
  }
  const references = factors.map((key) => ({ key, coefficient: referenceOf(key) }));
  const correction: Correction = {
    physics,
    references,
    exponents: physics.outputs.flatMap((output) =>
      references.map(({ key, coefficient: reference }) => ({
        output,
        key,
        reference,
        coefficient: exponentOf(output, key),
      })),
    ),
  };
  const added = [...correction.exponents, ...references].map(({ coefficient }) => coefficient);
  const { formulas } = physics;
  const quantities = factors.map(quantityOf);
  const shares = physics.details.flatMap(({ key, partOf }) => (partOf ? [{ key, partOf }] : []));

  return {
    ...physics,
    name: `${physics.name} with a correction`,
    inputs: [...new Set([...physics.inputs, ...factors])],
    coefficients: [...physics.coefficients, ...added],
    alternatives: [],
    correction,
    formulas: formulas && ((values) => correctedFormulas(formulas(values), correction, values)),

    predict(inputs, values, allowsNegative) {
      const plain = physics.predict(inputs, values, allowsNegative);
      if (!plain.ok) return plain;
      for (const quantity of quantities) {
        const problem = inputProblem(quantity, inputs[quantity.key]);
        if (problem) return outside(problem);
        if (Number(inputs[quantity.key]) <= 0) return outside(`${quantity.label} must be above zero in a correction.`);
      }
      const problem = coefficientProblem(added, values);
      if (problem) return outside(problem);
      const ratios: Values = {};
      for (const { output, key, reference, coefficient } of correction.exponents) {
        const power = (Number(inputs[key]) / Number(values[reference.name])) ** Number(values[coefficient.name]);
        ratios[output] = (ratios[output] ?? 1) * power;
      }
      const [forces, details] = [{ ...plain.forces }, { ...plain.details }];
      for (const output of physics.outputs) forces[output] = Number(forces[output]) * (ratios[output] ?? 1);
      for (const { key, partOf } of shares) details[key] = Number(details[key]) * (ratios[partOf] ?? 1);
      const corrected = { ...plain, forces, details };
      return allowsNegative && physics.equation ? corrected : checked(corrected);
    },
  };
}
