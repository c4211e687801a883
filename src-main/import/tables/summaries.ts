/** Rows that sum up other rows, and must not be fitted as trials. */
import { largest, mean, median, sum } from '../../../src-shared/numerics/statistics.ts';
import { isSummary } from '../cells/layout.ts';
import { type Cell, isNumber, readCell } from '../cells/numbers.ts';
import type { Row } from '../cells/rows.ts';

const MAX_TRAILING = 10;
/** A force of two digits matches a statistic by chance too often. */
const MAX_ROUNDING = 0.005;
const MIN_TRIALS = 3;
/** The most rows whose statistics are worked out. */
const MAX_ROWS = 2000;
/** The range analysis under an orthogonal array. */
const RANGE_ANALYSIS = /^(k̄?\d[ij]?|R|delta|极差R?)$/i;
const MEAN_OR_TOTAL = /mean|av[eg]|mittel|moyenne|m[eé]di[ao]|total|sum|средн|均|计|計/i;

const deviation = (lost: number) => (values: readonly number[]) => {
  const middle = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - middle) ** 2)) / (values.length - lost));
};
const smallest = (values: readonly number[]) => -largest(values.map((value) => -value));
const STATISTICS = [mean, sum, largest, smallest, deviation(1), deviation(0), median];

/** Half of the last digit that is written. */
const roundingOf = (cell: Cell) => 0.5000001 * 10 ** -Math.min(9, /[.,](\d+)/.exec(String(cell))?.[1]?.length ?? 0);

/** Whether every number of a row is one and the same statistic of the rows above, a force among them. */
function isStatisticRow({ cells }: Row, above: readonly Row[], forces: readonly number[]): boolean {
  const columns = cells.flatMap((cell, index) => {
    const value = readCell(cell)?.value;
    if (value === undefined) return [];
    const values = above.flatMap((row) => readCell(row.cells[index] ?? '')?.value ?? []);
    return { index, value, values, rounding: roundingOf(cell) };
  });
  const hasForce = columns.some(({ index, values }) => forces.includes(index) && new Set(values).size > 1);
  return (
    hasForce &&
    STATISTICS.some((statistic) =>
      columns.every(
        ({ value, values, rounding }) => values.length > 1 && Math.abs(statistic(values) - value) <= rounding,
      ),
    )
  );
}

/** A trial may well have the largest force at the largest settings, but then it is no copy of the largest above it. */
function unlabelledAtEnd(rows: readonly Row[], forces: readonly number[]): Row[] {
  const conditionsOf = ({ cells }: Row) =>
    cells
      .filter((cell, index) => isNumber(cell) && !forces.includes(index))
      .map((cell) => readCell(cell)?.value)
      .join();
  const isFine = ({ cells }: Row) =>
    forces.some(
      (index) => roundingOf(cells[index] ?? '') < MAX_ROUNDING * Math.abs(readCell(cells[index] ?? '')?.value ?? 0),
    );
  for (let count = Math.min(MAX_TRAILING, rows.length - MIN_TRIALS); count > 0; count--) {
    const [above, below] = [rows.slice(0, -count), rows.slice(-count)];
    // A repeat of an earlier trial can match by chance, and a list of forces has nothing else to tell by.
    const isRepeat = (row: Row) => above.some((other) => conditionsOf(other) === conditionsOf(row));
    if (below.every((row) => isFine(row) && isStatisticRow(row, above, forces)) && !below.every(isRepeat)) return below;
  }
  return [];
}

const labelOf = (row: Row | undefined) => String(row?.cells.find((cell) => cell !== '') ?? '');
const mentionsSummary = (cell: Cell) =>
  typeof cell === 'string' && (isSummary(cell) || cell.split(' ', 4).some(isSummary));

/**
 * Trials may be called Min, Mid and Max, or be made with an SD wheel. Such a row stands among others that have words
 * for labels, has as many numbers as they, and sums nothing up. A mean is left aside, since a group often ends in one.
 */
function labelsNameTrials(rows: readonly Row[], forces: readonly number[], isLabelled: (row: Row) => boolean): boolean {
  const plain = rows.filter((row) => !isLabelled(row));
  const [first, lastButOne] = [plain[0], plain.at(-2)];
  if (!first || !lastButOne || rows.length > MAX_ROWS || isNumber(labelOf(first))) return false;
  const countOf = ({ cells }: Row) => cells.filter(isNumber).length;
  const inside = rows.slice(rows.indexOf(first), rows.indexOf(lastButOne));
  const [all, group] = [[] as Row[], [] as Row[]];
  return inside.some((row, index) => {
    if (isLabelled(row)) {
      const isSum =
        MEAN_OR_TOTAL.test(labelOf(row)) || [group, all].some((above) => isStatisticRow(row, above, forces));
      return !isSum && countOf(row) === countOf(first) && !MEAN_OR_TOTAL.test(labelOf(inside[index - 1]));
    }
    if (index > 0 && isLabelled(inside[index - 1] as Row)) group.length = 0;
    all.push(row);
    group.push(row);
    return false;
  });
}

/** `forces` are the columns of forces. */
export function summariesAmong(rows: readonly Row[], forces: readonly number[]): Set<Row> {
  // A summary may stand at either end, so a row further in shows what a trial is like.
  const typical = rows[rows.length >> 2];
  // Trials may be called K1 and K2 too, or A to R.
  const hasRangeAnalysis =
    !RANGE_ANALYSIS.test(labelOf(rows[0])) &&
    rows.some((row) => RANGE_ANALYSIS.test(labelOf(row)) && (!/^r$/i.test(labelOf(row)) || isNumber(labelOf(rows[0]))));
  const hasLabel = (row: Row) => isSummary(labelOf(row)) || (hasRangeAnalysis && RANGE_ANALYSIS.test(labelOf(row)));
  const namesTrials = labelsNameTrials(rows, forces, hasLabel);
  const found = new Set<Row>();
  const trials: Row[] = [];
  let groupStart = 0;
  for (const [index, row] of rows.entries()) {
    const label = labelOf(row);
    const isLabelled = hasLabel(row) && (!namesTrials || MEAN_OR_TOTAL.test(label));
    // Under one summary, the rows without a trial's number are more of them: `n`, `CV (%)`.
    const follows =
      found.has(rows[index - 1] as Row) && !/\d/.test(label) && trials.length > 0 && /\d/.test(labelOf(trials[0]));
    // `Max feed` may name a trial, and `average` may be a remark. It must stand in place of a number, or be true.
    const column = row.cells.findIndex(mentionsSummary);
    const isBorneOut = () =>
      isNumber(typical?.cells[column]) ||
      (rows.length <= MAX_ROWS &&
        (namesTrials ? [trials] : [trials.slice(groupStart), trials]).some((above) =>
          isStatisticRow(row, above, forces),
        ));
    if (isLabelled || follows || (column >= 0 && isBorneOut())) {
      found.add(row);
      groupStart = trials.length;
    } else trials.push(row);
  }
  if (trials.length === 0) return new Set();
  return new Set([...found, ...(rows.length <= MAX_ROWS ? unlabelledAtEnd(trials, forces) : [])]);
}
