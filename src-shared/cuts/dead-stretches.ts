import type { Span } from '../contract/analysis.ts';
import type { Profile, Range } from './profile.ts';
import { joined, lengthOf, rangesWhere, within } from './series.ts';

/** A shorter hold is a slow sensor that is read too often, or is left out as a glitch. */
const MIN_HOLD_S = 0.2;
/** This much of the signal is looked at on either side of a hold: the longer of the two. */
const CONTEXT = { seconds: 0.6, cells: 24 };
/** A hold is dead if the signal beside it would repeat a value for so long with less than this probability. */
const MAX_CHANCE = 1e-9;
/** A ramp ends this many standard deviations of its samples away from the hold. */
const RAMP_SIGMAS = 3;

/** Whether some channel leaves a hold gradually, as a force does. `edge` is its outermost cell on that `side`. */
function leavesGradually(
  profile: Profile,
  channels: readonly number[],
  edge: number,
  side: 1 | -1,
  cells: number,
): boolean {
  const cellsAt = (near: number, far: number): Range =>
    side > 0 ? { from: edge + 1 + near, to: edge + 1 + far } : { from: edge - far, to: edge - near };
  return channels.some((c) => {
    const held = profile.valueHeldAt(c, edge);
    const near = profile.totals(c, cellsAt(0, Math.ceil(cells / CONTEXT.cells)));
    const far = profile.totals(c, cellsAt(Math.floor(cells / 2), cells));
    const rise = Math.abs(far.mean - held);
    return rise > RAMP_SIGMAS * Math.sqrt(far.variance) && Math.abs(near.mean - held) < rise / 2;
  });
}

/**
 * Finds padding and held values: stretches in which all the channels stand exactly still, although the signal beside
 * them has noise. A coarse gauge that rests at one value is alive, since it repeats its values elsewhere too, or
 * leaves that value in a ramp.
 */
export function findDeadStretches(profile: Profile, channels: readonly number[]): Span[] {
  const { cellCount, cellS, rateHz } = profile;
  const repeats = Array.from({ length: cellCount }, (_, cell) =>
    channels.every((c) => profile.valueHeldAt(c, cell) === profile.valueHeldAt(c, cell + 1)),
  );
  const holds = rangesWhere(repeats)
    .map(({ from, to }) => ({ from, to: to + 1 }))
    .filter((hold) => lengthOf(hold) * cellS >= MIN_HOLD_S);
  const beside = Math.max(CONTEXT.cells, Math.round(CONTEXT.seconds / cellS));
  const isDeadBy = ({ from, to }: Range, side: 1 | -1) => {
    const cells = side > 0 ? { from: to, to: to + beside } : { from: Math.max(0, from - beside), to: from };
    if (channels.every((c) => profile.totals(c, cells).count === 0)) return false;
    const flags = within(repeats, cells);
    const repeatChance = (flags.filter(Boolean).length + 1) / (flags.length + 2);
    const isUnlikely = repeatChance < 1 / 2 && repeatChance ** ((to - from) * cellS * rateHz) < MAX_CHANCE;
    return isUnlikely && !leavesGradually(profile, channels, side > 0 ? to - 1 : from, side, beside);
  };
  // The cell at each end is part live and part dead, unless it is a single sample.
  const margin = Math.round(cellS * rateHz) > 1 ? 1 : 0;
  return joined(holds, (before, after) => after.from - before.to <= margin)
    .filter((hold) => isDeadBy(hold, -1) || isDeadBy(hold, 1))
    .map(({ from, to }) => profile.spanOf({ from: Math.max(0, from - margin), to: to + margin }));
}
