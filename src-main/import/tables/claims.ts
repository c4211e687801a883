/** Whether a column can be taken for the quantity that it names, and which of several is. */

import type { TableQuestion } from '../../../src-shared/contract/imports.ts';
import { lowerLabel } from '../../../src-shared/quantities/format.ts';
import { limitProblem, QUANTITIES, type Quantity } from '../../../src-shared/quantities/quantities.ts';
import { tidy, unitFactor } from '../../../src-shared/quantities/units.ts';
import type { Heading } from '../cells/headers.ts';
import { type Cell, quoted, readCell } from '../cells/numbers.ts';
import type { Meaning } from '../cells/qualifiers.ts';
import { EVIDENCE, type Recognition } from './recognise.ts';
import type { UnitNote } from './unit-notes.ts';

export interface Candidate extends Heading {
  readonly index: number;
  readonly cells: readonly Cell[];
  readonly numeric: boolean;
  /** It is not a column of the file, and repeats a note above the rows. */
  readonly isNote: boolean;
  /** A note that gives it another unit than its header does. */
  readonly unitNote?: UnitNote;
}

export interface Claim extends Recognition {
  readonly column: Candidate;
}

type Answer = TableQuestion['answers'][number];

/** These columns are about the quantity, and plainly not its measured value. */
const NOT_MEASURED: readonly (Meaning | null)[] = ['scatter', 'predicted'];
const OF_ANY: readonly (Meaning | null)[] = ['mean', 'measured'];
const OF_FORCE: readonly (Meaning | null)[] = [...OF_ANY, 'repeat'];
const OF_CONDITION: readonly (Meaning | null)[] = [...OF_ANY, 'set'];
const OF_AMPLITUDE: readonly (Meaning | null)[] = [...OF_CONDITION, 'peak-to-peak', 'zero-to-peak', 'peak'];

export const isAmplitude = ({ key }: Quantity): boolean => key === QUANTITIES.amplitude.key;
export const hasQualifier = ({ qualifiers }: Pick<Heading, 'qualifiers'>, meaning: Meaning): boolean =>
  qualifiers.some((qualifier) => qualifier.meaning === meaning);
export const isBeside = ({ qualifiers }: Pick<Heading, 'qualifiers'>): boolean =>
  qualifiers.some(({ meaning }) => NOT_MEASURED.includes(meaning));

const answer = (label: string, { column, quantity }: Claim, unit?: string): Answer => ({
  label,
  choices: [{ column: column.index, key: quantity.key, unit }],
});
const skipAnswer = (claims: readonly Claim[]): Answer => ({
  label: claims.length > 1 ? 'Use none' : 'Leave it unused',
  choices: claims.map(({ column }) => ({ column: column.index, key: null })),
});

/** A question if the header qualifies the quantity in a way that no rule covers. */
export function qualifierQuestion(claim: Claim): TableQuestion | undefined {
  const { quantity, column, unit } = claim;
  const understood = quantity.owner === 'force' ? OF_FORCE : isAmplitude(quantity) ? OF_AMPLITUDE : OF_CONDITION;
  const strange = claim.qualifiers.find(({ meaning }) => !understood.includes(meaning));
  if (!strange) return undefined;
  const wanted = `${quantity.owner === 'force' ? 'mean ' : ''}${lowerLabel(quantity.key)}`;
  const answers = isAmplitude(quantity)
    ? [
        answer('Zero to peak', claim, `${unit} 0-p`),
        answer('Peak to peak', claim, `${unit} p-p`),
        ...(strange.meaning === 'rms' ? [answer('RMS of a sine', claim, `×${Math.SQRT2.toFixed(5)} ${unit}`)] : []),
      ]
    : [answer(`Use it as the ${wanted}`, claim, column.unit === unit ? undefined : unit)];
  return {
    key: quantity.key,
    problem: strange.line
      ? `Line ${strange.line} says ${quoted(strange.text)}. What does column ${quoted(column.header)} hold?`
      : `Column ${quoted(column.header)} says ${quoted(strange.text)}. Is it the ${wanted}?`,
    answers: [...answers, skipAnswer([claim])],
  };
}

/** A question if a note contradicts the unit of the column, or of the repeats, that would be used. */
export function unitQuestion(claims: readonly Claim[]): TableQuestion | undefined {
  const claim = claims.find(({ column }) => column.unitNote);
  const note = claim?.column.unitNote;
  if (!claim || !note) return undefined;
  // A key spells its unit in small letters.
  const own = unitFactor(claim.unit, claim.quantity.unit) === 1 ? claim.quantity.unit : claim.unit;
  const inUnit = (unit: string): Answer => ({
    label: `In ${unit}`,
    choices: claims.flatMap((each) => answer('', each, each.column.unitNote ? unit : each.unit).choices ?? []),
  });
  return {
    key: claim.quantity.key,
    problem: `Line ${note.line} says ${quoted(note.text)}, but column ${quoted(claim.column.header)} is in ${own}. Which unit are its cells in?`,
    answers: [inUnit(note.unit), inUnit(own), skipAnswer(claims)],
  };
}

