import type { InstrumentSetup, InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import type { InstrumentHealth } from '../../src-shared/contract/recording.ts';
import { formatExact, formatNumber, formatPercent } from '../../src-shared/quantities/format.ts';
import { BURST_PAUSE, type InstrumentListener } from '../instruments/instrument.ts';
import type { Piece } from './piece.ts';
import { SampleClock } from './sample-clock.ts';

/** Crystals agree far better than this; a larger difference is a wrong setting or a link that drops samples. */
const RATE_TOLERANCE = 0.02;

export const clockSeconds = (): number => performance.now() / 1000;

/** One instrument as the recorder sees it: an unbroken time axis, and its health. */
export class Source implements InstrumentListener {
  readonly setup: InstrumentSetup;
  readonly clock: SampleClock;
  #status: InstrumentStatus;
  /** Null until the first sample: the wait for it is no loss. */
  #missing: number | null = null;

  constructor(setup: InstrumentSetup, emit: (piece: Piece) => void) {
    this.setup = setup;
    const count = (piece: Piece) => {
      if (Array.isArray(piece)) this.#missing ??= 0;
      else if (this.#missing !== null && piece.reason !== BURST_PAUSE) this.#missing += piece.count;
      emit(piece);
    };
    // A simulator that runs faster than real time does not keep step with the clock on a busy PC.
    this.clock = new SampleClock(setup.rateHz * setup.speedUp, count, { checksStalls: setup.speedUp === 1 });
    this.#status = { state: 'connecting', problem: null, simulated: setup.simulated, rejected: 0, saturated: [] };
  }

  samples(channels: Float32Array[]): void {
    this.clock.add(channels, clockSeconds());
  }

  lost(count: number | null, reason: string): void {
    if (count === null) this.clock.interrupt(reason, clockSeconds());
    else this.clock.add({ count, reason }, clockSeconds());
  }

  status(status: InstrumentStatus): void {
    this.#status = status;
  }

  health(): InstrumentHealth {
    const { name, rateHz, speedUp } = this.setup;
    const delivered = this.clock.deliveredHz;
    const deliveredHz = delivered === null ? null : delivered / speedUp;
    return { ...this.#status, name, rateHz, deliveredHz, missing: this.#missing ?? 0 };
  }

  /** A sentence if the instrument delivers another rate than its set-up says. */
  rateProblem(): string | undefined {
    return this.#status.state === 'streaming' ? this.#describeRate(this.clock.deliveredHz) : undefined;
  }

  /** The same at the end of a run, which may have been too short to measure the rate well. */
  finalRateProblem(): string | undefined {
    return this.#describeRate(this.clock.deliveredHz ?? this.clock.roughHz);
  }

  #describeRate(clockHz: number | null): string | undefined {
    if (clockHz === null) return undefined;
    const { name, rateHz, speedUp } = this.setup;
    const deliveredHz = clockHz / speedUp;
    const error = deliveredHz / rateHz - 1;
    if (Math.abs(error) <= RATE_TOLERANCE) return undefined;
    return (
      `${name} delivers ${formatNumber(deliveredHz)} samples a second, not the ${formatExact(rateHz)} of its set-up, ` +
      `so its time axis is off by ${formatPercent(Math.abs(error))}.`
    );
  }
}
