import { lengthOf, type Piece, slice } from './piece.ts';

const STALL_LOSS = 'The PC was too busy to read the port, and the port’s buffer overflowed.';

/** Samples that are later than this, once the backlog is read, follow a loss. Less may be the jitter of delivery. */
const MIN_LOSS_S = 0.05;
/** The share by which a device's rate may be off unnoticed. A long stall must not turn that into a loss. */
export const RATE_UNCERTAINTY = 0.01;
/** A delay that shrinks by more than this is a backlog that is still being read; one that grows, a slow device. */
const JITTER_S = 0.02;
/** How long a delay must stay the same: to count as a loss at all, and to end the check. */
const [MIN_STEADY_S, STEADY_S] = [0.2, 0.5];
/** Held samples are neither shown nor stored, so they are passed on after this time in any case. */
const MAX_HOLD_S = 5;
/** The place of a loss is known to within this. Samples so near may belong on either side, or join two half lines. */
const MARGIN_S = 0.04;
/** An overrun usually tears a line or frame. Damage this near to a loss shows its exact place, and proves a small one. */
const DAMAGE_NEAR_LOSS_S = 0.2;

/** The samples that arrived between one stall and the next. */
interface Segment {
  startedAt: number;
  /** The fewest samples by which any arrival was behind the clock. */
  behind: number;
  /** For how long one arrival after another was behind by `level`, give or take the jitter. */
  steadyS: number;
  level: number;
  /** The time of the last arrival, if it was at that level. */
  atLevelAt: number | null;
}

/**
 * Holds the samples that arrive after a stall of this process, until they show whether the port's buffer ran over. A
 * full buffer drops the newest bytes, so the order is: backlog, loss, new samples. If nothing was lost, the count of
 * samples catches up with the clock. Otherwise it stays behind by the size of the loss.
 */
export class StallCheck {
  readonly #onTimeAt: number;
  readonly #rateHz: number;
  readonly #held: Piece[] = [];
  readonly #segments: Segment[] = [];
  /** Where, among the held samples, the driver has reported damage. */
  readonly #damagedAt: number[] = [];
  #heldCount = 0;
  #hasStalled = true;

  /** `onTimeAt` is the time at which the last sample before the stall was due. */
  constructor(onTimeAt: number, rateHz: number) {
    this.#onTimeAt = onTimeAt;
    this.#rateHz = rateHz;
  }

  stalledAgain(): void {
    this.#hasStalled = true;
  }

  add(piece: Piece, now: number): void {
    if (!Array.isArray(piece)) this.#damagedAt.push(this.#heldCount);
    this.#held.push(piece);
    this.#heldCount += lengthOf(piece);
    const behind = this.#dueAt(now) - this.#heldCount;
    let segment = this.#segments.at(-1);
    if (!segment || this.#hasStalled) {
      segment = { startedAt: now, behind, steadyS: 0, level: behind, atLevelAt: null };
      this.#segments.push(segment);
    }
    this.#hasStalled = false;
    segment.behind = Math.min(segment.behind, behind);

    const jitter = Math.max(1, JITTER_S * this.#rateHz);
    if (behind < segment.level - jitter) Object.assign(segment, { steadyS: 0, level: behind, atLevelAt: null });
    const isAtLevel = behind <= segment.level + jitter;
    if (isAtLevel && segment.atLevelAt !== null) segment.steadyS += now - segment.atLevelAt;
    segment.atLevelAt = isAtLevel ? now : null;
  }

  isDone(now: number): boolean {
    const [first, last] = [this.#segments[0], this.#segments.at(-1)];
    if (!first || !last) return false;
    return (
      last.behind <= this.#minLoss(last, JITTER_S) || last.steadyS >= STEADY_S || now - first.startedAt >= MAX_HOLD_S
    );
  }

  /** The held samples, with a gap at each loss. */
  pieces(): Piece[] {
    const pieces: Piece[] = [];
    const lastSteady = this.#segments.findLastIndex(({ steadyS }) => steadyS >= MIN_STEADY_S);
    let [passed, lost] = [0, 0];
    for (const [i, segment] of this.#segments.slice(0, lastSteady + 1).entries()) {
      const lostByNow = Math.min(...this.#segments.slice(i).map(({ behind }) => behind));
      // The loss ended when reading began again and made room in the buffer.
      const estimate = this.#dueAt(segment.startedAt) - lostByNow;
      const tear = this.#damageNear(estimate, passed);
      if (lostByNow - lost <= this.#minLoss(segment, tear === undefined ? MIN_LOSS_S : JITTER_S)) continue;
      const place = tear ?? estimate;
      const margin = tear === undefined ? Math.ceil(MARGIN_S * this.#rateHz) : 0;
      const from = Math.min(Math.max(passed, place - margin), this.#heldCount);
      const to = Math.min(Math.max(from, place + margin), this.#heldCount);
      for (const piece of this.#heldBetween(passed, from)) pieces.push(piece);
      pieces.push({ count: lostByNow - lost + to - from, reason: STALL_LOSS });
      [passed, lost] = [to, lostByNow];
    }
    return pieces.concat(this.#heldBetween(passed, this.#heldCount));
  }

  #dueAt(now: number): number {
    return Math.round((now - this.#onTimeAt) * this.#rateHz);
  }

  #damageNear(estimate: number, after: number): number | undefined {
    const distance = (offset: number) => Math.abs(offset - estimate);
    const near = this.#damagedAt.filter(
      (offset) => offset > after && distance(offset) <= DAMAGE_NEAR_LOSS_S * this.#rateHz,
    );
    return near.toSorted((a, b) => distance(a) - distance(b))[0];
  }

  #minLoss({ startedAt }: Segment, minS: number): number {
    return Math.max(minS * this.#rateHz, RATE_UNCERTAINTY * this.#dueAt(startedAt)) + 1;
  }

  #heldBetween(from: number, to: number): Piece[] {
    let start = 0;
    return this.#held.map((piece) => {
      const part = slice(piece, from - start, to - start);
      start += lengthOf(piece);
      return part;
    });
  }
}
