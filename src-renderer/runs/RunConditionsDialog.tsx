import { useState } from 'react';
import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import {
  edited,
  type FactorEdits,
  factorKeysOf,
  factorsOf,
  splitFactors,
} from '../../src-shared/sessions/own-columns.ts';
import { call } from '../backend/client.ts';
import { useTask } from '../backend/task.ts';
import { FactorMenu, useShownFactors } from '../own-columns/FactorMenu.tsx';
import { ConditionCells, ConditionHeadings } from '../sessions/ConditionGrid.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Name } from '../ui/readouts.tsx';

interface Props {
  runs: readonly ListedRun[];
  /** Those that get a column even if no run has them. */
  keys: readonly string[];
  onClose(): void;
}

/** Gives or corrects the conditions of many runs. */
export function RunConditionsDialog({ runs, keys: wanted, onClose }: Props) {
  const [edits, setEdits] = useState<Partial<Record<number, FactorEdits>>>({});
  const saving = useTask();
  const given = factorKeysOf(runs.map(factorsOf));
  const own = useShownFactors(given);
  const keys = [...new Set([...wanted, ...given, ...own.shown])];
  const conditionsOf = (run: ListedRun) => edited(factorsOf(run), edits[run.id]);
  const changed = runs.filter(({ id }) => edits[id]);

  async function save() {
    const request = changed.map((run) => ({ id: run.id, ...splitFactors(conditionsOf(run)) }));
    if (await saving.run(() => call('sessions.correctConditions', request).then(() => true))) onClose();
  }

  function row(name: string, some: readonly ListedRun[]) {
    const change = (more: FactorEdits) =>
      setEdits((all) => ({ ...all, ...Object.fromEntries(some.map(({ id }) => [id, { ...all[id], ...more }])) }));
    return (
      <tr key={some.length > 1 ? 'all' : some[0]?.id} className={some.length > 1 ? 'all-rows' : undefined}>
        <th scope="row">
          <Name>{name}</Name>
        </th>
        <ConditionCells keys={keys} owner={name} rows={some.map(conditionsOf)} onChange={change} />
      </tr>
    );
  }

  return (
    <ConfirmDialog
      title={`Conditions of ${counted(runs.length, 'run')}`}
      wide
      onClose={onClose}
      confirm="Save conditions"
      isDisabled={saving.running}
      onConfirm={save}
      error={saving.error}
    >
      <div className="boxed-table condition-table">
        <table className="table" aria-label="Conditions">
          <thead>
            <tr>
              <th>Run</th>
              <ConditionHeadings keys={keys} />
            </tr>
          </thead>
          <tbody>
            {runs.length > 1 && row('All runs', runs)}
            {runs.map((run) => row(run.name, [run]))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <FactorMenu {...own} />
        <p className="muted small">Leave blank what you do not know. The old values stay in each run’s history.</p>
      </div>
    </ConfirmDialog>
  );
}
