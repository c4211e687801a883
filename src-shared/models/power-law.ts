import type { ModelSpec } from '../contract/common.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import { checked, coefficientProblem, inputProblem, outside } from './declare.ts';
import { powerLawFormulas } from './formulas/power-law.ts';
import type { Coefficients, Model } from './model.ts';
import { borrowedSetUp } from './nearest-paper.ts';
import { powerLawTerms, type Terms, unfittedOutputs } from './power-law-terms.ts';

export const POWER_LAW_ID = 'power-law';
const DEFAULT_FACTORS = ['spindle_rpm', 'feed_mm_min', 'depth_mm'];
const DEFAULT_OUTPUTS = ['axial_n', 'feed_n'];

const firstRepeat = (names: readonly string[]) => names.find((name, index) => names.indexOf(name) !== index);

const lacksScale = (terms: readonly Terms[], values: Coefficients) =>
  terms.every(({ scale }) => !Object.hasOwn(values, scale.name));

function predictorOf(terms: readonly Terms[]): Model['predict'] {
  const quantities = terms[0]?.exponents.map(({ key }) => quantityOf(key)) ?? [];
  const needed = terms.flatMap(({ scale, exponents }) => [scale, ...exponents.map((term) => term.coefficient)]);
  return (inputs, values) => {
    for (const quantity of quantities) {
      const problem = inputProblem(quantity, inputs[quantity.key]);
      if (problem) return outside(problem);
      if (Number(inputs[quantity.key]) <= 0) return outside(`${quantity.label} must be above zero in a power law.`);
    }
    const problem = coefficientProblem(needed, values);
    if (problem) return outside(problem);
    const forces = terms.map(({ output, scale, exponents }) => {
      let logForce = Math.log(Number(values[scale.name]));
      for (const { key, coefficient } of exponents) {
        logForce += Number(values[coefficient.name]) * Math.log(Number(inputs[key]));
      }
      return [output, Math.exp(logForce)];
    });
    return checked({ ok: true, forces: Object.fromEntries(forces), details: {}, warnings: [] });
  };
}

/** F = c × product of factor ^ exponent, with each factor in its column's own unit. */
export function powerLaw(spec: Omit<ModelSpec, 'id'>, papers: readonly [Model, ...Model[]]): Model {
  const { factors = DEFAULT_FACTORS, outputs = DEFAULT_OUTPUTS } = spec;
  if (outputs.length === 0) throw new Refusal('A power law needs a force to predict. Choose one.');
  const terms = powerLawTerms(factors, outputs);
  const coefficients = terms.flatMap(({ scale, exponents, baseline }) => [
    scale,
    ...exponents.map((term) => term.coefficient),
    ...(baseline ? [baseline.scale] : []),
  ]);
  const repeated = firstRepeat([...factors, ...outputs]) ?? firstRepeat(coefficients.map(({ name }) => name));
  if (repeated !== undefined) {
    throw new Refusal(`“${repeated}” appears twice among the power law’s factors and forces. Name each once.`);
  }
  const baselineScale = terms[0]?.baseline?.scale;
  const baselines = terms.map((each) => ({ ...each, ...each.baseline }));
  const [predictUsual, predictBaseline] = [predictorOf(terms), predictorOf(baselines)];

  return {
    id: POWER_LAW_ID,
    name: 'Power law',
    process: 'Any process: an empirical fit to your own trials',
    citation: 'F = c × product of factor ^ exponent, the usual empirical baseline',
    trust: 'A power law has no published coefficients. It predicts nothing until it is calibrated.',
    needsCalibration: true,
    inputs: factors,
    outputs,
    coefficients,
    alternatives: [],
    details: [],
    trialConstants: [],
    ...borrowedSetUp(factors, [...factors, ...outputs], papers),

    unfitted: (values) => unfittedOutputs(terms, values),
    formulas: (values) => powerLawFormulas({ inputs: factors, outputs }, values),

    predict(inputs, values) {
      const isBaseline = baselineScale?.actsOn?.(inputs);
      if (baselineScale && lacksScale(isBaseline ? baselines : terms, values)) {
        return outside(
          `This power law has no scale for cuts ${isBaseline ? 'without' : 'with'} vibration. Fit it to such cuts first.`,
        );
      }
      return (isBaseline ? predictBaseline : predictUsual)(inputs, values);
    },
  };
}
