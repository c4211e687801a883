import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Stream } from '../../src-shared/contract/run.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { addBucket, addSamples, FIELDS, MAX, MEAN, MIN } from '../../src-shared/signal/buckets.ts';
import { samplesPerBucket, TOP_LEVEL } from '../store/block-format.ts';
import type { Database } from '../store/database.ts';
import { readBuckets, readSamples } from '../store/stream-reader.ts';

/** Samples `from` up to but not including `to`. */
export interface SampleRange {
  from: number;
  to: number;
}

/** Some of a stream, as samples or as an overview's buckets. Its ends are multiples of `size`. */
export interface Reading extends SampleRange {
  /** Samples behind each value. */
  size: number;
  /** Sums up a channel's values `first` to `last` (exclusive) into the empty bucket at `at`. */
  sumUp(channel: number, first: number, last: number, out: Float64Array, at: number): void;
}

/** The samples of a stream that lie in a span, its ends included. */
export function samplesIn({ startS, rateHz, length }: Stream, span: Span): SampleRange {
  // The allowance keeps a sample that lies on an end from being lost to rounding.
  const from = clamp(Math.ceil((span.startS - startS) * rateHz - 1e-6), 0, length);
  return { from, to: clamp(Math.floor((span.endS - startS) * rateHz + 1e-6) + 1, from, length) };
}

/** The coarsest level whose buckets hold at most this many samples. */
export function levelWithin(samples: number): number {
  let level = TOP_LEVEL;
  while (level > 0 && samplesPerBucket(level) > samples) level--;
  return level;
}

export const widenedTo = (size: number, { from, to }: SampleRange): SampleRange => ({
  from: Math.floor(from / size) * size,
  to: Math.ceil(to / size) * size,
});

export const readingOf = (channels: readonly Float32Array[], range: SampleRange, size: number): Reading => ({
  ...range,
  size,
  sumUp: (channel, first, last, out, at) => addSamples(channels[channel] as Float32Array, first, last, out, at),
});

export function readLevel(db: Database, stream: Stream, level: number, wanted: SampleRange): Reading {
  if (level === 0) return readingOf(readSamples(db, stream, wanted.from, wanted.to), wanted, 1);
  const size = samplesPerBucket(level);
  const range = widenedTo(size, wanted);
  const buckets = readBuckets(db, stream, level, range.from / size, range.to / size);
  return {
    ...range,
    size,
    sumUp(channel, first, last, out, at) {
      for (let i = first; i < last; i++) addBucket(buckets, (i * stream.channels.length + channel) * FIELDS, out, at);
    },
  };
}

/** Exactly these samples: whole buckets of a level in the middle, and samples at either end. */
export function readExactly(db: Database, stream: Stream, { from, to }: SampleRange, level: number): Reading[] {
  if (level === 0) return [readLevel(db, stream, 0, { from, to })];
  const size = samplesPerBucket(level);
  const middle = { from: Math.ceil(from / size) * size, to: Math.floor(to / size) * size };
  return [
    readLevel(db, stream, 0, { from, to: middle.from }),
    readLevel(db, stream, level, middle),
    readLevel(db, stream, 0, { from: middle.to, to }),
  ];
}

/** A channel as buckets of `valuesPerColumn` values each, less the baseline at the middle of each. */
export function columnsOf(
  stream: Stream,
  reading: Reading,
  channel: number,
  valuesPerColumn: number,
  baseline: (timeS: number) => number,
): Float64Array {
  const values = (reading.to - reading.from) / reading.size;
  const columns = new Float64Array(Math.ceil(values / valuesPerColumn) * FIELDS);
  for (let first = 0, at = 0; first < values; first += valuesPerColumn, at += FIELDS) {
    const last = Math.min(values, first + valuesPerColumn);
    reading.sumUp(channel, first, last, columns, at);
    const middle = reading.from + ((first + last) * reading.size - 1) / 2;
    const level = baseline(stream.startS + middle / stream.rateHz);
    for (const field of [MIN, MAX, MEAN]) columns[at + field] = (columns[at + field] ?? NaN) - level;
  }
  return columns;
}
