import type { Level } from '../quantities/levels.ts';
import { limitProblem } from '../quantities/quantities.ts';
import { readQuantity } from '../quantities/read-quantity.ts';
import { readField } from '../quantities/typed-number.ts';
import { isKnownUnit } from '../quantities/units.ts';
import { Refusal } from '../refusal.ts';
import { type Factor, levelNames } from '../sessions/own-columns.ts';

/**
 * Numbers with spaces, semicolons or commas between them. Among spaces, "1,5" has a decimal comma; alone it is ambiguous.
 * A unit at the end is that of every level.
 */
function parseNumbers({ key, label, unit }: Factor, text: string): number[] {
  const [, numbers = text, ending = ''] = /^([^\p{L}°]*\d)\s*([\p{L}°].*)$/u.exec(text.trim()) ?? [];
  const sharedUnit = isKnownUnit(ending) ? ending : '';
  // No level is written 000, so `12 000` is one.
  const list = (sharedUnit ? numbers : text).replace(/(?<=\d) (?=0\d\d\b)/g, '');
  const words = list.split(/,?[\s;]+|,$/).filter(Boolean);
  const [first = ''] = words;
  if (words.length === 1 && /^\d+,\d+$/.test(first)) {
    throw new Refusal(
      `${label}: is ${first} one level or two? Write ${first.replace(',', '.')} or ${first.replace(',', ' ')}.`,
    );
  }
  const levels = words
    .flatMap((word) => (/,.*[,.]|\..*,/.test(word) ? word.split(',') : word))
    .map((word) => {
      if (!readQuantity(word)) throw new Refusal(`${label}: “${word}” is not a number.`);
      const { value, problem } = readField(`${word} ${sharedUnit}`, unit);
      if (value === undefined) throw new Refusal(`${label}: ${problem}`);
      const beyond = limitProblem(key, value);
      if (beyond) throw new Refusal(beyond);
      return value;
    });
  return [...new Set(levels)];
}

/** Names have commas between them, or spaces alone where each word is a level that the factor has. */
function parseNames({ label }: Factor, known: readonly string[], text: string): string[] {
  const names = levelNames(text, known).flatMap((name) => {
    const words = levelNames(name.replace(/\s+/g, ';'), known);
    return !known.includes(name) && words.every((word) => known.includes(word)) ? words : name;
  });
  const strange = names.find((name) => !known.includes(name));
  if (strange !== undefined)
    throw new Refusal(`${label} has no level “${strange}”. Its levels are ${known.join(', ')}.`);
  return [...new Set(names)];
}

export const parseLevels = (factor: Factor, text: string): Level[] =>
  factor.levels ? parseNames(factor, factor.levels, text) : parseNumbers(factor, text);
