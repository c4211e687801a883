/** The analyses as the tables of a paper. The page, the command line, the workbook and the report all print these. */

import { capitalised, formatExact, formatFixed, formatNumber } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { formatSignificant, roundedToError } from '../quantities/precision.ts';
import type { Cell } from '../text/csv.ts';
import { printedRows } from './anova.ts';
import type { BestSetting } from './best-setting.ts';
import type { Comparison } from './compare.ts';
import type { Effects } from './effects.ts';
import { formatP } from './fit-notes.ts';
import { GOAL_NAMES, type MainEffect } from './main-effects.ts';
import { type Conditions, conditionsText, levelIn, levelText } from './settings.ts';
import type { Equation } from './surface.ts';
import { type Column, columnHeading } from './table.ts';

interface PrintedColumn {
  readonly heading: string;
  /** How its numbers are written. A column of words has none. */
  readonly format?: (value: number, row: number) => string;
}

export interface PrintedTable {
  readonly title: string;
  readonly columns: readonly PrintedColumn[];
  /** Unrounded, for a spreadsheet. */
  readonly rows: readonly (readonly Cell[])[];
}

/** The rows as they are read: rounded, and blank where there is no number. */
export const textRows = ({ columns, rows }: PrintedTable): string[][] =>
  rows.map((row, r) =>
    row.map((cell, c) => (typeof cell === 'number' ? (columns[c]?.format?.(cell, r) ?? String(cell)) : (cell ?? ''))),
  );

/** The cells of a spreadsheet, the header first. */
export const sheetOf = ({ columns, rows }: PrintedTable): Cell[][] => [
  columns.map(({ heading }) => heading),
  ...rows.map((row) => [...row]),
];

const words = (heading: string): PrintedColumn => ({ heading });
const exact = (heading: string): PrintedColumn => ({ heading, format: formatExact });
const digits = (heading: string, count: number): PrintedColumn => ({ heading, format: (x) => formatNumber(x, count) });
const places = (heading: string, count: number): PrintedColumn => ({ heading, format: (x) => formatFixed(x, count) });
/** Each row is rounded to suit its own error. A row without one has three digits. */
const toErrors = (heading: string, errors: readonly (number | null)[]): PrintedColumn => ({
  heading,
  format: (value, row) => roundedToError(value, errors[row]),
});

const halfWidth = ({ low, high }: { low: number | null; high: number | null }) =>
  low === null || high === null ? null : (high - low) / 2;

const percent = (fraction: number | null) => (fraction === null ? null : 100 * fraction);
const inUnit = (label: string, { unit }: Column) => columnHeading({ label, unit });
const writtenLevel = (level: Level) => (typeof level === 'number' ? formatExact(level) : level);

export const baselineText = ({ factors, baseline }: Comparison): string => {
  const by = factors.at(-1) as Column;
  return `${by.label} ${levelText(by, baseline.level)}`;
};

/** The pairs, and then what has no partner. A table with no rows is left out. */
export function comparisonTables(comparison: Comparison): PrintedTable[] {
  const { response, factors, pairs, unpaired } = comparison;
  const factorColumns = factors.map((factor) => exact(columnHeading(factor)));
  const levels = (conditions: Conditions) => factors.map(({ key }) => levelIn(conditions, key));
  const hasRepeats = pairs.some(({ baselineSd, valueSd }) => baselineSd !== null || valueSd !== null);
  const meanColumns = (label: string) => [
    digits(inUnit(label, response), 4),
    ...(hasRepeats ? [digits(inUnit('sd', response), 2), exact('n')] : []),
  ];
  const margins = pairs.map((pair) => percent(halfWidth(pair)));
  const reductionColumn = (heading: string): PrintedColumn => ({
    heading,
    format: (value, row) => formatFixed(value, Number(margins[row]) >= 3 ? 0 : 1),
  });
  const meanCells = (mean: number, sd: number | null, count: number) => (hasRepeats ? [mean, sd, count] : [mean]);
  const hasIntervals = pairs.some(({ low }) => low !== null);
  const hasGaps = pairs.some(({ low }) => low === null);
  const paired: PrintedTable = {
    title: `Reduction of ${response.label} against ${baselineText(comparison)}`,
    columns: [
      exact('Pair'),
      ...factorColumns,
      ...meanColumns('Baseline'),
      ...meanColumns('Value'),
      reductionColumn('Reduction (%)'),
      ...(hasIntervals ? ['95 % from (%)', 'to (%)'].map(reductionColumn) : []),
      ...(hasGaps ? [words('Why no interval')] : []),
    ],
    rows: pairs.map((pair, i) => [
      i + 1,
      ...levels(pair.conditions),
      ...meanCells(pair.baseline, pair.baselineSd, pair.baselineRepeats),
      ...meanCells(pair.value, pair.valueSd, pair.valueRepeats),
      percent(pair.reduction),
      ...(hasIntervals ? [percent(pair.low), percent(pair.high)] : []),
      ...(hasGaps ? [pair.noInterval] : []),
    ]),
  };
  const alone: PrintedTable = {
    title: 'Without a partner',
    columns: [...factorColumns, digits(columnHeading(response), 4), words('Why'), words('Rows')],
    rows: unpaired.map(({ conditions, value, reason, rows }) => [
      ...levels(conditions),
      value,
      reason,
      rows.slice(0, 3).join('; ') + (rows.length > 3 ? `; and ${rows.length - 3} more` : ''),
    ]),
  };
  return [paired, alone].filter(({ rows }) => rows.length > 0);
}

