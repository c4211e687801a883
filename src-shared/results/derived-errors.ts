/** The standard errors of the derived columns, from those of the means that they are computed from. */
import type { Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { derivedColumns } from './derived.ts';

/** For each row, by column key. Each mean in turn is raised by its error, and the changes add in quadrature. */
export function derivedErrors(rows: readonly Values[], errors: readonly Values[]): Values[] {
  const valuesOf = (inputs: readonly Values[]) =>
    new Map(derivedColumns(inputs).map(({ column, values }) => [column.key, values]));
  const exact = valuesOf(rows);
  const found = rows.map((): Values => ({}));
  for (const mean of new Set(errors.flatMap(Object.keys))) {
    const raised = rows.map((row, i) => {
      const error = own(errors[i] ?? {}, mean);
      return error ? { ...row, [mean]: Number(own(row, mean)) + error } : row;
    });
    for (const [key, values] of valuesOf(raised)) {
      for (const [i, row] of found.entries()) {
        const change = Number(values[i]) - Number(exact.get(key)?.[i]);
        if (change) row[key] = Math.hypot(row[key] ?? 0, change);
      }
    }
  }
  return found;
}
