import type { Filters } from '../contract/trace.ts';

/** The two sections of a fourth-order Butterworth filter. */
const BUTTERWORTH_Q = [1 / (2 * Math.cos(Math.PI / 8)), 1 / (2 * Math.cos((3 * Math.PI) / 8))];
/** The notch is a tenth of its frequency wide, which covers a spindle that slows a little under load. */
const NOTCH_Q = 10;
/** Periods of its frequency until a filter has forgotten all but a thousandth of a step. */
const [LOW_PASS_PERIODS, NOTCH_PERIODS] = [3, 22];

/** y = b0 x + b1 x₋₁ + b0 x₋₂ − a1 y₋₁ − a2 y₋₂. */
type Section = Record<'b0' | 'b1' | 'a1' | 'a2', number>;

/** By the bilinear transform, with the frequency (in cycles a sample) kept exact. */
function sectionOf(kind: 'low-pass' | 'notch', frequency: number, q: number): Section {
  const k = Math.tan(Math.PI * frequency);
  const scale = 1 / (1 + k / q + k * k);
  const [a1, a2] = [2 * (k * k - 1) * scale, (1 - k / q + k * k) * scale];
  if (kind === 'notch') return { b0: (1 + k * k) * scale, b1: a1, a1, a2 };
  return { b0: k * k * scale, b1: 2 * k * k * scale, a1, a2 };
}

/** In place, from rest at the first value. */
function runSection(values: Float64Array, { b0, b1, a1, a2 }: Section): void {
  const rest = values[0] ?? NaN;
  let [first, second] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const input = (values[i] ?? NaN) - rest;
    const output = b0 * input + first;
    first = b1 * input - a1 * output + second;
    second = b0 * input - a2 * output;
    values[i] = output + rest;
  }
}

/** The mean of the samples within `radius` of each. A gap stays a gap. */
function movingAverage(samples: Float32Array, radius: number): Float32Array {
  const means = new Float32Array(samples.length);
  let [sum, count] = [0, 0];
  const tally = (i: number, sign: number) => {
    if (i < 0 || i >= samples.length || Number.isNaN(samples[i])) return;
    sum += sign * (samples[i] ?? NaN);
    count += sign;
  };
  for (let i = 0; i < Math.min(radius, samples.length); i++) tally(i, 1);
  for (let i = 0; i < samples.length; i++) {
    tally(i + radius, 1);
    tally(i - radius - 1, -1);
    means[i] = Number.isNaN(samples[i]) ? NaN : sum / count;
  }
  return means;
}

/**
 * The samples with `margin` more at either end, and with gaps bridged. Both follow the local mean: the last sample
 * alone would carry one phase of the ripple into the result.
 */
function withGapsInterpolated(samples: Float32Array, radius: number, margin: number): Float64Array {
  const means = movingAverage(samples, radius);
  const values = new Float64Array(samples.length + 2 * margin);
  values.set(samples, margin);
  let known = -1;
  for (let i = 0; i < samples.length; i++) {
    if (Number.isNaN(samples[i])) continue;
    if (known < 0) values.fill(means[i] ?? NaN, 0, margin + i);
    for (let gap = known + 1; known >= 0 && gap < i; gap++) {
      const share = (gap - known) / (i - known);
      values[margin + gap] = (1 - share) * (means[known] ?? NaN) + share * (means[i] ?? NaN);
    }
    known = i;
  }
  return values.fill(means[known] ?? 0, margin + known + 1);
}

/** Forwards and then backwards, so that nothing is delayed. */
function zeroPhase(samples: Float32Array, sections: Section[], frequency: number, periods: number): Float32Array {
  const margin = Math.ceil(periods / frequency);
  const values = withGapsInterpolated(samples, Math.ceil(1 / frequency), margin);
  for (let pass = 0; pass < 2; pass++) {
    for (const section of sections) runSection(values, section);
    values.reverse();
  }
  const filtered = new Float32Array(values.subarray(margin, margin + samples.length));
  for (let i = 0; i < samples.length; i++) if (Number.isNaN(samples[i])) filtered[i] = NaN;
  return filtered;
}

/** The filters that mean something for samples at this rate. */
export function filtersWithin({ lowPassHz, notchHz, averageS }: Filters, rateHz: number): Filters {
  const resolved = (hz: number | null) => (hz !== null && hz < rateHz / 2 ? hz : null);
  return {
    lowPassHz: resolved(lowPassHz),
    notchHz: resolved(notchHz),
    averageS: averageS !== null && averageS * rateHz >= 2 ? averageS : null,
  };
}

export const countFilters = (filters: Filters): number => Object.values(filters).filter((each) => each !== null).length;

/** How much signal on either side a filtered sample depends on. */
export function filterReachS({ lowPassHz, notchHz, averageS }: Filters): number {
  return (lowPassHz ? LOW_PASS_PERIODS / lowPassHz : 0) + (notchHz ? NOTCH_PERIODS / notchHz : 0) + (averageS ?? 0) / 2;
}

/** Notch, low-pass and moving average, none of which shifts anything in time. Gaps (NaN) stay where they are. */
export function applyFilters(samples: Float32Array, rateHz: number, filters: Filters): Float32Array {
  const { lowPassHz, notchHz, averageS } = filtersWithin(filters, rateHz);
  let result = samples;
  if (notchHz) {
    result = zeroPhase(result, [sectionOf('notch', notchHz / rateHz, NOTCH_Q)], notchHz / rateHz, NOTCH_PERIODS);
  }
  if (lowPassHz) {
    const sections = BUTTERWORTH_Q.map((q) => sectionOf('low-pass', lowPassHz / rateHz, q));
    result = zeroPhase(result, sections, lowPassHz / rateHz, LOW_PASS_PERIODS);
  }
  return averageS ? movingAverage(result, Math.floor((averageS * rateHz) / 2)) : result;
}
