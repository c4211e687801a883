import type { libraryContract } from '../../../src-shared/contract/library.ts';
import { deleteLibraryItem, listLibrary, saveLibraryItem } from '../../store/library.ts';
import type { Handlers } from '../handler.ts';

export const libraryHandlers: Handlers<typeof libraryContract> = {
  'library.list': ({ db }) => listLibrary(db),
  'library.save': ({ db }, item) => saveLibraryItem(db, item),
  'library.delete': ({ db }, { id }) => deleteLibraryItem(db, id),
};
