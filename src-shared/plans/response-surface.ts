import { counted, formatExact, formatQuantity } from '../quantities/format.ts';
import { fullGrid, type Levels } from '../quantities/levels.ts';
import { limitProblem, quantityOf } from '../quantities/quantities.ts';
import { tidy } from '../quantities/units.ts';
import { Refusal } from '../refusal.ts';
import type { Factors } from '../sessions/own-columns.ts';
import { BOX_BEHNKEN_FACTORS, boxBehnken, COMPOSITE_FACTORS, type CodedDesign, centralComposite } from './arrays.ts';
import { checkCount } from './designs.ts';

/** What a factor is set to at −1, 0 and +1. */
interface Axis {
  readonly key: string;
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

function axisOf(key: string, values: readonly number[], notes: string[]): Axis {
  const { label } = quantityOf(key);
  if (values.length > 3) {
    throw new Refusal(
      `${label} has ${counted(values.length, 'level')}. Give a low and a high level. A centre level is optional.`,
    );
  }
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const halfway = tidy((low + high) / 2);
  const middle = values.find((value) => value > low && value < high) ?? halfway;
  if (middle !== halfway)
    notes.push(`${label}: the centre is not halfway (${formatExact(halfway)}), so the design is not symmetric.`);
  return { key, low, middle, high };
}

/** An axial point is rounded to about a thousandth of its distance, since a machine cannot be set to an irrational number. */
function axialValue({ key, low, high }: Axis, coded: number, notes: string[]): number {
  const half = (high - low) / 2;
  const step = 10 ** (Math.floor(Math.log10(half)) - 2);
  const value = tidy((low + high) / 2 + tidy(Math.round((coded * half) / step) * step));
  const rounded = Number(value.toPrecision(12));
  const { label, min, max } = quantityOf(key);
  const point = `${label}: the axial point is at ${formatQuantity(key, rounded)}`;
  if (limitProblem(key, rounded)) {
    const limit =
      rounded < min
        ? `below the least possible, ${formatQuantity(key, min)}`
        : `above the greatest possible, ${formatQuantity(key, max)}`;
    throw new Refusal(
      `${point}, ${limit}. Bring the low and high levels closer together, or make the design face-centred.`,
    );
  }
  if (rounded < 0 && low >= 0) notes.push(`${point}. Check that it can be set below zero.`);
  return rounded;
}

/** Names have no middle, so the whole design is run at each level of a named factor. */
function decoded(
  name: string,
  { min, max }: { min: number; max: number },
  design: (factors: number) => CodedDesign,
  levels: Levels,
  notes: string[],
): Factors[] {
  const entries = Object.entries(levels);
  const named = entries.filter(([, values]) => typeof values[0] === 'string');
  const axes = entries
    .filter((entry) => !named.includes(entry))
    .map(([key, values]) => axisOf(key, values.map(Number), notes));
  if (axes.length < min || axes.length > max) {
    throw new Refusal(
      `A ${name} design needs a low and a high level for ${min} to ${max} numeric factors, not for ${axes.length}.`,
    );
  }
  const levelAt = (axis: Axis, coded: number) =>
    Math.abs(coded) > 1 ? axialValue(axis, coded, notes) : coded < 0 ? axis.low : coded > 0 ? axis.high : axis.middle;
  const points = design(axes.length).map((row) =>
    Object.fromEntries(axes.map((axis, column) => [axis.key, levelAt(axis, row[column] ?? 0)])),
  );
  notes.push(...named.map(([key]) => `The whole design is run at each level of ${key}.`));
  checkCount(named.reduce((count, [, values]) => count * values.length, points.length));
  return fullGrid(Object.fromEntries(named)).flatMap((names) => points.map((point) => ({ ...point, ...names })));
}

export const boxBehnkenTrials = (levels: Levels, centrePoints: number, notes: string[]): Factors[] =>
  decoded('Box-Behnken', BOX_BEHNKEN_FACTORS, (factors) => boxBehnken(factors, centrePoints), levels, notes);

export const compositeTrials = (
  levels: Levels,
  centrePoints: number,
  isRotatable: boolean,
  notes: string[],
): Factors[] =>
  decoded(
    'central composite',
    COMPOSITE_FACTORS,
    (factors) => centralComposite(factors, centrePoints, isRotatable),
    levels,
    notes,
  );
