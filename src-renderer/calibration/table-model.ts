import { startingFactors } from '../../src-shared/calibration/starting-power-law.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { TableColumn } from '../../src-shared/contract/imports.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { SessionDraft } from '../../src-shared/contract/sessions.ts';
import { standInDoubt, unusedAmong } from '../../src-shared/import/tables/account.ts';
import { conversionNotices, conversionsFor, converted } from '../../src-shared/import/tables/conversions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { POWER_LAW_ID } from '../../src-shared/models/power-law.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { varies } from '../../src-shared/quantities/levels.ts';
import { isForce, type Values } from '../../src-shared/quantities/quantities.ts';
import { isSameSetting } from '../../src-shared/quantities/settings.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { conditionKeys, modelOf } from '../../src-shared/sessions/sessions.ts';

const keysIn = (rows: readonly Values[]): string[] => [...new Set(rows.flatMap(Object.keys))];

/** The paper that predicts a table's forces and reads the most of its columns; a power law if none reads all that vary; none without a force. */
export function modelForTable(rows: readonly Values[]): ModelSpec | null {
  const keys = keysIn(rows);
  const outputs = keys.filter(isForce);
  const factors = keys.filter((key) => !outputs.includes(key) && varies(rows, key));
  const overlap = (model: Model) => [...model.inputs, ...model.outputs].filter((key) => keys.includes(key)).length;
  const readsAll = ({ inputs }: Model) => {
    const given = [...keys, ...conversionsFor(inputs, keys).map(({ key }) => key)].filter((key) =>
      inputs.includes(key),
    );
    // A spindle speed beside a cutting speed is one factor.
    return factors.every((factor) => given.some((key) => key === factor || isSameSetting(key, factor)));
  };
  const [best] = PAPER_MODELS.filter(
    (model) => model.outputs.some((key) => keys.includes(key)) && readsAll(model),
  ).sort((a, b) => overlap(b) - overlap(a));
  if (best) return { id: best.id };
  return outputs.length > 0 ? { id: POWER_LAW_ID, factors: startingFactors(rows), outputs } : null;
}

/**
 * What a table lacks for the session that is to take it: `asked` are the inputs that every row must be given.
 * `filled` are the rows with those, and with a feed or speed converted to the model's form.
 */
export function tableNeeds(
  rows: readonly Values[],
  target: SessionDraft,
  library: readonly LibraryItem[],
  typed: Values,
  columns: readonly TableColumn[] = [],
) {
  const model = modelOf(target);
  const inputs = model?.inputs ?? [];
  const itemOf = (id: number | null) => library.find((item) => item.id === id) ?? null;
  const [tool, material] = [itemOf(target.toolId), itemOf(target.materialId)];
  const known = { ...inputsOf({ tool, material, conditions: target.conditions }), ...typed };
  const keys = keysIn(rows);
  const constants = Object.fromEntries(Object.entries(known).filter(([key]) => !keys.includes(key)));
  const conversions = conversionsFor(inputs, keys, constants);
  const given = [...keys, ...conversions.map(({ key }) => key)];
  const asked = inputs.filter(
    (key) => !given.includes(key) && (conditionKeys(model).includes(key) || key in typed || !(key in known)),
  );
  const used = [...inputs, ...(model?.outputs ?? []), ...conversions.flatMap(({ from, by }) => [from, by])];
  const unused = model ? unusedAmong(columns, used) : [];
  return {
    known,
    asked,
    unused,
    filled: rows.map((row) => ({ ...pick(known, asked), ...converted(row, conversions, constants) })),
    notices: conversionNotices(conversions, constants),
    doubt: standInDoubt({ unused }, asked),
    hasForce: !model || model.outputs.some((key) => keys.includes(key)),
    isComplete: asked.every((key) => key in known),
  };
}
