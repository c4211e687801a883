import { z } from 'zod';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { isPreset, presetDraft } from '../../src-shared/models/presets.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { type Database, write } from './database.ts';
import { listLibrary, saveLibraryItem } from './library.ts';
import { setting } from './settings.ts';

const seededModels = setting('library.seededModels', z.array(z.string()), []);

/** The library's copy of a paper's tool or material. It is added if it is missing or the user has changed its values. */
export function ensurePreset(db: Database, model: Model, kind: LibraryItem['kind']): LibraryItem {
  return write(
    db,
    () => listLibrary(db).find((item) => isPreset(item, model, kind)) ?? saveLibraryItem(db, presetDraft(model, kind)),
  );
}

/** Adds each paper's presets once: what the user deletes stays deleted, and a model added later still gets its own. */
export function seedLibrary(db: Database): void {
  write(db, () => {
    const seeded = seededModels.read(db);
    const fresh = PAPER_MODELS.filter(({ id }) => !seeded.includes(id));
    if (fresh.length === 0) return;
    for (const model of fresh) {
      ensurePreset(db, model, 'tool');
      ensurePreset(db, model, 'material');
    }
    seededModels.write(db, [...seeded, ...fresh.map(({ id }) => id)]);
  });
}
