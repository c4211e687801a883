/** Tells a tool's wear from the effect of the conditions that it was used at. */

import type { Dressing } from '../contract/results.ts';
import { criticalT } from '../numerics/distributions.ts';
import { extent, largest, mean, sum } from '../numerics/statistics.ts';
import { counted, formatPercent, listOf } from '../quantities/format.ts';
import { formatSignificant } from '../quantities/precision.ts';
import { fitTerms, leverage, predict } from './linear-model.ts';
import { DRESSED_VOLUME, TOOL_VOLUME } from './removed-volume.ts';
import { type Conditions, measuredRows, type Setting, signature, usedRows, withoutIdleFrequency } from './settings.ts';
import { type Column, numberIn, type ResultTable, type Row } from './table.ts';
import type { Factor, Term } from './terms.ts';

/** With this many degrees of freedom, repeats alone give the trend, and nothing need be assumed of the factors. */
const MIN_DEGREES_OF_FREEDOM = 3;
/** The usual limit of the variance inflation factor. */
const MAX_VARIANCE_INFLATION = 10;
/** The fit's work grows with the square of this. */
const MAX_LEVELS = 200;

interface WearPoint {
  readonly runId: number | null;
  readonly label: string;
  /** Along `Wear.axis`. */
  readonly volume: number;
  readonly measured: number;
  /** At the tool's average conditions. Null without a trend. */
  readonly adjusted: number | null;
  readonly fitted: number | null;
}

/** The change over `volume` mm³ as a fraction, with its 95 % interval. */
interface WearTrend {
  readonly change: number;
  readonly low: number;
  readonly high: number;
  readonly volume: number;
}

export interface Wear {
  readonly axis: Column;
  readonly points: readonly WearPoint[];
  /** Null where wear cannot be told from the conditions or from scatter. */
  readonly trend: WearTrend | null;
  /** Whether any condition varied, so that the points were adjusted. */
  readonly isAdjusted: boolean;
  readonly verdict: string;
  readonly notes: readonly string[];
}

/** A run is one value of the fit, however many passes it has. */
interface Use {
  readonly rows: readonly Row[];
  readonly conditions: Conditions;
  readonly volume: number;
  readonly logarithm: number;
}

const number = (key: string): Factor => ({
  key,
  label: key,
  unit: '',
  kind: 'factor',
  levels: [],
  scale: { centre: 0, halfRange: 1 },
});
const WEAR = number('wear');

/**
 * ln y = the effects of the levels + b · V, since conditions and wear both scale a force. Each of `groupings` is a set
 * of factors whose combinations are levels. Every level is a term of its own, so that an aliased one takes no other along.
 */
function fitWear(uses: readonly Use[], groupings: readonly (readonly string[])[]) {
  const levelsOf = uses.map(({ conditions }) => groupings.map((keys, g) => `${g} ${signature(conditions, keys)}`));
  const levels = [...new Set(levelsOf.flat())].filter((level) => !levelsOf[0]?.includes(level));
  const volume = largest(uses.map((use) => use.volume));
  if (levels.length > MAX_LEVELS || uses.length < 2) return undefined;
  const settings = uses.map((use, i): Setting => {
    const indicators = levels.map((level, l) => [l, Number(levelsOf[i]?.includes(level))]);
    return {
      conditions: { ...Object.fromEntries(indicators), wear: use.volume / volume },
      repeats: [use.logarithm],
      rows: use.rows,
    };
  });
  const model = fitTerms(settings, [...levels.map((_, l): Term => [number(String(l))]), [WEAR]]);
  if (model.terms.at(-1)?.[0] !== WEAR) return undefined;
  const [slope = 0, weight = 0] = [model.coefficients.at(-1), model.inverseNormal.at(-1)?.at(-1)];
  const middle = mean(uses.map((use) => use.volume));
  const inflation = weight * sum(uses.map((use) => ((use.volume - middle) / volume) ** 2));
  const { df, ss } = model.residual;
  return { settings, model, slope: slope / volume, error: Math.sqrt((weight * ss) / df) / volume, df, inflation };
}
type Fit = NonNullable<ReturnType<typeof fitWear>>;

/** From repeats alone if they are enough, else with a main effect for each factor. */
function bestFit(uses: readonly Use[], factors: readonly string[]): { fit: Fit | undefined; isByRepeats: boolean } {
  const settings = Map.groupBy(uses, ({ conditions }) => signature(conditions, factors));
  const byRepeats = fitWear([...settings.values()].filter(({ length }) => length > 1).flat(), [factors]);
  if (byRepeats && byRepeats.df >= MIN_DEGREES_OF_FREEDOM) return { fit: byRepeats, isByRepeats: true };
  const byEffects = fitWear(
    uses,
    factors.map((key) => [key]),
  );
  const isByRepeats = (byRepeats?.df ?? -1) >= (byEffects?.df ?? -1);
  return { fit: isByRepeats ? byRepeats : byEffects, isByRepeats };
}

function trendOf({ slope, error, df }: Fit, volume: number): WearTrend {
  const margin = criticalT(0.05, df) * error;
  const over = (rate: number) => Math.expm1(rate * volume);
  return { change: over(slope), low: over(slope - margin), high: over(slope + margin), volume };
}

const isSignificant = ({ low, high }: WearTrend) => low > 0 || high < 0;

