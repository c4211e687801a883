import type { LibraryDraft, LibraryItem } from '../../src-shared/contract/library.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { MIN_FOR_NORMALITY, meanAndDeviation } from '../../src-shared/numerics/normality.ts';
import { forcesOf } from '../../src-shared/prediction/forecast.ts';
import { counted, lowerLabel } from '../../src-shared/quantities/format.ts';
import { typicalGrainValues } from '../../src-shared/quantities/grit.ts';
import { limitProblem, QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { createSignal } from '../ui/signal.ts';
import { unusedName } from '../ui/unused-name.ts';

const MAX_HEIGHTS = 50_000;
const LONGEST_STEM = 190;

/** A long name is cut, to leave room for its number. */
export function freeName(name: string, items: readonly LibraryItem[]): string {
  return unusedName(name.slice(0, LONGEST_STEM), items);
}

/** An undefined value removes the quantity, and its mark with it. */
export function withValue<Item extends LibraryDraft>(item: Item, key: string, value: number | undefined): Item {
  if (value !== undefined) return { ...item, values: { ...item.values, [key]: value } };
  const values = Object.fromEntries(Object.entries(item.values).filter(([other]) => other !== key));
  return withAssumed({ ...item, values }, key, false);
}

export function withAssumed<Item extends LibraryDraft>(item: Item, key: string, isAssumed: boolean): Item {
  const others = item.assumed.filter((other) => other !== key);
  return { ...item, assumed: isAssumed ? [...others, key] : others };
}

/** A sentence if these cannot be a tool's protrusion heights. */
export function heightsProblem(heights: readonly number[]): string | undefined {
  if (heights.length < MIN_FOR_NORMALITY || heights.length > MAX_HEIGHTS) {
    const most = MAX_HEIGHTS.toLocaleString('en');
    return `The list has ${counted(heights.length, 'height')}, and it needs ${MIN_FOR_NORMALITY} to ${most}.`;
  }
  const problems = heights.map((height) => limitProblem(QUANTITIES.protrusion.key, height));
  const first = problems.findIndex(Boolean);
  return first < 0 ? undefined : `Height ${first + 1} of the list: ${problems[first]}`;
}

/** The measured mean and deviation replace the tool's, which are then no longer assumed. */
export function withHeights(tool: LibraryItem, heights: number[]): LibraryItem {
  const { mean, deviation } = meanAndDeviation(heights);
  const measured = { [QUANTITIES.protrusion.key]: mean, [QUANTITIES.protrusionDeviation.key]: deviation };
  const rounded = Object.entries(measured).map(([key, value]) => [key, Number(value.toPrecision(4))]);
  return {
    ...tool,
    values: { ...tool.values, ...Object.fromEntries(rounded) },
    assumed: tool.assumed.filter((key) => !(key in measured)),
    protrusionsUm: heights,
  };
}

/** Why a model cannot use this tool or material with its paper's other inputs, if it cannot. */
export function unfitness(model: Model, item: LibraryDraft): string | undefined {
  const lacking = lackingKeys(model, item);
  if (lacking.length > 0) return `Needs ${lacking.map(lowerLabel).join(', ')}.`;
  const prediction = forcesOf({ model, set: null })({ ...presetInputs(model), ...item.values });
  return prediction.ok ? undefined : `At the paper’s conditions: ${prediction.reason}`;
}

/** Typical values for a grit's grains, marked assumed. They fill blanks and replace other assumptions, and no more. */
export function withGrit<Tool extends LibraryDraft>(tool: Tool, grainSizeUm: number): Tool {
  const given = Object.entries(tool.values).filter(([key]) => !tool.assumed.includes(key));
  const known = Object.fromEntries(given);
  const { grainSize, concentration } = QUANTITIES;
  const typical = typicalGrainValues(known[grainSize.key] ?? grainSizeUm, tool.values[concentration.key]);
  const filled = Object.keys(typical).filter((key) => known[key] === undefined);
  return {
    ...tool,
    values: { ...tool.values, ...typical, ...known },
    assumed: [...new Set([...tool.assumed, ...filled])],
  };
}

/** Keys that the model needs from a tool or material and that this one lacks. */
export function lackingKeys(model: Model, item: LibraryDraft): string[] {
  return model.inputs.filter((key) => quantityOf(key).owner === item.kind && item.values[key] === undefined);
}

/** The tool or material that Setup shows. Another screen may send the user to one. */
export const pickedItemId = createSignal<number | null>(null);
