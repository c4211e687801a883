import { parse } from 'node:path';
import type { Table } from '../../src-shared/contract/imports.ts';
import { isQuantityKey, limitProblem, quantityOf, type Values } from '../../src-shared/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';

/** The conditions in the row of a lab's list that names this file, with or without its extension. */
export function conditionsOfFile(table: Table, fileName: string): Values {
  const names = [fileName, parse(fileName).name].map((name) => name.normalize('NFC').toLowerCase());
  // A file called "4.csv" must not match an amplitude of 4.
  const namesFile = (cell: string, index: number) =>
    !table.columns[index]?.recognised && names.includes(cell.toLowerCase());
  const [row, second] = table.rows.filter(({ cells }) => cells.some(namesFile));
  if (!row) throw new Refusal(`No row of ${table.name} names ${fileName}.`);
  if (second) throw new Refusal(`Lines ${row.line} and ${second.line} of ${table.name} both name ${fileName}.`);
  const conditions = Object.entries(row.values).filter(
    ([key]) => isQuantityKey(key) && quantityOf(key).owner !== 'force',
  );
  for (const [key, value] of conditions) {
    const problem = limitProblem(key, value);
    if (problem) throw new Refusal(`Line ${row.line} of ${table.name}: ${problem}`);
  }
  return Object.fromEntries(conditions);
}
