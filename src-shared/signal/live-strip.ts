export const BUCKET_S = 0.05;
/** Five minutes. */
export const KEPT_BUCKETS = 6000;

const [MIN, MAX, SUM, COUNT, FIELDS] = [0, 1, 2, 3, 4];

/** The recent past of one instrument as minima, maxima and means of short buckets, in constant memory. */
export class LiveStrip {
  /** The bucket that is being filled. */
  open = 0;
  readonly #rateHz: number;
  readonly #width: number;
  /** An instrument slower than the buckets has each sample repeated, so that only a gap leaves a bucket empty. */
  readonly #repeat: number;
  readonly #ring: Float64Array;
  #index: number;

  constructor(rateHz: number, channels: number, startS = 0) {
    this.#repeat = Math.ceil(1 / (rateHz * BUCKET_S));
    this.#rateHz = rateHz * this.#repeat;
    this.#width = channels;
    this.#ring = new Float64Array(KEPT_BUCKETS * channels * FIELDS);
    this.#index = 0;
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
      for (const [c, samples] of channels.entries()) this.#fill(this.#offset(this.open, c), samples, from, to);
      this.#advance(to - from);
      from = to;
    }
  }

  skip(count: number): void {
    this.#advance(Math.round(count * this.#repeat));
  }

  /** Over buckets `from` up to but not including `to`; NaN where they hold no sample. */
  summary(channel: number, from: number, to: number): { min: number; max: number; mean: number } {
    let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
    for (let bucket = Math.max(from, this.open - KEPT_BUCKETS + 1, 0); bucket < Math.min(to, this.open + 1); bucket++) {
      const at = this.#offset(bucket, channel);
      if (this.#ring[at + COUNT] === 0) continue;
      min = Math.min(min, this.#ring[at + MIN] ?? NaN);
      max = Math.max(max, this.#ring[at + MAX] ?? NaN);
      sum += this.#ring[at + SUM] ?? NaN;
      count += this.#ring[at + COUNT] ?? NaN;
    }
    return count ? { min, max, mean: sum / count } : { min: NaN, max: NaN, mean: NaN };
  }

  #offset(bucket: number, channel: number): number {
    return ((bucket % KEPT_BUCKETS) * this.#width + channel) * FIELDS;
  }

  #fill(at: number, samples: Float32Array, from: number, to: number): void {
    const ring = this.#ring;
    let count = ring[at + COUNT] ?? NaN;
    let sum = ring[at + SUM] ?? NaN;
    let min = count ? (ring[at + MIN] ?? NaN) : Infinity;
    let max = count ? (ring[at + MAX] ?? NaN) : -Infinity;
    for (let i = from; i < to; i++) {
      const value = samples[i] ?? NaN;
      if (Number.isNaN(value)) continue;
      count++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    ring[at + MIN] = min;
    ring[at + MAX] = max;
    ring[at + SUM] = sum;
    ring[at + COUNT] = count;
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
