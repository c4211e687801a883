import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUCKET_S, KEPT_BUCKETS, LiveStrip } from '../../../src-shared/signal/live-strip.ts';

test('buckets hold the same figures however the samples are chunked', async () => {
  const samples = Float32Array.from({ length: 1000 }, (_, i) => i);
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 1000 })), (cuts) => {
      const strip = new LiveStrip(1000, 1);
      const edges = [0, ...cuts.toSorted((a, b) => a - b), 1000];
      for (let i = 1; i < edges.length; i++) strip.add([samples.subarray(edges[i - 1], edges[i])]);
      // 50 samples a bucket: bucket 3 holds 150 to 199.
      expect(strip.summary(0, 3, 4)).toEqual({ min: 150, max: 199, mean: 174.5 });
      expect(strip.open).toBe(20);
    }),
  );
});

test('a gap leaves empty buckets and keeps later time right', () => {
  const strip = new LiveStrip(100, 1);
  strip.add([new Float32Array(100).fill(1)]);
  strip.skip(100);
  strip.add([new Float32Array(100).fill(3)]);
  expect(strip.summary(0, 20, 40).mean).toBeNaN();
  expect(strip.summary(0, 40, 41).mean).toBe(3);
});

test('an instrument slower than the buckets leaves none empty', () => {
  const strip = new LiveStrip(3, 1);
  strip.add([Float32Array.of(1, 2, 3)]);
  const means = Array.from({ length: 20 }, (_, bucket) => strip.summary(0, bucket, bucket + 1).mean);
  expect(means.filter(Number.isNaN)).toEqual([]);
  expect([means[0], means[19]]).toEqual([1, 3]);
});

test('nothing older than the ring shows through after it wraps', () => {
  const strip = new LiveStrip(1 / BUCKET_S, 1);
  strip.add([new Float32Array(10).fill(7)]);
  strip.skip(KEPT_BUCKETS);
  expect(strip.summary(0, 0, strip.open + 1).max).toBeNaN();
});
