import type { Command } from 'commander';
import type { Analysis } from '../../src-shared/contract/analysis.ts';
import { doubtText } from '../../src-shared/cuts/doubts.ts';
import { measuredStreams } from '../../src-shared/cuts/other-clocks.ts';
import { counted, formatExact, formatFixed, formatNumber, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { analyzeFile, type ChannelFigures } from '../import/analyze-file.ts';
import { openRecording } from '../import/recordings/open-recording.ts';
import { addChannelOptions, channelChoicesOf } from './channel-options.ts';
import { notice, printResult, textTable } from './invocation.ts';
import { addRecordingOptions, readingOptionsOf } from './reading-options.ts';

const REMOVED = { drift: 'zero and drift', zero: 'zero', none: 'nothing' };

const channelTable = (channels: readonly ChannelFigures[]) =>
  textTable([
    ['Channel', 'Unit', 'Samples', 'Rate (Hz)', 'Raw mean', 'Minimum', 'Maximum'],
    ...channels.map(({ name, unit, samples, sampleRateHz, mean, min, max }) => [
      name,
      unit,
      samples,
      formatExact(sampleRateHz),
      ...[mean, min, max].map((figure) => formatNumber(figure, 5)),
    ]),
  ]);

const headingOf = ({ name, unit }: ChannelFigures) => (unit ? `${name} (${unit})` : name);

const contactTable = ({ contacts }: Analysis, channels: readonly ChannelFigures[]) =>
  textTable([
    ['Contact', 'From (s)', 'Duration (s)', ...channels.map((channel) => `${headingOf(channel)} mean, peak`)],
    ...contacts.map(({ startS, endS, means, peaks }, position) => [
      position + 1,
      formatFixed(startS, 2),
      formatFixed(endS - startS, 2),
      ...means.map((mean, c) => `${formatNumber(mean)}, ${formatNumber(peaks[c])}`),
    ]),
  ]);

const cutTable = ({ cuts }: Analysis, channels: readonly ChannelFigures[]) =>
  textTable([
    ['Cut', 'From (s)', 'To (s)', 'Removed', ...channels.map(headingOf)],
    ...cuts.map(({ startS, endS, correction, means, errors }, position) => [
      position + 1,
      formatExact(startS),
      formatExact(endS),
      REMOVED[correction],
      ...means.map((mean, c) => (mean === null ? NO_VALUE : formatEstimate(mean, errors[c]))),
    ]),
  ]);

async function run(path: string, _options: unknown, command: Command): Promise<void> {
  const file = await openRecording(path, readingOptionsOf(command));
  const { channels, analysis } = await analyzeFile(file, channelChoicesOf(command));
  const [first = [], ...others] = channels;
  const analysed = measuredStreams(channels.map((each) => ({ channels: each }))).flatMap((stream) => stream.channels);
  const simulated = file.facts.simulated ?? false;
  const remarks = [
    ...(simulated ? ['These samples are simulated.'] : []),
    ...(others.length > 0
      ? [`The file has several clocks. Cuts are found on the first, which has ${counted(first.length, 'channel')}.`]
      : []),
    ...analysis.remarks,
  ];
  const doubts = analysis.doubts.map(doubtText);
  for (const text of [...file.notices, ...remarks, ...doubts.map((doubt) => `In doubt: ${doubt}`)]) notice(text);
  const byName = (values: readonly (number | null)[]) =>
    Object.fromEntries(analysed.map(({ name }, c) => [name, values[c] ?? null]));
  const json = {
    format: file.format,
    simulated,
    sampleRateHz: analysed[0]?.sampleRateHz,
    samples: Math.max(...first.map(({ samples }) => samples)),
    channels: channels.flat().map((channel) => ({ ...channel, unit: channel.unit || null })),
    cuts: analysis.cuts.map(({ means, errors, variations = [], unsteady = [], ...cut }) => ({
      ...cut,
      means: byName(means),
      errors: byName(errors),
      variations: byName(variations),
      unsteady: unsteady.map((c) => analysed[c]?.name),
    })),
    contacts: analysis.contacts.map(({ startS, endS, means, peaks }) => ({
      startS,
      endS,
      means: byName(means),
      peaks: byName(peaks),
    })),
    air: analysis.air.map(({ startS, endS, levels }) => ({ startS, endS, levels: byName(levels) })),
    leftOut: analysis.leftOut,
    remarks,
    doubts,
  };
  printResult(command, json, () =>
    [
      channelTable(channels.flat()),
      ...(analysis.contacts.length > 0 ? [contactTable(analysis, analysed)] : []),
      analysis.cuts.length > 0 ? cutTable(analysis, analysed) : 'No steady cut.',
    ].join('\n\n'),
  );
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command('analyze')
    .description('find the contacts and cuts in a recording and give their mean forces, without importing it')
    .argument('<file>', 'a recording in any format that import reads');
  addRecordingOptions(addChannelOptions(command)).action(run);
}
