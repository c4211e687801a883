import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { MenuButton } from '../ui/MenuButton.tsx';
import { ColumnDialog } from './ColumnDialog.tsx';
import { useColumns } from './use-columns.ts';

/**
 * The names of the lab's own factors that a form shows: those among `keys`, and those that the user adds. One stays
 * when its value is cleared, so that its field does not vanish under the cursor.
 */
export function useShownFactors(keys: readonly string[]): { shown: string[]; show(name: string): void } {
  const [kept, setKept] = useState<readonly string[]>([]);
  const names = useColumns().flatMap(({ name, kind }) => (kind === 'factor' ? name : []));
  const fresh = names.filter((name) => keys.includes(name) && !kept.includes(name));
  if (fresh.length > 0) setKept([...kept, ...fresh]);
  return {
    shown: names.filter((name) => kept.includes(name)),
    show: (name) => setKept((earlier) => [...earlier, name]),
  };
}

interface Props extends ReturnType<typeof useShownFactors> {
  iconOnly?: boolean;
  /** Not in a form that holds unsaved values: they would stay under a factor's old name. */
  canEdit?: boolean;
}

/** Adds one of the lab's factors to a form, makes a new one, or edits one that is there. */
export function FactorMenu({ shown, show, iconOnly, canEdit }: Props) {
  const factors = useColumns().filter(({ kind }) => kind === 'factor');
  const [editing, setEditing] = useState<{ column?: OwnColumn } | null>(null);
  const items = factors
    .filter(({ name }) => canEdit || !shown.includes(name))
    .map((column) =>
      shown.includes(column.name)
        ? { label: `Edit ${column.name}…`, run: () => setEditing({ column }) }
        : { label: `Add ${column.name}`, run: () => show(column.name) },
    );
  return (
    <>
      <MenuButton
        label="Own factor"
        icon={Plus}
        iconOnly={iconOnly}
        items={[...items, { label: 'New factor…', run: () => setEditing({}) }]}
      />
      {editing && (
        <ColumnDialog {...editing} kind="factor" onSaved={({ name }) => show(name)} onClose={() => setEditing(null)} />
      )}
    </>
  );
}
