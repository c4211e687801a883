import { meanAndDeviation } from '../numerics/normality.ts';
import { sum, upperMedian } from '../numerics/statistics.ts';
import { formatExact, formatNumber, formatPercent } from '../quantities/format.ts';
import { Refusal } from '../refusal.ts';
import { bestStep, fitSine, residualsOf, type Segment, type Sine, segmentsOf, sineAt } from './sine-fit.ts';
import { amplitudeSpectrum, type Spectrum } from './spectrum.ts';

/** Ultrasonic spindles run at 16 to 40 kHz. A session's own frequency widens the search. */
const BAND_HZ = { low: 15_000, high: 45_000, highestUsual: 40_000, margin: 0.25 };
/** Two would do in theory, but leaves no room for a generator that runs above its nominal frequency. */
const MIN_SAMPLES_PER_CYCLE = 2.5;
const CYCLES_PER_SEGMENT = 8;
const SHORTEST_SEGMENT = 32;
/** Each part has a phase of its own, so a generator that wanders in frequency does not shrink the amplitude. */
const PARTS = 16;
const SPIKE_DEVIATIONS = 5;
const SPIKE_PASSES = 5;
const MEDIAN_TO_DEVIATION = 1.4826;
/** Noise alone reaches this multiple of the spectrum's median about once in 10¹⁰ lines. */
const MIN_PEAK_TO_FLOOR = 6;
/** The finest step that a sensor sends. Averaging could claim less, but no sensor is true to less. */
const RESOLUTION_UM = 0.01;
const WARN_ABOVE = { lostShare: 0.1, frequencyError: 0.1, unsteadiness: 0.05 };

interface Amplitude {
  /** Zero to peak. */
  amplitudeUm: number;
  /** One standard uncertainty from noise and unsteadiness. The sensor's own calibration is not in it. */
  uncertaintyUm: number;
  warnings: string[];
}

export interface Vibration extends Amplitude {
  frequencyHz: number;
  /** Peak to peak of all that is slow, within the burst. */
  runOutUm: number;
  /** The deviation of what is neither vibration nor run-out. */
  noiseUm: number;
  /** Of the samples: dropouts and spikes. */
  lostShare: number;
  /** For each sample, the slow part; NaN where the sample was not used. */
  slowUm: number[];
  /** Of the samples less their slow part. */
  spectrum: Spectrum;
  /** The sine of the first part, at a sample index that need not be whole. */
  fitted(index: number): number;
}

/** A sentence if a stream at this rate would alias the vibration. */
export function rateProblem(rateHz: number, nominalHz: number | undefined): string | undefined {
  const frequencyHz = nominalHz || BAND_HZ.highestUsual;
  const neededHz = MIN_SAMPLES_PER_CYCLE * frequencyHz;
  if (rateHz >= neededHz) return undefined;
  return (
    `A vibration of ${nominalHz ? '' : 'up to '}${formatExact(frequencyHz / 1000)} kHz needs ${formatExact(neededHz)} ` +
    `samples a second; at ${formatExact(rateHz)} it would appear at a false frequency.`
  );
}

function searchBand(rateHz: number, nominalHz: number | undefined): { lowHz: number; highHz: number } {
  const lowHz = Math.min(BAND_HZ.low, (1 - BAND_HZ.margin) * (nominalHz || Infinity));
  const highHz = Math.max(BAND_HZ.high, (1 + BAND_HZ.margin) * (nominalHz ?? 0));
  return { lowHz, highHz: Math.min(highHz, 0.48 * rateHz) };
}

function spread(length: number, segments: readonly Segment[], valuesOf: (segment: Segment) => readonly number[]) {
  const all = new Array<number>(length).fill(NaN);
  for (const segment of segments) {
    const values = valuesOf(segment);
    for (const [i, index] of segment.indices.entries()) all[index] = values[i] ?? NaN;
  }
  return all;
}

/** One pass: the spectrum finds the peak, and a sine fit refines it. */
function fitOnce(samples: readonly number[], rateHz: number, { lowHz, highHz }: ReturnType<typeof searchBand>) {
  const segments = segmentsOf(samples, Math.max(SHORTEST_SEGMENT, (CYCLES_PER_SEGMENT * rateHz) / lowHz));
  const used = sum(segments.map(({ indices }) => indices.length));
  if (used < samples.length / 3) {
    throw new Refusal(
      'Most of the laser’s values are invalid. Aim it at a smooth part of the tool, within its range, and measure again.',
    );
  }
  if (segments.length < 3)
    throw new Refusal('The burst is too short for this frequency. Give it more points in Setup.');

  const spectrum = amplitudeSpectrum(
    spread(samples.length, segments, ({ detrended }) => detrended),
    rateHz,
  );
  const firstLine = Math.ceil(lowHz / spectrum.stepHz);
  const band = spectrum.amplitudes.slice(firstLine, Math.floor(highHz / spectrum.stepHz));
  const peak = band.reduce((highest, height) => Math.max(highest, height), 0);
  const radiansPerLine = (2 * Math.PI * spectrum.stepHz) / rateHz;
  const line = firstLine + band.indexOf(peak);
  const step = bestStep(segments, (line - 1) * radiansPerLine, (line + 1) * radiansPerLine);

  const partCount = Math.min(PARTS, segments.length);
  const partOf = (segment: Segment) => Math.floor((segments.indexOf(segment) * partCount) / segments.length);
  const sines = Array.from({ length: partCount }, (_, part) =>
    fitSine(
      segments.filter((segment) => partOf(segment) === part),
      step,
    ),
  );
  const sineOf = (segment: Segment) => sines[partOf(segment)] as Sine;
  const residuals = spread(samples.length, segments, (segment) => residualsOf(segment, sineOf(segment), step));
  const wave = spread(samples.length, segments, (segment) =>
    segment.indices.map((index) => sineAt(sineOf(segment), step, index)),
  );
  const noiseUm = MEDIAN_TO_DEVIATION * upperMedian(residuals.filter(Number.isFinite).map(Math.abs));
  const isClear = peak > MIN_PEAK_TO_FLOOR * upperMedian([...band]) && peak >= RESOLUTION_UM;
  return { used, spectrum, step, sines, residuals, wave, noiseUm, isClear };
}

