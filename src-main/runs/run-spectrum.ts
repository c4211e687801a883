import type { Stream } from '../../src-shared/contract/run.ts';
import type { RunSpectrum, SpectrumRequest } from '../../src-shared/contract/trace.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { amplitudeSpectrum } from '../../src-shared/signal/spectrum.ts';
import { readSamples } from '../store/stream-reader.ts';
import { listStreams } from '../store/streams.ts';
import type { JobContext } from '../worker/job.ts';
import { samplesIn } from './reading.ts';

const SEGMENT_S = 2;
const [SHORTEST_SEGMENT, LONGEST_SEGMENT] = [256, 131_072];
/** Over all the segments of one channel. */
const MAX_SAMPLES = 2 ** 19;
const MAX_POINTS = 2000;

/** Half-overlapping segments, or where those would be too many, segments spread evenly over the stretch. */
function planSegments(
  stream: Stream,
  request: SpectrumRequest,
): { length: number; starts: number[]; coverage: number } {
  const { from, to } = samplesIn(stream, request);
  const usual = 2 ** Math.round(Math.log2(SEGMENT_S * stream.rateHz));
  const length = Math.min(clamp(usual, SHORTEST_SEGMENT, LONGEST_SEGMENT), to - from);
  if (length < 8) return { length, starts: [], coverage: 0 };
  const count = Math.min(Math.ceil((2 * (to - from)) / length) - 1, Math.floor(MAX_SAMPLES / length));
  const starts = Array.from(
    { length: count },
    (_, i) => from + Math.round((i * (to - from - length)) / (count - 1 || 1)),
  );
  return { length, starts, coverage: Math.min(1, (count * length) / (to - from)) };
}

/** The tallest line of each group, at its own frequency. */
function tallestLines(amplitudes: Float64Array, stepHz: number) {
  const group = Math.ceil(amplitudes.length / MAX_POINTS);
  const lines = Array.from({ length: Math.ceil(amplitudes.length / group) || 0 }, (_, i) => {
    const neighbours = amplitudes.subarray(i * group, (i + 1) * group);
    return i * group + Math.max(0, neighbours.indexOf(Math.max(...neighbours)));
  });
  return {
    frequenciesHz: lines.map((line) => line * stepHz),
    amplitudes: lines.map((line) => amplitudes[line] ?? NaN),
  };
}

/** The root mean square of the segments' spectra (Welch's method), from the raw samples. */
export function readSpectrum(request: SpectrumRequest, { db, progress }: JobContext): RunSpectrum {
  const views = listStreams(db, request.runId).map((stream, s) => {
    const { length, starts, coverage } = planSegments(stream, request);
    const sums = stream.channels.map(() => ({ powers: new Float64Array(0), segments: 0, stepHz: 1 }));
    for (const [i, start] of starts.entries()) {
      progress(i / starts.length);
      const segment = readSamples(db, stream, start, start + length);
      for (const [c, sum] of sums.entries()) {
        const samples = segment[c] as Float32Array;
        if (samples.filter(Number.isNaN).length > length / 2) continue;
        const { stepHz, amplitudes } = amplitudeSpectrum(samples, stream.rateHz);
        const powers = amplitudes.map((amplitude, line) => (sum.powers[line] ?? 0) + amplitude * amplitude);
        Object.assign(sum, { powers, stepHz, segments: sum.segments + 1 });
      }
    }
    const channels = stream.channels.map((channel, index) => {
      const { powers, segments, stepHz } = sums[index] as (typeof sums)[number];
      const shown = powers.subarray(0, Math.floor((request.highestHz ?? stream.rateHz) / stepHz) + 1);
      const amplitudes = shown.map((power) => Math.sqrt(power / segments));
      return { ...channel, stream: s, index, ...tallestLines(amplitudes, stepHz) };
    });
    return { channels, resolutionHz: stream.rateHz / Math.max(1, length), coverage };
  });
  const { resolutionHz = 0, coverage = 0 } = views[0] ?? {};
  return { channels: views.flatMap(({ channels }) => channels), resolutionHz, coverage };
}
