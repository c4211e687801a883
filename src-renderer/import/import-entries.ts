import type { Upload } from '../../src-shared/contract/common.ts';
import type {
  ChannelChoice,
  ImportedRun,
  Obstacle,
  ReadingOptions,
  RecordingPreview,
} from '../../src-shared/contract/imports.ts';
import { choiceFor, mapChannels } from '../../src-shared/import/channel-mapping.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import type { FactorEdits, Factors } from '../../src-shared/sessions/own-columns.ts';

/** One file in the import dialog. */
export interface Entry {
  readonly upload: Upload;
  readonly options: ReadingOptions;
  readonly edits: FactorEdits;
  /** Undefined until it has been read with these options; null for the header of another file. */
  readonly found?: RecordingPreview | Obstacle | null;
  readonly imported?: ImportedRun;
  /** Those that its run was given, which a later change of the pattern does not reach. */
  readonly importedConditions?: Factors;
  /** Why its import failed. It can be tried again. */
  readonly failure?: string;
}

export const previewOf = ({ found }: Entry): RecordingPreview | undefined =>
  found && 'streams' in found ? found : undefined;
export const obstacleOf = ({ found }: Entry): Obstacle | undefined => (found && 'problem' in found ? found : undefined);

const channelsOf = (entry: Entry) => previewOf(entry)?.streams.flatMap(({ channels }) => channels) ?? [];

/** Names of the channels that cannot be stored before the user gives their scale. */
export function unscaledChannels(entry: Entry, choices: readonly ChannelChoice[]): string[] {
  const mapped = previewOf(entry)?.streams.flatMap(({ channels }) => mapChannels(channels, choices)) ?? [];
  return mapped.filter(({ scale }) => scale === undefined).map(({ source }) => source.name);
}

export const isReady = (entry: Entry, choices: readonly ChannelChoice[]): boolean =>
  previewOf(entry) !== undefined && !entry.imported && unscaledChannels(entry, choices).length === 0;

/** Files with the same channels in the same units share one mapping. A scale for volts must never reach newtons. */
export const layoutOf = (entry: Entry): string =>
  JSON.stringify(channelsOf(entry).map(({ name, unit }) => [name, unit]));

/** A new file may be the missing half of one that could not be read, so that one is read again. */
export const withAdded = (entries: readonly Entry[], added: readonly Entry[]): Entry[] => [
  ...entries.map((entry) => (obstacleOf(entry) ? { ...entry, found: undefined } : entry)),
  ...added,
];

/** A header file may have lost its samples by this, so it is read again. */
export const without = (entries: readonly Entry[], upload: Upload): Entry[] =>
  entries
    .filter((entry) => entry.upload !== upload)
    .map((entry) => (entry.found === null ? { ...entry, found: undefined } : entry));

/** Sets one entry's options. Its answer also goes to every other file that asks the same question. */
export function withOptions(entries: readonly Entry[], changed: Entry, options: ReadingOptions): Entry[] {
  const asks = obstacleOf(changed)?.asks;
  return entries.map((entry) => {
    if (entry.upload === changed.upload) return { ...entry, options, found: undefined, failure: undefined };
    if (!asks || options[asks] === undefined || obstacleOf(entry)?.asks !== asks) return entry;
    return { ...entry, options: { ...entry.options, [asks]: options[asks] }, found: undefined };
  });
}

/** A direction belongs to one channel, so the channel that was given it before goes back to its guess. */
export function withChannelChoice(choices: readonly ChannelChoice[], change: ChannelChoice): ChannelChoice[] {
  const isTaken = ({ role }: ChannelChoice) => role !== undefined && role === change.role && isForceRole(role);
  const others = choices.filter(({ name }) => name !== change.name);
  return [
    ...others.map((other) => (isTaken(other) ? { ...other, role: undefined } : other)),
    { ...choiceFor(choices, change.name), ...change },
  ];
}
