import type { PaperProcedure, ScreenedObservation } from '../contract/fit.ts';
import type { Coefficients, TrialConstant } from '../models/model.ts';
import { inverseNormalMatrix, regress } from '../numerics/linear-fit.ts';
import { mean } from '../numerics/statistics.ts';
import { addMultiples, norm, scaled } from '../numerics/vectors.ts';
import type { Values } from '../quantities/quantities.ts';
import { undeterminable } from './determination.ts';
import type { Fit } from './fit.ts';
import { columnsAt, minimise, type Objective } from './objective.ts';
import { meanError, pointsOf, predictions } from './points.ts';
import { coefficientsNamed } from './sensitivity.ts';
import { constantAt, logInSi } from './trial-constant.ts';

const TOLERANCE = 1e-5;

/** The constants that reproduce one observation's forces exactly, or null if none do. */
function solveTrial(fit: Fit, constants: readonly TrialConstant[], observation: ScreenedObservation): Values | null {
  const objective: Objective = { ...fit.objective, points: pointsOf([observation]), residuals: 'relative' };
  const start = { ...fit.values };
  for (const constant of constants) {
    start[constant.coefficient] = constantAt(constant, fit.values, observation.inputs);
    for (const exponent of Object.keys(constant.exponents)) start[exponent] = 0;
  }
  const wanted = coefficientsNamed(
    objective.model,
    constants.map(({ coefficient }) => coefficient),
  );
  const lost = undeterminable([observation.inputs], wanted, columnsAt(objective, start, wanted));
  const free = wanted.filter((coefficient) => !lost.has(coefficient));
  const { values, residuals } = minimise(objective, start, free, { precision: 'quick' });
  if (!(norm(residuals) < TOLERANCE)) return null;
  const solved = constants.filter(({ coefficient }) => free.some(({ name }) => name === coefficient));
  return Object.fromEntries(solved.map(({ name, coefficient }) => [name, Number(values[coefficient])]));
}

type Solved = readonly { inputs: Values; value: number }[];

function averaged(name: string, solved: Solved): PaperProcedure['coefficients'] {
  const value = mean(solved.map((trial) => trial.value));
  const deviation = norm(solved.map((trial) => trial.value - value));
  return [
    { name, value, stderr: solved.length > 1 ? deviation / Math.sqrt(solved.length * (solved.length - 1)) : null },
  ];
}

/** Least squares on logarithms. An exponent that the fit held is held here too. */
function regressed(fit: Fit, constant: TrialConstant, solved: Solved): PaperProcedure['coefficients'] {
  const exponents = Object.entries(constant.exponents).filter(([name]) => fit.free.some((free) => free.name === name));
  const heldPart: Coefficients = {
    ...fit.values,
    [constant.coefficient]: 1,
    ...Object.fromEntries(exponents.map(([name]) => [name, 0])),
  };
  const target = solved.map(({ inputs, value }) => Math.log(value / constantAt(constant, heldPart, inputs)));
  const columns = [
    solved.map(() => 1),
    ...exponents.map(([, key]) => solved.map(({ inputs }) => logInSi(inputs, key))),
  ];
  const inverse = inverseNormalMatrix(columns);
  if (!inverse) return [];
  const weights = regress(columns, inverse, target);
  const residualDf = solved.length - columns.length;
  const scatter = norm(addMultiples(target, columns, scaled(weights, -1))) / Math.sqrt(residualDf);
  return [constant.coefficient, ...exponents.map(([name]) => name)].map((name, j) => {
    const value = j === 0 ? Math.exp(Number(weights[0])) : Number(weights[j]);
    const deviation = scatter * Math.sqrt(Number(inverse[j]?.[j]));
    return { name, value, stderr: residualDf > 0 ? deviation * (j === 0 ? value : 1) : null };
  });
}

/**
 * Solves the model's constants trial by trial, then regresses or averages them. Null if the fit moved none of them,
 * or has a correction, which no paper has.
 */
export function paperProcedure(fit: Fit, observations: readonly ScreenedObservation[]): PaperProcedure | null {
  const { model, points } = fit.objective;
  const constants = model.trialConstants.filter(({ coefficient }) => fit.free.some(({ name }) => name === coefficient));
  if (constants.length === 0 || model.correction) return null;
  const trials = observations.map((observation) => ({ observation, found: solveTrial(fit, constants, observation) }));
  const coefficients = constants.flatMap((constant) => {
    const solved = trials.flatMap(({ observation, found }) => {
      const value = found?.[constant.name];
      return value === undefined ? [] : { inputs: observation.inputs, value };
    });
    if (solved.length === 0) return [];
    const isPowerLaw = Object.keys(constant.exponents).length > 0;
    return isPowerLaw ? regressed(fit, constant, solved) : averaged(constant.coefficient, solved);
  });
  const values = { ...fit.values, ...Object.fromEntries(coefficients.map(({ name, value }) => [name, value])) };
  return {
    trials: trials.flatMap(({ observation, found }) =>
      found ? { observationId: observation.id, constants: found } : [],
    ),
    unsolved: trials.filter(({ found }) => !found).map(({ observation }) => observation.label),
    coefficients,
    mape: coefficients.length > 0 ? meanError(points, predictions(model, points, values)) : null,
  };
}
