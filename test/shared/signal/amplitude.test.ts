import { describe, expect, it } from 'vitest';
import { amplitudeFromPeakToPeak, findVibration } from '../../../src-shared/signal/amplitude.ts';
import { burstOf, hardBursts } from '../../support/bursts.ts';

const RATE_HZ = 1 / 2.55e-6;
const find = (burst, nominalHz) => findVibration(burstOf(burst), burst.rateHz ?? RATE_HZ, nominalHz);

// Every expected value is the one that the burst was made with.
describe('finding a vibration', () => {
  it('is within 0.01 µm in 300 bursts of 1 to 15 µm under run-out, noise and dropouts', { tags: 'slow' }, () => {
    for (const burst of hardBursts(300)) {
      const { amplitudeUm, frequencyHz } = find(burst);
      expect(Math.abs(amplitudeUm - burst.amplitudeUm)).toBeLessThan(0.01);
      expect(Math.abs(frequencyHz - burst.frequencyHz)).toBeLessThan(2);
    }
  });

  it('gives an uncertainty as large as its real errors, and never below the sensor’s step', { tags: 'slow' }, () => {
    const scores = Array.from({ length: 30 }, (_, seed) => {
      const { amplitudeUm, uncertaintyUm } = find({ seed, noiseUm: 1, rateHz: 100_000, length: 2000 });
      return (amplitudeUm - 4) / uncertaintyUm;
    });
    const rootMeanSquare = Math.hypot(...scores) / Math.sqrt(scores.length);
    expect(rootMeanSquare).toBeGreaterThan(0.6);
    expect(rootMeanSquare).toBeLessThan(1.3);
    expect(find({ noiseUm: 0 }).uncertaintyUm).toBe(0.01);
  });

  it('reports run-out, noise and what was left out', () => {
    const found = find({ runOutUm: 10, dropouts: 0.15 }, 20_000);
    expect(found.runOutUm).toBeCloseTo(20, 0);
    expect(found.noiseUm).toBeCloseTo(0.1, 1);
    expect(found.lostShare).toBeCloseTo(0.15, 1);
    expect(found.warnings).toEqual([expect.stringContaining('invalid or spikes')]);
  });

  it.each([
    ['spikes of 200 µm', { amplitudeUm: 1, spikes: 0.01 }],
    ['a generator that drifts by 100 Hz', { driftHz: 100 }],
    ['a second harmonic', { harmonic: 0.1 }],
    ['run-out at 60,000 rpm', { amplitudeUm: 1, spindleHz: 1000, runOutUm: 10 }],
    ['a sampling rate of exactly four times the frequency', { rateHz: 100_000, frequencyHz: 25_000 }],
    ['no noise at all', { noiseUm: 0 }],
    ['only 1000 points', { length: 1000 }],
  ])('is not misled by %s', (_name, burst) => {
    expect(find(burst).amplitudeUm / (burst.amplitudeUm ?? 4)).toBeCloseTo(1, 2);
  });

  it('looks outside the usual band for a session’s own frequency, and warns of one far from it', () => {
    expect(find({ frequencyHz: 60_000 }, 60_000).frequencyHz).toBeCloseTo(60_000, -1);
    expect(find({ frequencyHz: 28_000 }, 20_000).warnings).toEqual([
      expect.stringContaining('far from the session’s 20 kHz'),
    ]);
  });

  it.each([
    ['the generator is off', { amplitudeUm: 0 }, 'No vibration is above'],
    ['the sensor repeats one value', { amplitudeUm: 0, noiseUm: 0, runOutUm: 0 }, 'No vibration is above'],
    ['the beam misses the tool', { dropouts: 0.9 }, 'values are invalid'],
    ['there are no samples', { length: 0 }, 'too short'],
    ['the rate would alias', { rateHz: 8000 }, 'needs 50000 samples a second'],
  ])('gives a sentence and no number when %s', (_name, burst, problem) => {
    expect(() => find(burst, 20_000)).toThrow(problem);
  });
});

describe('a sensor’s own peak-to-peak values', () => {
  it('are halved, whatever spikes and gaps are among them', () => {
    expect(amplitudeFromPeakToPeak([8, 8.1, 7.9, Number.NaN, 90, 8]).amplitudeUm).toBe(4);
    expect(() => amplitudeFromPeakToPeak([Number.NaN, Number.NaN, 8])).toThrow('invalid');
  });

  it('are said to be possibly held, and more strongly if they never change', () => {
    expect(amplitudeFromPeakToPeak([8, 8.1, 7.9]).warnings[1]).toMatch(/^A sensor may hold .* Reset it/);
    expect(amplitudeFromPeakToPeak([8, 8, Number.NaN, 8]).warnings[1]).toMatch(/^The value never changed/);
  });
});
