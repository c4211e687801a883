/** Folds the repeats of each condition into a mean and a standard deviation. */
import { mean, sampleVariance } from '../numerics/statistics.ts';
import type { Level } from '../quantities/levels.ts';
import { conditionsOf, signature, usedRows, withoutIdleFrequency } from './settings.ts';
import { isResponse, numberIn, type ResultTable, type Row } from './table.ts';

export interface FoldedRow {
  /** The names of its first rows. */
  readonly label: string;
  /** The factors' levels and the responses' means. */
  readonly values: Readonly<Record<string, Level>>;
  /** The sample standard deviation between repeats. A response with one repeat has none. */
  readonly deviations: Readonly<Record<string, number>>;
  /** How many repeats have each response. */
  readonly counts: Readonly<Record<string, number>>;
  /** Its runs, and its rows that have no run. */
  readonly repeats: number;
  readonly rows: readonly Row[];
  readonly simulated: boolean;
  readonly uncorrected: boolean;
}

const NAMED_ROWS = 3;

/** The passes of one run share their zero, tool and specimen, so together they are one repeat. */
const repeatsOf = (rows: readonly Row[]): Row[][] => [
  ...Map.groupBy(rows, ({ id, runId }) => (runId === null ? -id : runId)).values(),
];

function fold(rows: readonly Row[], factors: readonly string[], responses: readonly string[]): FoldedRow {
  const [first] = rows as [Row];
  const repeats = repeatsOf(rows);
  const figures = responses.flatMap((key) => {
    const values = repeats
      .map((passes) => mean(passes.flatMap((row) => numberIn(row, key) ?? [])))
      .filter(Number.isFinite);
    const middle = mean(values);
    const deviation = Math.sqrt(sampleVariance(values));
    return values.length > 0 ? { key, middle, deviation, count: values.length } : [];
  });
  const names = rows.slice(0, NAMED_ROWS).map(({ label }) => label);
  return {
    label: names.join('; ') + (rows.length > NAMED_ROWS ? `; and ${rows.length - NAMED_ROWS} more` : ''),
    values: Object.fromEntries([
      ...Object.entries(conditionsOf(withoutIdleFrequency(first.values), factors)),
      ...figures.map(({ key, middle }) => [key, middle]),
    ]),
    deviations: Object.fromEntries(
      figures.filter(({ count }) => count > 1).map(({ key, deviation }) => [key, deviation]),
    ),
    counts: Object.fromEntries(figures.map(({ key, count }) => [key, count])),
    repeats: repeats.length,
    rows,
    simulated: first.simulated,
    uncorrected: rows.some(({ uncorrected }) => uncorrected),
  };
}

/** A row for each combination of the factors' levels, in the order of their first rows. Rows that are left out are in none. */
export function foldRepeats(table: ResultTable): FoldedRow[] {
  const { columns } = table;
  const factors = columns.filter(({ kind }) => kind === 'factor').map(({ key }) => key);
  const responses = columns.filter(isResponse).map(({ key }) => key);
  const groups = Map.groupBy(
    usedRows(table),
    ({ simulated, values }) => `${simulated} ${signature(withoutIdleFrequency(values), factors)}`,
  );
  return [...groups.values()].map((group) => fold(group, factors, responses));
}
