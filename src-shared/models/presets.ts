import type { LibraryDraft } from '../contract/library.ts';
import type { Values } from '../quantities/quantities.ts';
import { inputsOf } from '../quantities/values.ts';
import type { Model } from './model.ts';

/** A paper's tool or material, ready for the library. */
export function presetDraft(model: Model, kind: LibraryDraft['kind']): LibraryDraft {
  const { name, values, assumed } = model.presets[kind];
  return { kind, name, values: { ...values }, assumed: [...assumed], protrusionsUm: null };
}

/** Whether a library item is a paper's preset with its values untouched. */
export function isPreset(item: LibraryDraft, model: Model, kind: LibraryDraft['kind']): boolean {
  const { name, values } = model.presets[kind];
  const keys = Object.keys({ ...values, ...item.values });
  return item.kind === kind && item.name === name && keys.every((key) => item.values[key] === values[key]);
}

/** A paper's tool, material and central conditions: every input of its model. */
export const presetInputs = (model: Model): Values => inputsOf(model.presets);

/** A paper's table of groups: each varies one factor over its levels and holds the others at `base`. */
export function groupsOfTrials(base: Values, levels: Readonly<Record<string, readonly number[]>>): Values[] {
  return Object.entries(levels).flatMap(([key, values]) => values.map((value) => ({ ...base, [key]: value })));
}
