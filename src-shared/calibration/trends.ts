/** Whether a fit's errors follow a factor or the run order: the test of an added variable, in the linearised model. */

import type { Remark } from '../contract/remark.ts';
import type { Model } from '../models/model.ts';
import { POWER_LAW_ID } from '../models/power-law.ts';
import { probabilityAboveF } from '../numerics/distributions.ts';
import { orthogonalTo } from '../numerics/linear-fit.ts';
import { extent, largest, mean } from '../numerics/statistics.ts';
import { dot, minus, norm, type Rows, scaled, type Vector } from '../numerics/vectors.ts';
import { listOf } from '../quantities/format.ts';
import { varies } from '../quantities/levels.ts';
import { formatRelativeError } from '../quantities/precision.ts';
import { isForce } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import type { Fit } from './fit.ts';
import { type FitStatistics, MIN_DEGREES_OF_FREEDOM, poolOf } from './fit-statistics.ts';
import { inputsIn, type Point, predictions, relativeErrors } from './points.ts';
import { nameInText, namesInText } from './wording.ts';

/** How often a sound session may show a trend, over all the tests together (Bonferroni). */
const SIGNIFICANCE_LEVEL = 0.02;
/** Added to the scatter in quadrature, so that a few trials that happen to agree well do not make a trend of noise. */
const SCATTER_FLOOR = 0.02;
/** Many precise trials can prove a trend that is too small to matter. It must span this share of the force. */
const MIN_SPAN = 0.05;
/** The trials cannot tell apart two trends that correlate this well. */
const MAX_CORRELATION = 0.9;
/** A column of which the fit leaves less than this share has nothing to add. */
const MIN_OWN_SHARE = 1e-3;
const MAX_TRENDS = 3;

interface Candidate {
  /** Null for the run order. */
  factor: string | null;
  outputs: readonly string[];
  /** A line, and for a curve its square too. */
  columns: Rows;
  /** The points whose scatter it is tested against. */
  scatterPoints: readonly number[];
}

interface Trend extends Candidate {
  /** The direction of the measured force against the model's. */
  shape: 'rise' | 'fall' | 'curve';
  /** What the trials cannot tell from it. */
  rivals: (string | null)[];
}

/** Of these keys, those that most points have and that varied. */
function variedKeys(keys: readonly string[], points: readonly Point[]): string[] {
  return keys.filter((key) => {
    const rows = inputsIn(points).filter((row) => own(row, key) !== undefined);
    return !isForce(key) && rows.length > points.length / 2 && varies(rows, key);
  });
}

function positions(points: readonly Point[], factor: string | null): Vector {
  if (factor === null) {
    const order = new Map([...new Set(points.map(({ observationId }) => observationId))].map((id, i) => [id, i]));
    return points.map(({ observationId }) => Number(order.get(observationId)));
  }
  const values = points.map(({ inputs }) => Number(own(inputs, factor)));
  const along = values.some((value) => value <= 0) ? values : values.map(Math.log);
  // A blank stands in the middle, where it says nothing of a slope.
  const middle = mean(along.filter(Number.isFinite));
  return along.map((value) => (Number.isFinite(value) ? value : middle));
}

/** For all the forces together and for each alone. A force that scatters more may do so because of its trend. */
function candidatesOf(
  keys: readonly string[],
  points: readonly Point[],
  weights: Vector,
  sharesScatter: boolean,
): Candidate[] {
  const measured = [...new Set(points.map(({ output }) => output))];
  const groups = measured.length > 1 ? [measured, ...measured.map((output) => [output])] : [measured];
  return [...variedKeys(keys, points), null].flatMap((factor) => {
    const along = positions(points, factor);
    return groups.flatMap((outputs) => {
      const isIn = points.map(({ output }) => outputs.includes(output));
      const centred = (values: Vector) => {
        const centre = mean(values.filter((_, i) => isIn[i]));
        return values.map((value, i) => (isIn[i] ? value - centre : 0));
      };
      const line = centred(along);
      const square = centred(line.map((value) => value ** 2));
      const shapes = factor === null || new Set(along).size < 3 ? [[line]] : [[line], [line, square]];
      const weigh = (column: Vector) => column.map((value, i) => value * Number(weights[i]));
      const scatterPoints = [...points.keys()].filter((i) => sharesScatter || isIn[i]);
      return shapes.map((columns) => ({ factor, outputs, scatterPoints, columns: columns.map(weigh) }));
    });
  });
}

/** The F test of each candidate as a further term beside the `known` columns. */
function tested(candidates: readonly Candidate[], known: Rows, excess: Vector, weights: Vector) {
  const beyondKnown = orthogonalTo(known);
  const left = beyondKnown(excess);
  return candidates.flatMap((candidate) => {
    const added: Vector[] = [];
    let rest: Vector = left;
    for (const column of candidate.columns) {
      const part = added.reduce((each, unit) => minus(each, scaled(unit, dot(unit, each))), beyondKnown(column));
      if (!(norm(part) > MIN_OWN_SHARE * norm(column))) continue;
      const direction = scaled(part, 1 / norm(part));
      rest = minus(rest, scaled(direction, dot(direction, rest)));
      added.push(direction);
    }
    const [direction] = added;
    const residualDf = candidate.scatterPoints.length - known.length - added.length;
    if (!direction || residualDf < MIN_DEGREES_OF_FREEDOM) return [];
    const explained = minus(left, rest);
    const noise = candidate.scatterPoints.map((i) => Number(rest[i]));
    const f = dot(explained, explained) / added.length / (dot(noise, noise) / residualDf + SCATTER_FLOOR ** 2);
    return {
      ...candidate,
      direction,
      rises: dot(direction, left) > 0,
      span: extent(explained.map((value, i) => value / Number(weights[i]))),
      probability: probabilityAboveF(f, added.length, residualDf),
    };
  });
}

