import { headingsOf } from '../../cells/header-rows.ts';
import { type Heading, headingOf, isUnit } from '../../cells/headers.ts';
import { filledWidth, isRule, type Layout, namesSummary } from '../../cells/layout.ts';
import { type Cell, isMissing, isNumber, readSample } from '../../cells/numbers.ts';
import type { Row } from '../../cells/rows.ts';
import { type ClockFormat, clockFormatOf, isDate } from '../../cells/stamps.ts';

/** What the sampled rows show of one column. */
export interface Column extends Heading {
  readonly column: number;
  readonly isNamed: boolean;
  /** Its cell in each of the first rows. */
  readonly cells: readonly Cell[];
  /** The same as numbers, with NaN for any other cell. */
  readonly values: readonly number[];
  /** Filled cells from the start, middle and end. */
  readonly sample: readonly Cell[];
  /** In how many of the sampled rows it is not blank. */
  readonly filledCount: number;
  readonly holds: 'numbers' | 'stamps' | 'dates' | 'text' | 'a few figures' | 'nothing';
  readonly clock?: ClockFormat;
}

const FIRST_ROWS = 500;
const SAMPLED_CELLS = 300;
/** This many wide rows in a row are a channel that starts late, and no accident. */
const WIDE_ROWS = 10;
/** In a long table, a column with fewer numbers holds figures that somebody worked out beside it. */
const [MIN_SAMPLES, LONG_TABLE] = [4, 50];
const MAX_SETTINGS = 25;

const isSample = (cell: Cell) => readSample(cell) !== undefined;

function isSampleRow({ cells }: Row): boolean {
  const first = cells.find((cell) => cell !== '');
  return cells.some(isNumber) && !namesSummary(first) && !isRule(cells) && !/[:=]$|^[#%]\D/.test(String(first));
}

function widthOf(rows: readonly Row[], least: number): number {
  let [width, run] = [least, 0];
  for (const { cells } of rows) {
    run = filledWidth(cells) > width && isNumber(cells[width]) ? run + 1 : 0;
    if (run === WIDE_ROWS) [width, run] = [width + 1, 0];
  }
  return width;
}

function sampleEvenly(cells: readonly Cell[]): Cell[] {
  const stride = Math.ceil(cells.length / SAMPLED_CELLS);
  return cells.filter((_, index) => index % stride === 0 || index < SAMPLED_CELLS);
}

function contentOf(sample: readonly Cell[], rowCount: number): Pick<Column, 'holds' | 'clock'> {
  const isMostly = (test: (cell: Cell) => boolean) => 2 * sample.filter(test).length >= sample.length;
  if (sample.length === 0) return { holds: 'nothing' };
  if (isMostly(isSample)) {
    return { holds: sample.length < MIN_SAMPLES && rowCount >= LONG_TABLE ? 'a few figures' : 'numbers' };
  }
  const clock = clockFormatOf(sample);
  return clock ? { holds: 'stamps', clock } : { holds: isMostly(isDate) ? 'dates' : 'text' };
}

function judgeColumn(heading: Heading, column: number, rows: readonly Row[], firstCount: number): Column {
  const all = rows.map(({ cells }) => cells[column] ?? '');
  const sample = sampleEvenly(all.filter((cell) => !isMissing(cell)));
  const cells = all.slice(0, Math.min(FIRST_ROWS, firstCount));
  const content = contentOf(sample, rows.length);
  return {
    ...heading,
    ...content,
    unit: heading.unit ?? (content.holds === 'numbers' ? readSample(sample.find(isSample) ?? '')?.unit : null) ?? null,
    column,
    isNamed: heading.header !== `Column ${column + 1}`,
    cells,
    values: cells.map((cell) => readSample(cell)?.value ?? NaN),
    sample,
    filledCount: all.filter((cell) => cell !== '').length,
  };
}

const constantText = (column: Column | undefined) =>
  column?.holds === 'text' && new Set(column.sample).size === 1 ? String(column.sample[0]) : undefined;

/** In `Fx 1.2 N Fz 3.4 N`, the words that every row repeats name its numbers. They are no columns of their own. */
function withRepeatedWords(columns: readonly Column[]): Column[] {
  const taken = new Set<Column | undefined>();
  const words = columns.filter((each) => !isUnit(constantText(each) ?? 'N'));
  const named = columns.map((each, index) => {
    if (each.holds !== 'numbers') return each;
    const [before, after] = [columns[index - 1], columns[index + 1]];
    const unit = each.unit === null && isUnit(constantText(after) ?? '') ? constantText(after) : undefined;
    // One word before several numbers tags the row.
    const isName = before && words.includes(before) && (words.length > 1 || columns[index + 1]?.holds !== 'numbers');
    const heading = isName && !each.isNamed ? headingOf(constantText(before) ?? '') : undefined;
    taken.add(unit ? after : undefined).add(heading && before);
    return { ...each, ...heading, isNamed: each.isNamed || !!heading, unit: unit ?? heading?.unit ?? each.unit };
  });
  return named.filter((_, index) => !taken.has(columns[index]));
}

/** Tektronix's oscilloscopes list their settings beside the first samples, each value after its name. */
function withoutSettings(columns: readonly Column[]): Column[] {
  const endsEarly = ({ cells, filledCount }: Column) =>
    cells.length >= LONG_TABLE && filledWidth(cells) <= MAX_SETTINGS && filledCount <= MAX_SETTINGS;
  return columns.map((each, index) => {
    const names = columns[index - 1];
    const isSettings =
      each.holds === 'numbers' && !each.isNamed && names?.holds === 'text' && [names, each].every(endsEarly);
    return isSettings ? { ...each, holds: 'a few figures' } : each;
  });
}

/** `later` are rows from further down the file than the layout has seen. */
export function judgeColumns({ headings, header, body }: Layout, later: readonly Row[]) {
  const first = body.filter(isSampleRow);
  const rows = [...first, ...later.filter(isSampleRow)];
  const width = widthOf(rows, headings.length);
  const all = [...headings, ...headingsOf(header, width).slice(headings.length)];
  return {
    rows,
    width,
    columns: withRepeatedWords(
      withoutSettings(all.map((each, column) => judgeColumn(each, column, rows, first.length))),
    ),
  };
}