/**
 * The unit with a multiplier that stands beside it. `Depth ×10³ (mm)` may mean that the cells are to be multiplied,
 * or that they have been. The quantity's limits mostly leave one meaning; otherwise it is a question.
 */
export function withMultiplier(claim: Claim): string | TableQuestion {
  const { quantity, column, unit } = claim;
  const multiplier = column.looseMultiplier;
  if (multiplier === null || multiplier === 1 || quantity.unit === '') return unit;
  const values = column.cells.flatMap((cell) => readCell(cell)?.value ?? []);
  const size = unitFactor(unit, quantity.unit) ?? 1;
  const isPossible = (times: number) =>
    values.every((value) => !limitProblem(quantity.key, Math.abs(value) * times * size));
  const [multiplied, divided] = [`×${multiplier} ${unit}`, `×${tidy(1 / multiplier)} ${unit}`];
  if (isPossible(multiplier) && !isPossible(1 / multiplier)) return multiplied;
  if (isPossible(1 / multiplier) && !isPossible(multiplier) && !isPossible(1)) return divided;
  const example = (times: number) => `${values[0]} is ${tidy((values[0] ?? 1) * times)} ${unit}`;
  return {
    key: quantity.key,
    problem: `Column ${quoted(column.header)} has a multiplier that may mean multiply or divide. What do its cells mean?`,
    answers: [
      answer(example(multiplier), claim, multiplied),
      answer(example(1 / multiplier), claim, divided),
      answer(example(1), claim, `×1 ${unit}`),
    ],
  };
}

const repeatNumber = ({ qualifiers }: Claim) =>
  Number(/\d+/.exec(qualifiers.find(({ meaning }) => meaning === 'repeat')?.text ?? '')?.[0]);

/** Excel and pandas tell copies of a header apart by a number after its unit: `Fz (N)2`, `Fz (N).1`. */
const isCopyOf = ({ column }: Claim, first: Claim) =>
  column.header.startsWith(first.column.header) &&
  /^([ _.]?\d+)?$/.test(column.header.slice(first.column.header.length)) &&
  (column.header === first.column.header || first.column.header !== first.column.name);

/** Numbers such as 0, 4 and 8 are the levels of a condition, and no count of repeats. */
function areRepeats(claims: readonly Claim[]): boolean {
  const [first] = claims as [Claim];
  if (claims.some(({ column }) => column.group !== first.column.group)) return false;
  if (claims.every((claim) => isCopyOf(claim, first))) return true;
  return claims.every(
    (claim, i) => (i === 0 || hasQualifier(claim, 'repeat')) && [i + 1, NaN].includes(repeatNumber(claim)),
  );
}

/** A measured condition beats a set one. Repeats beat their mean, but a dynamometer's Fz beats its sensors Fz1 to Fz4. */
function preference(claim: Claim, all: readonly Claim[]): number {
  if (claim.quantity.owner !== 'force') return hasQualifier(claim, 'set') ? 2 : hasQualifier(claim, 'measured') ? 0 : 1;
  const repeats = all.filter((other) => hasQualifier(other, 'repeat'));
  const hasFirst = repeats.some(
    (other) => repeatNumber(other) === 1 && !all.some((plain) => plain !== other && isCopyOf(other, plain)),
  );
  if (hasQualifier(claim, 'repeat')) return hasFirst ? 1 : 0;
  return hasQualifier(claim, 'mean') && repeats.length > 1 ? 2 : 0;
}

/** Of the columns that claim one quantity: the one to use, or the repeats of a force, or a question. */
export function chooseAmong(claims: readonly Claim[], conditions: readonly number[]): Claim[] | TableQuestion {
  const rank = (claim: Claim) => 10 * EVIDENCE.indexOf(claim.by) + preference(claim, claims);
  const bestRank = Math.min(...claims.map(rank));
  const best = claims.filter((claim) => rank(claim) === bestRank);
  const [first, last] = [best[0] as Claim, best.at(-1) as Claim];
  if (best.length === 1) return best;
  // A condition between two forces begins a second table, beside the first.
  const isOneTable = !conditions.some((index) => index > first.column.index && index < last.column.index);
  if (first.quantity.owner === 'force' && isOneTable && areRepeats(best)) return best;
  const valuesOf = (claim: Claim) => {
    const size = (unitFactor(claim.unit, claim.quantity.unit) ?? 1) / (hasQualifier(claim, 'peak-to-peak') ? 2 : 1);
    return claim.column.cells.map((cell) => tidy((readCell(cell)?.value ?? NaN) * size)).join();
  };
  if (best.every((claim) => valuesOf(claim) === valuesOf(first))) return [first];
  const places = best.map(({ column }) => `${column.index + 1} (${column.header})`);
  return {
    key: first.quantity.key,
    problem: `Columns ${places.join(', ')} differ, and each may be the ${lowerLabel(first.quantity.key)}. Which is it?`,
    answers: [
      ...best.map((claim, i) => answer(`Column ${places[i]}`, claim)),
      ...(first.quantity.owner === 'force' && isOneTable
        ? [{ label: 'Each is a repeat', choices: best.flatMap((claim) => answer('', claim).choices ?? []) }]
        : []),
    ],
  };
}
