/** Which column of a table a name in an equation stands for. */

import type { Table, TableColumn } from '../../../src-shared/contract/imports.ts';
import type { EquationColumn } from '../../../src-shared/equations/equation.ts';
import { plainName } from '../../../src-shared/equations/plain-text.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { tidy, unitFactor } from '../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { headingOf } from '../cells/headers.ts';
import { quoted } from '../cells/numbers.ts';

const dataColumns = ({ columns }: Table) => columns.filter(({ kind }) => kind === 'data');

/** The whole header, then the header without its unit, then its symbol or its words alone. */
function namesOfColumn({ header }: TableColumn): string[] {
  const { name, symbol, term } = headingOf(header);
  return [header, name, symbol ?? term, term];
}

export const columnNamesIn = (table: Table): string[] => [...new Set(dataColumns(table).flatMap(namesOfColumn))];

/** Letter case counts, unlike in an option: in an equation, `f` and `F` are two things. */
export function columnNamed(table: Table, name: string): TableColumn | undefined {
  const columns = dataColumns(table).map((column) => ({
    column,
    place: namesOfColumn(column).map(plainName).indexOf(plainName(name)),
  }));
  const best = Math.min(...columns.flatMap(({ place }) => (place < 0 ? [] : place)));
  const [found, ...others] = columns.filter(({ place }) => place === best).map(({ column }) => column);
  if (!found) return undefined;
  if (others.some(({ repeatOf }) => repeatOf !== found.key)) {
    throw new Refusal(
      `More than one column of ${table.name} is called ${quoted(name)}. Write its whole header in quotes, or rename one.`,
    );
  }
  if (!found.numeric)
    throw new Refusal(`Column ${quoted(found.header)} of ${table.name} holds no numbers. Use another name.`);
  return found;
}

/** The table holds a known quantity in Grindbench's unit. Under the column's own name it has the numbers as written. */
export function equationColumn(table: Table, name: string): EquationColumn | undefined {
  const column = columnNamed(table, name);
  if (!column) return undefined;
  const { key, repeatOf, unit, peakToPeak } = column;
  const kept = quantityOf(repeatOf ?? key).unit;
  const toKept = ((kept && unit && unitFactor(unit, kept)) || 1) * (peakToPeak ? 0.5 : 1);
  return { name, key, ...(unit && { unit }), ...(toKept !== 1 && { factor: tidy(1 / toKept) }) };
}
