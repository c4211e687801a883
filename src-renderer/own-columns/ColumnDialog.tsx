import { useState } from 'react';
import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { levelNames } from '../../src-shared/sessions/own-columns.ts';
import { call } from '../backend/client.ts';
import { queryClient, useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Segmented } from '../ui/Segmented.tsx';

const FORMS = [
  { value: 'measurement', label: 'Measurement', example: 'Ra', about: 'A number that you measure after the cut.' },
  { value: 'numeric', label: 'Numeric factor', example: 'Coolant pressure', about: 'A number that you set for a cut.' },
  { value: 'named', label: 'Named factor', example: 'Coolant', about: 'A choice that you make for a cut.' },
] as const;
type Form = (typeof FORMS)[number]['value'];

const formOf = ({ kind, levels }: OwnColumn): Form => (kind === 'measurement' ? kind : levels ? 'named' : 'numeric');

function DeleteColumn({ column, onDeleted, onClose }: { column: OwnColumn; onDeleted(): void; onClose(): void }) {
  const deleting = useTask();
  const use = useBackend('columns.use', { id: column.id }, { ownError: true }).data;
  async function remove() {
    if (await deleting.run(() => call('columns.delete', { id: column.id }).then(() => true))) onDeleted();
  }
  return (
    <ConfirmDialog
      title={`Delete the column ${column.name}?`}
      onClose={onClose}
      confirm="Delete column"
      danger
      isDisabled={!use || deleting.running}
      onConfirm={remove}
      error={deleting.error}
    >
      {use && (
        <p>
          It has values in {counted(use.observations, 'observation')} and {counted(use.trials, 'trial')}, over all
          sessions. They are deleted with it, and this cannot be undone.
        </p>
      )}
    </ConfirmDialog>
  );
}

interface Props {
  /** Left out for a new one. */
  column?: OwnColumn;
  /** The only kind that a new one may have. */
  kind?: OwnColumn['kind'];
  onSaved?(column: OwnColumn): void;
  onClose(): void;
}

/** Creates, edits or deletes one of the lab's own columns. */
export function ColumnDialog({ column, kind, onSaved, onClose }: Props) {
  const forms = FORMS.filter(({ value }) => !kind || (value === 'measurement') === (kind === 'measurement'));
  const [form, setForm] = useState<Form>(column ? formOf(column) : kind === 'factor' ? 'named' : 'measurement');
  const [name, setName] = useState(column?.name ?? '');
  const [unit, setUnit] = useState(column?.unit ?? '');
  const [levelsText, setLevelsText] = useState(column?.levels?.join('\n') ?? '');
  const [isDeleting, setDeleting] = useState(false);
  const saving = useTask();
  const levels = form === 'named' ? levelNames(levelsText, column?.levels ?? []) : null;
  const shown = FORMS.find(({ value }) => value === form);

  async function save() {
    const saved = await saving.run(() =>
      column
        ? call('columns.update', { id: column.id, name, unit, levels })
        : call('columns.create', { name, unit, levels, kind: form === 'measurement' ? form : 'factor' }),
    );
    if (!saved) return;
    await queryClient.refetchQueries({ queryKey: ['columns.list'] });
    onSaved?.(saved);
    onClose();
  }

  if (column && isDeleting)
    return <DeleteColumn column={column} onDeleted={onClose} onClose={() => setDeleting(false)} />;
  return (
    <ConfirmDialog
      title={column ? `Edit the column ${column.name}` : `New ${kind ?? 'column'}`}
      onClose={onClose}
      confirm={column ? 'Save' : `Add ${kind ?? 'column'}`}
      isDisabled={saving.running || name.trim() === '' || levels?.length === 0}
      onConfirm={save}
      error={saving.error}
    >
      {!column && forms.length > 1 && (
        <Segmented label="Kind of column" value={form} options={forms} onChange={setForm} />
      )}
      <p className="muted small">{shown?.about} All sessions share this column.</p>
      <div className="halves">
        <TextField label="Name" placeholder={`Such as ${shown?.example}`} value={name} onChange={setName} />
        {!levels && (
          <TextField
            label="Unit"
            hint={column && unit !== column.unit ? 'The values are not converted.' : undefined}
            suggestions={form === 'measurement' ? ['µm', 'nm', 'mm', '%'] : undefined}
            value={unit}
            onChange={setUnit}
          />
        )}
      </div>
      {levels && (
        <TextField
          label="Levels"
          rows={4}
          placeholder="Such as dry, flood, mist"
          hint={`Separate the levels with commas or new lines.${column ? ' Runs and trials keep the level that they have.' : ''}`}
          value={levelsText}
          onChange={setLevelsText}
        />
      )}
      {column && (
        <div className="row">
          <Button onPress={() => setDeleting(true)}>Delete column…</Button>
        </div>
      )}
    </ConfirmDialog>
  );
}
