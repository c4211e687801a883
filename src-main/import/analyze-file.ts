import type { Analysis } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { ChannelChoice } from '../../src-shared/contract/imports.ts';
import { unitOfRole } from '../../src-shared/contract/instrument-setup.ts';
import { analyze } from '../../src-shared/cuts/analyze.ts';
import { measuredStreams, withOtherClock } from '../../src-shared/cuts/other-clocks.ts';
import { Profile } from '../../src-shared/cuts/profile.ts';
import { choiceFor, mapChannels } from '../../src-shared/import/channel-mapping.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { addSamples, COUNT, FIELDS, MAX, MEAN, MIN } from '../../src-shared/signal/buckets.ts';
import type { FileStream, RecordingFile } from './recording-file.ts';
import { matchedChoices } from './stored-channels.ts';

/** Raw, over the whole file. Null where the channel has no sample. */
export interface ChannelFigures extends Channel, Record<'mean' | 'min' | 'max', number | null> {
  samples: number;
  sampleRateHz: number;
}

/** A stream's channels with the user's roles and scales. Without a scale, a channel keeps the file's unit. */
function chosenChannels({ channels }: FileStream, choices: readonly ChannelChoice[]) {
  return mapChannels(channels, choices).flatMap(({ source, role, unit }, index) => {
    if (role === 'skip') return [];
    const scale = unitOfRole(role) ? choiceFor(choices, source.name)?.scale : undefined;
    return { index, scale: scale ?? 1, channel: { ...source, role, unit: scale ? unit : source.unit } };
  });
}

/** Reads a file once, in bounded memory. `channels` has a list for each stream, those with forces first. */
export async function analyzeFile(
  file: RecordingFile,
  given: readonly ChannelChoice[] = [],
): Promise<{ channels: ChannelFigures[][]; analysis: Analysis }> {
  const choices = matchedChoices(file, given);
  const streams = file.streams.map((source) => {
    const chosen = chosenChannels(source, choices);
    const channels = chosen.map(({ channel }) => channel);
    const hasForces = channels.some(({ role }) => isForceRole(role));
    return { source, chosen, channels, hasForces, totals: new Float64Array(chosen.length * FIELDS) };
  });
  const kept = streams
    .filter(({ chosen }) => chosen.length > 0)
    .sort((a, b) => Number(b.hasForces) - Number(a.hasForces));
  const profiles = new Map(
    measuredStreams(kept).map((stream) => [stream, new Profile({ ...stream.source, ...stream })]),
  );
  const [first, ...others] = profiles.values();
  if (!first) throw new Refusal('Every channel is skipped, so there is nothing to analyse.');
  for await (const block of file.blocks()) {
    const stream = streams[block.stream] as (typeof streams)[number];
    const columns = stream.chosen.map(({ index, scale }) => {
      const samples = block.channels[index] as Float64Array;
      return scale === 1 ? samples : samples.map((value) => value * scale);
    });
    profiles.get(stream)?.add(columns);
    for (const [c, samples] of columns.entries()) addSamples(samples, 0, samples.length, stream.totals, c * FIELDS);
  }
  for (const profile of profiles.values()) profile.finish();
  const channels = kept.map(({ source, chosen, totals }) =>
    chosen.map(({ channel }, c) => {
      const samples = totals[c * FIELDS + COUNT] ?? 0;
      const figure = (field: number) => (samples > 0 ? (totals[c * FIELDS + field] ?? null) : null);
      return {
        ...channel,
        mean: figure(MEAN),
        min: figure(MIN),
        max: figure(MAX),
        samples,
        sampleRateHz: source.rateHz,
      };
    }),
  );
  return { channels, analysis: others.reduce(withOtherClock, analyze(first)) };
}
