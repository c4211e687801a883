import type { LibraryItem } from '../../src-shared/contract/library.ts';
import { Select } from '../ui/fields.tsx';

interface Props {
  kind: LibraryItem['kind'];
  library: readonly LibraryItem[];
  value: number | null | undefined;
  onChange(id: number): void;
  /** Allows none. */
  onClear?(): void;
  hideLabel?: boolean;
  placeholder?: string;
}

const NOT_GIVEN = { value: 0, label: 'Not given' };

/** One of the library's tools, or one of its materials. */
export function ItemSelect({ kind, library, value, onChange, onClear, ...select }: Props) {
  const options = library.filter((item) => item.kind === kind).map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Select
      label={kind === 'tool' ? 'Tool' : 'Material'}
      value={value ?? NOT_GIVEN.value}
      options={onClear ? [NOT_GIVEN, ...options] : options}
      onChange={(id) => (id === NOT_GIVEN.value ? onClear?.() : onChange(id))}
      {...select}
    />
  );
}

/** A session's model, tool or material, in a list of facts. */
export function NameOrUnknown({ of }: { of: { name: string } | null }) {
  return of ? <dd title={of.name}>{of.name}</dd> : <dd className="muted">Not given</dd>;
}
