import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { LibraryDraft, LibraryItem } from '../../src-shared/contract/library.ts';
import type { SessionDraft } from '../../src-shared/contract/sessions.ts';
import { formatTime } from '../../src-shared/format.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { DEFAULT_MODEL, resolveModel } from '../../src-shared/models/registry.ts';
import { quantityOf } from '../../src-shared/quantities.ts';
import { modelDefaults } from '../../src-shared/sessions.ts';

/** Keys that the model needs from a tool or material and that this one lacks. */
export function lackingKeys(model: Model, item: LibraryDraft): string[] {
  return model.inputs.filter((key) => quantityOf(key).owner === item.kind && item.values[key] === undefined);
}

/** The present choice if it serves the model, else the paper's own, else any that does. 0 if the library has none. */
function suitableId(
  library: readonly LibraryItem[],
  kind: LibraryItem['kind'],
  model: Model,
  presentId: number,
): number {
  const items = library.filter((item) => item.kind === kind);
  const suitable = items.filter((item) => lackingKeys(model, item).length === 0);
  const chosen =
    suitable.find(({ id }) => id === presentId) ?? suitable.find(({ name }) => name === model.presets[kind].name);
  return (chosen ?? suitable[0] ?? items[0])?.id ?? 0;
}

/** The same session under another model. Conditions that both models know are kept if `keepConditions`. */
export function withModel(
  draft: SessionDraft,
  spec: ModelSpec,
  library: readonly LibraryItem[],
  keepConditions: boolean,
): SessionDraft {
  const model = resolveModel(spec);
  const defaults = modelDefaults(model);
  const kept = Object.entries(draft.conditions).filter(([key]) => keepConditions && model.inputs.includes(key));
  return {
    ...draft,
    model: spec,
    outputRoles: defaults.outputRoles,
    conditions: { ...defaults.conditions, ...Object.fromEntries(kept) },
    toolId: suitableId(library, 'tool', model, keepConditions ? draft.toolId : 0),
    materialId: suitableId(library, 'material', model, keepConditions ? draft.materialId : 0),
  };
}

/** A condition that overrode the old tool's value says nothing about the new tool. */
export function withTool(draft: SessionDraft, toolId: number): SessionDraft {
  const conditions = Object.entries(draft.conditions).filter(([key]) => quantityOf(key).owner !== 'tool');
  return { ...draft, toolId, conditions: Object.fromEntries(conditions) };
}

/** A lab mostly goes on as it left off, but never from what a simulation left. `earlier` has the latest first. */
export function newDraft(
  earlier: readonly SessionDraft[],
  library: readonly LibraryItem[],
  simulated: boolean,
): SessionDraft {
  const fresh = { name: `Session ${formatTime(new Date().toISOString())}`, notes: '', simulated };
  const last = earlier.find((session) => session.simulated === simulated);
  if (last) return { ...withTool(last, last.toolId), ...fresh };
  const blank = {
    ...fresh,
    toolId: 0,
    materialId: 0,
    model: { id: DEFAULT_MODEL.id },
    outputRoles: {},
    conditions: {},
  };
  return withModel(blank, blank.model, library, false);
}
