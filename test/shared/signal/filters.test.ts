import { describe, expect, test } from 'vitest';
import { NO_FILTERS } from '../../../src-shared/contract/trace.ts';
import { applyFilters } from '../../../src-shared/signal/filters.ts';
import { amplitudeSpectrum } from '../../../src-shared/signal/spectrum.ts';

const RATE = 2000;
const sine = (hz, amplitude = 1, level = 0, length = 8000) =>
  Float32Array.from({ length }, (_, i) => level + amplitude * Math.sin((2 * Math.PI * hz * i) / RATE + 1));
const filtered = (samples, filters) => applyFilters(samples, RATE, { ...NO_FILTERS, ...filters });
const worstMiss = (values, truth) =>
  values.reduce((most, value, i) => Math.max(most, Math.abs(value - truth(i)) || 0), 0);

/** Compares sample by sample, so that any delay fails too. */
function expectGain(hz, filters, gain, tolerance = 1e-3) {
  const input = sine(hz);
  const middle = filtered(input, filters).subarray(3000, 5000);
  expect(worstMiss(middle, (i) => gain * input[3000 + i])).toBeLessThan(tolerance);
}

describe('filters', () => {
  test.each([10, 40, 50, 70, 200])('the low-pass has a fourth-order Butterworth gain, squared, at %d Hz', (hz) => {
    // The bilinear transform's textbook response, applied twice.
    const warped = Math.tan((Math.PI * hz) / RATE) / Math.tan((Math.PI * 50) / RATE);
    expectGain(hz, { lowPassHz: 50 }, 1 / (1 + warped ** 8));
  });

  test('the notch removes its frequency and keeps those an octave away', () => {
    expectGain(50, { notchHz: 50 }, 0);
    expectGain(25, { notchHz: 50 }, 1, 0.006);
    expectGain(100, { notchHz: 50 }, 1, 0.006);
  });

  test('the moving average of 41 samples has the Dirichlet kernel’s gain', () => {
    const angle = (Math.PI * 20) / RATE;
    expectGain(20, { averageS: 0.02 }, Math.sin(41 * angle) / (41 * Math.sin(angle)));
  });

  test.each([{ lowPassHz: 5 }, { averageS: 0.2 }])(
    '%o keeps a gap, and the level beside it and at the ends',
    (filters) => {
      const input = sine(100, 30, 30).fill(Number.NaN, 3003, 5007);
      const output = filtered(input, filters);
      expect([...output].map(Number.isNaN)).toEqual([...input].map(Number.isNaN));
      expect(worstMiss(output, () => 30)).toBeLessThan(1);
    },
  );

  test('a filter above half the rate changes nothing', () => {
    expect(filtered(sine(300), { lowPassHz: 1000, notchHz: 5000, averageS: 1e-4 })).toEqual(sine(300));
  });
});

describe('amplitudeSpectrum', () => {
  const peakOf = (samples) => {
    const { stepHz, amplitudes } = amplitudeSpectrum(samples, RATE);
    const height = Math.max(...amplitudes);
    return { height, hz: amplitudes.indexOf(height) * stepHz, stepHz };
  };

  test.each([125, 333.3, 901.07])('gives a sine of %d Hz its own amplitude, whatever its level', (hz) => {
    const peak = peakOf(sine(hz, 7, 500, 4096));
    expect(Math.abs(peak.hz - hz)).toBeLessThanOrEqual(peak.stepHz / 2);
    expect(peak.height).toBeGreaterThan(0.96 * 7);
    expect(peak.height).toBeLessThan(7.001);
  });

  test('is not lowered by a gap', () => {
    expect(peakOf(sine(125, 7, 500, 4096).fill(Number.NaN, 1500, 2500)).height).toBeCloseTo(7, 1);
  });
});
