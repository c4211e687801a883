import { isUtf8 } from 'node:buffer';
import { closeSync, openSync } from 'node:fs';
import iconv from 'iconv-lite';
import { unitFactor } from '../../../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../../../src-shared/refusal.ts';
import { guessEncoding } from '../../../cells/encoding.ts';
import { headingOf } from '../../../cells/headers.ts';
import type { Reading, RecordingFormat, RowBlock, SampleTable } from '../../format.ts';
import { channelsOf, lengthOf, type TdmsChannel } from './channels.ts';
import { TIMESTAMP } from './metadata.ts';
import { indexSegments } from './segments.ts';
import { BLOCK_VALUES, channelValues } from './values.ts';

/** NI prescribes UTF-8, but LabVIEW and other programs also write their PC's code page. */
function textDecoder({ options, notices }: Reading): (bytes: Buffer) => string {
  let encoding = options.encoding && iconv.encodingExists(options.encoding) ? options.encoding : undefined;
  return (bytes) => {
    if (isUtf8(bytes)) return bytes.toString();
    encoding ??= guessEncoding(bytes, notices);
    return iconv.decode(bytes, encoding);
  };
}

function* rowsOf(path: string, channels: readonly TdmsChannel[], time: TdmsChannel | undefined): Generator<RowBlock> {
  const length = time ? lengthOf(time) : Math.max(...channels.map(lengthOf));
  const descriptor = openSync(path, 'r');
  try {
    const valuesOf = ({ extents }: TdmsChannel) => channelValues(descriptor, extents);
    const [readers, timeReader] = [channels.map(valuesOf), time && valuesOf(time)];
    for (let from = 0; from < length; from += BLOCK_VALUES) {
      const count = Math.min(BLOCK_VALUES, length - from);
      const next = (reader: Iterator<Float64Array, undefined>) =>
        reader.next().value?.subarray(0, count) ?? new Float64Array(count).fill(NaN);
      yield { channels: readers.map(next), times: timeReader && next(timeReader), fraction: (from + count) / length };
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Channels of one group and one time step. Without a step, a channel of times may stand among them. */
function tableOf(path: string, members: readonly TdmsChannel[]): SampleTable {
  const { group, step, startS } = members[0] as TdmsChannel;
  const isStamp = ({ extents }: TdmsChannel) => extents[0]?.type === TIMESTAMP;
  const isTime = (channel: TdmsChannel) => isStamp(channel) || /^(t|time|zeit)$/i.test(headingOf(channel.name).name);
  const covers = (channel: TdmsChannel) => members.every((other) => lengthOf(other) <= lengthOf(channel));
  const time = members.length > 1 ? members.find((channel) => isTime(channel) && covers(channel)) : undefined;
  const channels = members.filter((channel) => channel !== time);
  const timeUnit = time && (isStamp(time) ? 's' : time.unit || headingOf(time.name).unit);
  return {
    name: group,
    channels: channels.map(({ name, unit }) => ({ name, unit })),
    time: time && { header: time.name, kind: 'time', secondsPerUnit: unitFactor(timeUnit ?? '', 's') },
    declaredRateHz: step && step > 0 ? Number((1 / step).toPrecision(12)) : undefined,
    startS: time ? undefined : startS,
    rows: () => rowsOf(path, channels, time),
  };
}

/** National Instruments' binary format, with DAQmx raw data and their scales. */
export const tdms: RecordingFormat = {
  name: 'NI TDMS',
  recognises: (start) => /^TDS[mh]/.test(start),
  accompanies: (name, others) => others.some((other) => `${other}_index` === name),
  async read(reading) {
    const { file, notices } = reading;
    if (file.head.toString('latin1', 0, 4) === 'TDSh') {
      throw new Refusal(`${file.name} is only the index of a TDMS file and holds no samples. Import the .tdms file.`);
    }
    const parts = channelsOf(indexSegments(file, textDecoder(reading), notices), notices);
    const channels = parts.flatMap((ofChannel) => ofChannel.toSorted((a, b) => lengthOf(b) - lengthOf(a)));
    const streams = Map.groupBy(channels, ({ group, step, startS }) => JSON.stringify([group, step, startS]));
    const startedAt = channels[0]?.startedAt ?? 0;
    return {
      tables: [...streams.values()].map((members) => tableOf(file.path, members)),
      // LabVIEW writes its epoch, 1904, for a waveform without a date.
      facts: { startedAt: startedAt > 0 && startedAt < 1e10 ? new Date(1000 * startedAt).toISOString() : undefined },
    };
  },
};
