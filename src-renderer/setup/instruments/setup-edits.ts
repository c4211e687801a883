import type { ChannelRole } from '../../../src-shared/contract/common.ts';
import { type ChannelSetup, type InstrumentSetup, unitOfRole } from '../../../src-shared/contract/instrument-setup.ts';
import { type DriverDeclaration, initialSetup } from '../../../src-shared/contract/instruments.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { unusedName } from '../../ui/unused-name.ts';

export const withRole = (channel: ChannelSetup, role: ChannelRole): ChannelSetup => ({
  ...channel,
  role,
  unit: unitOfRole(role) ?? channel.unit,
});

/** A driver's initial set-up, with a name of its own. */
export function newSetup(driver: DriverDeclaration, port: string, others: readonly InstrumentSetup[]): InstrumentSetup {
  const setup = withoutClashes(initialSetup(driver, port), others);
  return { ...setup, name: unusedName(setup.name, others) };
}

/** With no channel name and no force that another instrument already has. */
export function withoutClashes(setup: InstrumentSetup, others: readonly InstrumentSetup[]): InstrumentSetup {
  const taken = others.flatMap(({ channels }) => channels);
  const channels = setup.channels.map((channel) => {
    const isRoleTaken = isForceRole(channel.role) && taken.some(({ role }) => role === channel.role);
    return { ...withRole(channel, isRoleTaken ? 'other' : channel.role), name: unusedName(channel.name, taken) };
  });
  return withChannels(setup, channels);
}

export function identityMatrix(channels: readonly ChannelSetup[]): number[][] {
  const forces = channels.filter(({ role }) => isForceRole(role));
  return forces.map((_, row) => forces.map((__, column) => Number(row === column)));
}

/** The cross-talk matrix keeps its terms between the forces that stay; `before` says where each channel was. */
export function withChannels(
  setup: InstrumentSetup,
  channels: ChannelSetup[],
  before = (index: number): ChannelSetup | undefined => setup.channels[index],
): InstrumentSetup {
  const { crossTalk } = setup;
  const oldForces: (ChannelSetup | undefined)[] = setup.channels.filter(({ role }) => isForceRole(role));
  const places = channels.flatMap((channel, index) =>
    isForceRole(channel.role) ? [oldForces.indexOf(before(index))] : [],
  );
  const matrix = places.map((row, i) => places.map((column, j) => crossTalk?.[row]?.[column] ?? Number(i === j)));
  return { ...setup, channels, crossTalk: crossTalk && places.length > 1 ? matrix : null };
}

export function withoutChannel(setup: InstrumentSetup, index: number): InstrumentSetup {
  const channels = setup.channels.toSpliced(index, 1);
  return withChannels(setup, channels, (position) => channels[position]);
}

export function withNewChannel(setup: InstrumentSetup, sources: number): InstrumentSetup {
  const source = Math.min(sources, Math.max(...setup.channels.map((channel) => channel.source)) + 1);
  const name = unusedName(`Channel ${source}`, setup.channels);
  return withChannels(setup, [...setup.channels, { name, role: 'other', source, sign: 1, scale: 1, unit: '' }]);
}

const ROLE_NAMES: Partial<Record<ChannelRole, string>> = {
  axial: 'Fz',
  feed: 'Fx',
  cross: 'Fy',
  torque: 'Mz',
  displacement: 'Displacement',
  'peak-to-peak': 'Peak to peak',
};

/** What Detect and Add channel call a channel that the device does not name. */
const STAND_IN_NAME = /^(Column \d+|Channel \d+|Force|Torque|Displacement)( \d+)?$/;

/**
 * Gives a channel a role, and names it after the role unless the user or the device named it. `automatic` lists the
 * names that this function gave before: a device's own Fx must keep its name in any role.
 */
export function withChannelRole(
  setup: InstrumentSetup,
  index: number,
  role: ChannelRole,
  { others, automatic }: { others: readonly InstrumentSetup[]; automatic: readonly string[] },
): { setup: InstrumentSetup; automatic: string[] } {
  const changed = setup.channels.map((channel, i) => (i === index ? withRole(channel, role) : channel));
  const following = changed.filter(
    ({ name }, i) => automatic.includes(name) || (i === index && STAND_IN_NAME.test(name)),
  );
  const fixed = [...others.flatMap(({ channels }) => channels), ...changed].filter((each) => !following.includes(each));
  const renamed: ChannelSetup[] = [];
  const channels = changed.map((channel) => {
    if (!following.includes(channel)) return channel;
    const name = unusedName(ROLE_NAMES[channel.role] ?? `Channel ${channel.source}`, [...fixed, ...renamed]);
    renamed.push({ ...channel, name });
    return { ...channel, name };
  });
  return { setup: withChannels(setup, channels), automatic: renamed.map(({ name }) => name) };
}
