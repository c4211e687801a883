/** The terms of a model, and how factors are coded for them. The coding is Minitab's. */

import type { Level } from '../quantities/levels.ts';
import type { Conditions } from './settings.ts';
import { byLevelOf } from './settings.ts';
import type { Column } from './table.ts';

export const TERM_CHOICES = ['main', 'interactions', 'quadratic'] as const;
export type Terms = (typeof TERM_CHOICES)[number];

export interface Factor extends Column {
  /** In order. */
  readonly levels: readonly Level[];
  /** Of a factor that is taken as a number: its coded value is (x − centre) / halfRange. Null if it is taken as levels. */
  readonly scale: { readonly centre: number; readonly halfRange: number } | null;
}

/** One factor, or the product of two. */
export type Term = readonly [Factor] | readonly [Factor, Factor];

export function factorOf(column: Column, levels: readonly Level[], terms: Terms): Factor {
  const isNumeric = terms === 'quadratic' && levels.every((level) => typeof level === 'number');
  const [min, max] = [Number(levels[0]), Number(levels.at(-1))];
  const scale = isNumeric ? { centre: (min + max) / 2, halfRange: (max - min) / 2 } : null;
  return { ...column, levels: levels.toSorted(byLevelOf(column)), scale };
}

/** Of two aliased terms the earlier stays, so the simpler ones come first. */
export function termsOf(factors: readonly Factor[], terms: Terms): Term[] {
  const mains = factors.map((factor): Term => [factor]);
  if (terms === 'main') return mains;
  const squares = factors.filter(({ scale }) => scale).map((factor): Term => [factor, factor]);
  const products = factors.flatMap((a, i) => factors.slice(i + 1).map((b): Term => [a, b]));
  return [...mains, ...squares, ...products];
}

/** `A`, `A:B` or `A^2`. */
export const termName = ([a, b]: Term): string => (b ? (a === b ? `${a.label}^2` : `${a.label}:${b.label}`) : a.label);

export const degreesOf = (term: Term): number =>
  term.reduce((degrees, { levels, scale }) => degrees * (scale ? 1 : levels.length - 1), 1);

/** A number runs from −1 to 1. Levels sum to zero: each but the last has a column, and the last is −1 in all. */
export function coded({ levels, scale }: Factor, level: Level | undefined): number[] {
  if (scale) return [(Number(level) - scale.centre) / scale.halfRange];
  const isLast = level === levels.at(-1);
  return levels.slice(0, -1).map((other) => (isLast ? -1 : Number(other === level)));
}

/** A term's part of one row of the model matrix. */
export function termValues([a, b]: Term, conditions: Conditions): number[] {
  const first = coded(a, conditions[a.key]);
  if (!b) return first;
  const second = coded(b, conditions[b.key]);
  return first.flatMap((x) => second.map((y) => x * y));
}

/** One row of the model matrix, which starts with the constant. */
export function modelRow(terms: readonly Term[], conditions: Conditions): number[] {
  const row = [1];
  for (const term of terms) row.push(...termValues(term, conditions));
  return row;
}
