import type { Span } from '../../src-shared/contract/analysis.ts';
import type { CutGroup } from '../../src-shared/cuts/passes.ts';
import { overlap } from '../../src-shared/cuts/spans.ts';
import { mean } from '../../src-shared/numerics/statistics.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import type { RunMeasurement } from '../store/run-measurements.ts';

function sharedSeconds(first: readonly Span[], second: readonly Span[]): number {
  let seconds = 0;
  for (const a of first) {
    for (const b of second) seconds += Math.max(0, Math.min(a.endS, b.endS) - Math.max(a.startS, b.startS));
  }
  return seconds;
}

/** The position of the observation that shares the most time with these spans, or -1 if none shares any. */
function mostShared(spans: readonly Span[], groups: readonly CutGroup[]): number {
  const seconds = groups.map(({ cuts }) => sharedSeconds(spans, cuts));
  const most = Math.max(0, ...seconds);
  return most > 0 ? seconds.indexOf(most) : -1;
}

/**
 * The measurements of each of a run's observations. One goes to the observation that overlaps its cuts most. If its
 * window has been moved clear away, it follows to the run's only observation, or to the only one in the same contact,
 * unless that has a value of its own. Any other waits until its cut is back.
 */
export function placeMeasurements(
  measurements: readonly RunMeasurement[],
  groups: readonly CutGroup[],
  contacts: readonly Span[],
): RunMeasurement[][] {
  const placed = groups.map((): RunMeasurement[] => []);
  const moved: RunMeasurement[] = [];
  for (const measurement of measurements) (placed[mostShared(measurement.cuts, groups)] ?? moved).push(measurement);
  for (const measurement of moved.toReversed()) {
    const around = contacts.filter((contact) => measurement.cuts.some((cut) => overlap(contact, cut)));
    const follows = (cuts: readonly Span[]) =>
      (measurement.wasAlone && groups.length === 1) || sharedSeconds(around, cuts) > 0;
    const [only, second] = placed.filter((_, position) => follows(groups[position]?.cuts ?? []));
    if (only && !second && only.every(({ name }) => name !== measurement.name)) only.push(measurement);
  }
  return placed;
}

/** Cuts that were measured one by one and then grouped give their mean, as their forces do. */
export function measuredValues(measurements: readonly RunMeasurement[]): Values {
  const byName = [...Map.groupBy(measurements, ({ name }) => name)];
  return Object.fromEntries(byName.map(([name, same]) => [name, mean(same.map(({ value }) => value))]));
}
