import { median } from '../../src-shared/numerics/statistics.ts';

interface Gap {
  count: number;
  reason: string;
}

/** The next stretch of an instrument's time axis: an array for each channel, or samples that are missing. */
export type Piece = Float32Array[] | Gap;

export const lengthOf = (piece: Piece): number => (Array.isArray(piece) ? (piece[0]?.length ?? 0) : piece.count);

/** Sample `index` had arrived by `at`. */
interface Arrival {
  at: number;
  index: number;
}

/** After a gap, samples are held this long, so that a late or backlogged first burst does not misplace them. */
const SETTLE_S = 0.2;
const REMEMBERED_SECONDS = 20;
const SECONDS_FOR_A_RATE = 6;

/**
 * Puts an instrument's samples on a time axis that is counted in samples. Arrival times, in seconds, serve only to
 * measure a gap of unknown length and to check the rate. Delivery can be late but never early, so both rest on the
 * promptest arrival of each second.
 */
export class SampleClock {
  readonly #rateHz: number;
  readonly #emit: (piece: Piece) => void;
  #index = 0;
  #promptest: Arrival[] = [];
  #gap: { reason: string; since: Arrival; held: Piece[]; heldCount: number; heldAt: number; size: number } | undefined;

  /** `rateHz` is in samples for each second of the clock, any speed-up included. */
  constructor(rateHz: number, emit: (piece: Piece) => void) {
    this.#rateHz = rateHz;
    this.#emit = emit;
  }

  get deliveredHz(): number | null {
    // The newest second is still open, and the first may hold a backlog from before the port was opened.
    const arrivals = this.#promptest.slice(1, -1);
    if (this.#gap || arrivals.length < SECONDS_FOR_A_RATE) return null;
    // The median over all pairs, so that a stall of the PC and its catching up do not pass for a wrong rate.
    const rates = arrivals.flatMap((first, i) =>
      arrivals.slice(i + 2).map((last) => (last.index - first.index) / (last.at - first.at)),
    );
    return median(rates);
  }

  add(piece: Piece, now: number): void {
    const gap = this.#gap;
    if (!gap) {
      this.#pass(piece);
      this.#noteArrival(now);
      return;
    }
    if (gap.held.length === 0) gap.heldAt = now;
    gap.held.push(piece);
    gap.heldCount += lengthOf(piece);
    gap.size = Math.min(gap.size, this.#dueSince(gap.since, now) - gap.heldCount);
    this.tick(now);
  }

  /** Samples have stopped, and nobody knows for how long. */
  interrupt(reason: string, now: number): void {
    this.settle();
    const recent = this.#promptest.slice(-3).toSorted((a, b) => this.#lateness(a) - this.#lateness(b));
    this.#gap ??= this.#openGap(reason, recent[0] ?? { at: now, index: this.#index });
  }

  /** Accounts for an open gap up to now, so that a run which starts here gets only its own part of it. */
  catchUp(now: number): void {
    this.settle();
    const gap = this.#gap;
    if (!gap) return;
    this.#pass({ count: Math.max(0, this.#dueSince(gap.since, now)), reason: gap.reason });
    this.#gap = this.#openGap(gap.reason, { at: now, index: this.#index });
  }

  tick(now: number): void {
    if (this.#gap && now - this.#gap.heldAt >= SETTLE_S) this.settle();
  }

  /** Hands on any samples that are being held. */
  settle(): void {
    const gap = this.#gap;
    if (!gap || gap.held.length === 0) return;
    this.#gap = undefined;
    this.#pass({ count: Math.max(0, gap.size), reason: gap.reason });
    for (const piece of gap.held) this.#pass(piece);
    // Kept as the reference for a gap that follows at once.
    this.#promptest = [gap.since];
  }

  #openGap(reason: string, since: Arrival) {
    return { reason, since, held: [], heldCount: 0, heldAt: 0, size: Number.POSITIVE_INFINITY };
  }

  #dueSince(since: Arrival, now: number): number {
    return Math.round(since.index + (now - since.at) * this.#rateHz) - this.#index;
  }

  #lateness({ at, index }: Arrival): number {
    return at - index / this.#rateHz;
  }

  #pass(piece: Piece): void {
    const count = lengthOf(piece);
    if (count === 0) return;
    this.#index += count;
    this.#emit(piece);
  }

  #noteArrival(at: number): void {
    const arrival = { at, index: this.#index };
    const last = this.#promptest.at(-1);
    if (!last || Math.floor(last.at) !== Math.floor(at)) this.#promptest.push(arrival);
    else if (this.#lateness(arrival) < this.#lateness(last)) this.#promptest.splice(-1, 1, arrival);
    if (this.#promptest.length > REMEMBERED_SECONDS) this.#promptest.shift();
  }
}
