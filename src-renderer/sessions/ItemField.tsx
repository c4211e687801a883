import './sessions.css';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { NewItemDialog } from '../library/NewItemDialog.tsx';
import { IconButton } from '../ui/Button.tsx';
import { ItemSelect } from './ItemSelect.tsx';

interface Props {
  kind: LibraryItem['kind'];
  library: readonly LibraryItem[];
  /** It decides which values a new one is asked for. */
  model: Model | null;
  value: number | null;
  onChange(id: number | null): void;
}

/** A session's tool or material: unknown, one of the library's, or a new one. */
export function ItemField({ model, ...select }: Props) {
  const { kind, library, onChange } = select;
  const [isCreating, setCreating] = useState(false);
  return (
    <div className="item-field">
      <ItemSelect {...select} onClear={() => onChange(null)} />
      <IconButton icon={Plus} label={`New ${kind}`} onPress={() => setCreating(true)} />
      {isCreating && (
        <NewItemDialog
          kind={kind}
          library={library}
          model={model}
          onCreated={onChange}
          onClose={() => setCreating(false)}
        />
      )}
    </div>
  );
}
