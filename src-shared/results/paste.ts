/** Works out which cells of the table a block from a spreadsheet goes into, and says what is unclear. */
import type { ColumnDraft } from '../contract/own-columns.ts';
import type { PastedBlock } from '../contract/results.ts';
import { counted } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { type DecimalMark, readQuantity, valuesIn } from '../quantities/read-quantity.ts';
import { unitFactor } from '../quantities/units.ts';
import { columnNamed, sameName } from '../sessions/own-columns.ts';
import { levelText } from './settings.ts';
import { type Column, type Row, valueIn } from './table.ts';

/** Where a pasted column goes: into one of the lab's columns, which may be a new one, or nowhere. `names` finds the rows. */
export type Target = ColumnDraft | 'names' | null;

interface PasteChoices {
  readonly hasHeader: boolean;
  /** One for each pasted column. */
  readonly targets: readonly Target[];
  readonly mark?: DecimalMark;
}

export interface PastePlace {
  /** As they are shown. */
  readonly rows: readonly Row[];
  /** The index of the row that the block starts in. */
  readonly start: number;
  /** The lab's columns, from the one that the block starts in. */
  readonly next: readonly ColumnDraft[];
  readonly labColumns: readonly ColumnDraft[];
  /** The names of the table's other columns, which cannot be changed. */
  readonly fixedNames: readonly string[];
  /** The table's factors. Where the block has them too, they show whether its rows line up. */
  readonly factors: readonly Column[];
}

export interface PastePlan {
  /** The columns that get values. */
  readonly columns: readonly ColumnDraft[];
  /** A value for each of those columns. Undefined leaves the cell as it is. */
  readonly lines: readonly { readonly row: Row; readonly values: readonly (Level | undefined)[] }[];
  /** Why nothing can be pasted. */
  readonly problem?: string;
  /** A cell that means one number with a decimal comma and another with a point. */
  readonly ambiguous?: string;
  /** Why the block's rows may not be the table's. The user must confirm that they are. */
  readonly doubts: readonly string[];
}

/** A spreadsheet may show a condition rounded. */
const ROUNDING_TOLERANCE = 0.005;

