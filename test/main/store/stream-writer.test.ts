import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { samplesPerBucket, TOP_LEVEL } from '../../../src-main/store/block-format.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { iterateSamples, readBuckets, readSamples } from '../../../src-main/store/stream-reader.ts';
import { listStreams } from '../../../src-main/store/streams.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { FIELDS } from '../../../src-shared/signal/buckets.ts';
import { newDatabasePath } from '../../support/application.ts';
import { beginStoredRun, storeStream } from '../../support/stored-run.ts';

const db = openDatabase(newDatabasePath());
afterAll(() => db.close());

const size = fc.oneof(fc.nat(600), fc.nat(40_000), fc.constantFrom(256, 8191, 8192, 8193, 32_768));
const steps = fc.array(
  fc.record({ kind: fc.constantFrom('append', 'append', 'holes', 'skip'), count: size, flush: fc.boolean() }),
  { minLength: 1, maxLength: 14 },
);

/** Writes the steps to a new stream, and beside it to plain arrays, which are the truth. */
function written(plan, width) {
  const { normal, uniform } = createRandom(plan.length);
  const run = beginStoredRun(db);
  const writer = storeStream(db, run.id, { rateHz: 1000, channels: Array(width).fill(new Float32Array()) });
  const length = plan.reduce((sum, { count }) => sum + count, 0);
  const truth = Array.from({ length: width }, () => new Float32Array(length).fill(Number.NaN));
  for (const { kind, count, flush } of plan) {
    const parts = truth.map((channel) => channel.subarray(writer.length, writer.length + count));
    for (const [c, part] of kind === 'skip' ? [] : parts.entries()) {
      for (let i = 0; i < count; i++) if (kind === 'append' || uniform() < 0.5) part[i] = 100 * c - 50 + normal();
    }
    if (kind === 'skip') writer.skip(count);
    else writer.append(parts);
    if (flush) writer.flush();
  }
  writer.flush();
  run.end('complete');
  return { truth, stream: listStreams(db, run.id)[0] };
}

const sameValues = (a, b) => a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

function expectBuckets(stream, truth, level) {
  const [width, span] = [truth.length, samplesPerBucket(level)];
  const count = Math.ceil(stream.length / span);
  const from = Math.floor(count / 3);
  const buckets = readBuckets(db, stream, level, from, count + 1);
  const wrong = [];
  for (let bucket = from; bucket <= count; bucket++) {
    for (const [c, channel] of truth.entries()) {
      const values = channel.subarray(bucket * span, (bucket + 1) * span).filter((value) => !Number.isNaN(value));
      const mean = values.reduce((a, b) => a + b, 0) / values.length;
      const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      const extremes = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
      const expected = values.length > 0 ? [values.length, ...extremes, mean, squares] : [0, 0, 0, 0, 0];
      const at = ((bucket - from) * width + c) * FIELDS;
      const isClose = (value, field) =>
        Math.abs(buckets[at + field] - value) <= (field < 3 ? 0 : 1e-4 * (1 + Math.abs(value)));
      if (!expected.every(isClose)) wrong.push({ level, bucket, c, expected });
    }
  }
  expect(wrong).toEqual([]);
}

test('samples and gaps read back exactly, however they were appended and flushed', async () => {
  const property = fc.property(steps, fc.integer({ min: 1, max: 3 }), fc.nat(), fc.nat(), (plan, width, a, b) => {
    const { truth, stream } = written(plan, width);
    const missing = truth[0].filter((_, i) => truth.every((channel) => Number.isNaN(channel[i]))).length;
    expect(stream).toMatchObject({ length: truth[0].length, missing });
    const [from, to] = [a % (stream.length + 1), b % (stream.length + 1)].sort((x, y) => x - y);
    expect(readSamples(db, stream, from, to).every((read, c) => sameValues(read, truth[c].subarray(from, to)))).toBe(
      true,
    );
    let next = 0;
    for (const { from, channels } of iterateSamples(db, stream)) {
      expect(from).toBe(next);
      next += channels[0].length;
      expect(channels.every((read, c) => sameValues(read, truth[c].subarray(from, next)))).toBe(true);
    }
    expect(next).toBe(stream.length);
  });
  await fc.assert(property, { numRuns: 40 });
});

test('every overview says what its samples say', { tags: 'slow' }, async () => {
  const property = fc.property(steps, fc.integer({ min: 1, max: 3 }), (plan, width) => {
    const { truth, stream } = written(plan, width);
    for (let level = 1; level <= TOP_LEVEL; level++) expectBuckets(stream, truth, level);
  });
  await fc.assert(property, { numRuns: 30 });
});

test('overviews stay right across gaps that span whole blocks of them', () => {
  const plan = [5000, 300_000, 9000, 2_100_000, 20_000].map((count, i) => ({
    kind: i % 2 ? 'skip' : 'append',
    count,
    flush: true,
  }));
  const { truth, stream } = written(plan, 1);
  for (let level = 1; level <= TOP_LEVEL; level++) expectBuckets(stream, truth, level);
});

test('a flush that fails stores nothing, and the next one stores all', () => {
  const run = beginStoredRun(db);
  const samples = Float32Array.from({ length: 20_000 }, (_, i) => i);
  const writer = storeStream(db, run.id, { rateHz: 1000, channels: [samples.subarray(0, 100)] });
  writer.append([samples.subarray(100)]);
  db.exec("CREATE TEMP TRIGGER refuse BEFORE UPDATE ON streams BEGIN SELECT RAISE(ABORT, 'no room'); END");
  expect(() => writer.flush()).toThrow('no room');
  expect(listStreams(db, run.id)[0].length).toBe(100);
  db.exec('DROP TRIGGER refuse');
  writer.flush();
  run.end('complete');
  const [stream] = listStreams(db, run.id);
  expect(sameValues(readSamples(db, stream, 0, stream.length)[0], samples)).toBe(true);
  expectBuckets(stream, [samples], 2);
});
