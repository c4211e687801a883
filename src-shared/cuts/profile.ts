import type { Span } from '../contract/analysis.ts';
import type { Channel } from '../contract/common.ts';
import { clamp } from '../numerics/vectors.ts';
import { isForceRole } from '../quantities/roles.ts';
import { removeSpikes } from './spikes.ts';

/** With this many cells, an hour is still resolved to about 50 ms. */
const MAX_CELLS = 2 ** 17;
/** Beyond this many, cells are joined as long as they stay shorter than this, which spares time and loses no shape. */
const ENOUGH = { cells: 2 ** 14, cellS: 0.01 };
/** Of all channels together. It bounds the memory at 50 MB. */
const MAX_CELLS_IN_ALL = 2 ** 20;
/** Spikes are judged in chunks of one second, within these numbers of samples. */
const CHUNK_SAMPLES = { min: 128, max: 32_768 };

/** The fields of a cell. SQUARES sums the squared distances from the channel's first sample. */
const [COUNT, SUM, SQUARES, SPIKES, MIN, MAX] = [0, 1, 2, 3, 4, 5];
const FIELDS = 6;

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
  spikes: number;
}

/**
 * A recording of any length, without its spikes and summed into a bounded number of equal cells. It is all that the
 * analysis reads, so a file can stream through. Call `finish` after the last samples.
 */
export class Profile {
  readonly rateHz: number;
  readonly startS: number;
  readonly channels: readonly Channel[];
  /** In samples, gaps included. */
  length = 0;
  #samplesPerCell = 1;
  readonly #maxCells: number;
  #cells: Float64Array[];
  /** Squares are taken about a sample of the channel, so that a large offset costs no precision. */
  #origins: number[];
  /** The chunks do not depend on how the samples arrive. */
  readonly #chunk: Float64Array[];
  readonly #chunkLength: number;
  #waiting = 0;

