import type { LibraryDraft } from '../contract/library.ts';
import type { Model } from './model.ts';

/** A paper's tool or material, ready for the library. */
export function presetDraft(model: Model, kind: LibraryDraft['kind']): LibraryDraft {
  const { name, values, assumed } = model.presets[kind];
  return { kind, name, values: { ...values }, assumed: [...assumed], protrusionsUm: null };
}
