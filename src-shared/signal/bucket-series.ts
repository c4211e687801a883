import { addBucket, addSamples, FIELDS, type Summary, summaryOf } from './buckets.ts';

/** Enough for the width of a small chart. */
const THUMBNAIL_BUCKETS = 400;

const total = new Float64Array(FIELDS);

/** One channel of unknown length in a bounded number of equal buckets. When they run out, they are joined in pairs. */
export class BucketSeries {
  /** In samples, gaps included. */
  length = 0;
  samplesPerBucket = 1;
  buckets = new Float64Array(0);
  readonly #maxBuckets: (samplesPerBucket: number) => number;

  constructor(maxBuckets: (samplesPerBucket: number) => number = () => THUMBNAIL_BUCKETS) {
    this.#maxBuckets = maxBuckets;
  }

  get bucketCount(): number {
    return Math.ceil(this.length / this.samplesPerBucket);
  }

  add(samples: Float32Array | Float64Array): void {
    this.#makeRoom(this.length + samples.length);
    const size = this.samplesPerBucket;
    for (let from = 0; from < samples.length; ) {
      const bucket = Math.floor((this.length + from) / size);
      const to = Math.min(samples.length, (bucket + 1) * size - this.length);
      addSamples(samples, from, to, this.buckets, bucket * FIELDS);
      from = to;
    }
    this.length += samples.length;
  }

  /** Of the buckets `from` up to but not including `to`. */
  summary(from: number, to: number): Summary {
    total.fill(0);
    const end = Math.min(to, this.bucketCount) * FIELDS;
    for (let at = Math.max(0, from) * FIELDS; at < end; at += FIELDS) addBucket(this.buckets, at, total, 0);
    return summaryOf(total);
  }

  /** The least and greatest value of each bucket, and NaN where it is all gap. */
  envelope(): { lows: number[]; highs: number[] } {
    const summaries = Array.from({ length: this.bucketCount }, (_, i) => summaryOf(this.buckets, i * FIELDS));
    return { lows: summaries.map(({ min }) => min), highs: summaries.map(({ max }) => max) };
  }

  copy(): BucketSeries {
    const { length, samplesPerBucket, buckets } = this;
    return Object.assign(new BucketSeries(this.#maxBuckets), { length, samplesPerBucket, buckets: buckets.slice() });
  }

  #makeRoom(samples: number): void {
    const needed = () => Math.ceil(samples / this.samplesPerBucket);
    while (needed() > this.#maxBuckets(this.samplesPerBucket)) this.#joinPairs();
    if (needed() * FIELDS <= this.buckets.length) return;
    const larger = new Float64Array(Math.min(2 * needed(), this.#maxBuckets(this.samplesPerBucket)) * FIELDS);
    larger.set(this.buckets);
    this.buckets = larger;
  }

  #joinPairs(): void {
    const { buckets, bucketCount } = this;
    for (let i = 1; i < bucketCount; i++) {
      const [from, to] = [i * FIELDS, Math.floor(i / 2) * FIELDS];
      addBucket(buckets, from, buckets, to);
      buckets.fill(0, from, from + FIELDS);
    }
    this.samplesPerBucket *= 2;
  }
}
