/**
 * A pattern that says where a file's name holds its conditions: `*n{speed rpm}f{feed mm/min}ap{depth mm}`.
 * `*` is any text, a part in braces is a number, and all else must stand in the name, in either case.
 */
import { isQuantityKey, QUANTITIES, type Quantity, quantityOf } from '../../quantities/quantities.ts';
import { unitFactor } from '../../quantities/units.ts';
import { Refusal } from '../../refusal.ts';

const { spindleSpeed, cuttingSpeed, feedRate, feedPerRevolution, depth, width, amplitude, frequency } = QUANTITIES;

/** The words of a part. Where one stands for two quantities, the unit decides. */
export const PART_WORDS: ReadonlyMap<string, readonly Quantity[]> = new Map([
  ['speed', [spindleSpeed, cuttingSpeed]],
  ['feed', [feedRate, feedPerRevolution]],
  ['depth', [depth]],
  ['width', [width]],
  ['amplitude', [amplitude]],
  ['frequency', [frequency]],
]);

/** In place of a word or a unit that the user has yet to give. Such a part fills nothing. */
export const PLACEHOLDER = '?';
const MAX_PATTERN_LENGTH = 300;

export interface Part {
  /** One of `PART_WORDS`, a quantity's key, or `OPEN`. */
  readonly word: string;
  readonly unit: string;
  /** `pp`: the number is twice the amplitude. */
  readonly isPeakToPeak?: boolean;
  /** `point=_`: the decimal mark, as in 0_02 or 1p5. Without it, that is a point or a comma. */
  readonly point?: string;
}

/** Text and parts in turn. */
export type NamePattern = readonly (string | Part)[];

export const isPart = (piece: string | Part): piece is Part => typeof piece !== 'string';
export const isPlaceholder = ({ word, unit }: Part): boolean => word === PLACEHOLDER || unit === PLACEHOLDER;

export const quantitiesOf = (word: string): readonly Quantity[] =>
  PART_WORDS.get(word) ?? (isQuantityKey(word) && quantityOf(word).owner !== 'force' ? [quantityOf(word)] : []);

/** What a part holds. Undefined while it is open, or if the unit does not suit the word. */
export const quantityOfPart = ({ word, unit }: Part): Quantity | undefined =>
  quantitiesOf(word).find((quantity) => unitFactor(unit, quantity.unit) !== undefined);

export const partText = ({ word, unit, isPeakToPeak, point }: Part): string =>
  `{${[word, unit, isPeakToPeak && 'pp', point && `point=${point}`].filter(Boolean).join(' ')}}`;

export const patternText = (pattern: NamePattern): string =>
  pattern.map((piece) => (isPart(piece) ? partText(piece) : piece)).join('');

function parsePart(text: string): Part {
  const [first = '', ...words] = text.trim().split(/\s+/);
  const word = first.toLowerCase();
  const [usual] = quantitiesOf(word);
  if (!usual && word !== PLACEHOLDER) {
    throw new Refusal(
      `{${text}} must start with ${[...PART_WORDS.keys()].join(', ')} or a key such as fillet_radius_mm.`,
    );
  }
  const isPoint = (each: string) => /^point=[.,_p-]$/.test(each);
  const written = words.filter((each) => each !== 'pp' && !isPoint(each)).join(' ');
  if (written === '' && PART_WORDS.has(word))
    throw new Refusal(`{${text}} needs its unit, as in {${word} ${usual?.unit}}.`);
  // A key carries its unit.
  const unit = written || (usual?.unit ?? PLACEHOLDER);
  const part = { word, unit, isPeakToPeak: words.includes('pp'), point: words.find(isPoint)?.at(-1) };
  if (!isPlaceholder(part) && !quantityOfPart(part))
    throw new Refusal(`In {${text}}, “${unit}” is not a unit of ${word}.`);
  if (part.isPeakToPeak && usual && usual !== amplitude)
    throw new Refusal(`In {${text}}, pp is only for an amplitude.`);
  return part;
}

/** Refuses a pattern that cannot be followed, and says why. */
export function parsePattern(text: string): NamePattern {
  if (text.length > MAX_PATTERN_LENGTH) throw new Refusal(`A pattern has at most ${MAX_PATTERN_LENGTH} characters.`);
  const pieces = text.trim().split(/\{([^{}]*)\}/);
  const texts = pieces.filter((_, index) => index % 2 === 0);
  if (texts.some((piece) => /[{}]/.test(piece)))
    throw new Refusal('A brace in the pattern is not opened or not closed.');
  if (pieces.length === 1) throw new Refusal('The pattern needs a part in braces, as in *f{feed mm/min}*.');
  if (texts.slice(1, -1).includes('')) throw new Refusal('Two parts of the pattern need some text between them.');
  const pattern = pieces.map((piece, index) => (index % 2 === 0 ? piece : parsePart(piece)));
  const quantities = pattern.filter(isPart).flatMap((part) => quantityOfPart(part) ?? []);
  const twice = quantities.find((quantity, index) => quantities.indexOf(quantity) < index);
  if (twice) throw new Refusal(`${twice.label} is in the pattern twice. Put * in place of one.`);
  return pattern;
}
