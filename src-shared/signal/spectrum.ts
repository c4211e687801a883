import FFT from 'fft.js';

export interface Spectrum {
  /** Line i stands at i × stepHz, from zero to half the sample rate. */
  stepHz: number;
  /** Zero to peak, in the samples' unit: a sine of amplitude A gives a peak of height A. */
  amplitudes: Float64Array;
}

/** Its table costs more than a transform, and the segments of one signal share a size. */
let transform: FFT | undefined;

/**
 * The one-sided spectrum under a Hann window, with the mean removed and gaps (NaN) given no weight.
 * Padding to at least twice the length keeps a peak that falls between two lines within 4 % of its height.
 */
export function amplitudeSpectrum(samples: ArrayLike<number>, rateHz: number): Spectrum {
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(2, samples.length)));
  const windowed = new Float64Array(size);
  let [totalWeight, weightedSum] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    if (Number.isNaN(samples[i])) continue;
    const weight = (1 - Math.cos((2 * Math.PI * (i + 0.5)) / samples.length)) / 2;
    windowed[i] = weight;
    totalWeight += weight;
    weightedSum += weight * (samples[i] ?? NaN);
  }
  for (let i = 0; i < samples.length; i++) {
    if (windowed[i]) windowed[i] = (windowed[i] ?? NaN) * ((samples[i] ?? NaN) - weightedSum / totalWeight);
  }
  const complex = new Float64Array(2 * size);
  if (transform?.size !== size) transform = new FFT(size);
  transform.realTransform(complex, windowed);
  const amplitudes = new Float64Array(size / 2 + 1);
  for (let line = 0; line < amplitudes.length; line++) {
    const power = (complex[2 * line] ?? NaN) ** 2 + (complex[2 * line + 1] ?? NaN) ** 2;
    amplitudes[line] = (2 * Math.sqrt(power)) / totalWeight;
  }
  return { stepHz: rateHz / size, amplitudes };
}
