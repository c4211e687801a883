import { withoutExtension } from '../conditions-table.ts';
import { type NamePattern, type Part, PLACEHOLDER, quantityOfPart } from './name-pattern.ts';
import { plainName } from './read-name.ts';
import { leadingUnits, type WrittenUnit } from './written-units.ts';

/** What labs write before a number, and the words that it can stand for, the likeliest first. */
const LABELS: readonly [spellings: string, words: readonly string[]][] = [
  ['n s rpm speed spindle drehzahl 转速', ['speed']],
  ['f', ['feed', 'frequency']],
  ['vf fr feed feedrate vorschub 进给', ['feed']],
  ['ap doc depth tiefe 切深', ['depth']],
  ['ae woc width 切宽', ['width']],
  ['a amp ampl amplitude app 振幅', ['amplitude']],
  ['fq freq frequency 频率', ['frequency']],
  ['vc vs', ['speed']],
];
const CUTTING_SPEED_LABELS = ['vc', 'vs'];

/** The unit to suggest for a bare number, if the number is an ordinary one in that unit. */
const USUAL: Readonly<Record<string, { unit: string; min: number; max: number }>> = {
  speed: { unit: 'rpm', min: 100, max: 100_000 },
  feed: { unit: 'mm/min', min: 1, max: 5000 },
  depth: { unit: 'mm', min: 0.001, max: 4 },
  width: { unit: 'mm', min: 0.1, max: 100 },
  amplitude: { unit: 'µm', min: 0, max: 30 },
  frequency: { unit: 'Hz', min: 10_000, max: 100_000 },
};

const wordsOfLabel = (label: string): readonly string[] =>
  LABELS.find(([spellings]) => spellings.split(' ').includes(label))?.[1] ?? [];

/** A number in a name that has a label, a unit or both. */
interface Field {
  /** From the label to the unit. */
  readonly start: number;
  readonly end: number;
  readonly before: string;
  readonly label: string;
  readonly digits: string;
  readonly point?: string;
  /** A bare number is followed by `pp`. */
  readonly isPeakToPeak: boolean;
  readonly written?: WrittenUnit;
  readonly word: string;
}

const NO_LABEL = { label: '', before: '' };

/** The label that ends a gap between numbers. It is a word of its own, or follows a unit directly: `rpmF35`. */
function labelEnding(gap: string): { label: string; before: string } {
  const [, letters = '', separator = ''] = /(\p{L}+)([ _=-]?)$/u.exec(gap) ?? [];
  const isUnitBefore = (length: number) =>
    leadingUnits(gap).length === 0 && leadingUnits(gap.slice(0, length)).length > 0;
  for (let from = 0; from < letters.length; from++) {
    const before = letters.slice(from) + separator;
    const label = letters.slice(from).toLowerCase();
    if (wordsOfLabel(label).length > 0 && (from === 0 || isUnitBefore(gap.length - before.length)))
      return { label, before };
  }
  return NO_LABEL;
}

/** `12k` is thousands of the label's usual unit. */
function thousands(after: string, label: string): WrittenUnit[] {
  if (!/^k(?!\p{L})/iu.test(after) || label === '') return [];
  const text = after.slice(0, 1);
  return [
    { text, unit: 'krpm', words: ['speed'], isPeakToPeak: false },
    { text, unit: 'kHz', words: ['frequency'], isPeakToPeak: false },
  ];
}

/** In `6000rpm_300` and in `4000 rpm 35 mm/min`, rpm belongs to the number before it. */
function closesPrevious(gap: string, { label, before }: Pick<Field, 'label' | 'before'>, after: string): boolean {
  if (before.length === label.length) return false;
  const [unit] = leadingUnits(gap);
  const isUnit = unit !== undefined && unit.text.length > gap.length - before.length;
  return gap === before || (isUnit && (/^\p{L}/u.test(gap) || leadingUnits(after).length > 0));
}

/** What a number is, from the text on either side of it. */
function meaningOf(
  gap: string,
  after: string,
  isFirst: boolean,
): Pick<Field, 'label' | 'before' | 'written' | 'word'> | undefined {
  const ending = labelEnding(gap);
  const { label, before } = !isFirst && closesPrevious(gap, ending, after) ? NO_LABEL : ending;
  const words = wordsOfLabel(label);
  const units = [...leadingUnits(after), ...thousands(after, label)];
  for (const written of units) {
    const word = words.find((each) => written.words.includes(each));
    if (word) return { label, before, written, word };
  }
  const [written] = units;
  if (written) {
    // 20 µm is as likely a depth as an amplitude.
    const [only = PLACEHOLDER, ...others] = written.isPeakToPeak ? ['amplitude'] : written.words;
    return { ...NO_LABEL, written, word: others.length > 0 ? PLACEHOLDER : only };
  }
  return words[0] ? { label, before, word: words[0] } : undefined;
}

/** A number, with `p` as its decimal mark too, and with `_` where a label stands before it and a unit or 0 proves it. */
const NUMBER =
  /(?<!\d)\d\d?(p)\d+|(?<=(?:ap|doc|depth|ae|f|feed)_?)0(_)\d+|(?<=(?<!\p{L})(?:ap|doc|depth|ae)_?)\d(_)\d+(?=mm(?![ _-]?(?:min|s|rev)(?![\p{L}\d]))(?!\p{L}))|\d+(?:[.,]\d+)?/giu;

