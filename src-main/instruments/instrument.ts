import type { InstrumentSetup, InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import type { Monitor } from '../../src-shared/contract/instruments.ts';

/** The reason given for the pause during a burst, which is no fault. */
export const BURST_PAUSE = 'The amplitude was being measured.';

export interface InstrumentListener {
  /** One array for each channel of the set-up, all of one length, scaled. NaN is an invalid value. */
  samples(channels: Float32Array[]): void;
  /** Samples are missing here. With a null count, the clock tells how many once samples come again. */
  lost(count: number | null, reason: string): void;
  status(status: InstrumentStatus): void;
}

/** Evenly spaced samples from a sensor's own memory. */
export interface Burst {
  readonly rateHz: number;
  readonly displacementUm: Float64Array;
}

/** A connected instrument. It keeps reconnecting by itself until it is closed. */
export interface Instrument {
  /** As given, until the device announces that it is a simulator: then `simulated` and `speedUp` follow it. */
  readonly setup: InstrumentSetup;
  status(): InstrumentStatus;
  /** The latest bytes and values, for the Setup screen. */
  monitor(): Monitor;
  /** Sends the device's own zero command, if it has one. */
  zero(): Promise<void>;
  /** Only on a sensor with storage. Streaming pauses meanwhile, and the device's settings are always restored. */
  readonly burst?: (signal: AbortSignal, progress: (fraction: number) => void) => Promise<Burst>;
  close(): Promise<void>;
}
