/** The setting at which one fitted response is best while others stay within limits, inside the region that was tried. */

import { convexHullTest } from '../numerics/convex-hull.ts';
import { evenlySpaced } from '../numerics/vectors.ts';
import { listOf } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { Refusal } from '../refusal.ts';
import { type Effects, type EffectsRequest, effects } from './effects.ts';
import { predict, predictionMargin } from './linear-model.ts';
import { byLevel, type Conditions, levelsOf, signature } from './settings.ts';
import { combinations } from './surface.ts';
import type { Column, ResultTable } from './table.ts';
import { coded, type Factor, termName } from './terms.ts';

/** The search takes about this many settings, and no more than `MAX_STEPS` values of one factor. */
const SEARCH_SIZE = 30_000;
const MAX_STEPS = 100;
const MAX_SEARCH_SIZE = 100_000;

export interface Limit {
  readonly response: string;
  readonly min?: number;
  readonly max?: number;
}

interface BestRequest extends EffectsRequest {
  /** The value to come nearest to, for the goal `nominal`. */
  readonly target?: number;
  readonly limits: readonly Limit[];
}

export interface Prediction {
  readonly response: Column;
  readonly value: number;
  /** The 95 % interval of one new cut. Null where the fit has no error term. */
  readonly low: number | null;
  readonly high: number | null;
}

export interface BestSetting {
  readonly factors: readonly Column[];
  readonly conditions: Conditions;
  /** The other conditions, where all the analysed rows share them. */
  readonly held: Conditions;
  /** The response that is made best, and then each limited one. */
  readonly predictions: readonly Prediction[];
  readonly wasTried: boolean;
  readonly notes: readonly string[];
}

function roundValuesBetween(min: number, max: number, count: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((max - min) / (count + 1)));
  const inner = evenlySpaced(min, max, count + 2).slice(1, -1);
  return inner.map((value) => Number((Math.round(value / decade) * decade).toPrecision(10)));
}

/** Factors taken as levels keep their tried levels. A number also takes round values between them, as a machine is set. */
function candidatesOf(factors: readonly Factor[]): Conditions[] {
  const numeric = factors.filter(({ scale }) => scale).length;
  const levelled = factors.reduce((count, { levels, scale }) => count * (scale ? 1 : levels.length), 1);
  const steps = Math.min(MAX_STEPS, Math.floor((SEARCH_SIZE / levelled) ** (1 / numeric)));
  const valuesOf = ({ levels, scale }: Factor): readonly Level[] => {
    // Two levels say nothing of the curve between them.
    if (!scale || levels.length === 2) return levels;
    const [min, max] = [Number(levels[0]), Number(levels.at(-1))];
    const tried = levels.length <= Math.max(steps, 3) ? levels : [min, max];
    const between = steps > tried.length ? roundValuesBetween(min, max, steps - tried.length) : [];
    return [...new Set([...tried, ...between])].sort(byLevel);
  };
  const values = factors.map((factor) => [factor.key, valuesOf(factor)] as const);
  if (values.reduce((count, [, levels]) => count * levels.length, 1) > MAX_SEARCH_SIZE) {
    throw new Refusal('These factors have too many combinations to search. Leave out the weakest.');
  }
  return combinations(values);
}

/** Whether a fit may be read at a setting: at levels that it has seen, and for numbers in the convex hull of its trials. */
function regionOf({ factors, settings }: Effects): (conditions: Conditions) => boolean {
  const [numeric, levelled] = [factors.filter(({ scale }) => scale), factors.filter(({ scale }) => !scale)];
  const pointOf = (conditions: Conditions) => numeric.flatMap((factor) => coded(factor, conditions[factor.key]));
  const isInHull = convexHullTest(settings.map(({ conditions }) => pointOf(conditions)));
  return (conditions) =>
    levelled.every(({ key, levels }) => levels.includes(conditions[key] as Level)) && isInHull(pointOf(conditions));
}

function checkFit(fit: Effects, factors: readonly Factor[]): void {
  const isFitted = ({ key }: Factor) => fit.model.terms.some(([a, b]) => a.key === key && !b);
  const missing = factors.filter((factor) => !isFitted(factor)).map(({ label }) => label);
  if (missing.length > 0) {
    throw new Refusal(
      `The trials do not show what ${listOf(missing)} does to ${fit.response.label}. Choose other factors, or add trials.`,
    );
  }
}

