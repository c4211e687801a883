import { median } from '../../src-shared/numerics/statistics.ts';
import { lengthOf, type Piece } from './piece.ts';
import { RATE_UNCERTAINTY, StallCheck } from './stall-check.ts';

/** Sample `index` had arrived by `at`. */
interface Arrival {
  at: number;
  index: number;
}

/** After a gap, samples are held this long, so that a late or backlogged first burst does not misplace them. */
const SETTLE_S = 0.2;
const REMEMBERED_SECONDS = 20;
const SECONDS_FOR_A_RATE = 6;
/** The clock is told the time at least every 50 ms. A longer pause than this is a stall of this process. */
const STALL_S = 0.07;
/** How late the first or the last delivery of a short stream may be, before the rate is to blame. */
const DELIVERY_S = 0.3;

/** The median over all pairs of arrivals, so that a backlog and its catching up do not pass for a wrong rate. */
function medianRate(arrivals: readonly Arrival[], minSpanS: number): number | null {
  const rates = arrivals.flatMap((first) =>
    arrivals
      .filter(({ at }) => at - first.at >= minSpanS)
      .map(({ at, index }) => (index - first.index) / (at - first.at)),
  );
  return rates.length > 0 ? median(rates) : null;
}

/**
 * Puts an instrument's samples on a time axis that is counted in samples. Arrival times, in seconds, serve only to
 * measure a gap of unknown length, to find what a stall has cost, and to check the rate. Delivery can be late but never
 * early, so all three rest on the promptest arrival of each second.
 */
export class SampleClock {
  readonly #rateHz: number;
  readonly #emit: (piece: Piece) => void;
  readonly #checksStalls: boolean;
  #index = 0;
  #promptest: Arrival[] = [];
  /** The first and the last arrival since a gap of unknown length, without a backlog at their start. */
  #span: { startedAt: number; first: Arrival; last: Arrival } | undefined;
  #gap: { reason: string; since: Arrival; held: Piece[]; heldCount: number; heldAt: number; size: number } | undefined;
  #stall: StallCheck | undefined;
  #awakeAt = 0;
  #damagedAt = 0;

  /** `rateHz` is in samples for each second of the clock, any speed-up included. */
  constructor(rateHz: number, emit: (piece: Piece) => void, { checksStalls = true } = {}) {
    this.#rateHz = rateHz;
    this.#emit = emit;
    this.#checksStalls = checksStalls;
  }

  get deliveredHz(): number | null {
    // The newest second is still open, and the first may hold a backlog from before the port was opened.
    const arrivals = this.#promptest.slice(1, -1);
    return this.#gap || arrivals.length < SECONDS_FOR_A_RATE ? null : medianRate(arrivals, 1.5);
  }

  /** For a stream that is too short for `deliveredHz`: its rate, if late delivery cannot explain the difference. */
  get roughHz(): number | null {
    if (!this.#span) return null;
    const { first, last } = this.#span;
    if (Math.abs(this.#lateness(last) - this.#lateness(first)) <= DELIVERY_S || last.at === first.at) return null;
    return (last.index - first.index) / (last.at - first.at);
  }

  add(piece: Piece, now: number): void {
    this.#noticeStall(now);
    if (!Array.isArray(piece)) this.#damagedAt = now;
    const gap = this.#gap;
    if (gap) {
      if (gap.held.length === 0) gap.heldAt = now;
      gap.held.push(piece);
      gap.heldCount += lengthOf(piece);
      gap.size = Math.min(gap.size, this.#dueSince(gap.since, now) - gap.heldCount);
    } else if (this.#stall) this.#stall.add(piece, now);
    else {
      this.#pass(piece);
      this.#noteArrival(now);
    }
    this.tick(now);
  }

  /** Samples have stopped, and nobody knows for how long. */
  interrupt(reason: string, now: number): void {
    this.settle();
    this.#gap ??= this.#openGap(reason, this.#reference(this.#rateHz) ?? { at: now, index: this.#index });
    this.#span = undefined;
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
    this.#noticeStall(now);
    if (this.#stall?.isDone(now) || (this.#gap && now - this.#gap.heldAt >= SETTLE_S)) this.settle();
  }

  /** Hands on any samples that are being held. */
  settle(): void {
    for (const piece of this.#stall?.pieces() ?? []) this.#pass(piece);
    this.#stall = undefined;
    const gap = this.#gap;
    if (!gap || gap.held.length === 0) return;
    this.#gap = undefined;
    this.#pass({ count: Math.max(0, gap.size), reason: gap.reason });
    for (const piece of gap.held) this.#pass(piece);
    // Kept as the reference for a gap that follows at once.
    this.#promptest = [gap.since];
  }

  #noticeStall(now: number): void {
    const pauseS = now - this.#awakeAt;
    this.#awakeAt = now;
    if (pauseS <= STALL_S || !this.#checksStalls) return;
    if (this.#stall) {
      this.#stall.stalledAgain();
      return;
    }
    this.settle();
    // A device that is slower than its set-up falls behind the clock with no loss at all. Damage may hide a small loss,
    // so only the arrivals since then tell the device's own rate.
    const undamaged = this.#promptest.filter(({ at }) => at >= this.#damagedAt);
    const measuredHz = medianRate(undamaged, 0.5) ?? this.#rateHz;
    const rateHz = measuredHz < this.#rateHz * (1 - RATE_UNCERTAINTY) ? measuredHz : this.#rateHz;
    const since = this.#reference(rateHz);
    if (since && !this.#gap) this.#stall = new StallCheck(since.at + (this.#index - since.index) / rateHz, rateHz);
  }

  /** The promptest arrival of the last few seconds. */
  #reference(rateHz: number): Arrival | undefined {
    return this.#promptest.slice(-3).toSorted((a, b) => this.#lateness(a, rateHz) - this.#lateness(b, rateHz))[0];
  }

  #openGap(reason: string, since: Arrival) {
    return { reason, since, held: [], heldCount: 0, heldAt: 0, size: Infinity };
  }

  #dueSince(since: Arrival, now: number): number {
    return Math.round(since.index + (now - since.at) * this.#rateHz) - this.#index;
  }

  #lateness({ at, index }: Arrival, rateHz = this.#rateHz): number {
    return at - index / rateHz;
  }

  #pass(piece: Piece): void {
    const count = lengthOf(piece);
    if (count === 0) return;
    this.#index += count;
    this.#emit(piece);
  }

  #noteArrival(at: number): void {
    const arrival = { at, index: this.#index };
    const { startedAt = at, first = arrival } = this.#span ?? {};
    this.#span = { startedAt, first: at - startedAt < SETTLE_S ? arrival : first, last: arrival };
    const last = this.#promptest.at(-1);
    if (!last || Math.floor(last.at) !== Math.floor(at)) this.#promptest.push(arrival);
    else if (this.#lateness(arrival) < this.#lateness(last)) this.#promptest.splice(-1, 1, arrival);
    if (this.#promptest.length > REMEMBERED_SECONDS) this.#promptest.shift();
  }
}
