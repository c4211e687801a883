import type { CoefficientEstimate } from '../contract/coefficient-set.ts';
import type { Remark } from '../contract/remark.ts';
import { type Coefficient, rowsThatUse } from '../models/model.ts';
import { inverseNormalMatrix, regress } from '../numerics/linear-fit.ts';
import { dot, quadraticForm } from '../numerics/vectors.ts';
import { capitalised, counted, formatNumber, formatQuantity, listOf, lowerLabel } from '../quantities/format.ts';
import { centralConditions, fullGrid, rangeOf, sameLevel, varies } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import { pick } from '../quantities/values.ts';
import { coefficientWords } from './coefficient-words.ts';
import { assumedDeviation, type Cause } from './determination.ts';
import type { Fit } from './fit.ts';
import type { FitStatistics } from './fit-statistics.ts';
import { withPriorRows } from './linearised.ts';
import { columnsAt } from './objective.ts';
import { inputsIn } from './points.ts';
import { sensitivities } from './sensitivity.ts';
import { nameInText } from './wording.ts';

/** A trial is worth naming if a unit of the coefficient changes its force by this much, beyond what the others can. */
const MIN_USEFUL_EFFECT = 0.03;
const MAX_FACTORS_AT_CORNERS = 6;

/** The ends of the paper's ranges. Without a paper, those of the trials, or half and twice a factor that never moved. */
function extremes({ objective: { model, points } }: Fit): [string, number[]][] {
  return model.factors.map(({ key, ...published }) => {
    const inputs = rowsThatUse(model, key, inputsIn(points));
    const { min, max } = rangeOf(inputs, key);
    if (!model.needsCalibration) return [key, [published.min, published.max]];
    return [key, varies(inputs, key) ? [min, max] : [min / 2, max * 2]];
  });
}

const centreOf = ({ objective: { model, points } }: Fit): Values =>
  Object.assign({}, ...model.inputs.map((key) => centralConditions(rowsThatUse(model, key, inputsIn(points)), [key])));

/** The changes from `centre` that would tell most about a held coefficient: of one factor if that will do. */
function freeingChange(fit: Fit, coefficient: Coefficient, centre: Values): Values | undefined {
  const { objective, free, columns } = fit;
  // A term that was driven to zero has no effect to look for, so it is tried at its published size.
  const values =
    fit.forced.get(coefficient) === 'bound' ? { ...fit.values, [coefficient.name]: coefficient.value } : fit.values;
  const inverse = inverseNormalMatrix(withPriorRows(fit, columns)) ?? [];
  const imitation = regress(columns, inverse, columnsAt(objective, values, [coefficient])[0] ?? []);
  const effectOf = (change: Values) => {
    const effects = sensitivities(objective.model, { ...centre, ...change }, values, [coefficient, ...free])
      .filter(({ output }) => objective.points.some((point) => point.output === output))
      .map(
        ({ gradient: [own = 0, ...others] }) =>
          Math.abs(own - dot(others, imitation)) / Math.sqrt(1 + quadraticForm(inverse, others)),
      );
    return Math.max(0, ...effects);
  };
  const bestOf = (changes: Values[]) =>
    changes
      .map((change) => ({ change, effect: effectOf(change) }))
      .sort((a, b) => b.effect - a.effect)
      .find(({ effect }) => effect > MIN_USEFUL_EFFECT)?.change;
  const ends = extremes(fit);
  return (
    bestOf(ends.flatMap(([key, levels]) => levels.map((level) => ({ [key]: level })))) ??
    bestOf(fullGrid(Object.fromEntries(ends.slice(0, MAX_FACTORS_AT_CORNERS))))
  );
}

/** A coefficient that the data forced to be held. */
export interface Hold {
  coefficient: Coefficient;
  cause: Cause;
  /** The fitted coefficients that take up its error. */
  dependents: Coefficient[];
  /** The trial that would free it, and in words how that departs from the central conditions. */
  freeing: { trial: Values; moves: string } | undefined;
}

function causeText(fit: Fit, holds: readonly Hold[], cause: Cause): string {
  const { model, points } = fit.objective;
  const centre = centreOf(fit);
  const needed = new Set(holds.flatMap(({ coefficient }) => coefficient.needsVarying ?? []));
  const fixed = [...needed].filter((key) => !varies(rowsThatUse(model, key, inputsIn(points)), key));
  const trial = fixed.some((key) => varies(inputsIn(points), key)) ? 'trial with vibration' : 'trial';
  const [its, them] = holds.length > 1 ? ['their', 'them'] : ['its', 'it'];
  const texts: Record<Cause, string> = {
    'one-level': `every ${trial} has the same ${listOf(fixed.map((key) => `${lowerLabel(key)} (${formatQuantity(key, centre[key])})`))}`,
    unmeasured: `${its} effect is mainly on a force that was not measured`,
    'no-effect': `${holds.length > 1 ? 'they have' : 'it has'} no effect on the forces that these trials measured`,
    'too-few': `there are too few trials: ${counted(points.length, 'measured force')} cannot determine more coefficients`,
    confounded: `these trials cannot separate ${its} effect from that of the other coefficients`,
    weak: `${its} effect in these trials is smaller than the scatter`,
    bound: `the fit moved ${them} to that limit, so the model may not suit these data`,
  };
  return texts[cause];
}