/** The means, their adjusted values where those differ, and the signal-to-noise ratios. */
export function responseTables({ mainEffects, response, goal }: Effects): PrintedTable[] {
  const count = Math.max(0, ...mainEffects.map(({ levels }) => levels.length));
  const padded = (values: readonly number[]) => Array.from({ length: count }, (_, i) => values[i]);
  const heads = (column: (heading: string) => PrintedColumn) => [
    words('Factor'),
    words('Levels'),
    ...Array.from({ length: count }, (_, i) => column(`Level ${i + 1}`)),
  ];
  const start = (effect: MainEffect, values: readonly number[]) => [
    columnHeading(effect),
    effect.levels.map(writtenLevel).join('; '),
    ...padded(values),
  ];
  const mean = (heading: string) => digits(heading, 4);
  const decibels = (heading: string) => places(heading, 2);
  const tables: PrintedTable[] = [
    {
      title: `Mean of ${columnHeading(response)} at each level`,
      columns: [...heads(mean), mean('Range'), exact('Rank')],
      rows: mainEffects.map((effect) => [...start(effect, effect.means.values), effect.means.range, effect.means.rank]),
    },
    {
      title: `Mean of ${columnHeading(response)}, adjusted for the other factors`,
      columns: heads(mean),
      rows: mainEffects.flatMap((effect) => (effect.adjustedMeans ? [start(effect, effect.adjustedMeans)] : [])),
    },
    {
      title: `Signal-to-noise ratio (dB), ${GOAL_NAMES[goal].toLowerCase()}`,
      columns: [...heads(decibels), decibels('Range'), exact('Rank'), exact('Best level')],
      rows: mainEffects.flatMap((effect) => {
        const ratio = effect.signalToNoise;
        return ratio ? [[...start(effect, ratio.values), ratio.range, ratio.rank, ratio.best]] : [];
      }),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function anovaTable(result: Effects): PrintedTable {
  const { unit } = result.fitted;
  const squared = unit && ` (${/^\p{L}+$/u.test(unit) ? unit : `(${unit})`}²)`;
  const terms = result.anova.slice(0, -1);
  return {
    title: `Analysis of variance of ${result.fitted.label}, with adjusted (type III) sums of squares`,
    columns: [
      words('Source'),
      exact('df'),
      digits(`Sum of squares${squared}`, 5),
      digits(`Mean square${squared}`, 5),
      { heading: 'F', format: (f) => (f < 10 ? formatFixed(f, 2) : formatSignificant(f, 4)) },
      { heading: 'p', format: formatP },
      places('Share (%)', 1),
    ],
    rows: printedRows(result).map((row) => {
      const name = terms.includes(row) ? row.term : capitalised(row.term);
      return [name, row.df, row.ss, row.ms, row.f, row.p, percent(row.share)];
    }),
  };
}

export const fitTable = ({ r2, adjustedR2, predictedR2, s, fitted }: Effects): PrintedTable => ({
  title: 'Fit',
  columns: [
    places('R²', 4),
    places('Adjusted R²', 4),
    places('Predicted R²', 4),
    digits(inUnit('Residual sd', fitted), 3),
  ],
  rows: [[r2, adjustedR2, predictedR2, s]],
});

/** "Ra (µm) = 0.3 + 0.01 × Feed rate", with the levels of any named factors before it. */
export function equationText({ fitted, factors }: Effects, { where, text }: Equation): string {
  const named = factors.filter(({ key }) => Object.hasOwn(where, key));
  return `${named.length > 0 ? `At ${conditionsText(named, where)}: ` : ''}${columnHeading(fitted)} = ${text}`;
}

/** The units in which an equation takes its factors. Empty if they have none. */
export function equationUnits({ factors }: Effects): string {
  const units = factors.filter(({ scale, unit }) => scale && unit).map(({ label, unit }) => `${label} in ${unit}`);
  return units.length > 0 ? `With ${units.join(', ')}.` : '';
}

export function effectsTables(result: Effects): PrintedTable[] {
  const equations: PrintedTable = {
    title: 'Fitted surface',
    columns: [words(`Equation. ${equationUnits(result)}`.trim())],
    rows: result.equations.map((equation) => [equationText(result, equation)]),
  };
  const tables = [...responseTables(result), anovaTable(result), fitTable(result), equations];
  return tables.filter(({ rows }) => rows.length > 0);
}

export const bestTable = ({ factors, conditions, predictions, wasTried }: BestSetting): PrintedTable => ({
  title: `Best setting (${wasTried ? 'tried before' : 'not tried yet'}): ${conditionsText(factors, conditions)}`,
  columns: [
    words('Response'),
    ...['Predicted', '95 % of cuts from', 'to'].map((heading) => toErrors(heading, predictions.map(halfWidth))),
  ],
  rows: predictions.map(({ response, value, low, high }) => [columnHeading(response), value, low, high]),
});
