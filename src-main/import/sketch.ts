const MAX_STRETCHES = 400;

/** The least and greatest value in each of a few hundred stretches of a channel whose length is not known beforehand. */
export class Sketch {
  /** NaN where a stretch is all gap. */
  lows: number[] = [];
  highs: number[] = [];
  samplesPerStretch = 1;
  length = 0;

  add(samples: Float32Array | Float64Array): void {
    for (let from = 0; from < samples.length; ) {
      if (this.length === MAX_STRETCHES * this.samplesPerStretch) this.#halve();
      const index = Math.floor(this.length / this.samplesPerStretch);
      const to = Math.min(samples.length, from + (index + 1) * this.samplesPerStretch - this.length);
      let [low, high] = [this.lows[index] ?? NaN, this.highs[index] ?? NaN];
      for (let i = from; i < to; i++) {
        const value = samples[i] ?? NaN;
        if (value < low || Number.isNaN(low)) low = value;
        if (value > high || Number.isNaN(high)) high = value;
      }
      [this.lows[index], this.highs[index]] = [low, high];
      this.length += to - from;
      from = to;
    }
  }

  #halve(): void {
    const paired = (values: number[], pick: typeof Math.min) =>
      Array.from({ length: MAX_STRETCHES / 2 }, (_, i) => {
        const known = values.slice(2 * i, 2 * i + 2).filter((value) => !Number.isNaN(value));
        return known.length > 0 ? pick(...known) : NaN;
      });
    [this.lows, this.highs] = [paired(this.lows, Math.min), paired(this.highs, Math.max)];
    this.samplesPerStretch *= 2;
  }
}
