import { type DecimalMark, type Reading, readQuantity } from '../../../src-shared/quantities/read-quantity.ts';
import { Question } from '../question.ts';
import { isUnit } from './headers.ts';

/** A workbook's number cell is a number already. */
export type Cell = string | number;
export type { DecimalMark, Reading };

const MISSING = /^(|[-–—?]|[+-]?(nan|inf|infinity|∞)|na|n\/a|n\.a\.|null|none|#[a-z/0!?]+)$/i;

/** An empty cell, or one of the ways to write that there is no number. */
export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);

export const readCell = (cell: Cell): Reading | undefined =>
  typeof cell === 'number' ? { value: cell } : readQuantity(cell);

export const isNumber = (cell: Cell | undefined): boolean => cell !== undefined && readCell(cell) !== undefined;

/** The decimal mark that the cells prove, if they prove one and only one. */
export function decimalMarkOf(cells: readonly Cell[]): DecimalMark | undefined {
  const marks = new Set(cells.flatMap((cell) => readCell(cell)?.mark ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Whether a cell such as `1,234` counts thousands. `where` names the cell for the question that it may raise. */
export function isThousands({ doubt, value }: Reading, mark: DecimalMark | undefined, where: () => string): boolean {
  if (doubt === ',' && !mark) {
    const meanings = `${value} or ${Math.round(1000 * value)}`;
    throw new Question('decimal', `${where()} could mean ${meanings}. Say which decimal mark the file uses.`);
  }
  return doubt !== undefined && mark !== undefined && doubt !== mark;
}

/** A cell for a message: quoted, short and on one line. */
export function quoted(cell: Cell): string {
  const text = String(cell).replace(/\p{Cc}/gu, ' ');
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** A number as in any cell. A channel may also be in a unit that converts into none of ours: `7.3%`, `12 g`. */
export function readSample(cell: Cell): Reading | undefined {
  const reading = readCell(cell);
  if (reading) return reading;
  const [, number = '', unit = ''] = /^(.{0,40}\d) ?(\D{1,8})$/.exec(String(cell)) ?? [];
  const bare = isUnit(unit) ? readCell(number) : undefined;
  return bare && { ...bare, unit };
}
