import { extent, fitLine, mean, upperMedian } from '../numerics/statistics.ts';
import { distance, dot, norm, perChannel, type Vector } from '../numerics/vectors.ts';
import { lengthOf, type Outline, type Stretch, scatterOf, within } from './outline.ts';

/** A steady cut stays within this share of its force, plus its scatter, apart from brief moments. */
const BAND = 0.15;
const WIDEST_BAND = 0.35;
/** Means of the fifths of a cut may differ by this much for no reason, and by more from wander or wear. */
const FLAT = 0.04;
const MOST_CHANGE = 0.25;
const WIDEST_SWING = 0.08;
/** No ramp or arch stays in the band for this share of its length. */
const [BOX_FILL, SHORTEST_BOX_S] = [0.75, 2];
const FASTEST_WEAR_PER_S = 0.01;

interface Level extends Stretch {
  force: Vector;
}

export interface SteadyStretch extends Level {
  /** The usual distance from its trend, as a share of the force. */
  wander: number;
}

function longestRunInBand(points: readonly Vector[], region: Stretch, force: Vector, band: number): Stretch {
  const runs: Stretch[] = [];
  for (let i = region.from; i < region.to; i++) {
    if (distance(points[i] as Vector, force) > band) continue;
    const last = runs.at(-1);
    if (last?.to === i) last.to++;
    else runs.push({ from: i, to: i + 1 });
  }
  const joined: Stretch[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last && run.from - last.to <= 0.2 * Math.min(lengthOf(last), lengthOf(run))) last.to = run.to;
    else joined.push(run);
  }
  return joined.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a), { from: region.from, to: region.from });
}

/** Tries the force at a dozen moments as the level, then the median of the best run. */
function longestLevel({ points, reach }: Outline, region: Stretch, threshold: number): Level | null {
  const scatter = scatterOf(within(points, region), reach);
  const runAt = (force: Vector) => {
    const band = Math.min(BAND * norm(force) + 3 * scatter, WIDEST_BAND * norm(force));
    return { ...longestRunInBand(points, region, force, band), force };
  };
  const [best] = Array.from(
    { length: 12 },
    (_, i) => points[region.from + Math.floor(((i + 0.5) / 12) * lengthOf(region))],
  )
    .flatMap((force) => (force && norm(force) > threshold ? runAt(force) : []))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  return best ? runAt(perChannel(within(points, best), upperMedian)) : null;
}

const partsOf = (loads: readonly number[], count: number) =>
  Array.from({ length: count }, (_, i) =>
    loads.slice(Math.floor((i * loads.length) / count), Math.ceil(((i + 1) * loads.length) / count)),
  );

/** A ramp passes its own median once and an arch twice. Wander does so again and again. */
function wanders(loads: readonly number[]): boolean {
  const middle = upperMedian(loads);
  const above = partsOf(loads, 12).map((part) => mean(part) > middle);
  const crossings = above.filter((isAbove, i) => i > 0 && isAbove !== above[i - 1]).length;
  const straddles = (part: number[]) => part.some((load) => load > middle) && part.some((load) => load < middle);
  return crossings >= 4 || partsOf(loads, 5).every(straddles);
}

/**
 * A ramp or the top of a peck passes through the band too. `loads` are the core of a run and `unrest` its ripple and
 * noise, as shares of its force. `fill` is the run's share of the time that the tool is engaged.
 */
function isSteady(loads: readonly number[], core: { durationS: number; unrest: number; fill: number }): boolean {
  const middle = upperMedian(loads);
  const swing = upperMedian(loads.map((load) => Math.abs(load - middle)));
  // Smoothing leaves little of ripple or noise, so a swing as large as they are is the force itself going up and down.
  if (swing > WIDEST_SWING && swing > core.unrest / 3) return false;
  const change = extent(partsOf(loads, 5).map(mean));
  if (change <= FLAT) return true;
  const isBox = core.fill >= BOX_FILL && core.durationS >= SHORTEST_BOX_S;
  return change <= MOST_CHANGE && (isBox || wanders(loads) || change / core.durationS <= FASTEST_WEAR_PER_S);
}

/** Wear tilts a cut, but so does wander by chance: the tilt counts only where it explains much of the scatter. */
function aboutTrend(times: readonly number[], loads: readonly number[], core: Stretch) {
  const aboutSlope = (slope: number) => {
    const offsets = loads.map((load, i) => load - slope * (times[i] as number));
    const centre = upperMedian(within(offsets, core));
    const deviations = offsets.map((offset) => offset - centre);
    return { deviations, wander: upperMedian(within(deviations, core).map(Math.abs)) };
  };
  const [level, tilted] = [aboutSlope(0), aboutSlope(fitLine(within(times, core), within(loads, core)).slope)];
  return tilted.wander < 0.7 * level.wander ? tilted : level;
}

/** How many points pass before the force has reached its trend, or has come near it and stopped rising. */
function settlingLength(deviations: readonly number[], wander: number, reach: number): number {
  const shortfalls = deviations.map((deviation) => Math.sign(deviations[0] as number) * deviation);
  const settled = shortfalls.findIndex(
    (shortfall, i) =>
      shortfall <= 1e-3 + wander || (shortfall <= 3 * wander && shortfall <= (shortfalls[i + reach] ?? 0)),
  );
  return settled < 0 ? deviations.length : settled;
}

/** The run without the ends of its ramps, or null if it is not steady. */
function steadyPart(outline: Outline, run: Level, whole: Stretch): SteadyStretch | null {
  const { force } = run;
  const times = within(outline.times, run);
  const loads = within(outline.points, run).map((point) => dot(point, force) / dot(force, force));
  const core = { from: Math.floor(0.22 * loads.length), to: Math.ceil(0.78 * loads.length) };
  const unrest = upperMedian(within(outline.unrest, run)) / norm(force);
  const [durationS, fill] = [extent(within(times, core)), lengthOf(run) / lengthOf(whole)];
  if (!isSteady(within(loads, core), { durationS, unrest, fill })) return null;

  const { deviations, wander } = aboutTrend(times, loads, core);
  const usual = 0.02 + 6 * wander;
  const margin = Math.ceil(0.02 * loads.length + outline.reach / 2);
  const trimmed = (inwards: number[], endsTheRecording: boolean) =>
    endsTheRecording && Math.abs(mean(inwards.slice(0, 2 * outline.reach))) <= usual
      ? 0
      : Math.min(settlingLength(inwards, wander, outline.reach) + margin, Math.floor(0.35 * loads.length));
  return {
    from: run.from + trimmed(deviations, run.from === 0),
    to: run.to - trimmed(deviations.toReversed(), run.to === outline.points.length),
    force,
    wander,
  };
}

/** The steady cuts in a region of an outline whose zero is taken off, in order. A stepped cut gives one for each step. */
export function findSteady(outline: Outline, whole: Stretch, threshold: number): SteadyStretch[] {
  const shortest = Math.max(3 * outline.reach, 0.08 * lengthOf(whole));
  const search = (region: Stretch): SteadyStretch[] => {
    const run = lengthOf(region) >= shortest ? longestLevel(outline, region, threshold) : null;
    if (!run || lengthOf(run) < shortest) return [];
    const steady = steadyPart(outline, run, whole);
    return [
      ...search({ from: region.from, to: run.from }),
      ...(steady ? [steady] : []),
      ...search({ from: run.to, to: region.to }),
    ];
  };
  return search(whole);
}