/** Fits again without the samples that lie far off, until none does. */
function fitWithoutSpikes(samplesUm: readonly number[], rateHz: number, band: ReturnType<typeof searchBand>) {
  let samples = samplesUm;
  for (let pass = 1; ; pass++) {
    const fit = fitOnce(samples, rateHz, band);
    const limit = SPIKE_DEVIATIONS * Math.max(fit.noiseUm, RESOLUTION_UM);
    const worst = fit.residuals.reduce((most, residual) => Math.max(most, Math.abs(residual) || 0), 0);
    if (worst <= limit || pass === SPIKE_PASSES) return fit;
    // A large spike drags its neighbours' polynomial along, so the largest go first and the rest are judged again.
    const cut = Math.max(limit, worst / 4);
    samples = samples.map((value, i) => (Math.abs(fit.residuals[i] ?? 0) > cut ? NaN : value));
  }
}

/** Finds the ultrasonic vibration in evenly spaced displacements, apart from run-out. NaN is a dropout. */
export function findVibration(samplesUm: readonly number[], rateHz: number, nominalHz?: number): Vibration {
  const tooSlow = rateProblem(rateHz, nominalHz);
  if (tooSlow) throw new Refusal(`${tooSlow} Choose a shorter burst cycle in Setup.`);
  const band = searchBand(rateHz, nominalHz);
  const { used, spectrum, step, sines, residuals, wave, noiseUm, isClear } = fitWithoutSpikes(samplesUm, rateHz, band);
  if (!isClear) {
    throw new Refusal(
      `No vibration is above the noise between ${formatNumber(band.lowHz / 1000, 2)} and ` +
        `${formatNumber(band.highHz / 1000, 2)} kHz. Switch the generator on, and aim the laser along the tool’s axis.`,
    );
  }

  const { mean, deviation } = meanAndDeviation(sines.map(({ cosine, sine }) => Math.hypot(cosine, sine)));
  const frequencyHz = (step * rateHz) / (2 * Math.PI);
  const slowUm = samplesUm.map((value, i) => value - (wave[i] ?? 0) - (residuals[i] ?? 0));
  const slow = slowUm.filter(Number.isFinite).sort((a, b) => a - b);
  const lostShare = 1 - used / samplesUm.length;
  const warnings = [];
  if (lostShare > WARN_ABOVE.lostShare) {
    warnings.push(`${formatPercent(lostShare)} of the laser’s values were invalid or spikes. Check its aim.`);
  }
  if (nominalHz && Math.abs(frequencyHz / nominalHz - 1) > WARN_ABOVE.frequencyError) {
    warnings.push(`The frequency is far from the session’s ${formatExact(nominalHz / 1000)} kHz. Check the generator.`);
  }
  if (deviation > WARN_ABOVE.unsteadiness * mean) {
    warnings.push(`The amplitude varied by ${formatPercent(deviation / mean)} within the burst.`);
  }
  return {
    amplitudeUm: mean,
    uncertaintyUm: Math.max(RESOLUTION_UM, noiseUm * Math.sqrt(2 / used), deviation / Math.sqrt(sines.length)),
    frequencyHz,
    runOutUm: (slow.at(-1) ?? 0) - (slow[0] ?? 0),
    noiseUm,
    lostShare,
    slowUm,
    spectrum,
    fitted: (index) => sineAt(sines[0] as Sine, step, index),
    warnings,
  };
}

/** From a sensor's own peak-to-peak readings. It may hold one for many polls, so their spread is not divided down. */
export function amplitudeFromPeakToPeak(readingsUm: readonly number[]): Amplitude {
  const valid = readingsUm.filter(Number.isFinite).map(Math.abs);
  if (valid.length < Math.max(2, readingsUm.length / 3)) {
    throw new Refusal(
      'Most of the sensor’s peak-to-peak values are invalid. Check its aim and range, and measure again.',
    );
  }
  const middle = upperMedian(valid);
  const deviation = MEDIAN_TO_DEVIATION * upperMedian(valid.map((reading) => Math.abs(reading - middle)));
  return {
    amplitudeUm: middle / 2,
    uncertaintyUm: Math.max(RESOLUTION_UM, deviation / 2),
    warnings: [
      'A sensor’s own peak-to-peak value includes run-out and noise. Measure with the spindle at rest.',
      `${valid.every((reading) => reading === middle) ? 'The value never changed, so it may be an old one. ' : ''}` +
        'A sensor may hold its peak to peak until it is reset. Reset it at the controller, then measure.',
    ],
  };
}