/** Forward selection: the strongest trend is taken out, and the rest are tested again. */
function findTrends(
  fit: Fit,
  { pools, scatter }: FitStatistics,
  outliers: readonly boolean[],
  keys: readonly string[],
): Trend[] {
  const kept = <Item>(items: readonly Item[]) => items.filter((_, i) => !outliers[i]);
  const points = kept(fit.objective.points);
  const weights = points.map(({ output }) => scatter / (poolOf(pools, output)?.scatter ?? scatter));
  const weigh = (vector: Vector) => kept(vector).map((value, i) => value * Number(weights[i]));
  const excess = scaled(weigh(fit.residuals), -1);
  const known: Vector[] = fit.columns.map(weigh);
  const candidates = candidatesOf(keys, points, weights, pools.length === 1);
  const trends: Trend[] = [];
  while (trends.length < MAX_TRENDS) {
    const results = tested(candidates, known, excess, weights);
    const [strongest] = results
      .filter(({ probability, span }) => probability < SIGNIFICANCE_LEVEL / results.length && span > MIN_SPAN)
      .sort((a, b) => a.probability - b.probability);
    if (!strongest) break;
    const rivalsOf = (trend: typeof strongest) =>
      results.filter(
        ({ factor, outputs, direction }) =>
          factor !== trend.factor &&
          outputs === trend.outputs &&
          Math.abs(dot(direction, trend.direction)) > MAX_CORRELATION,
      );
    // A factor was set on purpose, so it is named before the run order.
    const found = (strongest.factor === null && rivalsOf(strongest)[0]) || strongest;
    trends.push({
      ...found,
      shape: found.columns.length > 1 ? 'curve' : found.rises ? 'rise' : 'fall',
      rivals: [...new Set(rivalsOf(found).map(({ factor }) => factor))],
    });
    known.push(...found.columns);
  }
  return trends;
}

const causeName = (factor: string | null) => (factor === null ? 'the run order' : nameInText(factor));

/** A typed equation may be fitted to any table. Only where it gives a force is there a tool. */
const givesForces = ({ equation, outputs }: Model) => !equation || outputs.some(isForce);

const SHAPE_TEXTS: Record<Trend['shape'], { verb: string; rest: string }> = {
  rise: { verb: 'rise', rest: 'further above the prediction' },
  fall: { verb: 'fall', rest: 'further below the prediction' },
  curve: { verb: 'curve', rest: 'away from the prediction' },
};

function trendText({ factor, outputs, shape }: Trend, isOfForces: boolean): string {
  const { verb, rest } = SHAPE_TEXTS[shape];
  const when = factor === null ? 'From the first observation to the last' : `As ${causeName(factor)} rises`;
  const names = outputs.length > 1 && isOfForces ? 'forces' : namesInText(outputs).replace(/^the /, '');
  return `${when}, the measured ${names} ${verb}${outputs.length > 1 ? '' : 's'} ${rest}.`;
}

function rivalText({ factor, rivals }: Trend, isOfForces: boolean): string[] {
  if (rivals.length === 0) return [];
  const change = isOfForces ? 'A change of the tool' : 'A change over time';
  const wear = rivals.includes(null) ? ` ${change} may be the cause. Repeat the first trial to check.` : '';
  return [`In these trials ${causeName(factor)} changes together with ${listOf(rivals.map(causeName))}.${wear}`];
}

/** Whether a correction would add a power of this factor. */
function isCorrectable({ objective: { model, points } }: Fit, factor: string): boolean {
  const hasPower = model.id === POWER_LAW_ID || model.correction?.references.some(({ key }) => key === factor);
  return !hasPower && !points.some(({ inputs }) => Number(own(inputs, factor)) <= 0);
}

/** One remark for the factors among `keys` and one for the run order. An outlier has its own remark, and would fake a trend. */
export function trendRemarks(
  fit: Fit,
  statistics: FitStatistics,
  outliers: readonly boolean[],
  keys: readonly string[],
): Remark[] {
  const { model, points } = fit.objective;
  const errors = relativeErrors(points, predictions(model, points, fit.values)).filter(Number.isFinite);
  const [low, high] = [-largest(scaled(errors, -1)), largest(errors)].map((end) =>
    formatRelativeError(end, { signed: true }),
  );
  const isOfForces = givesForces(model);
  const groups = Map.groupBy(findTrends(fit, statistics, outliers, keys), ({ factor }) => factor === null);
  return [...groups].map(([isInOrder, trends]) => {
    const causes = [...new Set(trends.map(({ factor }) => factor))];
    const factors = causes.filter((factor) => factor !== null);
    const drift = isOfForces
      ? `If they were cut in that order, the tool may be ${trends[0]?.shape === 'rise' ? 'wearing' : 'running in'}.`
      : 'If they were measured in that order, something changed over time.';
    const meaning = isInOrder
      ? drift
      : `The model does not fully describe this. Its errors range from ${low} to ${high}.`;
    // What is left of a line may be a curve in the same factor, which is no second finding.
    const distinct = trends.filter(
      (trend) => trend === trends.find(({ factor, outputs }) => factor === trend.factor && outputs === trend.outputs),
    );
    const rivals = new Set(trends.flatMap((trend) => rivalText(trend, isOfForces)));
    return {
      kind: 'trend',
      text: [...distinct.map((trend) => trendText(trend, isOfForces)), meaning, ...rivals].join(' '),
      doubt: `The errors depend on ${listOf(causes.map(causeName))}.`,
      factors,
      cures: factors.some((factor) => isCorrectable(fit, factor)) ? [{ kind: 'correction' }] : [],
    };
  });
}