function fieldsOf(name: string): Field[] {
  const numbers = [...name.matchAll(NUMBER)];
  const fields: Field[] = [];
  // From the right, so that a label is never taken for the end of the unit before it: `2mm_S12000` is not in mm/s.
  let limit = name.length;
  for (const [index, { 0: digits, 1: p, 2: zero, 3: proven, index: at }] of [...numbers.entries()].reverse()) {
    const previous = numbers[index - 1];
    const end = at + digits.length;
    const after = name.slice(end, limit);
    const isPeakToPeak = /^[ _-]?pp/i.test(after);
    const meaning = meaningOf(name.slice(previous ? previous.index + previous[0].length : 0, at), after, !previous);
    limit = at - (meaning?.before.length ?? 0);
    const point = (p ?? zero ?? proven)?.toLowerCase();
    if (meaning)
      fields.unshift({
        ...meaning,
        digits,
        point,
        isPeakToPeak,
        start: limit,
        end: end + (meaning.written?.text.length ?? 0),
      });
  }
  return fields;
}

interface Parsed {
  readonly name: string;
  readonly fields: readonly Field[];
}

/** The same for names that one pattern can read. */
const shapeOf = ({ fields }: Parsed): string =>
  fields
    .map(({ before, word, written }) => [before, word, written?.text].join())
    .join()
    .toLowerCase();

/** `ap002` and `f416` are often 0.02 and 0.416, so an odd number gets no unit. */
function usualUnit(column: readonly Field[]): string {
  const [first] = column;
  const usual = first && !CUTTING_SPEED_LABELS.includes(first.label) ? USUAL[first.word] : undefined;
  const isUsual = ({ digits }: Field) => {
    const value = Number(digits.replace(/[,_p]/i, '.'));
    return usual && !/^0\d/.test(digits) && value >= usual.min && value <= usual.max;
  };
  return usual && column.every(isUsual) ? usual.unit : PLACEHOLDER;
}

function partOf(first: Field, column: readonly Field[]): Part {
  return {
    word: first.word,
    unit: first.written?.unit ?? usualUnit(column),
    isPeakToPeak:
      first.word === 'amplitude' && (first.isPeakToPeak || first.written?.isPeakToPeak || first.label === 'app'),
    point: column.find(({ point }) => point)?.point,
  };
}

/** The text before field `index`, or after the last: as it is where all names agree on separators, and else a star. */
function gapOf(group: readonly Parsed[], index: number): string {
  const gaps = group.map(({ name, fields }) => name.slice(fields[index - 1]?.end ?? 0, fields[index]?.start));
  const [gap = ''] = gaps;
  return gaps.every((other) => other === gap) && /^[ _,;-]*$/.test(gap) ? gap : '*';
}

export interface Suggestion {
  readonly pattern: NamePattern;
  /** The parts whose unit the names do not give. */
  readonly guessed: readonly Part[];
  /** False where the letters may mean something else, as in `A1.csv` or `S2_F3.csv`. */
  readonly isLikely: boolean;
}

/** The pattern that reads the most numbers from these names, if any of them has a label or a unit. */
export function suggestPattern(fileNames: readonly string[]): Suggestion | undefined {
  const parsed = fileNames.map((fileName) => {
    const name = withoutExtension(plainName(fileName));
    return { name, fields: fieldsOf(name) };
  });
  const numbersIn = (names: readonly Parsed[]) => names.flatMap(({ fields }) => fields).length;
  const [group = []] = [...Map.groupBy(parsed, shapeOf).values()].sort((a, b) => numbersIn(b) - numbersIn(a));
  const fields = group[0]?.fields ?? [];
  if (fields.length === 0) return undefined;

  const read = fields.map((field, index) =>
    partOf(
      field,
      group.flatMap((each) => each.fields[index] ?? []),
    ),
  );
  // Two numbers cannot both be the depth, and nothing says which one is.
  const isRepeated = (part: Part) =>
    read.some((other) => other !== part && quantityOfPart(other) === quantityOfPart(part));
  const parts = read.map((part) => (quantityOfPart(part) && isRepeated(part) ? { ...part, word: PLACEHOLDER } : part));
  const pattern = parts.flatMap((part, index) => [
    `${fields[index - 1]?.written?.text ?? ''}${gapOf(group, index)}${fields[index]?.before}`,
    part,
  ]);
  const settled = fields.filter((_, index) => parts[index] && quantityOfPart(parts[index]));
  if (settled.length === 0 && !fields.some(({ written }) => written)) return undefined;
  const isTelling = ({ label, word }: Field) => label.length > 1 || word === 'speed';
  return {
    pattern: [...pattern, `${fields.at(-1)?.written?.text ?? ''}${gapOf(group, fields.length)}`],
    guessed: parts.filter((part, index) => quantityOfPart(part) && !fields[index]?.written),
    isLikely:
      settled.some(({ written, label, word }) => written && (label !== '' || word !== 'frequency')) ||
      (fields.length > 1 && settled.some(isTelling)),
  };
}

/** The sentence that keeps a guess from being silent. */
export function guessText(guessed: readonly Part[]): string {
  const units = guessed.map(({ word, unit }) => `${word} in ${unit}`);
  return `The names do not give these units, so check them: ${units.join(', ')}.`;
}
