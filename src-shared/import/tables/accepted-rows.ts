import type { Table } from '../../contract/imports.ts';
import { quantityHeading } from '../../quantities/format.ts';
import type { Values } from '../../quantities/quantities.ts';
import { isSameSetting } from '../../quantities/settings.ts';
import { pick } from '../../quantities/values.ts';
import { accountFor, measurementsOf } from './account.ts';
import { type OwnReading, ownValuesAt } from './own-columns.ts';

/** The rows that have every required value, with the wanted values alone. Each repeat of a force is a row. */
export function acceptedRows(
  table: Table,
  keys: readonly string[],
  required: readonly string[],
  readings: readonly OwnReading[] = [],
) {
  // Where both forms of a feed or a speed are taken, it is for the model to choose one.
  const hasForm = (key: string) =>
    table.columns.some((column) => column.key !== key && keys.includes(column.key) && isSameSetting(column.key, key));
  const isHeld = (key: string) => table.columns.some((column) => column.key === key);
  const account = accountFor(
    table,
    keys.filter((key) => isHeld(key) || !hasForm(key)),
  );
  const hasAll = (values: Values) => required.every((key) => Object.hasOwn(values, key));
  const wanted = measurementsOf(table.columns, account.rows, keys).map(({ line, repeat, values, marks }) => ({
    line,
    marks,
    values: pick(values, keys),
    own: ownValuesAt(readings, { line, repeat }),
  }));
  const isComplete = ({ values, own }: (typeof wanted)[number]) =>
    hasAll(values) && Object.keys({ ...values, ...own }).length > 0;
  return {
    account,
    rows: wanted.filter(isComplete).map(({ values }) => values),
    own: wanted.filter(isComplete).map(({ own }) => own),
    marks: wanted.filter(isComplete).map(({ marks }) => marks),
    incompleteLines: wanted.filter((row) => !isComplete(row)).map(({ line }) => line),
    absent: required.filter((key) => !account.given.includes(key)).map(quantityHeading),
  };
}

export type AcceptedRows = ReturnType<typeof acceptedRows>;
