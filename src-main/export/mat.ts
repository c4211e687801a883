import type { Stream } from '../../src-shared/contract/run.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Factors, factorsOf } from '../../src-shared/sessions/own-columns.ts';
import type { ExportFormat } from './format.ts';
import { column, fileHeader, identifier, type MatRecord, variable } from './mat-elements.ts';
import { runContent } from './run-content.ts';

/** A level 5 variable holds under 2 GB, and the time is in doubles. */
const MAX_SAMPLES = 268_000_000;
const TIMES_A_PIECE = 32_768;

function* times({ startS, rateHz, length }: Stream): Generator<Float64Array> {
  for (let from = 0; from < length; from += TIMES_A_PIECE) {
    yield new Float64Array(Math.min(TIMES_A_PIECE, length - from)).map((_, i) => startS + (from + i) / rateHz);
  }
}

function fieldsOf(values: Factors | undefined): MatRecord {
  const taken = new Set<string>();
  return Object.fromEntries(Object.entries(values ?? {}).map(([key, value]) => [identifier(key, taken), value]));
}

/** A column for each stream's time and each channel, and `info` for the rest. */
export const mat: ExportFormat = {
  id: 'mat',
  subject: 'run',
  label: 'MAT-file',
  extension: 'mat',
  isText: false,
  *content(request, { db, progress }) {
    const { run, setting, texts, samples, cuts, events } = runContent(db, request);
    if (run.streams.some(({ length }) => length > MAX_SAMPLES)) {
      throw new Refusal(`${run.name} is too long for a level 5 MAT-file, whose variables hold 2 GB. Export it as CSV.`);
    }
    const taken = new Set(['info']);
    const clocks = run.streams.map((stream) => ({ stream, time: identifier('time_s', taken) }));
    const channels = clocks.flatMap(({ stream, time }) =>
      stream.channels.map((channel, index) => ({
        stream,
        time,
        channel,
        index,
        name: identifier(channel.name, taken),
      })),
    );

    yield fileHeader('written by Grindbench');
    yield variable('info', {
      ...texts,
      simulated: Number(run.simulated),
      conditions: fieldsOf(factorsOf(run)),
      tool_values: fieldsOf(setting.tool?.values),
      material_values: fieldsOf(setting.material?.values),
      assumed: [setting.tool, setting.material].flatMap((item) => item?.assumed ?? []).join(' '),
      channels: channels.map(({ stream, time, channel, name }) => ({
        variable: name,
        time,
        ...channel,
        rate_hz: stream.rateHz,
      })),
      cuts: cuts.map(({ startS, endS }) => ({ start_s: startS, end_s: endS })),
      events: events.map(({ kind, startS, endS, text }) => ({ kind, start_s: startS, end_s: endS ?? startS, text })),
    });
    for (const { stream, time } of clocks) yield* column(time, 'double', stream.length, times(stream));
    for (const [done, { stream, index, name }] of channels.entries()) {
      const pieces = samples(stream).map((block) => {
        progress((done + block.from / stream.length) / channels.length, 'Writing');
        return block.channels[index] as Float32Array;
      });
      yield* column(name, 'single', stream.length, pieces);
    }
  },
};
