import type { ScreenedObservation } from '../contract/fit.ts';
import { unexplained } from '../numerics/linear-fit.ts';
import { norm, type Vector } from '../numerics/vectors.ts';
import { varies } from '../quantities/levels.ts';
import { isForce, isQuantityKey, type Values } from '../quantities/quantities.ts';
import { own, pick } from '../quantities/values.ts';

/** The most that a model's spec can name. */
const MAX_FACTORS = 12;
/** A factor adds nothing if the others leave less than this of its logarithm unexplained, for each trial. */
const MIN_OWN_VARIATION = 0.005;

/** Without the few rows that lack a value which most have. A blank cell should cost its row, and not its factor. */
export function completeRows(rows: readonly Values[]): readonly Values[] {
  const keys = [...new Set(rows.flatMap(Object.keys))].filter((key) => !isForce(key));
  const usual = keys.filter((key) => rows.filter((row) => Object.hasOwn(row, key)).length > rows.length / 2);
  return rows.filter((row) => usual.every((key) => Object.hasOwn(row, key)));
}

/** A session knows which of the lab's columns are factors. In a table, an unknown column may well be a result. */
export function factorRows(modelInputs: readonly string[], observations: readonly ScreenedObservation[]): Values[] {
  const isFactor = (key: string) => isQuantityKey(key) || modelInputs.includes(key);
  return observations
    .filter(({ use }) => use === 'calibration')
    .map(({ sessionId, inputs }) => (sessionId === null ? pick(inputs, Object.keys(inputs).filter(isFactor)) : inputs));
}

/** The inputs that every row has, and that are not the same in all. */
export function variedFactors(rows: readonly Values[]): string[] {
  const isInAll = (key: string) => rows.every((row) => own(row, key) !== undefined);
  return Object.keys(rows[0] ?? {})
    .filter((key) => !isForce(key) && isInAll(key) && varies(rows, key))
    .slice(0, MAX_FACTORS);
}

/**
 * The factors of a correction: the model's inputs that varied, and then any other factor that does not follow from
 * those, as a feed per revolution does. Only a value above zero has a power.
 */
export function correctionFactors(modelInputs: readonly string[], rows: readonly Values[]): string[] {
  const varied = variedFactors(rows).filter((key) => rows.every((row) => Number(row[key]) > 0));
  const logarithms = (key: string): Vector => rows.map((row) => Math.log(Number(row[key])));
  const factors = modelInputs.filter((key) => varied.includes(key));
  for (const key of varied) {
    const rest = unexplained([rows.map(() => 1), ...factors.map(logarithms)], logarithms(key));
    if (norm(rest) > MIN_OWN_VARIATION * Math.sqrt(rows.length)) factors.push(key);
  }
  return factors;
}
