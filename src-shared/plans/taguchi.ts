import { counted } from '../quantities/format.ts';
import type { Level, Levels } from '../quantities/levels.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import type { Factors } from '../sessions/own-columns.ts';
import { orthogonalArray, twoLevelArray } from './arrays.ts';

const MAX_TWO_LEVEL_FACTORS = 15;

/** The factors take the array's columns in their order. One with fewer levels than its column starts over at its first. */
export function taguchi(size: 3 | 4 | 5, levels: Levels, notes: string[]): Factors[] {
  const name = `L${size * size}`;
  const factors = Object.entries(levels);
  const isTwoLevel = size === 4 && factors.every(([, values]) => values.length === 2);
  const [columns, columnLevels] = isTwoLevel ? [MAX_TWO_LEVEL_FACTORS, 2] : [size + 1, size];
  if (factors.length < 2) throw new Refusal(`An ${name} needs ${size} levels each for 2 to ${size + 1} factors.`);
  if (factors.length > columns) {
    throw new Refusal(`An ${name} holds at most ${columns} factors, and ${factors.length} have several levels.`);
  }
  for (const [key, values] of factors) {
    const has = `${quantityOf(key).label} has ${counted(values.length, 'level')}`;
    if (values.length > size) throw new Refusal(`${has}, and an ${name} takes at most ${size}.`);
    const oftener = values.slice(0, columnLevels % values.length);
    if (oftener.length > 0) notes.push(`${has}, so the ${name} runs ${oftener.join(' and ')} twice as often.`);
  }
  const array = isTwoLevel ? twoLevelArray(factors.length) : orthogonalArray(size);
  if (factors.reduce((sum, [, values]) => sum + values.length - 1, 1) === array.length) {
    notes.push(`Every column of the ${name} is in use, so an analysis of variance needs repeats for its error term.`);
  }
  return array.map((row) =>
    Object.fromEntries(factors.map(([key, values], i) => [key, values[(row[i] ?? 0) % values.length] as Level])),
  );
}