function verdictOf(trend: WearTrend, { label }: Column): string {
  const [low, high] = [trend.low, trend.high].map((end) => formatPercent(end, { signed: true }));
  const over = `over ${formatSignificant(trend.volume)} mm³ (95 % interval ${low} to ${high})`;
  if (!isSignificant(trend))
    return `No wear is detected. ${label} changes by ${formatPercent(trend.change, { signed: true })} ${over}, which is within the scatter.`;
  return `${label} ${trend.change > 0 ? 'rises' : 'falls'} by ${formatPercent(Math.abs(trend.change))} ${over}.`;
}

/** A run whose conditions have an effect of their own lies on the trend whatever it measured, so it is no evidence. */
function adjustedPoints(
  { settings, model, slope }: Fit,
  point: (row: Row) => WearPoint,
  worn: (row: Row) => number,
): WearPoint[] {
  const effects = settings.map(({ conditions }) => predict(model, { ...conditions, wear: 0 }));
  const average = mean(effects);
  return settings.flatMap(({ conditions, rows }, i) => {
    if (leverage(model, conditions) > 1 - 1e-6) return [];
    const factor = Math.exp(average - (effects[i] ?? NaN));
    return rows.map((row) => ({
      ...point(row),
      adjusted: point(row).measured * factor,
      fitted: Math.exp(average + slope * worn(row)),
    }));
  });
}

/** `table` holds the rows of one tool. A dressing is taken to make it as good as new. */
export function wearOf(table: ResultTable, response: Column): Wear {
  const measured = measuredRows(usedRows(table), response.key);
  const wornKey = table.columns.some(({ key }) => key === DRESSED_VOLUME.key) ? DRESSED_VOLUME.key : TOOL_VOLUME.key;
  const figure = (key: string) => (row: Row) => numberIn(row, key) ?? NaN;
  const [worn, value] = [figure(wornKey), figure(response.key)];
  const rows = measured.filter((row) => worn(row) > 0 && value(row) > 0);
  const axis = rows.every((row) => figure(TOOL_VOLUME.key)(row) > 0) ? TOOL_VOLUME : DRESSED_VOLUME;
  const point = (row: Row): WearPoint => ({
    runId: row.runId,
    label: row.label,
    volume: figure(axis.key)(row),
    measured: value(row),
    adjusted: null,
    fitted: null,
  });
  const uses = [...Map.groupBy(rows, (row) => row.runId ?? row).values()].map(
    (passes): Use => ({
      rows: passes,
      conditions: withoutIdleFrequency((passes[0] as Row).values),
      volume: mean(passes.map(worn)),
      logarithm: mean(passes.map((row) => Math.log(value(row)))),
    }),
  );
  const varies = ({ key, kind }: Column) =>
    kind === 'factor' && new Set(rows.map(({ values }) => signature(values, [key]))).size > 1;
  const factors = table.columns.filter(varies);
  const names = listOf(factors.map(({ label }) => label));
  const lacking = measured.length - rows.length;
  const notes =
    lacking > 0 ? [`Not drawn: ${counted(lacking, 'row')} without a removed volume or a value above zero.`] : [];
  const unfitted = (verdict: string): Wear => ({
    axis,
    points: rows.map(point),
    trend: null,
    isAdjusted: false,
    verdict,
    notes,
  });

  if (uses.length < 3)
    return unfitted(
      `A trend needs at least 3 runs, and this tool has ${uses.length} to draw. The passes of one run count as one.`,
    );
  const { fit, isByRepeats } = bestFit(
    uses,
    factors.map(({ key }) => key),
  );
  const remedy = 'Repeat an early trial from time to time, or run the trials in random order.';
  if (fit?.df === 0)
    return unfitted(
      `Wear cannot be separated from the conditions: their effects use up all ${uses.length} runs. ${remedy}`,
    );
  const trend = fit && trendOf(fit, extent(fit.settings.map(({ rows: passes }) => mean(passes.map(worn)))));
  if (!fit || !trend || (fit.inflation > MAX_VARIANCE_INFLATION && !isSignificant(trend))) {
    if (factors.length === 0)
      return unfitted('Every run was made at the same volume after a dressing, so there is no trend to find.');
    return unfitted(`Wear cannot be separated from the conditions: ${names} changed during the tool’s life. ${remedy}`);
  }
  const points = adjustedPoints(fit, point, worn).sort((a, b) => a.volume - b.volume);
  if (factors.length > 0) {
    notes.push(
      isByRepeats
        ? `The trend comes from runs with the same ${names}.`
        : `There are few repeats, so the trend assumes no interaction between ${names}.`,
    );
  }
  if (points.length < rows.length)
    notes.push(`Not drawn: ${counted(rows.length - points.length, 'row')} that no other run can be compared with.`);
  if (wornKey === DRESSED_VOLUME.key) notes.push('The trend starts again at each dressing.');
  return { axis, points, trend, isAdjusted: factors.length > 0, verdict: verdictOf(trend, response), notes };
}

/** What the screen shows of a tool. */
export interface ToolReport {
  /** The columns that can be followed. */
  readonly responses: readonly Column[];
  /** Both are null if the tool has no observation. */
  readonly response: Column | null;
  readonly wear: Wear | null;
  /** In order of time. Volumes are in mm³, and null where unknown. */
  readonly runs: readonly {
    readonly id: number;
    readonly name: string;
    readonly session: string | null;
    readonly startedAt: string;
    readonly undated: boolean;
    readonly volume: number | null;
    readonly before: number | null;
  }[];
  readonly dressings: readonly Dressing[];
}
