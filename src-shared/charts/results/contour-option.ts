import type { Level } from '../../quantities/levels.ts';
import type { Effects } from '../../results/effects.ts';
import { predict } from '../../results/linear-model.ts';
import { type Conditions, conditionsText, levelIn } from '../../results/settings.ts';
import { columnHeading } from '../../results/table.ts';
import type { Factor } from '../../results/terms.ts';
import { exactAxis } from '../axes.ts';
import type { Palette } from '../palette.ts';
import { lineKey } from '../series.ts';
import type { ChartOption } from '../theme.ts';
import { contourLabels, contourLines, labelPlaces, type Point } from './contour-lines.ts';
import { colourOf } from './panel-option.ts';

/** More markers than this would hide the lines. */
const MAX_MARKERS = 200;
const TRIED = 'Settings tried';

interface Slice {
  readonly x: Factor;
  readonly y: Factor;
  /** The other factors' values. */
  readonly held: Conditions;
}

export interface SliceChoices {
  readonly x?: string;
  readonly y?: string;
  readonly held: Conditions;
}

export const isInRange = ({ levels, scale }: Factor, level: Level) =>
  scale ? Number(level) >= Number(levels[0]) && Number(level) <= Number(levels.at(-1)) : levels.includes(level);

/** As chosen, where that still fits the analysis. A number is held in the middle of its range. */
export function sliceOf({ model }: Effects, choices: SliceChoices): (Slice & { factors: Factor[] }) | null {
  const factors = model.terms.flatMap((term) => (term.length === 1 ? term : []));
  const pick = (key: string | undefined, taken?: Factor) => {
    const free = factors.filter((factor) => factor.scale && factor !== taken);
    return free.find((factor) => factor.key === key) ?? free[0];
  };
  const x = pick(choices.x);
  const y = pick(choices.y, x);
  if (!x || !y) return null;
  const heldAt = (factor: Factor) => {
    const level = levelIn(choices.held, factor.key);
    return level !== undefined && isInRange(factor, level) ? level : (factor.scale?.centre ?? factor.levels[0] ?? 0);
  };
  const others = factors.filter((factor) => factor !== x && factor !== y);
  return { factors, x, y, held: Object.fromEntries(others.map((factor) => [factor.key, heldAt(factor)])) };
}

const endsOf = ({ levels }: Factor) => ({ min: Number(levels[0]), max: Number(levels.at(-1)) });

function valueAt(factor: Factor, share: number): number {
  const { min, max } = endsOf(factor);
  return min + share * (max - min);
}

function shareOf(factor: Factor, conditions: Conditions): number {
  const { min, max } = endsOf(factor);
  return (Number(conditions[factor.key]) - min) / (max - min);
}

const linesOf = ({ model }: Effects, { x, y, held }: Slice) =>
  contourLines(([across, up]) => predict(model, { ...held, [x.key]: valueAt(x, across), [y.key]: valueAt(y, up) }));

export const contourRows = (result: Effects, slice: Slice) => [
  [`Fitted ${columnHeading(result.fitted)}`, columnHeading(slice.x), columnHeading(slice.y)],
  ...linesOf(result, slice).flatMap(({ value, points }) =>
    points.map(([across, up]) => [value, valueAt(slice.x, across), valueAt(slice.y, up)]),
  ),
];

/** The fitted surface over the tried ranges of two factors. */
export function contourOption(result: Effects, slice: Slice, palette: Palette): ChartOption {
  const { x, y, held } = slice;
  const place = ([across, up]: Point) => [valueAt(x, across), valueAt(y, up)];
  const lines = linesOf(result, slice);
  const points = result.settings.map(({ conditions }): Point => [shareOf(x, conditions), shareOf(y, conditions)]);
  const distinct = [...new Map(points.map((point) => [point.join(), point])).values()];
  const tried = distinct.length > MAX_MARKERS ? [] : distinct;
  const name = `Fitted ${columnHeading(result.fitted)}`;
  const others = result.factors.filter(({ key }) => Object.hasOwn(held, key));
  // The conditions stand in the axis's name, so that a saved figure keeps them.
  const heldText = others.map((factor) => `\nat ${conditionsText([factor], held)}`).join('');
  const axisOf = (factor: Factor) => {
    const axis = exactAxis(endsOf(factor).min, endsOf(factor).max, 6);
    return { ...axis, splitLine: { show: false }, axisTick: { ...axis.axisTick, show: true } };
  };
  return {
    legend: { data: [lineKey(name), ...(tried.length > 0 ? [TRIED] : [])], selectedMode: false },
    xAxis: { ...axisOf(x), name: columnHeading(x) + heldText },
    yAxis: { ...axisOf(y), name: columnHeading(y) },
    series: [
      ...lines.map(({ points }) => ({
        type: 'line' as const,
        name,
        color: colourOf(result.response, palette),
        silent: true,
        lineStyle: { width: 1.2 },
        data: points.map(place),
      })),
      contourLabels(labelPlaces(lines, tried), place, palette),
      { type: 'scatter', name: TRIED, color: palette.text, symbolSize: 6, clip: false, z: 3, data: tried.map(place) },
    ],
  };
}
