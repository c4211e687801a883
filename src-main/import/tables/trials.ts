/** Tells the rows of trials from notes, summaries and other tables, and gathers their cells by column. */
import { counted } from '../../../src-shared/quantities/format.ts';
import { QUANTITIES } from '../../../src-shared/quantities/quantities.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { isOff } from '../../../src-shared/results/no-vibration.ts';
import { isUnitCell } from '../cells/header-rows.ts';
import { type Heading, headingOf, plainName } from '../cells/headers.ts';
import type { Layout } from '../cells/layout.ts';
import { type Cell, isMissing, isNumber, quoted, readCell } from '../cells/numbers.ts';
import type { Row } from '../cells/rows.ts';
import { type Candidate, hasQualifier, isAmplitude } from './claims.ts';
import { withoutCodes } from './coded-levels.ts';
import { peakToPeakNote, type Statement, statementsIn } from './notes.ts';
import { recognise } from './recognise.ts';
import { summariesAmong } from './summaries.ts';
import { contradictingNote, type UnitNote, unitNotesIn } from './unit-notes.ts';

const DITTO = /^(["”“″〃]|''|-"-|same( as above)?|ditto|do\.|idem|dito|同上)$/i;
/** A number, and the sign, letter or raised digit that points to a footnote. */
const FOOTNOTED =
  /^(.*?[\d\p{L})]) ?([*∗†‡§¶#]{1,3}|\^?[a-e](?:,?[a-e]){0,2}\)?|\([a-e*]\)|\[(?:[a-e]|\d\d?)\]|[ᵃᵇᶜᵈᵉ]{1,3}|(?<=[.,]\d+)[¹²³⁴-⁹]⁾?)$/u;
const LONGEST_FOOTNOTED = 60;

const textOf = ({ cells }: Row) => cells.join(' ').replace(/\s+/g, ' ').trim();
const placeOf = (row: Row) => `line ${row.line}, ${quoted(textOf(row))}`;
const numbersIn = ({ cells }: Row) => cells.filter(isNumber).length;

/** A row of headers other than the table's own, under which the columns hold something else. */
function beginsAnother(row: Row, { header, headings }: Layout): boolean {
  const isOwn = (cell: Cell, column: number) =>
    header.some(({ cells }) => plainName(String(cells[column] ?? '')) === plainName(String(cell)));
  const isOther = (cell: Cell, column: number) => {
    const heading = headingOf(String(cell));
    return heading.unit !== null && !isOwn(cell, column) && recognise(heading) !== undefined;
  };
  const filled = row.cells.filter((cell) => cell !== '').length;
  return (
    numbersIn(row) === 0 &&
    filled > 1 &&
    2 * filled >= headings.length &&
    row.cells.some(isOther) &&
    statementsIn(row).length === 0
  );
}

/** The body as far as the table's own header holds. */
function ownRows(layout: Layout, notices: string[]): readonly Row[] {
  const { body, preamble } = layout;
  const above = preamble.filter((row) => numbersIn(row) > 1 && statementsIn(row).length === 0);
  if (above[0])
    notices.push(`Skipped ${counted(above.length, 'row')} of numbers above the header, from line ${above[0].line}.`);
  const start = body.findIndex((row) => numbersIn(row) > 0);
  const end = body.findIndex((row, i) => i > start && body[i + 1]?.cells.some(isNumber) && beginsAnother(row, layout));
  if (end < 0) return body;
  notices.push(`Another table begins at ${placeOf(body[end] as Row)}. It was not read: give it a file of its own.`);
  return body.slice(0, end);
}

function checkWidth(name: string, rows: readonly Row[], { header, namedColumns, headings }: Layout): void {
  // A header that is merged across names columns past its own cell.
  const isMerged = header.some(({ spans }) => spans?.size);
  const width = namedColumns > 1 && !isMerged ? namedColumns : headings.length;
  const long = rows.find(({ cells }) => cells.slice(width).some(isNumber));
  if (!long) return;
  throw new Refusal(
    `Line ${long.line} of ${name} has ${long.cells.length} cells where the table has ${counted(width, 'column')}. ` +
      'Give each column a header; if a comma is the decimal mark, separate the cells with semicolons or tabs.',
  );
}

/** `8 µm p-p` in every cell says as much as it would in a row of units. */
function withoutSharedEnding(heading: Heading, cells: readonly Cell[]): { heading: Heading; cells: readonly Cell[] } {
  const filled = cells.filter((cell) => !isMissing(cell)).map(String);
  const [, ending] = /^[\d.,]+ ?(\p{L}.*)$/u.exec(filled[0] ?? '') ?? [];
  const isQualified =
    ending && !isNumber(filled[0]) && isUnitCell(ending) && headingOf('Name', ending).qualifiers.length > 0;
  if (!isQualified || !filled.every((cell) => cell.endsWith(ending))) return { heading, cells };
  return {
    heading: headingOf(heading.header, ending),
    cells: cells.map((cell) => String(cell).replace(ending, '').trim()),
  };
}

/** Only under a known quantity, since `1a` and `1b` may name trials. */
function withoutFootnoteMarks(heading: Heading, column: readonly Cell[], notices: string[]): readonly Cell[] {
  const cells = column.map((cell) => {
    const isShortText = typeof cell === 'string' && cell.length <= LONGEST_FOOTNOTED && !isNumber(cell);
    const number = isShortText ? FOOTNOTED.exec(cell)?.[1] : undefined;
    return number && isNumber(number) ? number : cell;
  });
  const marked = column.filter((cell, row) => cell !== cells[row]);
  if (marked[0] === undefined || !recognise(heading)) return column;
  notices.push(
    `Column ${quoted(heading.header)} has a footnote mark in ${counted(marked.length, 'cell')}, as in ${quoted(marked[0])}. The number was used: check what the footnote says.`,
  );
  return cells;
}

/** Under an amplitude, `CG`, `without` and `0 (conventional)` are 0. */
function withNoVibrationAsZero(heading: Heading, column: readonly Cell[], notices: string[]): readonly Cell[] {
  const isStill = (cell: Cell) => typeof cell === 'string' && cell !== '' && !/[1-9]/.test(cell) && isOff(cell);
  const word = column.find(isStill);
  const found = word !== undefined && recognise(heading);
  if (!found || !isAmplitude(found.quantity)) return column;
  notices.push(`${quoted(word)} in column ${quoted(heading.header)} was read as 0.`);
  return column.map((cell) => (isStill(cell) ? '0' : cell));
}

function candidateOf(written: Heading, index: number, column: readonly Cell[], notices: string[]): Candidate {
  let above: Cell = '';
  const undittoed = column.map((cell) => {
    above = typeof cell === 'string' && DITTO.test(cell) && above !== '' ? above : cell;
    return above;
  });
  const decoded = withoutCodes(undittoed);
  if (decoded)
    notices.push(`Column ${quoted(written.header)} has coded levels beside its values. The values were used.`);
  const bare = decoded ?? withoutFootnoteMarks(written, withNoVibrationAsZero(written, undittoed, notices), notices);
  const { heading, cells } = withoutSharedEnding(written, bare);
  const filled = cells.filter((cell) => !isMissing(cell));
  const readings = filled.flatMap((cell) => readCell(cell) ?? []);
  const numeric = readings.length > 0 && 2 * readings.length >= filled.length;
  if (numeric && undittoed.some((cell, row) => cell !== column[row])) {
    notices.push(`The ditto marks in column ${quoted(heading.header)} were read as the value above.`);
  }
  // Over cells such as `19.7 (0.4)`, `Fz (SD)` heads the means too.
  const holdsMeans = readings.some(({ scatter }) => scatter);
  const qualifiers = heading.qualifiers.filter(({ meaning }) => meaning !== 'scatter' || !holdsMeans);
  const unit = heading.unit ?? (numeric ? readings[0]?.unit : null) ?? null;
  return { ...heading, index, cells, numeric, unit, qualifiers, isNote: false };
}

/** A figure such as `Horn rated 20 µm p-p` shows how the lab counts, but casts no doubt on our own key. */
const STATED_FIGURE = /\d ?[µμu]m/;

function withNote(column: Candidate, notes: readonly Row[]): Candidate {
  const isKey = column.header === QUANTITIES.amplitude.key;
  const found = notes.length > 0 && recognise(column);
  const note = found && peakToPeakNote(notes.filter((row) => !isKey || !STATED_FIGURE.test(textOf(row))));
  const isOpen =
    note && isAmplitude(found.quantity) && !hasQualifier(found, 'peak-to-peak') && !hasQualifier(found, 'zero-to-peak');
  return isOpen ? { ...column, qualifiers: [...column.qualifiers, note] } : column;
}

function withUnitNote(column: Candidate, notes: readonly UnitNote[]): Candidate {
  const found = notes.length > 0 && recognise(column);
  return found ? { ...column, unitNote: contradictingNote(found, notes) } : column;
}

/** A column for each stated condition. A note holds until another states the same condition. */
function noteColumns(statements: readonly Statement[], rows: readonly Row[], from: number): Candidate[] {
  const stated = [...Map.groupBy(statements, ({ key }) => key).values()];
  const columns = stated.flatMap((notes) => {
    const { heading } = notes[0] as Statement;
    const qualifiersOf = (each: Heading) => each.qualifiers.map(({ meaning }) => meaning).join();
    let next = 0;
    const cells = rows.map(({ line }) => {
      while ((notes[next]?.line ?? Infinity) < line) next++;
      const note = notes[next - 1];
      return note && qualifiersOf(note.heading) === qualifiersOf(heading) ? note.cell : '';
    });
    return cells.some(Boolean) ? { ...heading, cells, numeric: true, isNote: true } : [];
  });
  return columns.map((column, i) => ({ ...column, index: from + i }));
}

export function trialsIn(name: string, layout: Layout, notices: string[]): { rows: Row[]; candidates: Candidate[] } {
  const { headings, preamble } = layout;
  const body = ownRows(layout, notices);
  // A note among the rows has text where the table has its first column.
  const statementsOf = (row: Row) =>
    numbersIn(row) > 1 || isNumber(row.cells.find((cell) => cell !== '')) ? [] : statementsIn(row);
  const notes = new Map(body.map((row) => [row, statementsOf(row)] as const).filter(([, found]) => found.length > 0));
  const numeric = body.filter((row) => row.cells.some(isNumber) && !notes.has(row));
  const isForce = (heading: Heading) => unitFactor(recognise(heading)?.unit ?? heading.unit ?? '', 'N') !== undefined;
  const summaries = summariesAmong(
    numeric,
    headings.flatMap((heading, index) => (isForce(heading) ? index : [])),
  );
  const rows = numeric.filter((row) => !summaries.has(row));
  const kept = new Set(rows);
  const lastLine = rows.at(-1)?.line ?? 0;
  const passedOver = body.filter(
    (row) => !kept.has(row) && !(notes.has(row) && row.line < lastLine) && /[\p{L}\p{N}]/u.test(textOf(row)),
  );
  if (passedOver[0])
    notices.push(`Skipped ${counted(passedOver.length, 'row')} of text or summaries, from ${placeOf(passedOver[0])}.`);
  checkWidth(name, rows, layout);

  const columns = headings.map((heading, index) =>
    candidateOf(
      heading,
      index,
      rows.map(({ cells }) => cells[index] ?? ''),
      notices,
    ),
  );
  const statements = [...preamble.flatMap(statementsIn), ...[...notes.values()].flat()];
  const remarks = [...preamble, ...passedOver, ...layout.comments];
  const doubts = remarks.filter((row) => peakToPeakNote([row]));
  // A title just above the names counts as a row of the header.
  const titles = layout.header.slice(0, -1).filter(({ cells }) => cells.filter((cell) => cell !== '').length === 1);
  const unitNotes = [...titles, ...remarks].flatMap(unitNotesIn);
  return {
    rows,
    candidates: [
      ...columns.map((column) => withUnitNote(withNote(column, doubts), unitNotes)),
      ...noteColumns(statements, rows, columns.length),
    ],
  };
}