function predictionOf({ response, model }: Effects, conditions: Conditions): Prediction {
  const [value, margin] = [predict(model, conditions), predictionMargin(model, conditions)];
  return {
    response,
    value,
    low: margin === null ? null : value - margin,
    high: margin === null ? null : value + margin,
  };
}

const isWithin = ({ min = -Infinity, max = Infinity }: Limit, value: number) =>
  value >= min - 1e-9 * Math.abs(min) && value <= max + 1e-9 * Math.abs(max);

function doubtsOf(fit: Effects, { value, low, high }: Prediction, limits: readonly Limit[]): string[] {
  const { label, key } = fit.response;
  const doubts: string[] = [];
  const mayBreak = (limit: Limit) => ![low, high].every((end) => isWithin(limit, end ?? value));
  if (low === null) doubts.push(`The fit of ${label} has no error term, so its prediction has no interval.`);
  if (limits.some((limit) => limit.response === key && mayBreak(limit))) {
    doubts.push(`${label} may exceed its limit: the interval goes beyond it.`);
  }
  if (value < 0 && fit.settings.every(({ repeats }) => repeats.every((measured) => measured >= 0))) {
    doubts.push(`${label} is predicted below zero, so these terms do not describe it here.`);
  }
  return doubts;
}

function heldConditions({ columns, constants = [] }: ResultTable, { settings }: Effects): Conditions {
  const all = settings.flatMap(({ rows }) => rows.map(({ values }) => values));
  const shared = columns.flatMap(({ key, kind }) => {
    const [level, other] = kind === 'factor' ? levelsOf(all, key) : [];
    return level !== undefined && other === undefined ? [[key, level]] : [];
  });
  return Object.fromEntries([...constants.map(({ column, value }) => [column.key, value]), ...shared]);
}

export function bestSetting(table: ResultTable, request: BestRequest): BestSetting {
  const { goal = 'smaller', target = NaN, limits } = request;
  if (goal === 'nominal' && Number.isNaN(target)) throw new Refusal('Give the target value.');
  const fitOf = (response: string, more = {}) =>
    effects(table, { ...request, response, fitsSignalToNoise: false, ...more });
  const main = fitOf(request.response);
  const { factors } = main;
  const others = new Set(limits.map(({ response }) => response).filter((response) => response !== request.response));
  const fits = [main, ...[...others].map((key) => fitOf(key, { withBaselines: main.baselinesLeftOut === 0 }))];
  for (const fit of fits) checkFit(fit, factors);

  const keepsLimits = (conditions: Conditions) =>
    fits.every(({ response, model }) =>
      limits.every((limit) => limit.response !== response.key || isWithin(limit, predict(model, conditions))),
    );
  const costOf = (value: number) => ({ smaller: value, larger: -value, nominal: Math.abs(value - target) })[goal];
  const regions = fits.map(regionOf);
  const best = candidatesOf(factors)
    .map((conditions) => ({ conditions, cost: costOf(predict(main.model, conditions)) }))
    .sort((a, b) => a.cost - b.cost)
    .find(({ conditions }) => keepsLimits(conditions) && regions.every((isInside) => isInside(conditions)));
  if (!best) throw new Refusal('No setting in the tried region is predicted to stay within these limits. Widen one.');

  const { conditions } = best;
  const keys = factors.map(({ key }) => key);
  const predictions = fits.map((fit) => predictionOf(fit, conditions));
  const notes = fits.flatMap((fit, i) => doubtsOf(fit, predictions[i] as Prediction, limits));
  const aliased = new Set(fits.flatMap(({ model }) => model.aliased.map(({ term }) => termName(term))));
  if (aliased.size > 0) notes.push(`The prediction assumes no effect of ${listOf([...aliased])}.`);
  return {
    factors,
    conditions,
    held: heldConditions(table, main),
    predictions,
    wasTried: main.settings.some((setting) => signature(setting.conditions, keys) === signature(conditions, keys)),
    notes,
  };
}
