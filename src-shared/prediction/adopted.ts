import { modelText } from '../calibration/model-text.ts';
import type { CoefficientSet } from '../contract/coefficient-set.ts';
import type { ModelSpec } from '../contract/common.ts';

/**
 * A model's set among those in use for a tool and material, latest adoption first. A power law that is named without
 * its factors means the one adopted last, whatever factors that has.
 */
export function adoptedFor(spec: ModelSpec, inUse: readonly CoefficientSet[]) {
  const exact = inUse.find(({ model }) => modelText(model) === modelText(spec));
  if (exact || spec.factors || spec.outputs) return { spec, adopted: exact ?? null };
  const latest = inUse.find(({ model }) => model.id === spec.id);
  return { spec: latest?.model ?? spec, adopted: latest ?? null };
}