const isBlank = (cell: string) => /^(|[-–—]|n\/?a|nan|#n\/a)$/i.test(cell);
const startsAsNumber = (cell: string) => /^[-+−]?[.,]?\d/.test(cell);
const isColumn = (target: Target): target is ColumnDraft => target !== null && target !== 'names';

export const bodyOf = ({ cells, headerRows }: PastedBlock, hasHeader: boolean): string[][] =>
  hasHeader ? cells.slice(headerRows) : cells;

const columnFor = ({ header, name, symbol }: PastedBlock['headings'][number], columns: readonly ColumnDraft[]) =>
  [header, name, symbol ?? name].map((text) => columnNamed(columns, text)).find(Boolean);

/** A first row is a header if it names a column, or has words over numbers. */
export function looksHeaded(block: PastedBlock, labColumns: readonly ColumnDraft[]): boolean {
  const [first = [], body] = [block.cells[0], bodyOf(block, true)];
  const isWordOverNumber = (cell: string, c: number) =>
    !isBlank(cell) && body.some((row) => startsAsNumber(row[c] ?? ''));
  if (body.length === 0 || first.some(startsAsNumber)) return false;
  return block.headings.some((heading) => columnFor(heading, labColumns)) || first.some(isWordOverNumber);
}

const folded = (label: string) => label.trim().normalize('NFKC').toLowerCase();

/** A new measurement for a pasted column, named after its header. */
export function newColumnFor(block: PastedBlock, c: number): ColumnDraft | undefined {
  const { name = '', unit } = block.headings[c] ?? {};
  const cells = bodyOf(block, true).map((row) => row[c] ?? '');
  if (name === '' || !cells.some(startsAsNumber)) return undefined;
  const written = unit ?? cells.map((cell) => readQuantity(cell)?.unit).find(Boolean) ?? '';
  return { name, unit: written, kind: 'measurement', levels: null };
}

/** By header where there is one, else by position. */
export function suggestTargets(block: PastedBlock, hasHeader: boolean, place: PastePlace): Target[] {
  const body = bodyOf(block, hasHeader);
  const labels = new Set(place.rows.map(({ label }) => folded(label)));
  const namesAt = block.headings.findIndex((_, c) =>
    body.some((row) => labels.has(folded(row[c] ?? '')) && !readQuantity(row[c] ?? '')),
  );
  const next = [...place.next];
  return block.headings.map((heading, c) => {
    if (c === namesAt) return 'names';
    if (!hasHeader) return next.shift() ?? null;
    const isFixed = place.fixedNames.some((name) =>
      [heading.header, heading.name].some((text) => sameName(name, text)),
    );
    const isNew = !isFixed && !heading.condition && !heading.isCounter;
    return columnFor(heading, place.labColumns) ?? (isNew ? (newColumnFor(block, c) ?? null) : null);
  });
}

/** The rows that the block's lines belong to, or a sentence. */
function rowsFor(body: readonly string[][], namesAt: number, { rows, start }: PastePlace): readonly Row[] | string {
  if (namesAt < 0) {
    const room = rows.length - start;
    if (body.length <= room) return rows.slice(start, start + body.length);
    return `The block has ${counted(body.length, 'row')}, and the table has ${room} from “${rows[start]?.label}” down. Start higher up, or copy fewer rows.`;
  }
  const byName = Map.groupBy(rows, ({ label }) => folded(label));
  const found = new Set<Row>();
  for (const { [namesAt]: name = '' } of body) {
    const [row, other] = byName.get(folded(name)) ?? [];
    if (!row) return `No row that is shown is called “${name}”.`;
    if (other) return `Several rows are called “${name}”. Filter the table, or paste by position.`;
    if (found.has(row)) return `The block has “${name}” twice. A row takes one value: paste the mean.`;
    found.add(row);
  }
  return [...found];
}

/** The mark that the cells prove. A cell such as `1,250` stays in doubt unless they prove its own mark to be the decimal one. */
function decimalMark(cells: readonly string[]): { mark?: DecimalMark; ambiguous?: string } {
  const readings = cells.map(readQuantity);
  const proven = new Set(readings.flatMap((reading) => reading?.mark ?? []));
  const mark = proven.has(',') ? (proven.has('.') ? undefined : ',') : '.';
  return { mark, ambiguous: cells.find((_, i) => ![undefined, mark].includes(readings[i]?.doubt)) };
}

/** A sheet in the design's order, pasted over cuts in a shuffled one, would give each value to the wrong cut. */
function otherConditions(
  { headings }: PastedBlock,
  body: readonly string[][],
  rows: readonly Row[],
  factors: readonly Column[],
): string[] {
  const given = headings.flatMap(({ condition, name, unit }, c) => {
    const factor = factors.find(({ key, label }) => key === condition || sameName(label, name));
    return factor ? { factor, c, unit } : [];
  });
  const differences = rows.flatMap((row, i) => {
    const differing = given.find(({ factor, c, unit }) => {
      const [cell, level] = [body[i]?.[c] ?? '', valueIn(row, factor.key)];
      if (isBlank(cell) || level === undefined) return false;
      if (typeof level === 'string') return !sameName(cell, level);
      const meanings = valuesIn(cell, factor.unit, { writtenUnit: unit });
      return (
        meanings.length > 0 && meanings.every((value) => Math.abs(value - level) > ROUNDING_TOLERANCE * Math.abs(level))
      );
    });
    return differing ? { row, factor: differing.factor, cell: body[i]?.[differing.c] ?? '' } : [];
  });
  return differences.slice(0, 1).map(({ row, factor, cell }) => {
    const has = `${row.label} has ${factor.label} ${levelText(factor, valueIn(row, factor.key))}`;
    return `The block has other conditions than the table in ${counted(differences.length, 'row')}. ${has}, and the block has “${cell.slice(0, 40)}”. Put both in the same order.`;
  });
}

export function planPaste(block: PastedBlock, choices: PasteChoices, place: PastePlace): PastePlan {
  const { hasHeader, targets } = choices;
  const namesAt = targets.indexOf('names');
  const body = bodyOf(block, hasHeader).filter((cells) => namesAt < 0 || cells.some(Boolean));
  const filled = targets.flatMap((column, c) =>
    isColumn(column) ? { column, c, written: hasHeader ? block.headings[c]?.unit : null } : [],
  );
  const columns = filled.map(({ column }) => column);
  const refuse = (problem: string): PastePlan => ({ columns, lines: [], problem, doubts: [] });

  if (columns.length === 0) return refuse('Choose a column for the values. Only the lab’s own columns can be changed.');
  const twice = columns.find(({ name }, i) => columnNamed(columns.slice(0, i), name));
  if (twice) return refuse(`Two pasted columns go into “${twice.name}”. Leave one out.`);
  const misfit = filled.find(
    ({ column, written }) => !column.levels && written && unitFactor(written, column.unit) === undefined,
  );
  if (misfit) {
    const { name, unit } = misfit.column;
    return refuse(
      `The pasted values are in ${misfit.written}, and “${name}” ${unit ? `is in ${unit}` : 'has no unit'}.`,
    );
  }
  const rows = rowsFor(body, namesAt, place);
  if (typeof rows === 'string') return refuse(rows);

  const proven = decimalMark(
    filled.flatMap(({ column, c }) => (column.levels ? [] : body.map((cells) => cells[c] ?? ''))),
  );
  const mark = (proven.ambiguous && choices.mark) || proven.mark;
  const lines = [];
  for (const [i, row] of rows.entries()) {
    const values = [];
    for (const { column, c, written } of filled) {
      const cell = body[i]?.[c] ?? '';
      const [number] = valuesIn(cell, column.unit, { mark, writtenUnit: written });
      if (number === undefined && !column.levels && !isBlank(cell)) {
        return refuse(
          `“${cell.slice(0, 40)}”, for ${row.label}, is not a number${column.unit ? ` in ${column.unit}` : ''}.`,
        );
      }
      values.push(isBlank(cell) ? undefined : column.levels ? cell : number);
    }
    lines.push({ row, values });
  }
  const rowsLeft = namesAt < 0 ? place.rows.length - place.start - rows.length : 0;
  // A block of factors alone is there to correct them.
  const isCorrection = columns.every(({ kind }) => kind === 'factor');
  const checked = place.factors.filter(({ label }) => !(isCorrection && columnNamed(columns, label)));
  const doubts = hasHeader ? otherConditions(block, body, rows, checked) : [];
  if (rowsLeft > 0) {
    doubts.push(
      `The block ends ${counted(rowsLeft, 'row')} before the table does. Check that no value is missing in between.`,
    );
  }
  return { columns, lines, ambiguous: proven.ambiguous, doubts };
}
