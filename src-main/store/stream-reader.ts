import type { Stream } from '../../src-shared/contract/run.ts';
import { FIELDS } from '../../src-shared/signal/buckets.ts';
import { BUCKETS_PER_BLOCK, SAMPLES_PER_BLOCK } from './block-format.ts';
import type { Database } from './database.ts';

function* readBlocks(db: Database, stream: Stream, level: number, perBlock: number, from: number, to: number) {
  const rows = db
    .prepare<[number, number, number, number], { number: number; data: Buffer }>(
      'SELECT number, data FROM blocks WHERE stream_id = ? AND level = ? AND number >= ? AND number < ?',
    )
    .iterate(stream.id, level, Math.floor(from / perBlock), Math.ceil(to / perBlock));
  for (const { number, data } of rows) {
    const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
    yield { start: number * perBlock, values: new Float32Array(aligned.buffer, aligned.byteOffset, data.length >> 2) };
  }
}

/** Samples `from` up to but not including `to`, one array for each channel. */
export function readSamples(db: Database, stream: Stream, from: number, to: number): Float32Array[] {
  const channels = stream.channels.map(() => new Float32Array(Math.max(0, to - from)).fill(NaN));
  for (const { start, values } of readBlocks(db, stream, 0, SAMPLES_PER_BLOCK, from, to)) {
    const count = values.length / channels.length;
    const [first, last] = [Math.max(from - start, 0), Math.min(to - start, count)];
    if (first >= last) continue;
    for (const [c, channel] of channels.entries()) {
      channel.set(values.subarray(c * count + first, c * count + last), start + first - from);
    }
  }
  return channels;
}

/** The whole stream, a few blocks at a time. */
export function* iterateSamples(db: Database, stream: Stream): Generator<{ from: number; channels: Float32Array[] }> {
  const step = 4 * SAMPLES_PER_BLOCK;
  for (let from = 0; from < stream.length; from += step) {
    yield { from, channels: readSamples(db, stream, from, Math.min(from + step, stream.length)) };
  }
}

/** Buckets `from` up to but not including `to` of an overview level, with one bucket for each channel. */
export function readBuckets(db: Database, stream: Stream, level: number, from: number, to: number): Float32Array {
  const stride = stream.channels.length * FIELDS;
  const buckets = new Float32Array(Math.max(0, to - from) * stride);
  for (const { start, values } of readBlocks(db, stream, level, BUCKETS_PER_BLOCK, from, to)) {
    const first = Math.max(from - start, 0);
    buckets.set(values.subarray(first * stride, (to - start) * stride), (start + first - from) * stride);
  }
  return buckets;
}