  constructor({ rateHz, startS, channels }: { rateHz: number; startS: number; channels: readonly Channel[] }) {
    this.rateHz = rateHz;
    this.startS = startS;
    this.channels = channels;
    this.#chunkLength = clamp(Math.round(rateHz), CHUNK_SAMPLES.min, CHUNK_SAMPLES.max);
    this.#maxCells = Math.min(MAX_CELLS, 2 * Math.floor(MAX_CELLS_IN_ALL / 2 / channels.length));
    this.#cells = channels.map(() => new Float64Array(0));
    this.#origins = channels.map(() => NaN);
    this.#chunk = channels.map(() => new Float64Array(this.#chunkLength));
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
    this.#makeRoom(this.length + this.#waiting);
    const hasForces = this.channels.some(({ role }) => isForceRole(role));
    for (const [c, { role }] of this.channels.entries()) {
      const [samples, cells] = [(this.#chunk[c] as Float64Array).subarray(0, this.#waiting), this.#cellsOf(c)];
      // Beside forces, a channel of pulses is a tachometer or a marker, and keeps its pulses.
      for (const index of isForceRole(role) || !hasForces ? removeSpikes(samples, this.rateHz) : []) {
        cells[Math.floor((this.length + index) / this.#samplesPerCell) * FIELDS + SPIKES] =
          (cells[Math.floor((this.length + index) / this.#samplesPerCell) * FIELDS + SPIKES] ?? NaN) + 1;
      }
      if (Number.isNaN(this.#origins[c])) this.#origins[c] = samples.find(Number.isFinite) ?? NaN;
      this.#sum(samples, cells, this.#origins[c] ?? NaN);
    }
    this.length += this.#waiting;
    this.#waiting = 0;
    return this;
  }

  /** A copy in which these spans are gaps. */
  without(spans: readonly Span[]): Profile {
    if (spans.length === 0) return this;
    const copy = new Profile(this);
    copy.length = this.length;
    copy.#samplesPerCell = this.#samplesPerCell;
    copy.#origins = this.#origins;
    copy.#cells = this.#cells.map((cells) => cells.slice());
    for (const { from, to } of spans.map((span) => this.cellsIn(span))) {
      for (const cells of copy.#cells) cells.fill(0, from * FIELDS, to * FIELDS);
    }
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
    return this.#cellsOf(channel)[cell * FIELDS + COUNT] ?? 0;
  }

  sumAt(channel: number, cell: number): number {
    return this.#cellsOf(channel)[cell * FIELDS + SUM] ?? 0;
  }

  /** The one value that all samples of a cell have. NaN if they differ, or if there are none. */
  valueHeldAt(channel: number, cell: number): number {
    const [cells, at] = [this.#cellsOf(channel), cell * FIELDS];
    return cells[at + COUNT] && cells[at + MIN] === cells[at + MAX] ? (cells[at + MIN] ?? NaN) : NaN;
  }

  totals(channel: number, { from, to }: Range): Totals {
    const cells = this.#cellsOf(channel);
    let count = 0;
    let sum = 0;
    let squares = 0;
    let spikes = 0;
    let min = Infinity;
    let max = -Infinity;
    for (let at = Math.max(0, from) * FIELDS; at < Math.min(to * FIELDS, cells.length); at += FIELDS) {
      spikes += cells[at + SPIKES] ?? NaN;
      if (cells[at + COUNT] === 0) continue;
      count += cells[at + COUNT] ?? NaN;
      sum += cells[at + SUM] ?? NaN;
      squares += cells[at + SQUARES] ?? NaN;
      min = Math.min(min, cells[at + MIN] ?? NaN);
      max = Math.max(max, cells[at + MAX] ?? NaN);
    }
    const mean = sum / count;
    const variance = min === max ? 0 : Math.max(0, squares / count - (mean - (this.#origins[channel] ?? NaN)) ** 2);
    return { count, mean, variance, min, max, spikes };
  }

  #cellsOf(channel: number): Float64Array {
    return this.#cells[channel] as Float64Array;
  }

  #sum(samples: Float64Array, cells: Float64Array, origin: number): void {
    const size = this.#samplesPerCell;
    for (let i = 0; i < samples.length; ) {
      const cell = Math.floor((this.length + i) / size);
      const end = Math.min(samples.length, (cell + 1) * size - this.length);
      let count = 0;
      let sum = 0;
      let squares = 0;
      let min = Infinity;
      let max = -Infinity;
      for (; i < end; i++) {
        const value = samples[i] ?? NaN;
        if (!Number.isFinite(value)) continue;
        count++;
        sum += value;
        squares += (value - origin) * (value - origin);
        if (value < min) min = value;
        if (value > max) max = value;
      }
      addToCell(cells, cell * FIELDS, count, sum, squares, min, max);
    }
  }

  /** Grows the cells until they reach their limit, and then joins them in pairs. */
  #makeRoom(samples: number): void {
    const needed = () => Math.ceil(samples / this.#samplesPerCell);
    const size = Math.min(this.#maxCells, 2 ** Math.ceil(Math.log2(needed() + 1))) * FIELDS;
    this.#cells = this.#cells.map((cells) => {
      if (cells.length >= size) return cells;
      const larger = new Float64Array(size);
      larger.set(cells);
      return larger;
    });
    const hasTooMany = () => needed() > this.#maxCells || (needed() > ENOUGH.cells && 2 * this.cellS < ENOUGH.cellS);
    for (; hasTooMany(); this.#samplesPerCell *= 2) this.#cells.forEach(joinPairs);
  }
}

function addToCell(cells: Float64Array, at: number, n: number, sum: number, squares: number, min: number, max: number) {
  if (n === 0) return;
  const isEmpty = cells[at + COUNT] === 0;
  if (isEmpty || min < (cells[at + MIN] ?? NaN)) cells[at + MIN] = min;
  if (isEmpty || max > (cells[at + MAX] ?? NaN)) cells[at + MAX] = max;
  cells[at + COUNT] = (cells[at + COUNT] ?? NaN) + n;
  cells[at + SUM] = (cells[at + SUM] ?? NaN) + sum;
  cells[at + SQUARES] = (cells[at + SQUARES] ?? NaN) + squares;
}

function joinPairs(cells: Float64Array): void {
  for (let at = 0; at < cells.length / 2; at += FIELDS) {
    const second = 2 * at + FIELDS;
    for (let field = 0; field < FIELDS; field++) cells[at + field] = cells[2 * at + field] ?? NaN;
    const [count, sum, squares] = [cells[second + COUNT], cells[second + SUM], cells[second + SQUARES]];
    addToCell(
      cells,
      at,
      count ?? NaN,
      sum ?? NaN,
      squares ?? NaN,
      cells[second + MIN] ?? NaN,
      cells[second + MAX] ?? NaN,
    );
    cells[at + SPIKES] = (cells[at + SPIKES] ?? NaN) + (cells[second + SPIKES] ?? NaN);
  }
  cells.fill(0, cells.length / 2);
}
