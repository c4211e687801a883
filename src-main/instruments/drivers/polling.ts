import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DeviceContext } from './driver.ts';
import { wait } from './replies.ts';

/** A value asked for later than this (or than one period, if that is longer) no longer stands for its instant. */
const MAX_LATE_MS = 50;
/** A simulator has no instants to be true to, so polling may catch up. */
const MAX_LATE_SIMULATED_MS = 3000;

/** The reason given for instants at which the device was still busy with an earlier question. */
export const POLL_LATE = 'The device could not be polled in time.';
const NO_ANSWER = 'The device gave no readable answer.';

/** Asks a device for its values on an even schedule. Each instant gives one sample or one gap. */
export class Poller {
  readonly #context: DeviceContext;
  readonly #read: () => Promise<boolean>;
  #running: { isStopped: boolean; reading?: Promise<boolean> } = { isStopped: true };

  /** `read` asks once, passes the row to the sink, and tells whether it got one. */
  constructor(context: DeviceContext, read: () => Promise<boolean>) {
    this.#context = context;
    this.#read = read;
  }

  start(): void {
    this.#running = { isStopped: false };
    this.#poll().catch((error) => {
      if (!this.#context.wire.signal.aborted) throw error;
    });
  }

  /** Resolves once no question is open. */
  async stop(): Promise<void> {
    this.#running.isStopped = true;
    await this.#running.reading;
  }

  async #poll(): Promise<void> {
    const { setup, sink, wire, speedUp } = this.#context;
    const running = this.#running;
    let due = performance.now();
    let wasAnswered = true;
    while (!running.isStopped) {
      const periodMs = 1000 / (setup.rateHz * speedUp());
      const lateMs = performance.now() - due;
      if (lateMs > Math.max(periodMs, setup.simulated || speedUp() > 1 ? MAX_LATE_SIMULATED_MS : MAX_LATE_MS)) {
        const missed = Math.floor(lateMs / periodMs);
        // The wait for an answer that never came says nothing of the link's speed.
        sink.lost(missed, wasAnswered ? POLL_LATE : NO_ANSWER);
        due += missed * periodMs;
      }
      running.reading = this.#read();
      wasAnswered = await running.reading;
      if (!wasAnswered) sink.lost(1, NO_ANSWER);
      due += periodMs;
      const earlyMs = due - performance.now();
      await (earlyMs > 0 ? wait(wire, earlyMs) : nextTurn());
    }
  }
}
