import { formatTime } from '../../src-shared/quantities/format.ts';
import { comparisonTables, effectsTables, type PrintedTable } from '../../src-shared/results/printed.ts';
import { foldedSheet, resultSheet } from '../../src-shared/results/sheet.ts';
import { columnHeading } from '../../src-shared/results/table.ts';
import type { Cell } from '../../src-shared/text/csv.ts';
import type { StudyContent } from './study-content.ts';

/** A sheet of several tables has its titles and headers here and there. */
export interface Heading {
  readonly heading: string;
}

type Rows = (Cell | Heading)[][];

const headings = (...texts: string[]): Heading[] => texts.map((heading) => ({ heading }));

const tableRows = ({ title, columns, rows }: PrintedTable): Rows => [
  headings(title),
  headings(...columns.map(({ heading }) => heading)),
  ...rows.map((row) => [...row]),
  [],
];

const noteRows = (notes: readonly string[]): Rows => [...notes.map((note) => [note]), []];

function analysisRows<Result extends { notes: readonly string[] }>(
  label: string,
  { result, problem }: { result: Result | null; problem: string | null },
  tablesOf: (result: Result) => PrintedTable[],
): Rows {
  if (result) return [...tablesOf(result).flatMap(tableRows), ...noteRows(result.notes)];
  return problem ? [headings(label), ...noteRows([problem])] : [];
}

function columnRows({ table: { columns, constants = [] } }: StudyContent): Rows {
  const explained = columns.filter(({ formula }) => formula);
  return [
    headings('Column of “Results”', 'Meaning'),
    ...explained.map((column) => [columnHeading(column), column.formula]),
    [],
    ...(constants.length > 0 ? [headings('The same in every row', 'Value')] : []),
    ...constants.map(({ column, value }) => [columnHeading(column), value]),
  ];
}

function wearRows({ tool }: StudyContent): Rows {
  if (!tool?.wear || !tool.response || tool.wear.points.length === 0) return [];
  const { wear, response, dressings } = tool;
  const inUnit = (label: string) => columnHeading({ label, unit: response.unit });
  return [
    headings(`${response.label} in all sessions of this tool`),
    headings('Cut', columnHeading(wear.axis), ...['Measured', 'Adjusted for conditions', 'Fitted trend'].map(inUnit)),
    ...wear.points.map(({ label, volume, measured, adjusted, fitted }) => [label, volume, measured, adjusted, fitted]),
    [],
    ...noteRows([wear.verdict, ...wear.notes]),
    ...(dressings.length > 0 ? [headings('Dressed', 'Note')] : []),
    ...dressings.map(({ dressedAt, note }) => [formatTime(dressedAt), note]),
  ];
}

/** By name. A sheet with nothing to say is left out. */
export function studySheets(study: StudyContent, isSimulated: boolean): [name: string, rows: Rows][] {
  const { table, folded, hasRepeats, responses } = study;
  if (table.rows.length === 0) return [];
  const marked = (rows: Rows): Rows => (isSimulated && rows.length > 0 ? [['Simulated data'], ...rows] : rows);
  const reductions = responses.flatMap(({ response, comparison }) =>
    analysisRows(response.label, comparison, comparisonTables),
  );
  const effects = responses.flatMap(({ response, effects }) => analysisRows(response.label, effects, effectsTables));
  const sheets: [string, Rows][] = [
    ['Results', resultSheet(table)],
    ['Repeats', hasRepeats ? foldedSheet(table.columns, folded) : []],
    ['Columns', columnRows(study)],
    ['Reduction', marked(reductions)],
    ['Effects', marked(effects)],
    ['Tool wear', marked(wearRows(study))],
  ];
  return sheets.filter(([, rows]) => rows.length > 0);
}
