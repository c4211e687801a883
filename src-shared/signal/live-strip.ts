import { addBucket, addSamples, FIELDS, type Summary, summaryOf } from './buckets.ts';

export const BUCKET_S = 0.05;
/** Five minutes. */
export const KEPT_BUCKETS = 6000;

/** The recent past of one instrument as minima, maxima and means of short buckets, in constant memory. */
export class LiveStrip {
  /** The bucket that is being filled. */
  open = 0;
  readonly #rateHz: number;
  readonly #width: number;
  /** An instrument slower than the buckets has each sample repeated, so that only a gap leaves a bucket empty. */
  readonly #repeat: number;
  readonly #ring: Float64Array;
  readonly #total = new Float64Array(FIELDS);
  #index = 0;

  constructor(rateHz: number, channels: number, startS = 0) {
    this.#repeat = Math.ceil(1 / (rateHz * BUCKET_S));
    this.#rateHz = rateHz * this.#repeat;
    this.#width = channels;
    this.#ring = new Float64Array(KEPT_BUCKETS * channels * FIELDS);
    this.skip(startS * rateHz);
  }

  add(given: readonly Float32Array[]): void {
    const repeat = this.#repeat;
    const channels =
      repeat === 1
        ? given
        : given.map((slow) =>
            new Float32Array(slow.length * repeat).map((_, i) => slow[Math.floor(i / repeat)] ?? NaN),
          );
    const length = channels[0]?.length ?? 0;
    for (let from = 0; from < length; ) {
      const to = Math.min(
        length,
        from + Math.max(1, Math.ceil((this.open + 1) * BUCKET_S * this.#rateHz - 1e-6) - this.#index),
      );
      for (const [c, samples] of channels.entries())
        addSamples(samples, from, to, this.#ring, this.#offset(this.open, c));
      this.#advance(to - from);
      from = to;
    }
  }

  skip(count: number): void {
    this.#advance(Math.round(count * this.#repeat));
  }

  /** Over buckets `from` up to but not including `to`; NaN where they hold no sample. */
  summary(channel: number, from: number, to: number): Pick<Summary, 'min' | 'max' | 'mean'> {
    const total = this.#total.fill(0);
    for (let bucket = Math.max(from, this.open - KEPT_BUCKETS + 1, 0); bucket < Math.min(to, this.open + 1); bucket++) {
      addBucket(this.#ring, this.#offset(bucket, channel), total, 0);
    }
    const { min, max, mean } = summaryOf(total);
    return { min, max, mean };
  }

  #offset(bucket: number, channel: number): number {
    return ((bucket % KEPT_BUCKETS) * this.#width + channel) * FIELDS;
  }

  #advance(count: number): void {
    this.#index += count;
    const reached = Math.floor((this.#index + 1e-6) / (BUCKET_S * this.#rateHz));
    for (let bucket = Math.max(this.open + 1, reached - KEPT_BUCKETS + 1); bucket <= reached; bucket++) {
      this.#ring.fill(0, this.#offset(bucket, 0), this.#offset(bucket, this.#width));
    }
    this.open = reached;
  }
}
