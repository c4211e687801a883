import { useMemo, useState } from 'react';
import type { CellValue } from '../../../src-shared/contract/own-columns.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import { type Column, type Row, valueIn } from '../../../src-shared/results/table.ts';
import { call } from '../../backend/client.ts';
import { queryClient } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { showToast } from '../../ui/toasts.ts';

export interface Change extends CellValue {
  readonly before: CellValue['value'];
}

let lastSave: Promise<unknown> = Promise.resolve();

/** One after another, so that the later of two edits of a cell is the one that stays. */
function setValues(values: CellValue[]): Promise<void> {
  const save = lastSave.then(() => call('columns.setValues', { values }));
  lastSave = save.catch(() => {});
  return save;
}

/** With a `report`, a toast says it and offers Undo. */
export async function saveCells(changes: readonly Change[], report?: string): Promise<void> {
  await setValues(changes.map(({ before: _, ...cell }) => cell));
  const undo = () => attempt(setValues(changes.map(({ before, ...cell }) => ({ ...cell, value: before }))));
  if (report) showToast(report, { tone: 'good', action: { label: 'Undo', run: undo } });
}

const TABLE_QUERY = { queryKey: ['results.table'], type: 'active' } as const;

/** A later edit cancels a reading and starts another. */
async function untilTableIsRead(): Promise<void> {
  do await queryClient.refetchQueries(TABLE_QUERY, { cancelRefetch: false });
  while (queryClient.isFetching(TABLE_QUERY) > 0);
}

/** The rows with what was just typed, which a large table takes a second to come back with. */
export function useTypedCells(stored: readonly Row[]) {
  const [pending, setPending] = useState<readonly { rowId: number; key: string; value: Level | null }[]>([]);
  const rows = useMemo(() => {
    const byRow = Map.groupBy(pending, ({ rowId }) => rowId);
    const withTyped = (row: Row) => {
      const values = { ...row.values };
      for (const { key, value } of byRow.get(row.id) ?? []) {
        if (value === null) delete values[key];
        else values[key] = value;
      }
      return { ...row, values };
    };
    return pending.length > 0 ? stored.map((row) => (byRow.has(row.id) ? withTyped(row) : row)) : stored;
  }, [stored, pending]);

  async function save(row: Row, { key, label: name }: Column, value: Level | null) {
    const [cell, before] = [{ rowId: row.id, key, value }, valueIn(row, key) ?? null];
    const report = before === null ? undefined : `${name} of ${row.label} was ${before}.`;
    setPending((cells) => [...cells, cell]);
    await attempt(saveCells([{ observationId: row.id, name, value, before }], report).then(untilTableIsRead));
    setPending((cells) => cells.filter((other) => other !== cell));
  }
  return { rows, save };
}
