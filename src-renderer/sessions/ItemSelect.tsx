import type { LibraryItem } from '../../src-shared/contract/library.ts';
import { Select } from '../ui/fields.tsx';

interface Props {
  kind: LibraryItem['kind'];
  library: readonly LibraryItem[];
  value: number | undefined;
  onChange(id: number): void;
  hideLabel?: boolean;
  placeholder?: string;
}

/** One of the library's tools, or one of its materials. */
export function ItemSelect({ kind, library, ...select }: Props) {
  const options = library.filter((item) => item.kind === kind).map(({ id, name }) => ({ value: id, label: name }));
  return <Select label={kind === 'tool' ? 'Tool' : 'Material'} options={options} {...select} />;
}
