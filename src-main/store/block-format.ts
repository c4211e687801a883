import { momentsOf } from '../../src-shared/signal/moments.ts';

/**
 * How samples lie in the `blocks` table, as little-endian float32. NaN is a gap, and so is an absent block.
 *
 * Level 0 holds the samples: block n starts at sample n × SAMPLES_PER_BLOCK, one channel after another.
 * Levels 1 and up are overviews: block n starts at bucket n × BUCKETS_PER_BLOCK, and each bucket holds, for each
 * channel, the FIELDS below. Only a stream's last block on each level may be short.
 */
export const SAMPLES_PER_BLOCK = 8192;
export const BUCKETS_PER_BLOCK = 128;
export const TOP_LEVEL = 4;
/** Buckets of one level in a bucket of the next. */
export const FAN_IN = 8;

export const samplesPerBucket = (level: number): number => (level === 0 ? 1 : 256 * FAN_IN ** (level - 1));

/** Offsets within a bucket. SQUARES is the sum of squared distances from the mean. */
export const [COUNT, MIN, MAX, MEAN, SQUARES] = [0, 1, 2, 3, 4];
export const FIELDS = 5;

type Buckets = Float32Array | Float64Array;

export function summarise(
  samples: Float32Array | Float64Array,
  from: number,
  to: number,
  out: Buckets,
  at: number,
): void {
  const { count, min, max, mean, squares } = momentsOf(samples, from, to);
  out[at + COUNT] = count;
  out[at + MIN] = count ? min : 0;
  out[at + MAX] = count ? max : 0;
  out[at + MEAN] = count ? mean : 0;
  out[at + SQUARES] = count ? squares : 0;
}

/** Adds the bucket at `from` to the one at `at`. A bucket of zeros is empty. */
export function merge(source: Buckets, from: number, out: Buckets, at: number): void {
  const added = source[from + COUNT] ?? NaN;
  if (!(added > 0)) return;
  const had = out[at + COUNT] ?? NaN;
  const [min, max] = [source[from + MIN] ?? NaN, source[from + MAX] ?? NaN];
  const shift = (source[from + MEAN] ?? NaN) - (out[at + MEAN] ?? NaN);
  out[at + COUNT] = had + added;
  out[at + MIN] = had ? Math.min(min, out[at + MIN] ?? NaN) : min;
  out[at + MAX] = had ? Math.max(max, out[at + MAX] ?? NaN) : max;
  out[at + MEAN] = (out[at + MEAN] ?? NaN) + (shift * added) / (had + added);
  out[at + SQUARES] =
    (out[at + SQUARES] ?? NaN) + (source[from + SQUARES] ?? NaN) + (shift * shift * had * added) / (had + added);
}
