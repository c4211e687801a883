import type { Channel, ChannelRole } from '../contract/common.ts';
import type { ChannelChoice } from '../contract/imports.ts';
import { unitOfRole } from '../contract/instrument-setup.ts';
import { isForceRole } from '../quantities/roles.ts';
import { unitFactor } from '../quantities/units.ts';

/** What becomes of a file's channel when it is imported. */
export interface MappedChannel {
  readonly source: Channel;
  readonly role: ChannelRole | 'skip';
  /** Whether the role comes from the channel's name and not from the user. */
  readonly isGuessed: boolean;
  /** The unit that it is stored in. */
  readonly unit: string;
  /** Stored value = scale × the file's. Undefined while only the user can say, as for a force in volts. */
  readonly scale: number | undefined;
}

export const choiceFor = (choices: readonly ChannelChoice[], name: string): ChannelChoice | undefined =>
  choices.find((choice) => choice.name === name);

/** The user's roles hold. A channel whose guessed role was given to another takes that one's in exchange. */
function rolesOf(channels: readonly Channel[], choices: readonly ChannelChoice[]): MappedChannel['role'][] {
  const roles: MappedChannel['role'][] = channels.map(({ role }) => role);
  for (const [index, { name }] of channels.entries()) {
    const chosen = choiceFor(choices, name)?.role;
    if (!chosen) continue;
    const holder = isForceRole(chosen) ? roles.indexOf(chosen) : -1;
    const given = roles[index] ?? 'other';
    if (holder >= 0) roles[holder] = isForceRole(given) ? given : 'other';
    roles[index] = chosen;
  }
  return roles;
}

export function mapChannels(channels: readonly Channel[], choices: readonly ChannelChoice[]): MappedChannel[] {
  const roles = rolesOf(channels, choices);
  return channels.map((source, index) => {
    const role = roles[index] ?? 'other';
    const choice = choiceFor(choices, source.name);
    const isGuessed = choice?.role === undefined;
    const unit = role === 'skip' ? undefined : unitOfRole(role);
    if (!unit) return { source, role, isGuessed, unit: source.unit, scale: 1 };
    return { source, role, isGuessed, unit, scale: choice?.scale ?? (source.unit ? unitFactor(source.unit, unit) : 1) };
  });
}
