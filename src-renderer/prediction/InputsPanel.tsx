import { RotateCcw } from 'lucide-react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { conditionKeys } from '../../src-shared/sessions/sessions.ts';
import { ItemSelect } from '../sessions/ItemSelect.tsx';
import { IconButton } from '../ui/Button.tsx';
import { AssumedBadge } from '../ui/feedback.tsx';
import { QuantityField } from '../ui/fields.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import type { Choices } from './choices.ts';
import { withItem } from './scenario.ts';
import type { Exploration } from './use-exploration.ts';

interface Props {
  exploration: Exploration;
  choices: Choices;
  library: readonly LibraryItem[];
  onChange(choices: Choices): void;
}

const KINDS = [
  { kind: 'tool', label: 'Tool' },
  { kind: 'material', label: 'Material' },
] as const;

export function InputsPanel({ exploration, choices, library, onChange }: Props) {
  const { model, keys, inputs, start, assumed } = exploration;
  const groupOf = (key: string) => (conditionKeys(model).includes(key) ? 'condition' : quantityOf(key).owner);
  const fields = (group: string) => (
    <div className="halves predict-fields">
      {keys
        .filter((key) => groupOf(key) === group)
        .map((key) => (
          <QuantityField
            key={key}
            quantity={key}
            value={inputs[key]}
            mark={assumed.includes(key) && <AssumedBadge />}
            onChange={(value) => onChange({ ...choices, edits: { ...choices.edits, [key]: value } })}
          />
        ))}
    </div>
  );
  const itemTabs = KINDS.map(({ kind, label }) => ({
    id: kind,
    label,
    content: (
      <>
        <ItemSelect
          kind={kind}
          library={library}
          hideLabel
          value={exploration[kind].id}
          placeholder={exploration[kind].name}
          onChange={(id) => onChange(withItem(choices, kind, id))}
        />
        {fields(kind)}
      </>
    ),
  }));
  return (
    <section className="panel predict-inputs" aria-label="Inputs">
      <Tabs
        label="Inputs"
        tabs={[{ id: 'conditions', label: 'Conditions', content: fields('condition') }, ...itemTabs]}
      />
      <div className="predict-reset">
        <IconButton
          icon={RotateCcw}
          label="Undo all edits"
          isDisabled={keys.every((key) => inputs[key] === start[key])}
          onPress={() => onChange({ ...choices, edits: {} })}
        />
      </div>
    </section>
  );
}
