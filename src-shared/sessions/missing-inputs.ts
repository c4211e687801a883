import type { Model } from '../models/model.ts';
import { listOf, lowerLabel } from '../quantities/format.ts';
import { quantityOf } from '../quantities/quantities.ts';
import { inputsOf, type Setting } from '../quantities/values.ts';

/** Keys that the model reads and that nobody has given. */
export function missingInputs(model: Model, setting: Setting): string[] {
  const inputs = inputsOf(setting);
  return model.inputs.filter((key) => !Object.hasOwn(inputs, key));
}

/** "The model needs a tool, the material’s hardness and the feed rate." Undefined if it needs nothing more. */
export function missingInputsText(model: Model, setting: Setting): string | undefined {
  const keys = missingInputs(model, setting);
  const names = keys.map((key) => {
    const { owner } = quantityOf(key);
    if (owner !== 'tool' && owner !== 'material') return `the ${lowerLabel(key)}`;
    return setting[owner] ? `the ${owner}’s ${lowerLabel(key)}` : `a ${owner}`;
  });
  return keys.length > 0 ? `The model needs ${listOf(new Set(names))}.` : undefined;
}
