import { dot } from '../numerics/vectors.ts';

/** A quartic follows half a turn of run-out to a fraction of a percent, and cannot follow eight cycles of vibration. */
const TREND_TERMS = 5;
const MIN_IN_SEGMENT = 3 * TREND_TERMS;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SEARCH_STEPS = 20;

/** A short stretch of valid samples, within which everything slow is one polynomial. */
export interface Segment {
  readonly indices: readonly number[];
  /** Orthonormal polynomials at those samples. */
  readonly basis: readonly (readonly number[])[];
  /** The samples less their polynomial. */
  readonly detrended: readonly number[];
}

/** value = cosine × cos(step × index) + sine × sin(step × index), with the step in radians a sample. */
export interface Sine {
  cosine: number;
  sine: number;
  /** The sum of squares that it accounts for. */
  explained: number;
}

function withoutTrend(values: readonly number[], basis: Segment['basis']): number[] {
  let rest = [...values];
  for (const polynomial of basis) {
    const weight = dot(rest, polynomial);
    rest = rest.map((value, i) => value - weight * (polynomial[i] ?? 0));
  }
  return rest;
}

/** Cuts samples into segments of about `length`, leaving out gaps (NaN) and segments that are mostly gap. */
export function segmentsOf(samples: readonly number[], length: number): Segment[] {
  const count = Math.max(1, Math.floor(samples.length / length));
  const segments: Segment[] = [];
  for (let number = 0; number < count; number++) {
    const from = Math.round((number * samples.length) / count);
    const to = Math.round(((number + 1) * samples.length) / count);
    const indices = Array.from({ length: to - from }, (_, i) => from + i).filter((i) => Number.isFinite(samples[i]));
    if (indices.length < Math.max(MIN_IN_SEGMENT, length / 3)) continue;
    const basis: number[][] = [];
    for (let power = 0; power < TREND_TERMS; power++) {
      const monomial = indices.map((index) => ((2 * index - from - to) / (to - from)) ** power);
      const polynomial = withoutTrend(monomial, basis);
      const size = Math.sqrt(dot(polynomial, polynomial));
      basis.push(polynomial.map((value) => value / size));
    }
    const values = indices.map((index) => samples[index] ?? NaN);
    segments.push({ indices, basis, detrended: withoutTrend(values, basis) });
  }
  return segments;
}

export const sineAt = ({ cosine, sine }: Sine, step: number, index: number): number =>
  cosine * Math.cos(step * index) + sine * Math.sin(step * index);

/**
 * Least squares for one sine and every segment's polynomial together. Taking the polynomials out of the sine's own
 * terms too is what keeps them from absorbing any of the amplitude.
 */
export function fitSine(segments: readonly Segment[], step: number): Sine {
  let [cc, ss, cs, yc, ys] = [0, 0, 0, 0, 0];
  for (const { indices, basis, detrended } of segments) {
    const cosines = indices.map((index) => Math.cos(step * index));
    const sines = indices.map((index) => Math.sin(step * index));
    cc += dot(cosines, cosines);
    ss += dot(sines, sines);
    cs += dot(cosines, sines);
    for (const polynomial of basis) {
      const [c, s] = [dot(cosines, polynomial), dot(sines, polynomial)];
      cc -= c * c;
      ss -= s * s;
      cs -= c * s;
    }
    yc += dot(detrended, cosines);
    ys += dot(detrended, sines);
  }
  const determinant = cc * ss - cs * cs;
  const cosine = (yc * ss - ys * cs) / determinant;
  const sine = (ys * cc - yc * cs) / determinant;
  return { cosine, sine, explained: cosine * yc + sine * ys };
}

/** The step between two limits that fits best, by golden section. They must enclose one peak only. */
export function bestStep(segments: readonly Segment[], lowest: number, highest: number): number {
  const trial = (step: number) => ({ step, explained: fitSine(segments, step).explained });
  let [low, high] = [lowest, highest];
  let [left, right] = [trial(high - GOLDEN * (high - low)), trial(low + GOLDEN * (high - low))];
  for (let i = 0; i < SEARCH_STEPS; i++) {
    if (left.explained > right.explained) {
      [high, right] = [right.step, left];
      left = trial(high - GOLDEN * (high - low));
    } else {
      [low, left] = [left.step, right];
      right = trial(low + GOLDEN * (high - low));
    }
  }
  return (low + high) / 2;
}

/** What neither the sine nor the polynomial accounts for, at each of a segment's samples. */
export function residualsOf({ indices, basis, detrended }: Segment, sine: Sine, step: number): number[] {
  const rest = indices.map((index, i) => (detrended[i] ?? 0) - sineAt(sine, step, index));
  return withoutTrend(rest, basis);
}
