/**
 * How samples lie in the `blocks` table, as little-endian float32. NaN is a gap, and so is an absent block.
 *
 * Level 0 holds the samples: block n starts at sample n × SAMPLES_PER_BLOCK, one channel after another.
 * Levels 1 and up are overviews: block n starts at bucket n × BUCKETS_PER_BLOCK, with one bucket of
 * signal/buckets.ts for each channel. Only a stream's last block on each level may be short.
 */
export const SAMPLES_PER_BLOCK = 8192;
export const BUCKETS_PER_BLOCK = 128;
export const TOP_LEVEL = 4;
/** Buckets of one level in a bucket of the next. */
export const FAN_IN = 8;

export const samplesPerBucket = (level: number): number => (level === 0 ? 1 : 256 * FAN_IN ** (level - 1));
