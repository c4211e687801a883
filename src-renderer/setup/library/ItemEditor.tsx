import { Copy, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { LibraryDraft, LibraryItem } from '../../../src-shared/contract/library.ts';
import { PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { grainSizeOfGrit } from '../../../src-shared/quantities/grit.ts';
import { QUANTITIES } from '../../../src-shared/quantities/quantities.ts';
import { call } from '../../backend/client.ts';
import { attempt } from '../../backend/task.ts';
import { unfitness, withAssumed, withGrit, withValue } from '../../library/drafts.ts';
import { GritField } from '../../library/GritField.tsx';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Badge } from '../../ui/feedback.tsx';
import { Checkbox, QuantityField, TextField } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { createSignal } from '../../ui/signal.ts';
import { showToast } from '../../ui/toasts.ts';
import { HeightsPanel } from './HeightsPanel.tsx';

/** Edits wait here by item, so that a look at another item or screen loses none. */
const unsaved = createSignal<ReadonlyMap<number, LibraryItem>>(new Map());

export const useUnsaved = unsaved.use;

const keepEdit = (item: LibraryItem): void => unsaved.set(new Map(unsaved.get()).set(item.id, item));

const dropEdit = (id: number): void => unsaved.set(new Map([...unsaved.get()].filter(([other]) => other !== id)));

function Quantities({ item }: { item: LibraryItem }) {
  const quantities = Object.values(QUANTITIES).filter(({ owner }) => owner === item.kind);
  return (
    <table className="table library-quantities">
      <thead>
        <tr>
          <th>Quantity</th>
          <th>Symbol</th>
          <th className="number">Value</th>
          <th>Assumed</th>
        </tr>
      </thead>
      <tbody>
        {quantities.map(({ key, label, symbol }) => (
          <tr key={key} className={item.assumed.includes(key) ? 'library-assumed' : undefined}>
            <th scope="row">{label}</th>
            <td className="muted">{symbol}</td>
            <td>
              <QuantityField
                quantity={key}
                hideLabel
                value={item.values[key]}
                onChange={(value) => keepEdit(withValue(item, key, value))}
                onClear={() => keepEdit(withValue(item, key, undefined))}
              />
            </td>
            <td>
              <Checkbox
                label={`${label} is assumed`}
                hideLabel
                checked={item.assumed.includes(key)}
                isDisabled={item.values[key] === undefined}
                onChange={(isAssumed) => keepEdit(withAssumed(item, key, isAssumed))}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function TypicalValues({ tool }: { tool: LibraryItem }) {
  const [grit, setGrit] = useState('');
  const grainSize = grainSizeOfGrit(grit);
  return (
    <div className="library-grit">
      <GritField value={grit} onChange={setGrit} />
      <Button isDisabled={grainSize === undefined} onPress={() => grainSize && keepEdit(withGrit(tool, grainSize))}>
        Fill in typical values
      </Button>
    </div>
  );
}

function ModelsPanel({ item }: { item: LibraryItem }) {
  return (
    <Panel title={`Models that can use this ${item.kind}`} flush>
      <table className="table library-models">
        <tbody>
          {PAPER_MODELS.map((model) => {
            const reason = unfitness(model, item);
            return (
              <tr key={model.id}>
                <th scope="row">{model.name}</th>
                <td className="muted small">{reason ?? <Badge tone="good">Ready</Badge>}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Panel>
  );
}

interface Props {
  stored: LibraryItem;
  onCopy(draft: LibraryDraft): void;
  /** Keeps the item selected when a new name moves it in the list. */
  onKept(id: number): void;
}

export function ItemEditor({ stored, onCopy, onKept }: Props) {
  const edited = useUnsaved().get(stored.id);
  const item = edited ?? stored;

  async function save(next: LibraryItem) {
    keepEdit(next);
    onKept(next.id);
    if (await attempt(call('library.save', next))) dropEdit(next.id);
  }

  async function remove() {
    if (!(await attempt(call('library.delete', { id: stored.id }).then(() => true)))) return;
    dropEdit(stored.id);
    showToast(`“${stored.name}” was deleted.`, { action: { label: 'Undo', run: () => save(stored) } });
  }

  const actions = (
    <>
      <IconButton
        icon={Copy}
        label={`Copy this ${item.kind}`}
        onPress={() => onCopy({ ...item, name: `Copy of ${item.name}` })}
      />
      <IconButton icon={Trash2} label={`Delete this ${item.kind}`} onPress={remove} />
      <Button isDisabled={!edited} onPress={() => dropEdit(item.id)}>
        Discard changes
      </Button>
      <Button variant="primary" isDisabled={!edited} onPress={() => save(item)}>
        Save
      </Button>
    </>
  );
  return (
    <>
      <Panel title={item.kind === 'tool' ? 'Tool' : 'Material'} actions={actions} className="library-editor">
        <TextField
          label="Name"
          hideLabel
          placeholder="Name"
          value={item.name}
          onChange={(name) => keepEdit({ ...item, name })}
        />
        {item.kind === 'tool' && <TypicalValues tool={item} />}
        <Quantities item={item} />
        <p className="muted small">Enter the values that your model needs. Recorded runs keep their old values.</p>
      </Panel>
      <div className="workspace">
        <ModelsPanel item={item} />
        {item.kind === 'tool' && <HeightsPanel tool={item} onSave={save} />}
      </div>
    </>
  );
}
