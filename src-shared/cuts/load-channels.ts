import type { Channel } from '../contract/common.ts';
import { largest, mean, sum } from '../numerics/statistics.ts';
import { isForceRole } from '../quantities/roles.ts';
import { unitFactor } from '../quantities/units.ts';
import type { Profile } from './profile.ts';
import { contrastOf, type Load, partOf } from './series.ts';
import { seriesWithContrast } from './smoothing.ts';

const LOAD_NAME = /force|load|thrust|torque|friction|kraft|fuerza|força|力|荷重|^f[a-z]?(?![a-z])/i;
const OTHER_NAME = new RegExp(
  [
    'pos(?![a-z]{2})|position|displacement|distance|travel|depth|angle|位置|位移',
    'speed|velocity|feed(?!.*force)|accel|rpm|速',
    'count|index|number|step|revolution|cycle|time|temp',
    'set.?point|target|command|desired|nominal|reference|soll',
  ].join('|'),
  'i',
);
/** One unit of each kind that is never a load: length, speed, spindle speed, angle and time. */
const OTHER_UNITS = ['µm', 'mm/min', 'rpm', '°', 's'];
/**
 * A position or a counter goes one way, and gradually. Over this many parts of the run, its path is less than this many
 * times the distance between its ends, and no step is this share of it.
 */
const MONOTONIC = { parts: 16, path: 1.3, step: 0.3 };
/** A sensor of load scatters by more than this share of its contrast. An encoder and a set point do not. */
const MIN_LOAD_SCATTER = 0.005;

export interface LoadChannels {
  loads: Load[];
  /** No channel has a force's role, so these were chosen by their names and their signals. */
  guessed: boolean;
}

const newtonsOf = ({ unit }: Channel) => unitFactor(unit, 'N');

function isMonotonic(profile: Profile, channel: number): boolean {
  const all = { from: 0, to: profile.cellCount };
  const parts = Array.from({ length: MONOTONIC.parts }, (_, i) =>
    profile.totals(channel, partOf(all, i, MONOTONIC.parts)),
  );
  const steps = parts.slice(1).map(({ mean }, i) => mean - (parts[i]?.mean ?? NaN) || 0);
  const [travel, sizes] = [Math.abs(sum(steps)), steps.map(Math.abs)];
  return sum(sizes) < MONOTONIC.path * travel && largest(sizes) < MONOTONIC.step * travel;
}

/** The mean scatter from one cell to the next. A median would miss noise that comes only under load. */
function scatterOf(profile: Profile, channel: number): number {
  const meanAt = (cell: number) => profile.sumAt(channel, cell) / profile.countAt(channel, cell);
  const bends = Array.from(
    { length: profile.cellCount },
    (_, cell) => meanAt(cell - 1) - 2 * meanAt(cell) + meanAt(cell + 1),
  );
  const samplesPerCell = profile.cellS * profile.rateHz;
  return (mean(bends.filter(Number.isFinite).map(Math.abs)) / 2) * Math.sqrt(samplesPerCell);
}

/** Among channels of unknown kinds, those that rise and fall as a measured load does, each scaled to the first. */
function bySignal(profile: Profile, channels: readonly number[]): Load[] {
  const signals = channels
    .filter((channel) => !isMonotonic(profile, channel))
    .map((channel) => ({
      channel,
      series: seriesWithContrast(profile, [{ channel, weight: 1 }]),
    }));
  const moving = signals.flatMap(({ channel, series }) => (series ? { channel, contrast: contrastOf(series) } : []));
  const measured = moving.filter(({ channel, contrast }) => scatterOf(profile, channel) > MIN_LOAD_SCATTER * contrast);
  const chosen = measured.length > 0 ? measured : moving;
  const [first] = chosen;
  if (first) return chosen.map(({ channel, contrast }) => ({ channel, weight: first.contrast / contrast }));
  return signals.slice(0, 1).map(({ channel }) => ({ channel, weight: 1 }));
}

/** Chooses the channels that show whether the tool cuts. A channel that never changes shows nothing. */
export function findLoadChannels(profile: Profile): LoadChannels {
  const varying = [...profile.channels.entries()].filter(([c]) => {
    const { min, max } = profile.totals(c, { from: 0, to: profile.cellCount });
    return max > min;
  });
  const inNewtons = (channels: typeof varying) =>
    channels.map(([channel, description]) => ({ channel, weight: newtonsOf(description) ?? 1 }));
  const forces = varying.filter(([, { role }]) => isForceRole(role));
  if (forces.length > 0) return { loads: inNewtons(forces), guessed: false };

  const possible = varying.filter(
    ([, { name, unit, role }]) =>
      (role === 'other' || role === 'torque') &&
      !OTHER_NAME.test(name) &&
      OTHER_UNITS.every((other) => !unitFactor(unit, other)),
  );
  const withForceUnit = possible.filter(([, channel]) => newtonsOf(channel));
  if (withForceUnit.length > 0) return { loads: inNewtons(withForceUnit), guessed: true };
  const named = possible.filter(([, { name }]) => LOAD_NAME.test(name));
  const channels = (named.length > 0 ? named : possible).map(([c]) => c);
  return { loads: bySignal(profile, channels), guessed: true };
}
