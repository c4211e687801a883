import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { SessionDraft } from '../../src-shared/contract/sessions.ts';
import { isPreset } from '../../src-shared/models/presets.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import { isQuantityKey, quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { pick } from '../../src-shared/quantities/values.ts';
import { benchKeys, modelDefaults } from '../../src-shared/sessions/sessions.ts';

/** The lab's own numeric factors, which hold under any model. */
export const ownConditions = ({ conditions }: SessionDraft): Values =>
  Object.fromEntries(Object.entries(conditions).filter(([key]) => !isQuantityKey(key)));

/** The same session under another model. A condition that the Bench would no longer show is dropped. */
export function withModel(draft: SessionDraft, spec: ModelSpec | null): SessionDraft {
  const model = spec && resolveModel(spec);
  return {
    ...draft,
    model: spec,
    outputRoles: model ? modelDefaults(model).outputRoles : {},
    conditions: {
      ...pick(draft.conditions, benchKeys(model)),
      ...ownConditions(draft),
    },
  };
}

/** With a paper's model, tool, material and conditions: for its own measurements, and for the virtual bench. */
export function withPaper(draft: SessionDraft, spec: ModelSpec, library: readonly LibraryItem[]): SessionDraft {
  const model = resolveModel(spec);
  const presetId = (kind: LibraryItem['kind']) => library.find((item) => isPreset(item, model, kind))?.id ?? null;
  const { outputRoles, conditions } = modelDefaults(model);
  return {
    ...draft,
    outputRoles,
    conditions: { ...conditions, ...ownConditions(draft) },
    model: spec,
    toolId: presetId('tool'),
    materialId: presetId('material'),
  };
}

/** A condition that overrode the old tool's value says nothing about the new tool. */
export function withTool(draft: SessionDraft, toolId: number | null): SessionDraft {
  const conditions = Object.entries(draft.conditions).filter(([key]) => quantityOf(key).owner !== 'tool');
  return { ...draft, toolId, conditions: Object.fromEntries(conditions) };
}

export function blankDraft(simulated: boolean): SessionDraft {
  const name = `Session ${formatTime(new Date().toISOString())}`;
  return { name, notes: '', simulated, toolId: null, materialId: null, model: null, outputRoles: {}, conditions: {} };
}

/**
 * A lab mostly goes on with the model, tool and material of its last real session, and the dialog shows them. It does
 * not show conditions, so none is carried over. `earlier` has the latest first.
 */
export function nextDraft(earlier: readonly SessionDraft[]): SessionDraft {
  const blank = blankDraft(false);
  const { toolId, materialId, model, outputRoles } = earlier.find(({ simulated }) => !simulated) ?? blank;
  return { ...blank, toolId, materialId, model, outputRoles };
}
