import { useState } from 'react';
import type { LibraryDraft, LibraryItem } from '../../src-shared/contract/library.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { grainSizeOfGrit } from '../../src-shared/quantities/grit.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { queryClient } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { AssumedBadge } from '../ui/feedback.tsx';
import { QuantityField, TextField } from '../ui/fields.tsx';
import { freeName, withGrit, withValue } from './drafts.ts';
import { GritField } from './GritField.tsx';

const { outerDiameter, innerDiameter, concentration, modulus, hardness, toughness, poisson } = QUANTITIES;

/** What a data sheet usually gives. */
const DATA_SHEET_KEYS = [outerDiameter, innerDiameter, concentration, modulus, hardness, toughness, poisson].map(
  ({ key }) => key,
);

interface Props {
  kind: LibraryItem['kind'];
  library: readonly LibraryItem[];
  model: Model | null;
  onCreated(id: number): void;
  onClose(): void;
}

/** Adds a tool or a material to the library. A name is enough. */
export function NewItemDialog({ kind, library, model, onCreated, onClose }: Props) {
  const [typed, setTyped] = useState<LibraryDraft>({ kind, name: '', values: {}, assumed: [], protrusionsUm: null });
  const [grit, setGrit] = useState('');
  const saving = useTask();
  const grainSize = grainSizeOfGrit(grit);
  const item = grainSize === undefined ? typed : withGrit(typed, grainSize);
  const shown = [...DATA_SHEET_KEYS, ...(model?.inputs ?? []), ...Object.keys(item.values)];
  const quantities = Object.values(QUANTITIES).filter(({ key, owner }) => owner === kind && shown.includes(key));

  async function save() {
    const name = freeName(
      item.name.trim(),
      library.filter((other) => other.kind === kind),
    );
    const saved = await saving.run(() => call('library.save', { ...item, name }));
    if (!saved) return;
    await queryClient.refetchQueries({ queryKey: ['library.list'] });
    onCreated(saved.id);
    onClose();
  }

  return (
    <ConfirmDialog
      title={`New ${kind}`}
      onClose={onClose}
      confirm={`Create ${kind}`}
      isDisabled={saving.running || item.name.trim() === '' || (grit.trim() !== '' && grainSize === undefined)}
      onConfirm={save}
      error={saving.error}
    >
      <TextField label={`Name of the ${kind}`} value={typed.name} onChange={(name) => setTyped({ ...typed, name })} />
      {kind === 'tool' && <GritField value={grit} onChange={setGrit} />}
      <div className="halves">
        {quantities.map(({ key }) => (
          <QuantityField
            key={key}
            quantity={key}
            mark={item.assumed.includes(key) && <AssumedBadge />}
            value={item.values[key]}
            onChange={(value) => setTyped(withValue(typed, key, value))}
            onClear={() => setTyped(withValue(typed, key, undefined))}
          />
        ))}
      </div>
      <p className="muted small">Leave blank what you do not know. You can add values later in Setup.</p>
    </ConfirmDialog>
  );
}
