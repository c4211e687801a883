/**
 * A bucket summarises consecutive samples of one channel in FIELDS numbers of a flat array. A bucket of zeros is empty.
 * SQUARES is the sum of squared distances from the mean. The database stores buckets in this layout, so it is fixed.
 */
export const [COUNT, MIN, MAX, MEAN, SQUARES] = [0, 1, 2, 3, 4];
export const FIELDS = 5;

type Floats = Float32Array | Float64Array;

/** Chan's formula for the mean and the squares of two groups. */
function addGroup(out: Floats, at: number, count: number, min: number, max: number, mean: number, squares: number) {
  if (!(count > 0)) return;
  const before = out[at + COUNT] ?? NaN;
  const oldMean = out[at + MEAN] ?? NaN;
  const share = count / (before + count);
  const shift = mean - oldMean;
  out[at + COUNT] = before + count;
  out[at + MIN] = before ? Math.min(min, out[at + MIN] ?? NaN) : min;
  out[at + MAX] = before ? Math.max(max, out[at + MAX] ?? NaN) : max;
  out[at + MEAN] = oldMean + shift * share;
  out[at + SQUARES] = (out[at + SQUARES] ?? NaN) + squares + shift * shift * before * share;
}

/** Adds the samples `from` up to but not including `to` to the bucket at `at`. Gaps are left out. */
export function addSamples(samples: Floats, from: number, to: number, out: Floats, at: number): void {
  let first = from;
  while (first < to && !Number.isFinite(samples[first])) first++;
  // The sums are taken about the first sample, so that a large offset costs no precision.
  const origin = first < to ? (samples[first] ?? NaN) : NaN;
  let count = 0;
  let sum = 0;
  let squares = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let i = first; i < to; i++) {
    const value = samples[i] ?? NaN;
    if (!Number.isFinite(value)) continue;
    count++;
    sum += value - origin;
    squares += (value - origin) * (value - origin);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  addGroup(out, at, count, min, max, origin + sum / count, Math.max(0, squares - (sum * sum) / count));
}

/** Adds the bucket at `from` to the bucket at `at`. */
export function addBucket(source: Floats, from: number, out: Floats, at: number): void {
  addGroup(
    out,
    at,
    source[from + COUNT] ?? NaN,
    source[from + MIN] ?? NaN,
    source[from + MAX] ?? NaN,
    source[from + MEAN] ?? NaN,
    source[from + SQUARES] ?? NaN,
  );
}

/** All but the count are NaN if there is no sample. */
export interface Summary {
  count: number;
  min: number;
  max: number;
  mean: number;
  squares: number;
}

export function summaryOf(buckets: Floats, at = 0): Summary {
  const count = buckets[at + COUNT] ?? 0;
  const field = (offset: number) => (count > 0 ? (buckets[at + offset] ?? NaN) : NaN);
  return { count, min: field(MIN), max: field(MAX), mean: field(MEAN), squares: field(SQUARES) };
}
