import { type Cell, isMissing } from '../cells/numbers.ts';

const PAIR = /^([+−–-]?\d[\d.,]*) ?\(([+−–-]?\d[\d.,]*)\)$/;
/** The star points of a central composite design lie no further out. */
const LARGEST_CODE = 3;

/** −1, 0, 1 and their like, or 1, 2, 3. */
export function areCodes(numbers: readonly number[]): boolean {
  const levels = [...new Set(numbers)].sort((a, b) => a - b);
  const isCentred = levels.every((level, i) => level === -(levels.at(-1 - i) ?? NaN) && level <= LARGEST_CODE);
  return levels.length > 1 && (isCentred || levels.every((level, i) => level === i + 1));
}

/** Whether two columns group their rows alike, with some level on more than one row. */
export function groupAlike(a: readonly unknown[], b: readonly unknown[]): boolean {
  const { size } = new Set(a.map((each, row) => JSON.stringify([each, b[row]])));
  return size < a.length && size === new Set(a).size && size === new Set(b).size;
}

/** The real values of cells such as `3000 (−1)` or `1 (0.5)`. Undefined unless just one side holds coded levels. */
export function withoutCodes(cells: readonly Cell[]): Cell[] | undefined {
  const pairs = cells.filter((cell) => !isMissing(cell)).map((cell) => PAIR.exec(String(cell)));
  if (pairs.includes(null)) return undefined;
  const numbersAt = (side: number) => pairs.map((pair) => Number(pair?.[side]?.replace(/[−–]/, '-').replace(',', '.')));
  const [first, second] = [numbersAt(1), numbersAt(2)];
  if (areCodes(first) === areCodes(second) || !groupAlike(first, second)) return undefined;
  const real = areCodes(first) ? 2 : 1;
  return cells.map((cell) => PAIR.exec(String(cell))?.[real] ?? cell);
}
