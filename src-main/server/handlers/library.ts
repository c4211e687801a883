import type { equationsContract } from '../../../src-shared/contract/equations.ts';
import type { libraryContract } from '../../../src-shared/contract/library.ts';
import type { ownColumnsContract } from '../../../src-shared/contract/own-columns.ts';
import { deleteEquation, listEquations, saveEquation } from '../../store/equations.ts';
import { deleteLibraryItem, listLibrary, saveLibraryItem } from '../../store/library.ts';
import { columnUse, createColumn, ensureColumns, listColumns, simulatedOnlyColumns } from '../../store/own-columns.ts';
import type { Handlers } from '../handler.ts';

export const libraryHandlers: Handlers<typeof libraryContract> = {
  'library.list': ({ db }) => listLibrary(db),
  'library.save': ({ db }, item) => saveLibraryItem(db, item),
  'library.delete': ({ db }, { id }) => deleteLibraryItem(db, id),
};

export const equationsHandlers: Handlers<typeof equationsContract> = {
  'equations.list': ({ db }) => listEquations(db),
  'equations.save': ({ db }, { equation, replaces }) => saveEquation(db, equation, replaces),
  'equations.delete': ({ db }, equation) => deleteEquation(db, equation),
};

export const ownColumnsHandlers: Handlers<typeof ownColumnsContract> = {
  'columns.list': ({ db }) => listColumns(db),
  'columns.use': ({ db }, { id }) => columnUse(db, id),
  'columns.simulatedOnly': ({ db }) => simulatedOnlyColumns(db).map(({ id }) => id),
  'columns.create': ({ db }, draft) => createColumn(db, draft),
  'columns.ensure': ({ db }, drafts) => ensureColumns(db, drafts),
  'columns.update': ({ jobs }, edit) => jobs.run('updateColumn', edit),
  'columns.delete': ({ jobs }, column) => jobs.run('deleteColumn', column),
  'columns.setValues': ({ jobs }, cells) => jobs.run('setOwnValues', cells),
};
