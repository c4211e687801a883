import { formatQuantity } from '../../quantities/format.ts';
import { limitProblem, QUANTITIES, type Quantity, type Values } from '../../quantities/quantities.ts';
import { valuesIn } from '../../quantities/read-quantity.ts';
import { tidy, unitFactor } from '../../quantities/units.ts';
import { Refusal } from '../../refusal.ts';
import { withoutExtension } from '../conditions-table.ts';
import { isPart, type NamePattern, type Part, partText, patternText, quantityOfPart } from './name-pattern.ts';
import { leadingUnits } from './written-units.ts';

/** Full-width digits become plain ones, and the two letters µ become one. */
export const plainName = (text: string): string => text.normalize('NFKC');

const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A `*` never takes the start of a number or of a word: `*f{feed mm/min}` does not find the f of `ref1`. */
const NOT_IN_NUMBER = String.raw`(?<!\d[.,]?)`;
const NOT_IN_WORD = String.raw`(?<!\p{L})`;
const NUMBER_ENDS = String.raw`(?![.,]?\d)`;

/** The stretches between the pattern's stars. */
function stretchesOf(pattern: NamePattern): (string | Part)[][] {
  const stretches: (string | Part)[][] = [[]];
  for (const piece of pattern) {
    const [first, ...others] = isPart(piece) ? [piece] : plainName(piece).split('*');
    if (first) stretches.at(-1)?.push(first);
    for (const text of others) stretches.push(text ? [text] : []);
  }
  return stretches;
}

function expressionOf(stretch: readonly (string | Part)[], isFirst: boolean, isLast: boolean): RegExp {
  // Where commas stand between the numbers, they are not decimal marks.
  const marks = stretch.some((piece) => !isPart(piece) && piece.includes(',')) ? '.' : '.,';
  const body = stretch.map((piece) =>
    isPart(piece) ? String.raw`(\d+(?:[${marks}${piece.point ?? ''}]\d+)?)` : escaped(piece),
  );
  const [first = '', last = ''] = [stretch[0], stretch.at(-1)];
  const afterStar = isPart(first) ? NOT_IN_NUMBER : /^\p{L}/u.test(first) ? NOT_IN_WORD : '';
  const beforeStar = isPart(last) ? NUMBER_ENDS : '';
  return new RegExp(`${isFirst ? '^' : afterStar}${body.join('')}${isLast ? '$' : beforeStar}`, 'giu');
}

interface Found {
  readonly part: Part;
  readonly digits: string;
  /** What follows the number, if the pattern passes over it with a star. */
  readonly skipped: string;
}

/** Each stretch is taken at its first place after the one before, so no pattern makes the search slow. */
function match(pattern: NamePattern, name: string): Found[] | undefined {
  const stretches = stretchesOf(pattern);
  const found: Found[] = [];
  let from = 0;
  for (const [index, stretch] of stretches.entries()) {
    const expression = expressionOf(stretch, index === 0, index === stretches.length - 1);
    expression.lastIndex = from;
    const groups = expression.exec(name);
    if (!groups) return undefined;
    from = expression.lastIndex;
    for (const [position, part] of stretch.filter(isPart).entries()) {
      found.push({
        part,
        digits: groups[position + 1] ?? '',
        skipped: part === stretch.at(-1) ? name.slice(from) : '',
      });
    }
  }
  return found;
}

/** Whether the text that a star passes over changes what the number before it means. */
function contradicts({ part, digits, skipped }: Found, quantity: Quantity): boolean {
  const written = leadingUnits(skipped).find(({ unit }) => quantityOfPart({ ...part, unit }));
  if (written) return unitFactor(written.unit, part.unit) !== 1 || (written.isPeakToPeak && !part.isPeakToPeak);
  const isThousands = /^k(?!\p{L})/iu.test(skipped) && !part.unit.startsWith('k');
  const isPeakToPeak = quantity === QUANTITIES.amplitude && /^[ _-]?pp/i.test(skipped) && !part.isPeakToPeak;
  const isFraction = /^\d\d?$/.test(digits) && /^p\d/i.test(skipped);
  return isThousands || isPeakToPeak || isFraction;
}

function readValue(fileName: string, found: Found, quantity: Quantity): number {
  const { part, digits, skipped } = found;
  if (contradicts(found, quantity)) {
    throw new Refusal(`${fileName} has “${digits}${skipped}” where the pattern has ${partText(part)}.`);
  }
  const mark = part.point === undefined ? undefined : part.point === ',' ? ',' : '.';
  const meanings = valuesIn(digits.replace(/[_p-]/i, '.'), quantity.unit, { mark, writtenUnit: part.unit });
  const values = meanings.map((value) => (part.isPeakToPeak ? value / 2 : value));
  const [value, other] = values.filter((each) => !limitProblem(quantity.key, each));
  if (value === undefined) throw new Refusal(`${fileName}: ${limitProblem(quantity.key, values[0] ?? NaN)}`);
  if (other === undefined) return value;
  const [small, large] = [value, other].map((each) => formatQuantity(quantity.key, each));
  throw new Refusal(
    `In ${fileName}, ${digits} may be ${small} or ${large}. Name the decimal mark: ${partText({ ...part, point: '.' })} or ${partText({ ...part, point: ',' })}.`,
  );
}

/** The conditions in a file's name. Refuses a name that does not fit the pattern. */
export function conditionsInName(pattern: NamePattern, fileName: string): Values {
  const name = plainName(fileName);
  const parts = match(pattern, withoutExtension(name)) ?? match(pattern, name);
  if (!parts) throw new Refusal(`${fileName} does not fit the pattern ${patternText(pattern)}.`);
  const conditions: Values = {};
  for (const found of parts) {
    const quantity = quantityOfPart(found.part);
    if (quantity) conditions[quantity.key] = readValue(fileName, found, quantity);
  }
  return withFeedRate(conditions);
}

/** Most models read the feed rate, which follows from a feed per revolution and the spindle speed. */
function withFeedRate(conditions: Values): Values {
  const { feedRate, feedPerRevolution, spindleSpeed } = QUANTITIES;
  const rate = tidy(Number(conditions[feedPerRevolution.key]) * Number(conditions[spindleSpeed.key]));
  return limitProblem(feedRate.key, rate) ? conditions : { [feedRate.key]: rate, ...conditions };
}
