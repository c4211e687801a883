import { type Calibrated, predictionBand } from '../calibration/band.ts';
import { sensitivities } from '../calibration/sensitivity.ts';
import type { Suggestion, SuggestionLimits } from '../contract/plans.ts';
import { coefficientsIn, type Model } from '../models/model.ts';
import { inverseNormalMatrix, rowOf } from '../numerics/linear-fit.ts';
import { clamp, dot, type Rows, scaled } from '../numerics/vectors.ts';
import { forcesOf } from '../prediction/forecast.ts';
import { formatNumber } from '../quantities/format.ts';
import { fullGrid, type Levels } from '../quantities/levels.ts';
import { quantityOf, type Values } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';

interface SuggestionTask extends SuggestionLimits {
  model: Model;
  /** The best coefficients known. Their band, if they have one, is what must stay under the force limit. */
  known: Calibrated;
  /** The forces that the dynamometer measures. */
  outputs: readonly string[];
  /** The inputs of the trials that have been run or are queued. */
  planned: readonly Values[];
  /** What is not varied. */
  base: Values;
}

/** A trace of information on every coefficient, so that the first trials of a plan can be compared at all. */
const PRIOR = 1e-4;
/** A trial that multiplies the information by this much tells of something that was unknown. */
const FIRST_LIGHT = 1e4;
const STEPS = 12;
const MAX_FACTORS_AT_CORNERS = 8;
const CLIMBS = 4;

/** Round values across a range. A tool's size is not a dial, so only the ends of its range are tried. */
function levelsIn(key: string, { min, max }: { min: number; max: number }): number[] {
  if (min > max) throw new Refusal(`${quantityOf(key).label}: the lowest value is above the highest.`);
  if (quantityOf(key).owner !== 'condition' || min === max) return [...new Set([min, max])];
  const grain = 10 ** Math.floor(Math.log10((max - min) / STEPS));
  const between = Array.from({ length: STEPS - 1 }, (_, i) => {
    const value = Math.round((min + ((max - min) * (i + 1)) / STEPS) / grain) * grain;
    return clamp(Number(value.toPrecision(12)), min, max);
  });
  return [...new Set([min, ...between, max])];
}

/** det(I + G C Gᵀ): the factor by which rows G multiply the determinant of the information. */
function informationGain(covariance: Rows, [row, ...others]: Rows): number {
  if (!row) return 1;
  const pull = covariance.map((line) => dot(line, row));
  const gain = 1 + Math.max(0, dot(row, pull));
  const after = covariance.map((line, j) => line.map((value, k) => value - (Number(pull[j]) * Number(pull[k])) / gain));
  return gain * informationGain(after, others);
}

/** Climbs from the best corners, one factor at a time, until no single change raises the score. */
function search(levels: Levels<number>, scoreOf: (trial: Values) => number): Values {
  const rated = (trial: Values) => ({ trial, score: scoreOf(trial) });
  const ends = Object.entries(levels).map(([key, values], index) => {
    const both = [...new Set([Math.min(...values), Math.max(...values)])];
    return [key, index < MAX_FACTORS_AT_CORNERS ? both : both.slice(0, 1)];
  });
  const corners = fullGrid<number>(Object.fromEntries(ends))
    .map(rated)
    .sort((a, b) => b.score - a.score);
  const tops = corners.slice(0, CLIMBS).map((corner) => {
    let best = corner;
    for (let from: typeof best | undefined; from !== best; ) {
      from = best;
      for (const [key, values] of Object.entries(levels)) {
        for (const value of values) {
          const next = rated({ ...best.trial, [key]: value });
          if (next.score > best.score + 1e-9 * Math.abs(best.score)) best = next;
        }
      }
    }
    return best;
  });
  return tops.reduce((best, top) => (top.score > best.score ? top : best)).trial;
}

/** The trial within the limits that most shrinks the volume of the coefficients' confidence region (D-optimal). */
export function suggestTrial({ model, known, outputs, planned, base, ranges, limitN }: SuggestionTask): Suggestion {
  const free = coefficientsIn(model, known.values).filter((coefficient) => coefficient.free);
  const measuredAt = (inputs: Values) =>
    sensitivities(model, inputs, known.values, free).filter(({ output }) => outputs.includes(output));
  const identity = free.map((_, j) => free.map((_, k) => Number(j === k)));
  const rows = [
    ...identity.map((row) => scaled(row, PRIOR)),
    ...planned.flatMap((inputs) => measuredAt(inputs).map(({ gradient }) => gradient)),
  ];
  const covariance = inverseNormalMatrix(free.map((_, j) => rowOf(rows, j))) ?? identity;

  const predict = forcesOf({ model, set: known });
  const assess = (trial: Values) => {
    const inputs = { ...base, ...trial };
    const prediction = predict(inputs);
    if (!prediction.ok) return prediction;
    const band = limitN === null ? null : predictionBand(model, known, inputs);
    const peak = Math.max(...Object.entries(prediction.forces).map(([key, force]) => band?.[key]?.high ?? force));
    const gain = informationGain(
      covariance,
      measuredAt(inputs).map(({ gradient }) => gradient),
    );
    return { ...prediction, peak, gain, byBand: band !== null };
  };
  const levels = Object.fromEntries(Object.entries(ranges).map(([key, range]) => [key, levelsIn(key, range)]));
  // Over the limit, a lower force scores higher, which leads the search back to what is allowed.
  const conditions = search(levels, (trial) => {
    const found = assess(trial);
    if (!found.ok) return -Number.MAX_VALUE;
    return found.peak > (limitN ?? Infinity) ? -found.peak : found.gain;
  });

  const best = assess(conditions);
  if (!best.ok) throw new Refusal(`No trial in these ranges suits ${model.name}. ${best.reason}`);
  if (best.peak > (limitN ?? Infinity)) {
    throw new Refusal(
      `No trial in these ranges stays under ${limitN} N: even the lightest cut may reach ${formatNumber(best.peak)} N. Raise the limit or widen the ranges.`,
    );
  }
  return {
    conditions,
    forces: model.needsCalibration && !known.evidence ? {} : best.forces,
    shrinkage: best.gain > FIRST_LIGHT ? null : 1 - best.gain ** (-0.5 / free.length),
    limitedByBand: best.byBand,
  };
}
