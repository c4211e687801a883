import type { Analysis } from '../../src-shared/contract/analysis.ts';
import type { Stream } from '../../src-shared/contract/run.ts';
import type { TraceRequest, Traces, ViewRequest } from '../../src-shared/contract/trace.ts';
import { baselineOf } from '../../src-shared/cuts/baseline.ts';
import { COUNT, FIELDS, MAX, MEAN, MIN } from '../../src-shared/signal/buckets.ts';
import { countFilters } from '../../src-shared/signal/filters.ts';
import { getAnalysis } from '../store/analyses.ts';
import { samplesPerBucket } from '../store/block-format.ts';
import type { Database } from '../store/database.ts';
import { listStreams } from '../store/streams.ts';
import { readFiltered } from './filtered-reading.ts';
import { columnsOf, levelWithin, readLevel, samplesIn, widenedTo } from './reading.ts';

/** Reading this many channels unfiltered takes a few milliseconds at any zoom. */
const MAX_LIGHT_CHANNELS = 6;

/** Whether a view is quick enough for the thread that reads the ports, where it need not wait behind an import. */
export function isQuickView(db: Database, { runId, filters }: ViewRequest): boolean {
  const channels = listStreams(db, runId).flatMap((stream) => stream.channels);
  return countFilters(filters) === 0 && channels.length <= MAX_LIGHT_CHANNELS;
}

/** The analysis whose baseline a view takes off a stream. Only the first stream has one. */
export const correctionFor = (db: Database, { runId, corrected }: ViewRequest, stream: number): Analysis | null =>
  corrected && stream === 0 ? getAnalysis(db, runId) : null;

/** Columns start at multiples of their width, so that an envelope does not shimmer as the view pans. */
function planColumns(stream: Stream, request: TraceRequest) {
  const inView = samplesIn(stream, request);
  const ideal = Math.min(((request.endS - request.startS) * stream.rateHz) / request.columns, stream.length);
  const level = levelWithin(2 * ideal);
  const width = Math.max(1, Math.ceil(ideal / samplesPerBucket(level))) * samplesPerBucket(level);
  // A sample beyond each edge carries the line out of the chart.
  const { from, to } = widenedTo(width, { from: Math.max(0, inView.from - 1), to: inView.to + 1 });
  return { level, width, range: { from, to: Math.max(from, Math.min(to, stream.length)) } };
}

/** The envelope and mean of every channel, in at most about `columns` columns. */
export function readTraces(request: TraceRequest, { db }: { db: Database }): Traces {
  const views = listStreams(db, request.runId).map((stream, s) => {
    const { level, width, range } = planColumns(stream, request);
    const filtered = readFiltered(db, stream, range, request.filters);
    const reading = filtered.reading ?? readLevel(db, stream, level, range);
    const valuesPerColumn = Math.ceil(width / reading.size);
    const samplesPerColumn = valuesPerColumn * reading.size;
    const analysis = correctionFor(db, request, s);
    const channels = stream.channels.map((channel, index) => {
      const columns = columnsOf(stream, reading, index, valuesPerColumn, baselineOf(analysis, index));
      const field = (offset: number) =>
        Array.from({ length: columns.length / FIELDS }, (_, i) =>
          columns[i * FIELDS + COUNT] ? (columns[i * FIELDS + offset] ?? NaN) : NaN,
        );
      return {
        ...channel,
        stream: s,
        index,
        firstS: stream.startS + (reading.from + (samplesPerColumn - 1) / 2) / stream.rateHz,
        stepS: samplesPerColumn / stream.rateHz,
        samplesPerColumn,
        min: field(MIN),
        max: field(MAX),
        mean: field(MEAN),
      };
    });
    return { channels, note: filtered.note };
  });
  return { channels: views.flatMap(({ channels }) => channels), note: views[0]?.note ?? null };
}