/** The fitted coefficients that would move by more than their standard error if the held one were as far off as assumed. */
function dependents(fit: Fit, statistics: FitStatistics, coefficient: Coefficient): Coefficient[] {
  const shifts = regress(fit.columns, statistics.inverse, columnsAt(fit.objective, fit.values, [coefficient])[0] ?? []);
  return fit.free.filter(
    (_, j) =>
      (Number(shifts[j]) * assumedDeviation(coefficient)) ** 2 > Math.max(1e-8, Number(statistics.covariance[j]?.[j])),
  );
}

export function holdsOf(fit: Fit, statistics: FitStatistics | null): Hold[] {
  const { model } = fit.objective;
  const centre = centreOf(fit);
  const factors = model.factors.map(({ key }) => key);
  return model.coefficients.flatMap((coefficient) => {
    const cause = fit.forced.get(coefficient);
    if (!cause) return [];
    const change = cause === 'unmeasured' ? undefined : freeingChange(fit, coefficient, centre);
    const moves = Object.entries(change ?? {})
      .filter(([key, value]) => !sameLevel(key, value, centre[key]))
      .map(([key, value]) => `${lowerLabel(key)} ${formatQuantity(key, value)}`);
    return {
      coefficient,
      cause,
      dependents: statistics && cause !== 'bound' ? dependents(fit, statistics, coefficient) : [],
      freeing: change && {
        trial: pick({ ...centre, ...change }, factors),
        moves: moves.join(', ') || 'the central conditions',
      },
    };
  });
}

/** The trials that would free some of the holds, each once. */
const freeingTrials = (holds: readonly Hold[]) =>
  new Map(holds.flatMap(({ freeing }) => (freeing ? [[freeing.moves, freeing.trial]] : [])));

function remedyText({ objective: { model, points } }: Fit, holds: readonly Hold[], cause: Cause): string {
  const them = holds.length > 1 ? 'them' : 'it';
  const places = [...freeingTrials(holds).keys()].map((moves) => `at ${moves}`);
  if (places.length > 0) {
    const verb = cause === 'weak' || cause === 'bound' ? 'check' : 'fit';
    const which = holds.every(({ freeing }) => freeing) ? them : 'some of them';
    return `To ${verb} ${which}, add ${places.length > 1 ? 'trials' : 'a trial'} ${listOf(places)}.`;
  }
  const unmeasured = model.outputs.find((output) => !points.some((point) => point.output === output));
  if (!unmeasured && model.equation && cause !== 'too-few') return 'Try other start values, or simplify the equation.';
  return unmeasured
    ? `To fit ${them}, ${cause === 'unmeasured' ? 'measure' : 'try measuring'} ${nameInText(unmeasured)} too.`
    : `No single trial in the usual ranges is enough to fit ${them}.`;
}

/** Names coefficients that had to be held for one cause, why, and the trials that would free them. */
function holdText(fit: Fit, holds: readonly Hold[], cause: Cause): string {
  const { model } = fit.objective;
  const byValue = Map.groupBy(
    holds.map(({ coefficient }) => coefficient),
    ({ name }) => formatNumber(fit.values[name]),
  );
  const held = [...byValue].map(([value, coefficients]) => {
    const names = coefficientWords(model, coefficients);
    return `${listOf(names)} ${names.length > 1 ? 'are' : 'is'} held at ${value}`;
  });
  const affected = coefficientWords(model, [...new Set(holds.flatMap((hold) => hold.dependents))]);
  const caveat = ` An error in ${holds.length > 1 ? 'them' : 'it'} also changes ${listOf(affected)}.`;
  // A paper's symbol keeps its case.
  const opening = listOf(held).replace(/^the /, capitalised);
  return `${opening}, because ${causeText(fit, holds, cause)}.${affected.length > 0 ? caveat : ''} ${remedyText(fit, holds, cause)}`;
}

export const explainHold = (fit: Fit, hold: Hold): Pick<CoefficientEstimate, 'status' | 'reason' | 'freeingTrial'> => ({
  status: hold.cause === 'bound' ? 'bound' : 'undetermined',
  reason: holdText(fit, [hold], hold.cause),
  freeingTrial: hold.freeing?.trial ?? null,
});

/** One for each cause. */
export function heldRemarks(fit: Fit, holds: readonly Hold[]): Remark[] {
  return [...Map.groupBy(holds, ({ cause }) => cause)].map(([cause, alike]) => {
    const trials = [...freeingTrials(alike).values()];
    const text = holdText(fit, alike, cause);
    return { kind: 'held', text, cures: trials.length > 0 ? [{ kind: 'queue', trials }] : [] };
  });
}
