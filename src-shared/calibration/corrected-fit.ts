import type { Coefficient, Coefficients, Correction } from '../models/model.ts';
import { type ShrinkagePrior, shrink } from '../numerics/shrinkage.ts';
import { mean } from '../numerics/statistics.ts';
import { addMultiples, minus, scaled } from '../numerics/vectors.ts';
import { pick } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';
import { type Choices, isFree } from './choices.ts';
import { type Fit, fitCoefficients } from './fit.ts';
import { weighting } from './linearised.ts';
import { columnsAt, minimise, type Objective, residualsAt } from './objective.ts';
import { exponentsToAdd } from './own-exponents.ts';

/** From a model that is nearly right to one that says nothing. Cuts are assumed to scatter by about 1 % at least. */
const PRIOR: ShrinkagePrior = { deviations: [0.03, 0.1, 0.3, 1], minScatter: 0.01 };
/** The fit has settled when another round would change no force by this share. */
const TOLERANCE = 2e-4;
const MAX_ROUNDS = 20;

type Exponents = Correction['exponents'];

const named = <Value>(terms: readonly { coefficient: Coefficient }[], valueAt: (index: number) => Value) =>
  Object.fromEntries(terms.map(({ coefficient }, index) => [coefficient.name, valueAt(index)]));

function exponentColumns({ objective, values, residuals }: Fit, exponents: Exponents): number[][] {
  return exponents.map(({ output, key, reference }) =>
    objective.points.map((point, i) => {
      if (point.output !== output) return 0;
      const size =
        objective.residuals === 'relative' ? 1 : point.measured / objective.typicalForce + Number(residuals[i]);
      return size * Math.log(Number(point.inputs[key]) / Number(values[reference.name]));
    }),
  );
}

/** The physics fitted again, with all else as in `values`. */
function refitted(physics: Fit, values: Coefficients): Fit {
  const { objective, free, robustness } = physics;
  const found = minimise(objective, values, free, { robustness, precision: 'quick' }).values;
  return {
    ...physics,
    values: found,
    residuals: residualsAt(objective, found),
    columns: columnsAt(objective, found, free),
  };
}

/** The exponents follow from the linearised physics, and the physics from the exponents, until they agree. */
function settle(start: Fit, exponents: Exponents): Fit {
  let physics = start;
  for (let round = 1; ; round++) {
    const weigh = weighting(physics);
    const columns = exponentColumns(physics, exponents);
    const now = exponents.map(({ coefficient }) => Number(physics.values[coefficient.name]));
    const target = addMultiples(scaled(physics.residuals, -1), columns, now);
    const found = shrink(weigh(target), physics.columns.map(weigh), columns.map(weigh), PRIOR);
    if (!found) return physics;
    const change = addMultiples(scaled(target, 0), columns, minus(found.weights, now));
    if (round === MAX_ROUNDS || change.every((step) => Math.abs(step) < TOLERANCE)) {
      const { scatter, deviation, degreesOfFreedom } = found;
      return {
        ...physics,
        free: [...physics.free, ...exponents.map(({ coefficient }) => coefficient)],
        columns: [...physics.columns, ...columns],
        prior: { physics, exponents, weight: scatter / deviation, scatter, degreesOfFreedom },
      };
    }
    physics = refitted(physics, { ...physics.values, ...named(exponents, (j) => Number(found.weights[j])) });
  }
}

function fitCorrected(objective: Objective, correction: Correction, choices: Choices, inUse?: Coefficients): Fit {
  const { points } = objective;
  const { references } = correction;
  if (references.length === 0)
    throw new Refusal('No factor varied in these trials, so a correction has nothing to fit.');
  const wanted = correction.exponents.filter(
    ({ output, coefficient }) => isFree(coefficient, choices.free) && points.some((point) => point.output === output),
  );
  // In the middle of the trials the correction is 1, so the physics keeps its meaning there.
  const middles = references.map(({ key }) =>
    Math.exp(mean(points.map(({ inputs }) => Math.log(Number(inputs[key]))))),
  );
  const set = { ...named(references, (j) => Number(middles[j]?.toPrecision(3))), ...choices.set };
  const free = { ...choices.free, ...named([...correction.exponents, ...references], () => false) };
  const physicsAt = (values: Coefficients) =>
    fitCoefficients(objective, { ...choices, free, set: { ...set, ...named(wanted, () => 0), ...values } }, inUse);
  const plain = physicsAt({});
  const exponents = exponentsToAdd(plain, wanted);
  if (exponents.length === 0) return plain;
  const first = settle(plain, exponents).values;
  // What the model missed looked like scatter at first, and may have hidden a coefficient. So it is fitted once more.
  return settle(
    physicsAt(
      pick(
        first,
        exponents.map(({ coefficient }) => coefficient.name),
      ),
    ),
    exponents,
  );
}

/** Fits a model, and its correction if it has one. */
export function fitModel(objective: Objective, choices: Choices, inUse?: Coefficients): Fit {
  const { correction } = objective.model;
  return correction ? fitCorrected(objective, correction, choices, inUse) : fitCoefficients(objective, choices, inUse);
}

/** The same coefficients fitted to other points, from where they are. The prior's evidence is that of these points alone. */
export const refitCorrected = ({ physics, exponents }: NonNullable<Fit['prior']>, objective: Objective): Coefficients =>
  settle(refitted({ ...physics, objective }, physics.values), exponents).values;
