/** Units that a title or a footnote gives to columns: `All forces in kN`, `Depth of cut is given in µm`, `单位：kN`. */
import { isKnownUnit, unitFactor } from '../../../src-shared/quantities/units.ts';
import { headingOf } from '../cells/headers.ts';
import type { Row } from '../cells/rows.ts';
import { type Recognition, recognise } from './recognise.ts';

export interface UnitNote {
  readonly line: number;
  readonly text: string;
  readonly unit: string;
  /** The quantities that it names. */
  readonly keys: readonly string[];
  /** It speaks of every column whose unit is of its kind. */
  readonly isGeneral: boolean;
}

const MAX_CHARACTERS = 500;
const MAX_NAME_WORDS = 3;
/** A unit after a word or sign that announces it. One after a number belongs to that number. */
const STATED_UNIT =
  /(?:\s(?:in|en|em|are|is|в)\s|[:：=([（\t]|(?<=\s)\/|单位[为是]?|単位は?)\s*(?:units of |[([（])?(?=([\p{L}µ][^\s,;，；。()[\]（）:：=]*))/giu;
const FILLER = /\b(all|the|are|is|were|values?|given|shown|stated|expressed|reported|measured|recorded|units?)\b/gi;
const ALL_FORCES = /force|load|kr[aä]ft|fuerza|força|forz[ae]|effort|сил|力|unit|einheit|[单単]位|values|results|data/i;
const ALL_LENGTHS = /\ball (lengths|dimensions)/i;

/** The quantities whose names end the parts of a list such as `Fx and Fz`. */
function keysNamed(subject: string, unit: string): string[] {
  return subject
    .split(/,| and | und | et |&/)
    .slice(-MAX_NAME_WORDS)
    .flatMap((part) => {
      const words = part.replace(FILLER, ' ').match(/[\p{L}\p{N}_]+/gu) ?? [];
      for (let count = Math.min(MAX_NAME_WORDS, words.length); count > 0; count--) {
        const found = recognise(headingOf(words.slice(-count).join(' '), unit));
        if (found) return found.quantity.key;
      }
      return [];
    });
}

export function unitNotesIn({ line, cells }: Row): UnitNote[] {
  const text = cells.filter((cell) => cell !== '').join('\t');
  if (text.length > MAX_CHARACTERS) return [];
  let from = 0;
  return [...text.matchAll(STATED_UNIT)].flatMap(({ index, 0: lead, 1: word = '' }) => {
    const unit = word.replace(/[.!*]+$/, '');
    const end = index + lead.length + word.length;
    // `Range (kN): 5` gives the unit of its own figure.
    if (index < from || !isKnownUnit(unit) || /^[)\]）]?[\s:=：]+[-\d]/.test(text.slice(end))) return [];
    const subject = text.slice(from, index);
    from = end;
    const keys = keysNamed(subject, unit);
    const isGeneral =
      unitFactor(unit, 'N') === undefined
        ? ALL_LENGTHS.test(subject)
        : keys.length === 0 && ALL_FORCES.test(subject + lead);
    return { line, text: `${subject}${lead}${unit}`.replace(/^[\s,;.#)\]]+/, ''), unit, keys, isGeneral };
  });
}

/** The note that gives a column another unit than its header does. One that names the column beats a general one. */
export function contradictingNote({ quantity, unit }: Recognition, notes: readonly UnitNote[]): UnitNote | undefined {
  const ofKind = notes.filter((note) => unitFactor(note.unit, unit) !== undefined);
  const own = ofKind.filter(({ keys }) => keys.includes(quantity.key));
  const bearing = own.length > 0 ? own : ofKind.filter(({ isGeneral }) => isGeneral);
  return bearing.find((note) => unitFactor(note.unit, unit) !== 1);
}
