import { afterEach, beforeEach, expect, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database.ts';
import { deleteLibraryItem, listLibrary, saveLibraryItem } from '../../../src-main/store/library.ts';
import { ensurePreset, seedLibrary } from '../../../src-main/store/presets.ts';
import { DEFAULT_MODEL, PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { newDatabasePath } from '../../support/application.ts';

let db: ReturnType<typeof openDatabase>;
beforeEach(() => {
  db = openDatabase(newDatabasePath());
});
afterEach(() => db.close());

test('the library is seeded once, so a deleted preset stays deleted', () => {
  seedLibrary(db);
  expect(listLibrary(db)).toHaveLength(2 * PAPER_MODELS.length);
  deleteLibraryItem(db, listLibrary(db)[0].id);
  seedLibrary(db);
  expect(listLibrary(db)).toHaveLength(2 * PAPER_MODELS.length - 1);
});

test('a preset is found again, unless the user has changed its values', () => {
  const tool = ensurePreset(db, DEFAULT_MODEL, 'tool');
  expect(ensurePreset(db, DEFAULT_MODEL, 'tool')).toEqual(tool);
  const changed = saveLibraryItem(db, { ...tool, values: { ...tool.values, grain_size_um: 64 } });
  expect(ensurePreset(db, DEFAULT_MODEL, 'tool').values).toEqual(tool.values);
  expect(listLibrary(db)).toContainEqual(changed);
});
