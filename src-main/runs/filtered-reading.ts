import type { Stream } from '../../src-shared/contract/run.ts';
import type { Filters } from '../../src-shared/contract/trace.ts';
import { formatExact, formatNumber } from '../../src-shared/quantities/format.ts';
import { COUNT, FIELDS, MEAN } from '../../src-shared/signal/buckets.ts';
import { applyFilters, countFilters, filterReachS, filtersWithin } from '../../src-shared/signal/filters.ts';
import { samplesPerBucket, TOP_LEVEL } from '../store/block-format.ts';
import type { Database } from '../store/database.ts';
import { readSamples } from '../store/stream-reader.ts';
import { columnsOf, type Reading, readingOf, readLevel, type SampleRange, widenedTo } from './reading.ts';

/** The most values that one view filters, over all its channels. */
const MAX_VALUES = 4_000_000;
/** Means of buckets stand in for samples up to this share of their own rate, where they lose under 3 %. */
const MAX_BANDWIDTH_SHARE = 1 / 8;

function readMeans(db: Database, stream: Stream, level: number, range: SampleRange): Float32Array[] {
  if (level === 0) return readSamples(db, stream, range.from, range.to);
  const reading = readLevel(db, stream, level, range);
  return stream.channels.map((_, c) => {
    const buckets = columnsOf(stream, reading, c, 1, () => 0);
    return new Float32Array(buckets.length / FIELDS).map((_, i) =>
      buckets[i * FIELDS + COUNT] ? (buckets[i * FIELDS + MEAN] ?? NaN) : NaN,
    );
  });
}

/** Whether the filters remove all that the means of buckets have already lost. */
function filtersHideLoss({ lowPassHz, averageS }: Filters, rateHz: number): boolean {
  return Math.min(lowPassHz ?? Infinity, 1 / (averageS ?? 0)) <= MAX_BANDWIDTH_SHARE * rateHz;
}

/**
 * Filters a bounded number of values: the samples where they are few enough, else the means of an overview.
 * `reading` is null where no filter applies, and `note` says whatever differs from filtering every sample.
 */
export function readFiltered(
  db: Database,
  stream: Stream,
  wanted: SampleRange,
  asked: Filters,
): { reading: Reading | null; note: string | null } {
  const filters = filtersWithin(asked, stream.rateHz);
  const tooFast =
    countFilters(filters) < countFilters(asked)
      ? `A filter is not applied: samples at ${formatExact(stream.rateHz)} Hz hold nothing above ${formatExact(stream.rateHz / 2)} Hz.`
      : null;
  if (countFilters(filters) === 0) return { reading: null, note: tooFast };

  const margin = Math.ceil(filterReachS(filters) * stream.rateHz);
  const values = (wanted.to - wanted.from + 2 * margin) * stream.channels.length;
  let level = 0;
  while (level < TOP_LEVEL && (values / samplesPerBucket(level)) * (level > 0 ? FIELDS : 1) > MAX_VALUES) level++;
  const size = samplesPerBucket(level);
  const rateHz = stream.rateHz / size;
  if (level > 0 && !filtersHideLoss(filters, rateHz)) {
    const longestS = (MAX_VALUES / stream.channels.length - 2 * margin) / stream.rateHz;
    const zoom = longestS > 0 ? `Zoom in to ${formatNumber(longestS, 2)} s, or use` : 'Use';
    const remedy = `${zoom} a low-pass under ${formatNumber(MAX_BANDWIDTH_SHARE * rateHz, 2)} Hz.`;
    return { reading: null, note: `Unfiltered: this time range is too long to filter. ${remedy}` };
  }
  const shown = widenedTo(size, wanted);
  const read = widenedTo(size, {
    from: Math.max(0, shown.from - margin),
    to: Math.min(stream.length, shown.to + margin),
  });
  const channels = readMeans(db, stream, level, read).map((means) =>
    applyFilters(means, rateHz, filters).subarray((shown.from - read.from) / size, (shown.to - read.from) / size),
  );
  const note = level > 0 ? `Filtered from means of ${size} samples, because the time range is long.` : tooFast;
  return { reading: readingOf(channels, shown, size), note };
}
