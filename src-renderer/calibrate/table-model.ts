import { varies } from '../../src-shared/calibration/levels.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { POWER_LAW_ID } from '../../src-shared/models/power-law.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { quantityOf, type Values } from '../../src-shared/quantities.ts';

const MOST_FACTORS = 12;

export const keysIn = (rows: readonly Values[]): string[] => [...new Set(rows.flatMap(Object.keys))];

/** The paper that predicts a table's forces and reads the most of its columns; a power law if none reads all that vary. */
export function modelForTable(rows: readonly Values[]): ModelSpec {
  const keys = keysIn(rows);
  const outputs = keys.filter((key) => quantityOf(key).owner === 'force');
  const factors = keys.filter((key) => !outputs.includes(key) && varies(rows, key));
  const overlap = (model: Model) => [...model.inputs, ...model.outputs].filter((key) => keys.includes(key)).length;
  const [best] = PAPER_MODELS.filter(
    (model) => model.outputs.some((key) => keys.includes(key)) && factors.every((key) => model.inputs.includes(key)),
  ).sort((a, b) => overlap(b) - overlap(a));
  if (best) return { id: best.id };
  return outputs.length > 0
    ? { id: POWER_LAW_ID, factors: factors.slice(0, MOST_FACTORS), outputs }
    : { id: PAPER_MODELS[0].id };
}
