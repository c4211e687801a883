import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Observation } from '../../src-shared/contract/observation.ts';
import { counted, formatTime } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { MenuButton } from '../ui/MenuButton.tsx';

/** Takes back a table that was imported. The rows of one import share their time. */
export function RemoveImport({ observations }: { observations: readonly Observation[] }) {
  const [chosen, setChosen] = useState<Observation[] | null>(null);
  const imports = Map.groupBy(
    observations.filter(({ runId }) => runId === null),
    ({ observedAt }) => observedAt,
  );
  if (imports.size === 0) return null;
  const close = () => setChosen(null);
  return (
    <>
      <MenuButton
        label="Remove an imported table"
        icon={Trash2}
        iconOnly
        items={[...imports].map(([time, rows], index) => ({
          label: `Remove table ${index + 1}: ${counted(rows.length, 'row')}, imported ${formatTime(time)}…`,
          run: () => setChosen(rows),
        }))}
      />
      {chosen && (
        <ConfirmDialog
          title={`Remove ${counted(chosen.length, 'imported row')}?`}
          onClose={close}
          confirm="Remove"
          danger
          onConfirm={() =>
            attempt(call('observations.removeImported', { ids: chosen.map(({ id }) => id) })).then(close)
          }
        >
          <p>They start with “{chosen[0]?.label}”. Coefficient sets that were fitted to them keep their own copy.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
