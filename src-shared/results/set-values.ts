/** The Bench stores an amplitude or a frequency as it was measured. Repeats must match on what was set. */

import { median } from '../numerics/statistics.ts';
import { sameLevel } from '../quantities/levels.ts';

/** A cut further than this share from its trial's value was not made at that value. */
const MAX_DEVIATION = 0.25;
/** What a laser shows of a tool that does not vibrate stays below this, in µm. */
const NOISE_FLOOR = 0.3;

export interface Setting {
  /** What the run or the table says. */
  readonly value: number | undefined;
  /** What its trial asked for. */
  readonly planned?: number;
  /** The laser gave the value. */
  readonly isMeasured?: boolean;
}

/** The roundest number that stands for all of these. */
function roundLevel(key: string, values: readonly number[]): number {
  const middle = median(values);
  const [low = middle, high = middle] = [values[0], values.at(-1)];
  const rounded = [1, 2, 3].map((digits) => Number(middle.toPrecision(digits)));
  return rounded.find((level) => sameLevel(key, level, middle) && level >= low && level <= high) ?? middle;
}

/** The level of each setting: its trial's, else the nearest that was typed within 5 %, else that of its like. */
export function setValues(key: string, settings: readonly Setting[]): (number | undefined)[] {
  const measured = new Set<number | undefined>(settings.flatMap(({ value, isMeasured }) => (isMeasured ? value : [])));
  const meant = settings.map(({ value, planned }) => {
    const isAsPlanned =
      value !== undefined &&
      planned !== undefined &&
      Math.abs(value - planned) <= (planned === 0 ? NOISE_FLOOR : MAX_DEVIATION * planned);
    const level = isAsPlanned ? planned : value;
    // A measured value stays on the Bench, and later plans and runs take it from there.
    return { value: level, isExact: level === 0 || !measured.has(level) };
  });
  const distinct = (isExact: boolean) => [
    ...new Set(meant.flatMap((each) => (each.isExact === isExact && each.value !== undefined ? each.value : []))),
  ];
  const exact = distinct(true);
  const levels = new Map<number, number>();
  const clusters: number[][] = [];
  for (const value of distinct(false).sort((a, b) => a - b)) {
    const [nearest] = exact
      .filter((level) => sameLevel(key, level, value) || (level === 0 && value <= NOISE_FLOOR))
      .sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
    const last = clusters.at(-1);
    if (nearest !== undefined) levels.set(value, nearest);
    else if (last && sameLevel(key, last[0], value)) last.push(value);
    else clusters.push([value]);
  }
  for (const cluster of clusters) {
    const level = roundLevel(key, cluster);
    for (const value of cluster) levels.set(value, level);
  }
  return meant.map(({ value, isExact }) => (isExact || value === undefined ? value : levels.get(value)));
}
