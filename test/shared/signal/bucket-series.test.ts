import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BucketSeries } from '../../../src-shared/signal/bucket-series.ts';

const sample = fc.oneof({ arbitrary: fc.integer({ min: -999, max: 999 }), weight: 5 }, fc.constant(NaN));

test('each bucket summarises its own samples, however they arrive and however large their offset', async () => {
  const blocks = fc.array(fc.array(sample, { maxLength: 60 }), { maxLength: 12 });
  await fc.assert(
    fc.property(blocks, fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 1e9), (given, maxBuckets, offset) => {
      const series = new BucketSeries(() => maxBuckets);
      for (const block of given) series.add(Float64Array.from(block, (value) => value + offset));
      const size = series.samplesPerBucket;
      expect(series.length).toBe(given.flat().length);
      expect(series.bucketCount).toBeLessThanOrEqual(maxBuckets);
      for (let bucket = 0; bucket < series.bucketCount; bucket++) {
        const own = given
          .flat()
          .slice(bucket * size, (bucket + 1) * size)
          .filter(Number.isFinite);
        const summary = series.summary(bucket, bucket + 1);
        if (own.length === 0) {
          expect(summary).toEqual({ count: 0, min: NaN, max: NaN, mean: NaN, squares: NaN });
          continue;
        }
        const mean = own.reduce((total, value) => total + value) / own.length;
        const squares = own.reduce((total, value) => total + (value - mean) ** 2, 0);
        expect(summary).toMatchObject({
          count: own.length,
          min: Math.min(...own) + offset,
          max: Math.max(...own) + offset,
        });
        expect(summary.mean - offset).toBeCloseTo(mean, 5);
        expect(Math.sqrt(summary.squares)).toBeCloseTo(Math.sqrt(squares), 4);
      }
    }),
  );
});
