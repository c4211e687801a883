import type { Stream } from '../../src-shared/contract/run.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { factorsOf } from '../../src-shared/sessions/own-columns.ts';
import { type Cell, csvLines } from '../../src-shared/text/csv.ts';
import { escapeLine, RUN_CSV_KEY, RUN_CSV_VERSION } from '../import/run-csv.ts';
import type { ExportFormat } from './format.ts';
import { MAX_BYTES_A_NUMBER, NumberWriter } from './number-writer.ts';
import { type RunContent, runContent } from './run-content.ts';

/** The reader looks for the header in a file's first lines. */
const MAX_LISTED = 200;
const ROWS_A_PIECE = 8192;

function metadata({ run, setting, texts, cuts, events }: RunContent, stream: Stream): Cell[][] {
  const library = [setting.tool, setting.material].flatMap((item) =>
    Object.entries(item?.values ?? {}).map(([key, value]) => [
      `${item?.kind}_value`,
      key,
      value,
      ...(item?.assumed.includes(key) ? ['assumed'] : []),
    ]),
  );
  const others = run.streams.flatMap((other, i) => (other === stream ? [] : [['other_stream', i + 1, other.name]]));
  return [
    [RUN_CSV_KEY, RUN_CSV_VERSION],
    ['simulated', run.simulated ? 'yes' : 'no'],
    ...Object.entries(texts).filter(([, text]) => text !== ''),
    ...Object.entries(factorsOf(run)).map((entry) => ['condition', ...entry]),
    ...library,
    ...cuts.slice(0, MAX_LISTED).map(({ startS, endS }) => ['cut', startS, endS]),
    ...events.slice(0, MAX_LISTED).map(({ kind, startS, endS, text }) => ['event', kind, startS, endS, text]),
    ...(events.length > MAX_LISTED ? [['events_left_out', events.length - MAX_LISTED]] : []),
    ...others,
    ['stream', stream.name],
    ['rate_hz', stream.rateHz],
    ['rows', stream.length],
    ['role', ...stream.channels.map(({ role }) => role)],
    ['unit', ...stream.channels.map(({ unit }) => unit)],
  ];
}

const onOneLine = (row: readonly Cell[]) => row.map((cell) => (typeof cell === 'string' ? escapeLine(cell) : cell));

function writeRows(writer: NumberWriter, { startS, rateHz }: Stream, from: number, channels: Float32Array[]): void {
  // A millionth of a sample shows a round rate's times exactly and hides the noise of binary fractions.
  const places = Math.max(0, Math.ceil(Math.log10(rateHz)) + 6);
  for (let i = 0; i < (channels[0]?.length ?? 0); i++) {
    writer.fixed(startS + (from + i) / rateHz, places);
    for (const values of channels) {
      writer.character(',');
      writer.float32(values[i] ?? NaN);
    }
    writer.character('\n');
  }
}

/** `#` lines of metadata, a header, then a row for each sample. A gap is an empty cell. */
export const csv: ExportFormat = {
  id: 'csv',
  subject: 'run',
  label: 'CSV',
  extension: 'csv',
  isText: true,
  holdsOneStream: true,
  *content(request, { db, progress }) {
    const content = runContent(db, request);
    const { name, streams } = content.run;
    const stream = streams[request.stream ?? 0];
    if (!stream) throw new Refusal(`${name} has ${counted(streams.length, 'stream')} of samples.`);
    const comments = metadata(content, stream).map(([key, ...values]) => [`# ${key}`, ...values]);
    yield csvLines([...comments, ['time_s', ...stream.channels.map((channel) => channel.name)]].map(onOneLine));

    const writer = new NumberWriter(ROWS_A_PIECE * (stream.channels.length + 1) * MAX_BYTES_A_NUMBER);
    for (const { from, channels } of content.samples(stream)) {
      progress(from / stream.length, 'Writing');
      for (let start = 0; start < (channels[0]?.length ?? 0); start += ROWS_A_PIECE) {
        writeRows(
          writer,
          stream,
          from + start,
          channels.map((values) => values.subarray(start, start + ROWS_A_PIECE)),
        );
        yield writer.take();
      }
    }
  },
};
