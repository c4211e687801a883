import type { ColumnDraft, NamedLevels } from '../contract/own-columns.ts';
import type { EquationColumn } from '../equations/equation.ts';
import { plainName } from '../equations/plain-text.ts';
import { formatExact } from '../quantities/format.ts';
import type { Level } from '../quantities/levels.ts';
import { QUANTITIES, quantityOf, type Values } from '../quantities/quantities.ts';

/** What a cut is set to, with numbers and named levels side by side. */
export type Factors = Record<string, Level>;

export function splitFactors(factors: Readonly<Factors>): { conditions: Values; levels: NamedLevels } {
  const entries = Object.entries(factors);
  return {
    conditions: Object.fromEntries(entries.filter((entry): entry is [string, number] => typeof entry[1] === 'number')),
    levels: Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string')),
  };
}

/** Of a session, a trial or a run. */
export const factorsOf = ({ conditions, levels }: { conditions: Values; levels?: NamedLevels }): Factors => ({
  ...conditions,
  ...levels,
});

/** What the user has typed over some factors. Null is a value that was cleared. */
export type FactorEdits = Readonly<Record<string, Level | null>>;

export const edited = (factors: Factors, edits: FactorEdits = {}): Factors =>
  Object.fromEntries(
    Object.entries({ ...factors, ...edits }).flatMap(([key, value]) => (value === null ? [] : [[key, value]])),
  );

const KEY_ORDER: readonly string[] = Object.values(QUANTITIES).map(({ key }) => key);
const placeOf = (key: string) => (KEY_ORDER.includes(key) ? KEY_ORDER.indexOf(key) : KEY_ORDER.length);

/** Every key that any of them has: the quantities in their usual order, then the lab's own. */
export const factorKeysOf = (all: readonly Factors[]): string[] =>
  [...new Set(all.flatMap(Object.keys))].sort((a, b) => placeOf(a) - placeOf(b));

/** A quantity or one of the lab's own columns, as a field or a heading shows it. */
export interface Factor {
  readonly key: string;
  readonly label: string;
  readonly symbol: string;
  readonly unit: string;
  /** Null if it takes numbers. */
  readonly levels: readonly string[] | null;
}

export function factorOf(key: string, columns: readonly ColumnDraft[]): Factor {
  const { label, symbol, unit } = quantityOf(key);
  const own = columns.find(({ name }) => name === key);
  return { key, label, symbol, unit: own?.unit ?? unit, levels: own?.levels ?? null };
}

/** "Coolant pressure (bar)". */
export const factorHeading = ({ label, unit }: Pick<Factor, 'label' | 'unit'>): string =>
  unit ? `${label} (${unit})` : label;

/** "4 bar" or "flood". */
export const levelText = ({ unit }: Factor, level: Level): string =>
  typeof level === 'string' ? level : `${formatExact(level)}${unit === '°' ? '' : ' '}${unit}`.trim();

const folded = (name: string) => name.trim().normalize('NFKC').toLowerCase();

/** "Wet" and "wet" are one level, and "Ra" and "RA" one column. */
export const sameName = (a: string, b: string): boolean => folded(a) === folded(b);

export const columnNamed = <Column extends ColumnDraft>(columns: readonly Column[], name: string): Column | undefined =>
  columns.find((column) => sameName(column.name, name));

/** A keyboard has no µ, and a PDF has the Greek letter in its place. */
export const spelledUnit = (unit: string): string => unit.replace(/μ|\bu(?=[ms]\b)/g, 'µ');

/** Whether values of the one column could stand in the other. */
export const isSameKind = (a: ColumnDraft, b: ColumnDraft): boolean =>
  a.kind === b.kind && spelledUnit(a.unit) === spelledUnit(b.unit) && !a.levels === !b.levels;

/** "a measurement in µm", "a named factor". */
export function kindText({ kind, unit, levels }: ColumnDraft): string {
  if (levels) return 'a named factor';
  return `a ${kind === 'factor' ? 'numeric factor' : kind} ${unit ? `in ${unit}` : 'with no unit'}`;
}

export const distinctNames = (names: readonly string[]): string[] =>
  names.filter((name, index) => names.findIndex((other) => sameName(name, other)) === index);

/**
 * Typed levels, with line ends, semicolons or commas between them. A `known` level keeps its spelling and its commas,
 * and so does a number such as the 2,5 of "emulsion 2,5 %".
 */
export function levelNames(text: string, known: readonly string[] = []): string[] {
  const knownAs = (name: string) => known.find((level) => sameName(level, name));
  const names = text.split(/[\n;]/).flatMap((part) => knownAs(part) ?? part.split(/(?<!\d),|,(?!\d)/));
  return distinctNames(names.map((name) => knownAs(name) ?? name.trim()).filter(Boolean));
}

/** The lab's own numeric factors, as an equation names them. */
export function ownColumnsFor(columns: readonly ColumnDraft[]) {
  const factors = columns.filter(({ kind, levels }) => kind === 'factor' && !levels);
  return {
    names: factors.map(({ name }) => name),
    columnOf(name: string): EquationColumn | undefined {
      const found = factors.find((factor) => plainName(factor.name) === plainName(name));
      return found && { name, key: found.name, ...(found.unit && { unit: found.unit }) };
    },
  };
}
