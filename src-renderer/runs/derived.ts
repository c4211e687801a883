import type { Cut } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { IndexedChannel } from '../../src-shared/cuts/other-clocks.ts';
import { isForceRole, isLoadRole } from '../../src-shared/quantities/roles.ts';

/** A quantity that follows from the mean forces. `of` takes one mean for each channel. */
interface Derived {
  key: 'resultant' | 'ratio';
  name: string;
  unit: string;
  of(means: readonly (number | null | undefined)[]): number;
}

/** The resultant and the force ratio, where the channels have the roles for them. */
export function derivedFrom(channels: readonly Channel[]): Derived[] {
  const forces = channels.flatMap(({ role }, c) => (isForceRole(role) ? c : []));
  const [axial, feed] = (['axial', 'feed'] as const).map((role) => channels.findIndex((each) => each.role === role));
  const derived: Derived[] = [];
  if (forces.length > 1) {
    const of: Derived['of'] = (means) => Math.hypot(...forces.map((c) => means[c] ?? NaN));
    derived.push({ key: 'resultant', name: 'Resultant', unit: 'N', of });
  }
  if (axial !== undefined && feed !== undefined && axial >= 0 && feed >= 0) {
    const of: Derived['of'] = (means) => Math.abs((means[axial] ?? NaN) / (means[feed] ?? NaN));
    derived.push({ key: 'ratio', name: 'Force ratio, axial\u00a0/\u00a0feed', unit: '', of });
  }
  return derived;
}

export const withUnit = ({ name, unit }: { name: string; unit: string }): string => (unit ? `${name} (${unit})` : name);

const MAX_OTHER_CHANNELS = 6;

/** The forces and the torque, or where there is no force, the first few channels. */
export function tabulated(channels: readonly Channel[]): IndexedChannel[] {
  const hasForces = channels.some(({ role }) => isForceRole(role));
  return channels
    .map((channel, index) => ({ ...channel, index }))
    .filter(({ role, index }) => isLoadRole(role) || (!hasForces && index < MAX_OTHER_CHANNELS));
}

/** A derived quantity's standard error, from the independent errors of the means. */
export function derivedError({ of }: Derived, { means, errors }: Pick<Cut, 'means' | 'errors'>): number {
  const changes = means.map((mean, c) => of(means.with(c, mean === null ? null : mean + (errors[c] ?? 0))) - of(means));
  return Math.hypot(...changes);
}
