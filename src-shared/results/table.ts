import type { Level } from '../quantities/levels.ts';
export interface Column {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  /** A factor is set before the cut, and a note names the row, as a file's row number does. The others are responses. */
  readonly kind: 'factor' | 'channel' | 'measurement' | 'derived' | 'note';
  /** How a derived column is computed, or what a channel's figure means. */
  readonly formula?: string;
  readonly symbol?: string;
  /** As a file printed it. */
  readonly header?: string;
  /** Other names that a user may type for it. */
  readonly aliases?: readonly string[];
  /** Of one of the lab's own columns. Its label is that column's name. */
  readonly ownId?: number;
  /** A named factor's levels as the lab listed them, such as low, medium, high. */
  readonly order?: readonly string[];
  /** On a channel's deviation and peak: the key of its mean. */
  readonly detailOf?: string;
  /** The level in air is taken off, and it is no force or torque, where that goes without saying. */
  readonly isChangeFromAir?: boolean;
}

/** One observation. */
export interface Row {
  /** The observation's id, or the row's number in a file. */
  readonly id: number;
  readonly runId: number | null;
  readonly sessionId: number | null;
  readonly label: string;
  /** By column key. What is unknown has no entry. A factor holds the value that was set, not one that was measured. */
  readonly values: Readonly<Record<string, Level>>;
  /** The standard errors of the means and of what is derived from them, by column key, where they are known. */
  readonly errors?: Readonly<Record<string, number>>;
  readonly simulated: boolean;
  /** Why the row stays out of every mean and analysis. Null if it is used. */
  readonly leftOut: string | null;
  /** Its run had no air to zero on. It is left out unless the user asks for such rows. */
  readonly uncorrected?: boolean;
}

/** A study's observations, from sessions or from a file. Every analysis on the Results screen starts from it. */
export interface ResultTable {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** The conditions that all rows of the sessions share. They are no columns. */
  readonly constants?: readonly { readonly column: Column; readonly value: Level }[];
}

/** The values of `Row.leftOut`. */
export const LEFT_OUT = {
  excluded: 'excluded',
  doubted: 'in doubt',
  uncorrected: 'not zeroed',
  simulated: 'simulated among real rows',
} as const;

export const isResponse = ({ kind }: Column): boolean => kind !== 'factor' && kind !== 'note';

/** "Feed rate (mm/min)". */
export const columnHeading = ({ label, unit }: Pick<Column, 'label' | 'unit'>): string =>
  unit ? `${label} (${unit})` : label;

/** With the label that people read. Exported headers keep the plain one, since programs look for it. */
export const withFullLabel = (column: Column): Column =>
  column.isChangeFromAir ? { ...column, label: `${column.label}, change from air` } : column;

/** Whether its formula is printed under a table. */
export const hasFootnote = ({ kind, isChangeFromAir, detailOf }: Column): boolean =>
  kind === 'derived' || (isChangeFromAir === true && !detailOf);

/** A key may be a user's word, and so the name of something that every object inherits. */
export const valueIn = ({ values }: Pick<Row, 'values'>, key: string): Level | undefined =>
  Object.hasOwn(values, key) ? values[key] : undefined;

export function numberIn(row: Pick<Row, 'values'>, key: string): number | undefined {
  const value = valueIn(row, key);
  return typeof value === 'number' ? value : undefined;
}

interface Marks {
  excluded: boolean;
  doubted?: boolean;
  corrected: boolean;
  simulated: boolean;
}

/** Makes the function that marks each of these rows. Simulated rows count only where no real row does. */
export function rowMarker(all: readonly Marks[], useUncorrected: boolean) {
  const ownReason = ({ excluded, doubted, corrected }: Marks) => {
    if (excluded) return LEFT_OUT.excluded;
    if (doubted) return LEFT_OUT.doubted;
    return corrected || useUncorrected ? null : LEFT_OUT.uncorrected;
  };
  const isReal = all.some((marks) => !marks.simulated && !ownReason(marks));
  return (marks: Marks): Pick<Row, 'simulated' | 'leftOut' | 'uncorrected'> => ({
    simulated: marks.simulated,
    leftOut: ownReason(marks) ?? (marks.simulated && isReal ? LEFT_OUT.simulated : null),
    ...(!marks.corrected && { uncorrected: true }),
  });
}

/** What is said of a row wherever it is shown: "simulated", "excluded", "not zeroed". */
export function marksOf({
  simulated,
  leftOut,
  uncorrected,
}: Pick<Row, 'simulated' | 'leftOut' | 'uncorrected'>): string[] {
  const marks = [
    simulated && leftOut !== LEFT_OUT.simulated && 'simulated',
    leftOut,
    uncorrected && LEFT_OUT.uncorrected,
  ];
  return [...new Set(marks.filter((mark) => typeof mark === 'string'))];
}
