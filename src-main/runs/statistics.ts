import type { Statistics, ViewRequest } from '../../src-shared/contract/trace.ts';
import { baselineOf } from '../../src-shared/cuts/baseline.ts';
import { addBucket, FIELDS, summaryOf } from '../../src-shared/signal/buckets.ts';
import type { Database } from '../store/database.ts';
import { listStreams } from '../store/streams.ts';
import { readFiltered } from './filtered-reading.ts';
import { columnsOf, levelWithin, readExactly, samplesIn } from './reading.ts';
import { correctionFor } from './traces.ts';

/** The baseline is taken off in at least this many steps, so the drift left within one is negligible. */
const STEPS = 512;

/** Of the signal as it is shown between two cursors, spikes included. */
export function readStatistics(request: ViewRequest, { db }: { db: Database }): Statistics {
  const views = listStreams(db, request.runId).map((stream, s) => {
    const range = samplesIn(stream, request);
    const { reading: filtered, note } = readFiltered(db, stream, range, request.filters);
    const readings = filtered
      ? [filtered]
      : readExactly(db, stream, range, levelWithin((range.to - range.from) / STEPS));
    const analysis = correctionFor(db, request, s);
    const channels = stream.channels.map((channel, index) => {
      const total = new Float64Array(FIELDS);
      for (const reading of readings) {
        const valuesPerStep = Math.max(1, Math.floor((range.to - range.from) / STEPS / reading.size));
        const steps = columnsOf(stream, reading, index, valuesPerStep, baselineOf(analysis, index));
        for (let at = 0; at < steps.length; at += FIELDS) addBucket(steps, at, total, 0);
      }
      const { count, min, max, mean, squares } = summaryOf(total);
      const [deviation, rms] = [Math.sqrt(squares / (count - 1)), Math.sqrt(mean * mean + squares / count)];
      return { ...channel, stream: s, index, mean, deviation, min, max, rms };
    });
    return { channels, note };
  });
  return { channels: views.flatMap(({ channels }) => channels), note: views[0]?.note ?? null };
}
