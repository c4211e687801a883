import type { Equation } from '../../equations/equation.ts';
import { rolesOf } from '../../equations/names.ts';
import { programOf } from '../../equations/program.ts';
import { formatNumber } from '../../quantities/format.ts';
import { isForce, QUANTITIES, quantityOf, type Values } from '../../quantities/quantities.ts';
import { own } from '../../quantities/values.ts';
import { coefficientProblem, inputProblem, outside } from '../declare.ts';
import type { Coefficient, Model } from '../model.ts';
import { borrowedSetUp } from '../nearest-paper.ts';
import { EQUATION_ID } from './equation-spec.ts';
import { equationFormulas } from './typeset.ts';

/** Stands for no bound, and can be written in JSON. */
const UNBOUNDED = 1e100;

/** What a plan can vary. A horn has one frequency. */
function isFactor(key: string, papers: readonly Model[]): boolean {
  if (papers.some(({ factors }) => factors.some((factor) => factor.key === key))) return true;
  return quantityOf(key).owner === 'condition' && key !== QUANTITIES.frequency.key;
}

/** The lab's own equation as a model. Each name is in the unit of its key, or of its column. */
export function equationModel(equation: Equation, papers: readonly [Model, ...Model[]]): Model {
  const { statements, unknowns, evaluate } = programOf(equation.text);
  const { inputs, outputs, intermediates } = rolesOf(equation);
  const inputKeys = [...new Set(inputs.map(({ key }) => key))];
  const outputKeys = outputs.map(({ key }) => key);
  const quantities = inputKeys.map(quantityOf);
  const coefficients = equation.coefficients.map(
    ({ name, start, min = -UNBOUNDED, max = UNBOUNDED }): Coefficient => ({
      name,
      label: name,
      value: start,
      min,
      max,
      free: true,
      scale: 'unknown',
    }),
  );
  const sources = unknowns.map(({ name }) => ({ name, input: inputs.find((input) => input.name === name) }));
  const targets = statements.map(({ target: { name } }) => ({
    name,
    output: outputs.find((each) => each.name === name),
  }));
  const factorKeys = inputKeys.filter((key) => isFactor(key, papers));
  const needsCalibration = coefficients.length > 0;
  const starts = {
    name: 'start values',
    values: Object.fromEntries(coefficients.map(({ name, value }) => [name, value])),
    trust: 'These coefficients were typed, and no trial has checked them.',
  };

  return {
    id: EQUATION_ID,
    name: equation.name,
    process: 'The lab’s own equation',
    citation: 'An equation that was typed in this lab',
    trust: needsCalibration
      ? 'A typed equation has no published coefficients. It predicts nothing until it is calibrated.'
      : 'The equation has no coefficient, and no trial has checked it.',
    needsCalibration,
    equation,
    inputs: inputKeys,
    outputs: outputKeys,
    coefficients,
    alternatives: needsCalibration ? [starts] : [],
    details: intermediates.map(({ name }) => ({ key: name, label: name, unit: '' })),
    trialConstants: [],
    formulas: (values) => equationFormulas(equation, values),
    ...borrowedSetUp(factorKeys, [...inputKeys, ...outputKeys], papers),

    predict(given, values, allowsNegative = false) {
      for (const quantity of quantities) {
        const problem = inputProblem(quantity, own(given, quantity.key));
        if (problem) return outside(problem);
      }
      const problem = coefficientProblem(coefficients, values);
      if (problem) return outside(problem);
      const results = evaluate(
        sources.map(({ name, input }) =>
          input ? Number(given[input.key]) * (input.factor ?? 1) : Number(values[name]),
        ),
      );
      const [forces, details]: [Values, Values] = [{}, {}];
      for (const [index, { name, output }] of targets.entries()) {
        const value = Number(results[index]) / (output?.factor ?? 1);
        if (!Number.isFinite(value))
          return outside(`The equation gives no number for ${name} with these conditions and coefficients.`);
        if (output && value < 0 && isForce(output.key) && !allowsNegative) {
          return outside(`The equation gives a negative force here: ${name} is ${formatNumber(results[index])}.`);
        }
        if (output) forces[output.key] = value;
        else details[name] = value;
      }
      return { ok: true, forces, details, warnings: [] };
    },
  };
}
