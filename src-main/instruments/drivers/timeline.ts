import type { Sink } from './driver.ts';

/** A line this many periods late follows a loss. Time stamps are rounded, so half a period is not yet one. */
const LATE_PERIODS = 0.75;
/** The share of each line's timing error by which the expected time follows the device's clock. */
const TRACKING = 0.1;
/** A longer jump is more likely a clock being set than lines lost, so the PC's clock sizes it. */
const LONGEST_COUNTED_S = 600;
const BINARY_WRAPS = [2 ** 8, 2 ** 16, 2 ** 24, 2 ** 31, 2 ** 32];
const DECIMAL_WRAPS = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/**
 * Counts lost lines or frames from a time or counter column. A line that breaks the sequence is held until the next shows
 * whether the jump was real or the number was damaged.
 */
export class Timeline {
  /** A column that has wrapped round cannot measure a long silence. */
  hasWrapped = false;
  readonly #sink: Sink;
  readonly #index: number;
  readonly #step: number;
  readonly #rateHz: number;
  readonly #lossReason: string;
  #held = new Float64Array(0);
  #isHolding = false;
  #accepted = 0;
  #last = 0;
  #expected = 0;

  /** `step` is the column's rise from one line to the next. */
  constructor(sink: Sink, column: number, step: number, rateHz: number, lossReason: string) {
    this.#sink = sink;
    this.#index = column - 1;
    this.#step = step;
    this.#rateHz = rateHz;
    this.#lossReason = lossReason;
  }

  row(fields: Float64Array): void {
    const time = fields[this.#index] ?? NaN;
    if (!Number.isFinite(time)) {
      this.#sink.rejected();
      return;
    }
    if (this.#isHolding) this.#judgeHeld(time);
    const late = time - this.#expected;
    const limit = LATE_PERIODS * this.#step;
    if (this.#accepted === 0) this.#accept(fields, time, time);
    else if (time >= this.#last && late < limit) {
      this.#accept(fields, time, late < -limit ? time : this.#expected + TRACKING * late);
    } else {
      this.#held = fields.slice();
      this.#isHolding = true;
    }
  }

  #accept(fields: Float64Array, time: number, smoothedTime: number): void {
    this.#accepted++;
    this.#last = time;
    this.#expected = smoothedTime + this.#step;
    this.#sink.row(fields);
  }

  #judgeHeld(next: number): void {
    this.#isHolding = false;
    const time = this.#held[this.#index] ?? NaN;
    const isDamaged = next > this.#last && (time < this.#last || next < time);
    if (isDamaged) {
      this.#sink.rejected();
      return;
    }
    if (time < this.#last) {
      const missing = this.#missingAcrossWrap(time);
      this.hasWrapped ||= missing !== null;
      if (missing === null) this.#sink.lost(null, 'The device’s clock started again.');
      else if (missing > 0) this.#sink.lost(missing, this.#lossReason);
    } else if (!this.#wasFirstTimeCutShort(time)) {
      const missing = Math.round((time - this.#expected) / this.#step);
      this.#sink.lost(missing > LONGEST_COUNTED_S * this.#rateHz ? null : missing, this.#lossReason);
    }
    this.#accept(this.#held, time, time);
  }

  /** The port may have opened inside the first line's time, leaving `56` of `123456`. */
  #wasFirstTimeCutShort(time: number): boolean {
    const hasFewerDigits = Math.trunc(this.#last).toString().length < Math.trunc(time).toString().length;
    return this.#accepted === 1 && this.#index === 0 && hasFewerDigits;
  }

  /** Null if no usual size of counter explains the fall: the device was reset. */
  #missingAcrossWrap(time: number): number | null {
    const missingWith = (size: number) => Math.round((time + size - this.#expected) / this.#step);
    if (DECIMAL_WRAPS.some((size) => missingWith(size) === 0)) return 0;
    const size = BINARY_WRAPS.find((candidate) => candidate > this.#last - time);
    if (size === undefined) return null;
    const missing = Math.max(0, missingWith(size));
    return missing <= Math.min(this.#rateHz, size / this.#step / 8) ? missing : null;
  }
}
