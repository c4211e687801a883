import { modelText, withoutCorrection } from '../calibration/model-spec.ts';
import type { CoefficientSet } from '../contract/coefficient-set.ts';
import type { ModelSpec } from '../contract/common.ts';
import { isConfigurable } from '../models/registry.ts';

/** A power law or a correction that is named without its factors stands for one with any factors. */
function standsFor(spec: ModelSpec, other: ModelSpec): boolean {
  if (isConfigurable(spec)) return other.id === spec.id && !spec.factors && !spec.outputs;
  if (spec.correction?.length !== 0 || !other.correction) return false;
  return modelText(withoutCorrection(spec)) === modelText(withoutCorrection(other));
}

/** A model's set among those in use for a tool and material, which come latest adoption first. */
export function adoptedFor(spec: ModelSpec, inUse: readonly CoefficientSet[]) {
  const exact = inUse.find(({ model }) => modelText(model) === modelText(spec));
  if (exact) return { spec, adopted: exact };
  const latest = inUse.find(({ model }) => standsFor(spec, model));
  return { spec: latest?.model ?? spec, adopted: latest ?? null };
}
