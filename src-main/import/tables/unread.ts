import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { type Heading, plainName } from '../cells/headers.ts';
import { isMissing, readCell } from '../cells/numbers.ts';
import { type Candidate, isBeside } from './claims.ts';
import { quantityNamed } from './recognise.ts';

const COUNTED =
  '(run|trial|test|exp|experiment|expt|sample|specimen|slot|cut|row|line|case|order|serial|s|sl|sr|std|lfd)';
const NUMBER = '(no|nr|num|number|id|order|index|n)';
const ROW_NUMBER = new RegExp(
  `^(${COUNTED}?${NUMBER}?|column\\d+|unnamed0|versuch(nr)?|essai|ensa[yi]o|序号|([试实]验)?(编号|号|序号)|番号)$`,
);
const REPEAT_NUMBER = /^(rep(eat|licate|lica|etition)?(no|nr|number)?|wiederholung|重复)$/;
/** An unnamed first column of 1, 2, 3 may be a condition in a short table, but hardly in a longer one. */
const LONG_COUNT = 8;

/** `Trial` over 1, 2, 3, 1, 2, 3. It counts the repeats of a condition, or the trials of a plan that was run twice. */
export function isCounter({ header, unit }: Heading, cells: readonly string[]): boolean {
  const name = plainName(header);
  return (
    !unit &&
    name.length > 1 &&
    ROW_NUMBER.test(name) &&
    !name.startsWith('column') &&
    cells.every((cell) => /^\d*(?:\.0*)?$/.test(cell))
  );
}

export function isRowNumber(candidate: Heading & Pick<Candidate, 'cells' | 'index'>): boolean {
  const { header, cells, index, unit } = candidate;
  if (REPEAT_NUMBER.test(plainName(header))) return true;
  // A label such as `T12` counts too.
  const labels = cells.map((cell) => /^(\D*)(\d+)(?:\.0*)?$/.exec(String(cell)));
  const numbers = labels.map((label) => (label && label[1] === labels[0]?.[1] ? Number(label[2]) : NaN));
  if (numbers.some(Number.isNaN) || new Set(numbers).size < numbers.length) return false;
  if (ROW_NUMBER.test(plainName(header)) && !/^n$/i.test(header)) return true;
  const counts = numbers.every((number, row) => number === (numbers[0] ?? 0) + row) && (numbers[0] ?? 0) <= 1;
  return (
    counts &&
    !unit &&
    !quantityNamed(candidate) &&
    (labels[0]?.[1] !== '' || (index === 0 && numbers.length >= LONG_COUNT))
  );
}

/** Whether a column varies, and could hold a speed, a feed, a depth or an amplitude for all that its header says. */
export function mayBeCondition(candidate: Candidate): boolean {
  const { cells, unit } = candidate;
  const levels = new Set(cells.filter((cell) => !isMissing(cell)).map((cell) => readCell(cell)?.value ?? cell));
  // The N of `Spindle speed (N)` is its symbol.
  const isForce = unitFactor(unit ?? '', 'N') !== undefined && quantityNamed(candidate)?.owner !== 'condition';
  return levels.size > 1 && !isForce && !isBeside(candidate) && !isRowNumber(candidate);
}
