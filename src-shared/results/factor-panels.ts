/** The papers' standard figure: measured and predicted forces, with one panel for each factor. */
import { largest, mean, sampleVariance } from '../numerics/statistics.ts';
import { forcesOf, type Predictor } from '../prediction/forecast.ts';
import { type SweepCurve, sweep } from '../prediction/sweep.ts';
import type { Level } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import { variedFactors } from './effects.ts';
import {
  AMPLITUDE,
  byLevel,
  byLevelOf,
  type Conditions,
  conditionsOf,
  conditionsText,
  levelIn,
  levelsOf,
  measuredRows,
  settingsOf,
  signature,
  usedRows,
} from './settings.ts';
import type { Column, ResultTable, Row } from './table.ts';

/** A model, and what it takes for each row. */
interface Predicting extends Predictor {
  inputsOf(row: Row): Values | undefined;
}

export interface PanelPoint {
  readonly level: Level;
  readonly mean: number;
  /** Of the repeats. Null without any, or where the trials differ in other factors too. */
  readonly sd: number | null;
  /** The mean of the same trials' predictions. Null unless every one of them has a prediction. */
  readonly predicted: number | null;
}

export interface FactorPanel {
  readonly factor: Column;
  readonly levels: readonly Level[];
  /** Too few trials differ in this factor alone, so each point is the mean of all the trials at its level. */
  readonly isAveraged: boolean;
  /** What the other factors were, as a sentence. */
  readonly caption: string;
  readonly forces: readonly {
    readonly output: string;
    readonly points: readonly PanelPoint[];
    /** Only along a factor of the model, with the others held. */
    readonly curve: SweepCurve['points'] | null;
  }[];
}

const valuesOf = (rows: readonly Row[]): Conditions[] => rows.map(({ values }) => values);

/** In a balanced plan, the means at all levels show more than two points do. In any other plan they mix the factors. */
const MIN_SERIES_LEVELS = { balanced: 3, unbalanced: 2 };
/** In levels of the other factor. */
const BALANCE_TOLERANCE = 0.1;

/** The place of a row's level among all the levels of a factor. */
const placeOf = ({ values }: Row, key: string, all: readonly Level[]) =>
  all.findIndex((level) => byLevel(level, conditionsOf(values, [key])[key] ?? '') === 0);

/** Whether each other factor has the same mean level at every level of this one, as in a Taguchi array. */
function isBalanced(rows: readonly Row[], key: string, others: readonly string[]): boolean {
  const groups = [...Map.groupBy(rows, ({ values }) => signature(values, [key])).values()];
  return others.every((other) => {
    const all = levelsOf(valuesOf(rows), other);
    const means = groups.map((group) => mean(group.map((row) => placeOf(row, other, all))));
    return means.every((each) => largest(means) - each <= BALANCE_TOLERANCE);
  });
}

/** The rows that differ in this factor alone and cover most of its levels; of several such, the most central. */
function longestSeries(
  rows: readonly Row[],
  key: string,
  others: readonly string[],
  minLevels: number,
): Row[] | undefined {
  const needed = Math.min(minLevels, levelsOf(valuesOf(rows), key).length);
  const levels = others.map((other) => ({ other, all: levelsOf(valuesOf(rows), other) }));
  const offCentre = (row: Row) =>
    levels.reduce((total, { other, all }) => total + Math.abs(placeOf(row, other, all) - (all.length - 1) / 2), 0);
  const series = [...Map.groupBy(rows, ({ values }) => signature(values, others)).values()]
    .map((members) => ({ members, count: levelsOf(valuesOf(members), key).length }))
    .filter(({ count }) => count >= needed);
  const most = largest(series.map(({ count }) => count));
  const ranked = series
    .filter(({ count }) => count === most)
    .map(({ members }) => ({ members, off: offCentre(members[0] as Row) }))
    .sort((a, b) => a.off - b.off);
  return ranked[0]?.members;
}

export function factorPanels(
  table: ResultTable,
  outputs: readonly string[],
  predicting: Predicting | null,
): FactorPanel[] {
  const used = usedRows(table);
  const measured = outputs.filter((output) => measuredRows(used, output).length > 0);
  const rows = used.filter(({ values }) => measured.some((output) => levelIn(values, output) !== undefined));
  const factors = variedFactors(table, rows);
  const predict = predicting && forcesOf(predicting);
  const predictions = new Map(
    rows.map((row) => {
      const inputs = predicting?.inputsOf(row);
      const prediction = inputs && predict?.(inputs);
      return [row, prediction?.ok ? prediction.forces : undefined];
    }),
  );
  const isPredicted = (row: Row) => predictions.get(row) !== undefined;

  function pointsOf(shown: readonly Row[], output: string, key: string, isAveraged: boolean): PanelPoint[] {
    return settingsOf(shown, output, [key]).flatMap(({ conditions, repeats, rows: members }) => {
      const level = levelIn(conditions, key);
      if (level === undefined) return [];
      const runs = [...Map.groupBy(members, (row) => row.runId ?? row).values()];
      const predicted = mean(runs.map((passes) => mean(passes.map((row) => predictions.get(row)?.[output] ?? NaN))));
      const sd = isAveraged || repeats.length < 2 ? null : Math.sqrt(sampleVariance(repeats));
      return { level, mean: mean(repeats), sd, predicted: Number.isFinite(predicted) ? predicted : null };
    });
  }

  function curvesOf(series: readonly Row[], key: string): SweepCurve[] {
    const predicted = series.filter(isPredicted);
    const inputs = predicted[0] && predicting?.inputsOf(predicted[0]);
    const levels = levelsOf(valuesOf(predicted), key).map(Number);
    if (!predicting?.model.inputs.includes(key) || !inputs || levels.length < 2) return [];
    return sweep(predicting, inputs, { key, min: Math.min(...levels), max: Math.max(...levels) });
  }

  const vibrating = rows.filter(({ values }) => levelIn(values, AMPLITUDE) !== 0);
  return factors.map((factor) => {
    const others = factors.filter((other) => other !== factor);
    const keys = others.map(({ key }) => key);
    // Baselines belong to the amplitude's panel. In another's means they would pass for an effect of that factor.
    const hasOwnLevels = factor.key !== AMPLITUDE && levelsOf(valuesOf(vibrating), factor.key).length > 1;
    const comparable = hasOwnLevels ? vibrating : rows;
    const balance = isBalanced(comparable, factor.key, keys) ? 'balanced' : 'unbalanced';
    const series = longestSeries(comparable, factor.key, keys, MIN_SERIES_LEVELS[balance]);
    const shown = series ?? comparable;
    const curves = series ? curvesOf(series, factor.key) : [];
    const inOrder = byLevelOf(factor);
    const held = series?.[0] && others.length > 0 ? `${conditionsText(others, series[0].values)}.` : '';
    const warning =
      balance === 'balanced' ? '' : ' The other factors differ between the levels, so a trend may come from them.';
    return {
      factor,
      levels: levelsOf(valuesOf(shown), factor.key).sort(inOrder),
      isAveraged: !series,
      caption: series
        ? held
        : `Means of all trials ${shown.length < rows.length ? 'with vibration ' : ''}at each level.${warning}`,
      forces: measured.map((output) => ({
        output,
        points: pointsOf(shown, output, factor.key, !series).sort((a, b) => inOrder(a.level, b.level)),
        curve: curves.find((curve) => curve.output === output)?.points ?? null,
      })),
    };
  });
}
