import type { LibraryItem } from '../../../src-shared/contract/library.ts';
import { createSignal } from '../../ui/signal.ts';

/** Edits wait here by item, so that a look at another item or screen loses none. */
const unsaved = createSignal<ReadonlyMap<number, LibraryItem>>(new Map());

export const useUnsaved = unsaved.use;

export const keepEdit = (item: LibraryItem): void => unsaved.set(new Map(unsaved.get()).set(item.id, item));

export const dropEdit = (id: number): void =>
  unsaved.set(new Map([...unsaved.get()].filter(([other]) => other !== id)));
