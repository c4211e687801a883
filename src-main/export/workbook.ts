import type { Cell as WrittenCell } from 'write-excel-file/node';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import { oneLine } from '../../src-shared/models/equation/equation-spec.ts';
import { formatTime, quantityHeading } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { forceKeys } from '../../src-shared/sessions/sessions.ts';
import type { Cell } from '../../src-shared/text/csv.ts';
import type { ExportFormat } from './format.ts';
import { type SessionContent, sessionContent } from './session-content.ts';
import { studyContent } from './study-content.ts';
import { type Heading, studySheets } from './study-sheets.ts';

const yesNo = (isSo: boolean) => (isSo ? 'yes' : 'no');

/** A number that nobody measured or gave. */
interface Assumed {
  readonly assumed: number;
}

type SheetCell = Cell | Assumed | Heading;
const ASSUMED_STYLE = { fontStyle: 'italic', backgroundColor: '#FDF0D5' } as const;

/** Under their keys, so that `calibrate` and `predict` read this sheet as it is. */
function observationRows({ model, observations, inputKeys }: SessionContent): SheetCell[][] {
  const errorKeys = forceKeys(model).map((key) => `stderr_${key}`);
  const marks = ['observed_at', 'zeroed', 'excluded', 'simulated', 'assumed'];
  return [
    ['observation', ...inputKeys, ...forceKeys(model), ...errorKeys, ...marks],
    ...observations.map(({ label, modelInputs, assumed, comparisons, measuredAt, ...is }) => [
      label,
      ...inputKeys.map((key) => {
        const value = modelInputs[key];
        return value !== undefined && assumed.includes(key) ? { assumed: value } : value;
      }),
      ...comparisons.map(({ measured }) => measured),
      ...comparisons.map(({ standardError }) => standardError),
      measuredAt,
      ...[is.corrected, is.excluded || Boolean(is.doubted), is.simulated].map(yesNo),
      inputKeys.filter((key) => assumed.includes(key)).join(', '),
    ]),
  ];
}

function predictionRows({ model, observations, variedKeys }: SessionContent): Cell[][] {
  const parts = ['measured (N)', 'predicted (N)', '95 % low (N)', '95 % high (N)', 'deviation (%)'];
  const forceHeadings = forceKeys(model).flatMap((key) => parts.map((part) => `${quantityOf(key).label}, ${part}`));
  return [
    ['Observation', ...variedKeys.map(quantityHeading), ...forceHeadings, 'Simulated', 'Remark'],
    ...observations.map(({ label, inputs, comparisons, simulated, remark }) => [
      label,
      ...variedKeys.map((key) => inputs[key]),
      ...comparisons.flatMap(({ measured, predicted, band, deviation }) => [
        measured,
        predicted,
        band?.low,
        band?.high,
        deviation && 100 * deviation,
      ]),
      yesNo(simulated),
      remark,
    ]),
  ];
}

function coefficientRows({ coefficients }: SessionContent): Cell[][] {
  return [
    ['Coefficient', 'Value', 'Standard error', '95 % low', '95 % high', 'Status', 'Meaning', 'Remark'],
    ...coefficients.map((row) => [
      row.name,
      row.value,
      row.stderr,
      row.low,
      row.high,
      row.status,
      row.label,
      row.reason,
    ]),
  ];
}

function itemRows(title: string, item: LibraryItem | null): Cell[][] {
  const values = Object.entries(item?.values ?? {});
  return [
    [],
    [title, item?.name],
    ...values.map(([key, value]) => [quantityHeading(key), value, item?.assumed.includes(key) ? 'assumed' : '']),
  ];
}

function sessionRows({ session, model, set, setName, equations, correction, assumptions }: SessionContent): Cell[][] {
  const evidence = set?.evidence;
  const fit = evidence && [
    ['Fit', evidence.grade],
    ...(evidence.doubts ?? []).map(({ text }) => ['Doubt', text]),
    ['Mean absolute error (%)', 100 * evidence.mape],
    ['Worst error (%)', evidence.worstError && 100 * evidence.worstError],
    ['Leave-one-out error (%)', evidence.looMape && 100 * evidence.looMape],
  ];
  return [
    ['Session', session.name],
    ['Simulated', yesNo(session.simulated)],
    ['Opened', formatTime(session.createdAt)],
    ['Notes', session.notes],
    ['Model', model?.name],
    model?.equation ? ['Equation', oneLine(model.equation)] : ['Citation', model?.citation],
    ['Coefficients', model && setName],
    ...equations.map((line) => ['Equation', line]),
    ...correction.map((line) => ['Correction', line]),
    ...(fit ?? []),
    ...itemRows('Tool', session.tool),
    ...itemRows('Material', session.material),
    ...assumptions.flatMap((text) => [[], ['In the other sheets', text]]),
  ];
}

/** A text cell is typed as text, so a spreadsheet never takes it for a formula. */
function sheetOf(sheet: string, rows: readonly SheetCell[][]) {
  const cellOf = (cell: SheetCell, row: number): WrittenCell => {
    if (cell && typeof cell === 'object' && 'heading' in cell) return cellOf(cell.heading, 0);
    if (cell && typeof cell === 'object') return { value: cell.assumed, type: Number, ...ASSUMED_STYLE };
    if (typeof cell !== 'string') return Number.isFinite(cell) ? cell : null;
    return cell === '' ? null : { value: cell, type: String, fontWeight: row === 0 ? ('bold' as const) : undefined };
  };
  const lengths = (column: number) =>
    rows
      .slice(0, 100)
      // A title or a note stands alone in its row, and runs on over the empty cells.
      .map((row) => (row.length > 1 ? row[column] : ''))
      .map((cell) => (cell && typeof cell === 'object' && 'heading' in cell ? cell.heading : cell))
      .map((cell) => (typeof cell === 'string' ? cell.length : 0));
  const columns = Array.from(
    { length: Math.max(3, ...rows.slice(0, 100).map(({ length }) => length)) },
    (_, column) => ({
      width: Math.min(48, 2 + Math.max(10, ...lengths(column))),
    }),
  );
  return { sheet, columns, stickyRowsCount: 1, data: rows.map((row, index) => row.map((cell) => cellOf(cell, index))) };
}

export const workbook: ExportFormat = {
  id: 'xlsx',
  subject: 'session',
  label: 'Excel workbook',
  extension: 'xlsx',
  isText: false,
  async *content({ id }, context) {
    const content = sessionContent(context.db, id);
    const study = studySheets(studyContent(content.session, context), content.session.simulated);
    const { default: writeWorkbook } = await import('write-excel-file/node');
    yield await writeWorkbook([
      sheetOf('Observations', observationRows(content)),
      sheetOf('Predictions', predictionRows(content)),
      sheetOf('Coefficients', coefficientRows(content)),
      sheetOf('Session', sessionRows(content)),
      ...study.map(([name, rows]) => sheetOf(name, rows)),
    ]).toBuffer();
  },
};
