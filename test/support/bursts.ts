import { createRandom } from '../../src-shared/numerics/random.ts';

/** What a laser would store of a vibrating, spinning tool, in steps of 0.01 µm. Shares are of the samples. */
export function burstOf({
  amplitudeUm = 4,
  frequencyHz = 20_000,
  rateHz = 1 / 2.55e-6,
  length = 8000,
  runOutUm = 5,
  spindleHz = 70,
  noiseUm = 0.1,
  dropouts = 0,
  longDropout = 0,
  spikes = 0,
  driftHz = 0,
  harmonic = 0,
  seed = 1,
}) {
  const { uniform, normal } = createRandom(seed);
  const [phase, turn] = [2 * Math.PI * uniform(), 2 * Math.PI * uniform()];
  const gapFrom = uniform() * length * (1 - longDropout);
  return Array.from({ length }, (_, i) => {
    if (uniform() < dropouts || (i >= gapFrom && i < gapFrom + longDropout * length)) return Number.NaN;
    const angle = (2 * Math.PI * (frequencyHz + (driftHz * i) / length / 2) * i) / rateHz + phase;
    const spindle = (2 * Math.PI * spindleHz * i) / rateHz + turn;
    const vibration = amplitudeUm * (Math.sin(angle) + harmonic * Math.sin(2 * angle));
    const value = 1500 + vibration + runOutUm * Math.sin(spindle) + noiseUm * normal() + (uniform() < spikes ? 200 : 0);
    return Math.round(100 * value) / 100;
  });
}

/** Across the stated range: 1 to 15 µm at 16 to 40 kHz, under ±10 µm of run-out, 0.1 µm of noise and up to 30 % dropouts. */
export function hardBursts(count) {
  const { uniform } = createRandom(7);
  return Array.from({ length: count }, (_, seed) => ({
    seed,
    amplitudeUm: 15 ** uniform(),
    frequencyHz: 16_000 + 24_000 * uniform(),
    rateHz: 1e6 / [2.55, 5, 10][seed % 3],
    runOutUm: 10,
    spindleHz: 30 + 470 * uniform(),
    dropouts: 0.1 * uniform(),
    longDropout: 0.2 * uniform(),
  }));
}
