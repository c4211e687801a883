import type { Channel } from '../../src-shared/contract/common.ts';
import type { ChannelChoice } from '../../src-shared/contract/imports.ts';
import { type MappedChannel, mapChannels } from '../../src-shared/import/channel-mapping.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { quoted } from './cells/numbers.ts';
import type { FileStream, RecordingFile } from './recording-file.ts';

interface StoredChannel {
  /** Its place among the channels of the file's stream. */
  readonly index: number;
  readonly channel: Channel;
  readonly scale: number;
}

export interface StoredStream {
  /** Its place among the file's streams. */
  readonly index: number;
  readonly source: FileStream;
  readonly channels: readonly StoredChannel[];
}

function storedChannel(mapped: MappedChannel, index: number, notices: string[]): StoredChannel[] {
  const { source, role, unit, scale, isGuessed } = mapped;
  const { name } = source;
  if (role === 'skip') return [];
  if (scale === 0) throw new Refusal(`A scale of 0 would erase ${name}.`);
  if (scale === undefined) {
    const remedy = `give its scale in ${unit} per ${source.unit} (--scale "${name}=NUMBER")`;
    if (!isGuessed) throw new Refusal(`${name} is in ${source.unit}: ${remedy}.`);
    notices.push(
      `${name} is in ${source.unit} and keeps that unit, without a direction. To use it as a force, ${remedy}.`,
    );
    return [{ index, channel: { ...source, role: 'other' }, scale: 1 }];
  }
  if (scale !== 1) notices.push(`${name} was multiplied by ${formatExact(scale)} to give ${unit}.`);
  else if (role !== 'other' && !source.unit) notices.push(`${name} has no unit and was read in ${unit}.`);
  return [{ index, channel: { name, unit, role }, scale }];
}

/** The choices, each under its channel's name as the file spells it. */
export function matchedChoices(file: RecordingFile, choices: readonly ChannelChoice[]): ChannelChoice[] {
  const names = file.streams.flatMap(({ channels }) => channels.map(({ name }) => name));
  return choices.map((choice) => {
    const alike = (name: string) => name.toLowerCase() === choice.name.toLowerCase();
    const name = names.includes(choice.name) ? choice.name : names.find(alike);
    if (name === undefined) throw new Refusal(`There is no channel ${quoted(choice.name)}, only ${names.join(', ')}.`);
    return { ...choice, name };
  });
}

/** The streams and channels that an import stores, in N and µm, with the forces first. */
export function storedStreams(file: RecordingFile, given: readonly ChannelChoice[]): StoredStream[] {
  const choices = matchedChoices(file, given);
  const streams = file.streams.map((source, index) => {
    const mapped = mapChannels(source.channels, choices);
    const guesses = mapped.filter(({ role, isGuessed, scale }) => isGuessed && isForceRole(role) && scale);
    if (guesses.length > 0 && !file.facts.knowsRoles) {
      const list = guesses.map(({ source: { name }, role }) => `${name} ${role}`).join(', ');
      file.notices.push(`Directions were guessed from the names: ${list}.`);
    }
    return { index, source, channels: mapped.flatMap((each, at) => storedChannel(each, at, file.notices)) };
  });
  const kept = streams.filter(({ channels }) => channels.length > 0);
  if (kept.length === 0) throw new Refusal('Every channel is skipped, so there is nothing to import.');
  const forces = ({ channels }: StoredStream) => Number(channels.some(({ channel }) => isForceRole(channel.role)));
  return kept.toSorted((a, b) => forces(b) - forces(a));
}
