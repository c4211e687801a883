import type { ModelSpec } from '../contract/common.ts';
import { POWER_LAW_ID } from '../models/power-law.ts';
import { isOfVibration } from '../models/power-law-terms.ts';
import { isWithoutVibration, varies } from '../quantities/levels.ts';
import { isForce, QUANTITIES, type Values } from '../quantities/quantities.ts';
import { isSameSetting } from '../quantities/settings.ts';
import { completeRows, variedFactors } from './varied-factors.ts';

const { amplitude, frequency } = QUANTITIES;

/**
 * The factors that varied and that have a power in every trial. A frequency that is only on or off does not count, and
 * a feed or speed that is given in two forms counts once.
 */
export function startingFactors(trials: readonly Values[]): string[] {
  const rows = completeRows(trials);
  const vibrated = rows.filter((row) => !isWithoutVibration(row));
  const varied = variedFactors(rows);
  return varied.filter((key, index) => {
    if (varied.slice(0, index).some((other) => isSameSetting(other, key))) return false;
    const among = isOfVibration(key) && varied.includes(amplitude.key) ? vibrated : rows;
    return among.every((row) => Number(row[key]) > 0) && (key !== frequency.key || varies(among, key));
  });
}

export interface Trial {
  inputs: Values;
  forces: Values;
  excluded?: boolean;
}

/** A table's row, which holds both. */
export const trialOf = (row: Values): Trial => ({
  inputs: row,
  forces: Object.fromEntries(Object.entries(row).filter(([key]) => isForce(key))),
});

/** The forces that were measured, in the factors that varied. Where there are none, the usual ones stand. */
export function startingPowerLaw(all: readonly Trial[]): ModelSpec {
  const trials = all.filter(({ excluded }) => !excluded);
  const factors = startingFactors(trials.map(({ inputs }) => inputs));
  const outputs = [...new Set(trials.flatMap(({ forces }) => Object.keys(forces)))];
  return { id: POWER_LAW_ID, ...(factors.length > 0 && { factors }), ...(outputs.length > 0 && { outputs }) };
}
