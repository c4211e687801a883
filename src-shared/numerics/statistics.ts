import { dot, norm, type Vector } from './vectors.ts';

export const sum = (values: Vector): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: Vector): number => sum(values) / values.length;

export function sampleVariance(values: Vector): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
}

/** For a list that may be too long to spread into `Math.max`. */
export const largest = (values: Vector): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const extent = (values: Vector): number => largest(values) + largest(values.map((value) => -value));

/** The value that `share` of the others lie below; 0 of none. `towards` chooses where that falls between two. */
export const quantile = (values: Vector, share: number, towards = Math.round): number =>
  Float64Array.from(values).sort()[towards(share * (values.length - 1))] ?? 0;

/** For a signal: unlike the median it is one of the values, and so never lies between air and cut. */
export const upperMedian = (values: Vector): number => quantile(values, 0.5);

export function median(values: Vector): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

/** The median of each value and `half` values on either side. At the ends, the window stays inside the list. */
export function runningMedian(values: Vector, half: number): number[] {
  const window = Float64Array.from(values.slice(0, 2 * half + 1)).sort();
  return values.map((_, i) => {
    if (i > half && i + half < values.length) {
      const entering = values[i + half] ?? NaN;
      let at = 0;
      while (at < 2 * half && window[at] !== values[i - half - 1]) at++;
      for (; at < 2 * half && (window[at + 1] ?? NaN) < entering; at++) window[at] = window[at + 1] ?? NaN;
      for (; at > 0 && (window[at - 1] ?? NaN) > entering; at--) window[at] = window[at - 1] ?? NaN;
      window[at] = entering;
    }
    return window[window.length >> 1] ?? NaN;
  });
}

/** By least squares. `slopeError` is the slope's standard error, and 0 for two points. */
export function fitLine(xs: Vector, ys: Vector): { slope: number; slopeError: number; at(x: number): number } {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const centred = xs.map((x) => x - meanX);
  const slope = dot(centred, ys) / dot(centred, centred) || 0;
  const at = (x: number) => meanY + slope * (x - meanX);
  const residuals = xs.map((x, i) => (ys[i] ?? NaN) - at(x));
  return { slope, slopeError: xs.length > 2 ? norm(residuals) / norm(centred) / Math.sqrt(xs.length - 2) : 0, at };
}

/** Akaike's criterion with the small-sample correction. Null where it is undefined. */
export function aicc(residuals: Vector, fitted: number): number | null {
  const count = residuals.length;
  const squares = dot(residuals, residuals);
  if (count <= fitted + 1 || squares === 0) return null;
  return count * Math.log(squares / count) + 2 * fitted + (2 * fitted * (fitted + 1)) / (count - fitted - 1);
}
