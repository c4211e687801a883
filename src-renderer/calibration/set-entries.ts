import type { Calibrated } from '../../src-shared/calibration/band.ts';
import type { Adoption, CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import { defaultCoefficients, type Model } from '../../src-shared/models/model.ts';

/** Coefficients that could be put in use: a stored set, the model's defaults, or one of its alternatives. */
export interface SetEntry extends Calibrated {
  key: string;
  name: string;
  set?: CoefficientSet;
  alternative?: string;
  isInUse: boolean;
  /** The last time. */
  adoptedAt?: string;
}

/** Newest first, then what was published. An alternative that has been adopted is among the stored sets. */
export function setEntries(model: Model, sets: readonly CoefficientSet[], adoptions: readonly Adoption[]): SetEntry[] {
  const standing = (id: number | null) => ({
    isInUse: (adoptions[0]?.setId ?? null) === id,
    adoptedAt: adoptions.find(({ setId }) => setId === id)?.adoptedAt,
  });
  const isStored = (values: Calibrated['values']) =>
    sets.some((set) => !set.evidence && model.coefficients.every(({ name }) => set.values[name] === values[name]));
  return [
    ...sets.map((set) => ({ ...set, key: String(set.id), set, ...standing(set.id) })),
    {
      key: 'defaults',
      name: model.needsCalibration ? 'None yet' : 'Published',
      values: defaultCoefficients(model),
      evidence: null,
      ...standing(null),
    },
    ...model.alternatives
      .filter(({ values }) => !isStored(values))
      .map(({ name, values }) => ({
        key: `alternative ${name}`,
        name: model.equation ? 'Start values' : `Published, ${name}`,
        values,
        evidence: null,
        alternative: name,
        isInUse: false,
      })),
  ];
}
