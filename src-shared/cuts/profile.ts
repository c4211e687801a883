import type { Span } from '../contract/analysis.ts';
import type { Channel } from '../contract/common.ts';
import { clamp } from '../numerics/vectors.ts';
import { isForceRole } from '../quantities/roles.ts';
import { BucketSeries } from '../signal/bucket-series.ts';
import { COUNT, FIELDS, MAX, MEAN, MIN } from '../signal/buckets.ts';
import { removeSpikes } from './spikes.ts';

/** With this many cells, an hour is still resolved to about 50 ms. */
const MAX_CELLS = 2 ** 17;
/** Beyond this many, cells are joined as long as they stay shorter than this, which spares time and loses no shape. */
const FINE_CELLS = { maxCount: 2 ** 14, belowS: 0.01 };
/** Of all channels together. It bounds the memory at 50 MB. */
const MAX_CELLS_IN_ALL = 2 ** 20;
/** Spikes are judged in chunks of one second, within these numbers of samples. */
const CHUNK_SAMPLES = { min: 128, max: 32_768 };

/** From `from` up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

interface Totals {
  count: number;
  mean: number;
  variance: number;
  min: number;
  max: number;
}

/**
 * A recording of any length, without its spikes and summed into a bounded number of equal cells (buckets). It is all that the
 * analysis reads, so a file can stream through. Call `finish` after the last samples.
 */
export class Profile {
  readonly rateHz: number;
  readonly startS: number;
  readonly channels: readonly Channel[];
  #series: BucketSeries[];
  /** For each channel and cell, the number of spikes that were removed. */
  #spikes: Map<number, number>[];
  /** The chunks do not depend on how the samples arrive. */
  readonly #chunk: Float64Array[];
  readonly #chunkLength: number;
  #waiting = 0;

  constructor({ rateHz, startS, channels }: { rateHz: number; startS: number; channels: readonly Channel[] }) {
    this.rateHz = rateHz;
    this.startS = startS;
    this.channels = channels;
    this.#chunkLength = clamp(Math.round(rateHz), CHUNK_SAMPLES.min, CHUNK_SAMPLES.max);
    const maxCells = Math.min(MAX_CELLS, 2 * Math.floor(MAX_CELLS_IN_ALL / 2 / channels.length));
    const maxCellsOf = (samplesPerCell: number) =>
      (2 * samplesPerCell) / rateHz < FINE_CELLS.belowS ? Math.min(maxCells, FINE_CELLS.maxCount) : maxCells;
    this.#series = channels.map(() => new BucketSeries(maxCellsOf));
    this.#spikes = channels.map(() => new Map());
    this.#chunk = channels.map(() => new Float64Array(this.#chunkLength));
  }

  /** In samples, gaps included. */
  get length(): number {
    return this.#series[0]?.length ?? 0;
  }

  get #samplesPerCell(): number {
    return this.#series[0]?.samplesPerBucket ?? 1;
  }

  get cellCount(): number {
    return Math.ceil(this.length / this.#samplesPerCell);
  }

  get cellS(): number {
    return this.#samplesPerCell / this.rateHz;
  }

  add(block: readonly (Float32Array | Float64Array)[]): void {
    const length = block[0]?.length ?? 0;
    for (let done = 0; done < length; ) {
      const count = Math.min(length - done, this.#chunkLength - this.#waiting);
      for (const [c, samples] of block.entries()) {
        this.#chunk[c]?.set(samples.subarray(done, done + count), this.#waiting);
      }
      done += count;
      this.#waiting += count;
      if (this.#waiting === this.#chunkLength) this.finish();
    }
  }

  finish(): this {
    const hasForces = this.channels.some(({ role }) => isForceRole(role));
    for (const [c, { role }] of this.channels.entries()) {
      const samples = (this.#chunk[c] as Float64Array).subarray(0, this.#waiting);
      // Beside forces, a channel of pulses is a tachometer or a marker, and keeps its pulses.
      const spikes = isForceRole(role) || !hasForces ? removeSpikes(samples, this.rateHz) : [];
      const series = this.#seriesOf(c);
      const { length: start, samplesPerBucket: oldSize } = series;
      series.add(samples);
      const size = series.samplesPerBucket;
      const counts = joinCounts(this.#spikes[c] ?? new Map(), size / oldSize);
      for (const index of spikes) addCount(counts, Math.floor((start + index) / size), 1);
      this.#spikes[c] = counts;
    }
    this.#waiting = 0;
    return this;
  }

  /** A copy in which these spans are gaps. */
  without(spans: readonly Span[]): Profile {
    if (spans.length === 0) return this;
    const copy = new Profile(this);
    copy.#series = this.#series.map((series) => series.copy());
    for (const { from, to } of spans.map((span) => this.cellsIn(span))) {
      for (const { buckets } of copy.#series) buckets.fill(0, from * FIELDS, to * FIELDS);
    }
    copy.#spikes = this.#spikes;
    return copy;
  }

  /** From the first sample of the first cell to the last sample of the last. */
  spanOf({ from, to }: Range): Span {
    const last = Math.min(to * this.#samplesPerCell, this.length) - 1;
    return {
      startS: this.startS + (from * this.#samplesPerCell) / this.rateHz,
      endS: this.startS + last / this.rateHz,
    };
  }

  /** The cells that lie mostly within a span, its ends included. */
  cellsIn({ startS, endS }: Span): Range {
    const cellAt = (sample: number) =>
      sample >= this.length - 0.5 ? this.cellCount : Math.max(0, Math.round(sample / this.#samplesPerCell));
    return { from: cellAt((startS - this.startS) * this.rateHz), to: cellAt((endS - this.startS) * this.rateHz + 1) };
  }

  countAt(channel: number, cell: number): number {
    return this.#seriesOf(channel).buckets[cell * FIELDS + COUNT] ?? 0;
  }

  sumAt(channel: number, cell: number): number {
    return this.countAt(channel, cell) * (this.#seriesOf(channel).buckets[cell * FIELDS + MEAN] ?? 0);
  }

  /** The one value that all samples of a cell have. NaN if they differ, or if there are none. */
  valueHeldAt(channel: number, cell: number): number {
    const { buckets } = this.#seriesOf(channel);
    const at = cell * FIELDS;
    return buckets[at + COUNT] && buckets[at + MIN] === buckets[at + MAX] ? (buckets[at + MIN] ?? NaN) : NaN;
  }

  totals(channel: number, { from, to }: Range): Totals {
    const { count, mean, squares, min, max } = this.#seriesOf(channel).summary(from, to);
    return count > 0
      ? { count, mean, variance: squares / count, min, max }
      : { count, mean, variance: NaN, min: Infinity, max: -Infinity };
  }

  /** How many spikes were removed from these cells. A cell that is a gap has none. */
  spikesIn(channel: number, { from, to }: Range): number {
    let total = 0;
    for (let cell = from; cell < to; cell++) {
      if (this.countAt(channel, cell) > 0) total += this.#spikes[channel]?.get(cell) ?? 0;
    }
    return total;
  }

  #seriesOf(channel: number): BucketSeries {
    return this.#series[channel] as BucketSeries;
  }
}

function addCount(counts: Map<number, number>, cell: number, count: number): void {
  counts.set(cell, (counts.get(cell) ?? 0) + count);
}

/** The counts after each `cells` cells have become one. */
function joinCounts(counts: Map<number, number>, cells: number): Map<number, number> {
  if (cells === 1) return counts;
  const joined = new Map<number, number>();
  for (const [cell, count] of counts) addCount(joined, Math.floor(cell / cells), count);
  return joined;
}
