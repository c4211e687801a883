import FFT from 'fft.js';

export interface Spectrum {
  /** Line i stands at i × stepHz, from zero to half the sample rate. */
  stepHz: number;
  /** Zero to peak, in the samples' unit: a sine of amplitude A gives a peak of height A. */
  amplitudes: Float64Array;
}

/**
 * The one-sided spectrum under a Hann window, with the mean removed and gaps (NaN) given no weight.
 * Padding to at least twice the length keeps a peak that falls between two lines within 4 % of its height.
 */
export function amplitudeSpectrum(samples: ArrayLike<number>, rateHz: number): Spectrum {
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(2, samples.length)));
  const weights = Float64Array.from(samples, (value, i) =>
    Number.isNaN(value) ? 0 : Math.sin((Math.PI * (i + 0.5)) / samples.length) ** 2,
  );
  let [totalWeight, weightedSum] = [0, 0];
  for (const [i, weight] of weights.entries()) {
    totalWeight += weight;
    if (weight > 0) weightedSum += weight * (samples[i] as number);
  }
  const windowed = new Float64Array(size);
  for (const [i, weight] of weights.entries()) {
    if (weight > 0) windowed[i] = weight * ((samples[i] as number) - weightedSum / totalWeight);
  }
  const complex = new Float64Array(2 * size);
  new FFT(size).realTransform(complex, windowed);
  const amplitudes = new Float64Array(size / 2 + 1).map(
    (_, line) => (2 * Math.hypot(complex[2 * line] as number, complex[2 * line + 1] as number)) / totalWeight,
  );
  return { stepHz: rateHz / size, amplitudes };
}
