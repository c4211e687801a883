import { upperMedian } from '../numerics/statistics.ts';
import type { Range } from './profile.ts';

/** Electrical interference is over sooner than this. Longer disturbances are left to `findGlitches`. */
const MAX_SPIKE_S = 0.025;
/** The body of a chunk is what is left without this share of its samples at either end. A knock fills less. */
const TAIL_SHARE = 0.12;
/** A spike stands clear of all lower samples by this much of the body's height. A skewed force has no such gap. */
const MIN_GAP_SHARE = 0.9;
/** Enough to place the body's edges, and few enough to sort. */
const BULK_SAMPLES = 128;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** A tooth's pulses are this many samples wide or more, and this many intervals between them are alike. */
const MIN_TOOTH = { samples: 3, intervals: 3 };
/** A spindle holds its speed to within this share. */
const TOOTH_JITTER = 0.05;

/** Samples are picked by the golden ratio, since a fixed stride could keep step with the ripple. */
function bulkRange(samples: Float64Array): [low: number, high: number] {
  const picked = new Float64Array(Math.min(samples.length, BULK_SAMPLES));
  let count = 0;
  for (let i = 0; i < picked.length; i++) {
    const at = samples.length > BULK_SAMPLES ? Math.floor(((i * GOLDEN_RATIO) % 1) * samples.length) : i;
    if (!Number.isNaN(samples[at])) picked[count++] = samples[at] ?? NaN;
  }
  const sorted = picked.subarray(0, count).sort();
  const tail = Math.floor(TAIL_SHARE * count);
  return [sorted[tail] ?? -Infinity, sorted[count - 1 - tail] ?? Infinity];
}

/** The samples on one side of the body, as heights above its edge. Of those within the clearance, only the highest. */
interface Tail {
  within: number;
  beyond: { at: number; height: number }[];
}

function tailsOf(samples: Float64Array, low: number, high: number, clearance: number): Tail[] {
  const [above, below]: [Tail['beyond'], Tail['beyond']] = [[], []];
  let highest = high;
  let lowest = low;
  for (let at = 0; at < samples.length; at++) {
    const value = samples[at] ?? NaN;
    if (value > highest) {
      if (value > high + clearance) above.push({ at, height: value - high });
      else highest = value;
    } else if (value < lowest) {
      if (value < low - clearance) below.push({ at, height: low - value });
      else lowest = value;
    }
  }
  return [
    { within: highest - high, beyond: above },
    { within: low - lowest, beyond: below },
  ];
}

/** The runs of samples that stand clear of the rest of their tail. */
function pulsesIn({ within, beyond }: Tail, clearance: number): Range[] {
  const heights = Float64Array.from(beyond, ({ height }) => height).sort();
  const fence = heights.find((height, i) => height - (heights[i - 1] ?? within) > clearance) ?? Infinity;
  const pulses: Range[] = [];
  for (const { at } of beyond.filter(({ height }) => height >= fence)) {
    const last = pulses.at(-1);
    if (last?.to === at) last.to++;
    else pulses.push({ from: at, to: at + 1 });
  }
  return pulses;
}

/** A tooth that cuts for a small part of each turn gives pulses that are resolved and evenly spaced. They are force. */
function areToothPulses(pulses: readonly Range[]): boolean {
  const resolved = pulses.filter(({ from, to }) => to - from >= MIN_TOOTH.samples);
  const intervals = resolved.slice(1).map(({ from }, i) => from - (resolved[i] as Range).from);
  const usual = upperMedian(intervals);
  const even = intervals.filter((interval) => Math.abs(interval - usual) <= TOOTH_JITTER * usual + 1);
  return even.length >= Math.max(MIN_TOOTH.intervals, pulses.length / 2);
}

/** Turns the spikes in about a second of samples into gaps, and returns the index at which each began. */
export function removeSpikes(samples: Float64Array, rateHz: number): number[] {
  const [low, high] = bulkRange(samples);
  // A body of one value is a sensor at rest, and its last digit is no spike.
  if (!(high > low)) return [];
  const clearance = MIN_GAP_SHARE * (high - low);
  const spikes = tailsOf(samples, low, high, clearance)
    .map((tail) => pulsesIn(tail, clearance))
    .flatMap((pulses) => (areToothPulses(pulses) ? [] : pulses))
    .filter(({ from, to }) => to - from <= MAX_SPIKE_S * rateHz);
  for (const { from, to } of spikes) samples.fill(NaN, from, to);
  return spikes.map(({ from }) => from);
}
