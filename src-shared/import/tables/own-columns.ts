/** Which of a table's other columns become the lab's own, and with what values. */
import type { OtherColumn, Table } from '../../contract/imports.ts';
import { type ColumnDraft, columnName, MAX_LEVELS } from '../../contract/own-columns.ts';
import { counted } from '../../quantities/format.ts';
import type { Level } from '../../quantities/levels.ts';
import { tidy, unitFactor } from '../../quantities/units.ts';
import {
  columnNamed,
  distinctNames,
  type Factors,
  factorHeading,
  sameName,
  spelledUnit,
} from '../../sessions/own-columns.ts';

/** The user's word on a column: a kind, one of the lab's columns, or null for not used. */
export type OwnChoice = ColumnDraft['kind'] | { name: string } | null;

export interface OwnRequest {
  readonly lab: readonly ColumnDraft[];
  /** Those that may be taken. */
  readonly kinds: readonly ColumnDraft['kind'][];
  /** By the column's place in the table. */
  readonly choices?: Readonly<Record<number, OwnChoice>>;
  /** Without this, a column that the user says nothing about is taken only if the lab has one of its name. */
  readonly guesses?: boolean;
}

export interface OwnReading {
  readonly index: number;
  readonly column: ColumnDraft;
  /** The lab does not have it yet. */
  readonly isNew: boolean;
  /** By line, in the column's unit. */
  readonly values: ReadonlyMap<number, Level>;
  readonly notice?: string;
}

export const holdsNames = ({ values }: OtherColumn): boolean => values.some((value) => typeof value === 'string');

/** What a cell is multiplied by. A header without a unit is taken to be in the column's. */
const scaleOf = ({ unit }: OtherColumn, column: ColumnDraft): number | undefined =>
  !unit || spelledUnit(unit) === column.unit ? 1 : unitFactor(unit, column.unit);

export const fitsColumn = (other: OtherColumn, column: ColumnDraft): boolean =>
  column.levels !== null || (!holdsNames(other) && scaleOf(other, column) !== undefined);

function newColumn(other: OtherColumn, kind: ColumnDraft['kind'], taken: readonly ColumnDraft[]): ColumnDraft {
  const stem = other.name.trim().slice(0, 190);
  let name = stem;
  for (let number = 2; columnNamed(taken, name) || !columnName.safeParse(name).success; number++)
    name = `${stem} ${number}`;
  const isNamed = holdsNames(other);
  return { name, kind, unit: isNamed ? '' : spelledUnit(other.unit.slice(0, 40)), levels: isNamed ? [] : null };
}

function columnFor(other: OtherColumn, request: OwnRequest, used: readonly ColumnDraft[]): ColumnDraft | undefined {
  const choice = request.choices?.[other.index];
  if (choice === null) return undefined;
  const free = request.lab.filter(
    (column) => request.kinds.includes(column.kind) && fitsColumn(other, column) && !columnNamed(used, column.name),
  );
  if (typeof choice === 'object') return columnNamed(free, choice.name);
  const ofKind = free.filter(({ kind }) => kind === (choice ?? kind));
  // A symbol's letter case matters, and a user who asks for a new column does not mean one that only shares its symbol.
  const known = columnNamed(ofKind, other.name) ?? ofKind.find(({ name }) => !choice && name === other.symbol);
  const kind = choice ?? (request.guesses ? other.guess : null);
  if (known || !kind || !request.kinds.includes(kind) || (kind === 'measurement' && holdsNames(other))) return known;
  return newColumn(other, kind, [...request.lab, ...used]);
}

function readingOf(table: Table, other: OtherColumn, column: ColumnDraft, isNew: boolean): OwnReading {
  const scale = column.levels ? 1 : (scaleOf(other, column) ?? 1);
  const stored = (value: Level, cell: string): Level => {
    if (!column.levels) return scale === 1 ? value : tidy(Number(value) * scale);
    const text = (typeof value === 'string' ? value : cell || String(value)).trim().slice(0, 200);
    return column.levels.find((level) => sameName(level, text)) ?? text;
  };
  const values = new Map(
    table.rows.flatMap(({ line, cells }, row): [number, Level][] => {
      const value = other.values[row] ?? null;
      return value === null ? [] : [[line, stored(value, cells[other.index] ?? '')]];
    }),
  );
  // One more than a factor may have is enough for the store to refuse it.
  const names = [...new Set([...(column.levels ?? []), ...values.values()])].slice(0, MAX_LEVELS + 1).map(String);
  const blanks = column.kind === 'factor' ? table.rows.length - values.size : 0;
  const notices = [
    scale !== 1 && `${column.name} was converted from ${other.unit} to ${column.unit}.`,
    !other.unit &&
      !column.levels &&
      column.unit &&
      `${other.name} has no unit, and is assumed to be in ${column.unit}.`,
    blanks > 0 && `${column.name} is blank in ${counted(blanks, 'row')}, where it stays unknown.`,
  ];
  const { name, kind, unit, levels } = column;
  return {
    index: other.index,
    column: { name, kind, unit, levels: levels && distinctNames(names) },
    isNew,
    values,
    notice: notices.filter(Boolean).join(' ') || undefined,
  };
}

export function ownReadings(table: Table, request: OwnRequest): OwnReading[] {
  const readings: OwnReading[] = [];
  // The user's choices come first, so that a guess never takes the lab's column away from one.
  const isChosen = ({ index }: OtherColumn) => Number(request.choices?.[index] !== undefined);
  for (const other of (table.others ?? []).toSorted((a, b) => isChosen(b) - isChosen(a))) {
    const column = columnFor(
      other,
      request,
      readings.map((reading) => reading.column),
    );
    if (column) readings.push(readingOf(table, other, column, !request.lab.includes(column)));
  }
  return readings.sort((a, b) => a.index - b.index);
}

/** A row's values by the columns' names. Of a row that repeats a force, only the first repeat has the measurements. */
export function ownValuesAt(
  readings: readonly OwnReading[],
  { line, repeat = 1 }: { line: number; repeat?: number },
): Factors {
  return Object.fromEntries(
    readings.flatMap(({ column, values }) => {
      const value = values.get(line);
      return value === undefined || (repeat > 1 && column.kind === 'measurement') ? [] : [[column.name, value]];
    }),
  );
}

/** Sentences that say what is taken, and how. */
export function ownNotices(readings: readonly OwnReading[]): string[] {
  const taken = [...Map.groupBy(readings, ({ column }) => column.kind)].map(([kind, same]) => {
    const names = same.map(({ column: { name, unit } }) => factorHeading({ label: name, unit }));
    return `Read as the lab’s own ${kind}${same.length > 1 ? 's' : ''}: ${names.join(', ')}.`;
  });
  return [...taken, ...readings.flatMap(({ notice }) => notice ?? [])];
}

/** The columns that are neither a wanted quantity nor the lab's own. */
export const withoutOwn = <Column>(
  columns: readonly Column[],
  all: readonly Column[],
  readings: readonly OwnReading[],
): Column[] => columns.filter((column) => !readings.some(({ index }) => all[index] === column));
