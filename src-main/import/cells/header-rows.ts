/** A header of several rows: groups above, names, and units below. */
import { type Heading, headingOf, isUnit, withoutBrackets } from './headers.ts';
import type { Cell } from './numbers.ts';

export interface HeaderRow {
  readonly cells: readonly Cell[];
  /** The width of each cell that is merged across, by its column. */
  readonly spans?: ReadonlyMap<number, number>;
}

/** Under a force, N is no name. */
const NEWTONS = /(?:[Ff]orce|[Ll]oad|[Kk]raft|力|\bF[a-z]) N$/;

const textAt = (row: HeaderRow | undefined, column: number) => String(row?.cells[column] ?? '');

/** `mm`, `/(r·min-1)`, `µm p-p` or `[-]`, but not `t (s)`. */
export function isUnitCell(cell: string): boolean {
  const inside = withoutBrackets(cell.replace(/^\//, ''));
  // `Ft (N)` is a name with its unit, though ft is a unit too.
  if (/^\p{L}+ ?[([]/u.test(inside) && isUnit(headingOf(inside).unit ?? '')) return false;
  const { unit, symbol, qualifiers } = headingOf(`Name (${inside})`);
  if (unit === null) return /^[-–—]$/.test(inside);
  return (
    (isUnit(unit) || inside !== cell) &&
    symbol === null &&
    qualifiers.every(({ meaning }) => meaning && meaning !== 'repeat')
  );
}

/** A designed experiment calls its factors A, B and C, which are no amperes or degrees. */
export const hasFactorLetters = (cells: readonly string[]): boolean =>
  cells.some((cell, i) => cell === 'A' && cells[i + 1] === 'B');

/** A row's cells, with each group's name over all its columns. In text, a group goes on over the blank cells after it. */
function fillGroupNames(row: HeaderRow, below: readonly HeaderRow[], width: number): string[] {
  const isMerged = (row.spans?.size ?? 0) > 0;
  const hasName = (column: number) => below.some((lower) => textAt(lower, column) !== '');
  const cells: string[] = [];
  let [group, end] = ['', 0];
  for (let column = 0; column < width; column++) {
    if (textAt(row, column)) {
      group = textAt(row, column);
      end = isMerged || !hasName(column) ? column + (row.spans?.get(column) ?? 1) : width;
    } else if (!isMerged && !hasName(column)) end = 0;
    cells.push(column < end ? group : '');
  }
  return cells;
}

/** `Force (kN)` over `Fx` is Fx in kN. Where the lower cell is no name of its own, as `mean` or `2`, both make the name. */
function stacked(upper: Heading, lower: Heading, isRepeated: boolean): Heading {
  const isNumbered = /^(\d{1,2}|I{1,3}|IV)$/.test(lower.term);
  const hasTerm = lower.term !== '' && !isNumbered;
  const joins = !hasTerm || isRepeated;
  return {
    header: joins ? `${upper.header} ${lower.header}` : lower.header,
    name: joins ? `${upper.name} ${lower.name}` : lower.name,
    unit: lower.unit ?? upper.unit,
    term: hasTerm ? lower.term : upper.term,
    symbol: hasTerm ? lower.symbol : upper.symbol,
    qualifiers: [
      ...upper.qualifiers,
      ...lower.qualifiers,
      ...(isNumbered ? [{ text: lower.term, meaning: 'repeat' } as const] : []),
    ],
    looseMultiplier: lower.looseMultiplier ?? upper.looseMultiplier,
    group: hasTerm ? upper.term || null : upper.group,
  };
}

/** The heading of each column from the header's rows, the top one first. A column without one is `Column 3`. */
export function headingsOf(rows: readonly HeaderRow[], width: number): Heading[] {
  const grid = rows.map((row, index) => fillGroupNames(row, rows.slice(index + 1), width));
  // A cell that is merged downwards stands in each of its rows.
  const stacks = Array.from({ length: width }, (_, column) =>
    [...new Set(grid.map((cells) => cells[column] ?? ''))].filter(Boolean),
  );
  const last = rows.length > 1 ? (grid.at(-1) ?? []) : [];
  // `min` beside `max` is no minute, and `n` beside `f` no newton. In a row of units, any other word is one too.
  const lowest = last.filter((cell, column) => cell !== '' && (stacks[column]?.length ?? 0) > 1);
  const isUnitsRow = !hasFactorLetters(lowest) && 2 * lowest.filter(isUnitCell).length > lowest.length;
  const levels = stacks.map((stack, column) => {
    const bottom = stack.at(-1) ?? '';
    const isBelow = stack.length > 1 && bottom === last[column];
    const hasUnit =
      isBelow &&
      (isUnitsRow
        ? headingOf(bottom).unit === null || isUnitCell(bottom)
        : isUnitCell(bottom) && (!/^([a-z]|min)$/i.test(bottom) || NEWTONS.test(stack.slice(-2).join(' '))));
    const names = hasUnit ? stack.slice(0, -1) : stack;
    return names.map((name, level) => headingOf(name, hasUnit && level === names.length - 1 ? bottom : ''));
  });
  const namesakes = Map.groupBy(levels, (headings) => headings.at(-1)?.header);
  return levels.map((headings, column) => {
    const others = namesakes.get(headings.at(-1)?.header) ?? [];
    const isRepeated = others.some((other) => other.at(-2)?.header !== headings.at(-2)?.header);
    if (headings.length === 0) return headingOf(`Column ${column + 1}`);
    return headings.reduceRight((lower, upper) => stacked(upper, lower, isRepeated));
  });
}
