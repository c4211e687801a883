export const TICK_MS = 125;
const SILENT_MS = 1250;
/** A device that was started by a command may have lost power behind its adapter, so it is soon started again. */
const REOPEN_MS = 1750;
/** Opening a port discards what is waiting in it, so one that streams unasked is left alone for longer. */
const REOPEN_PASSIVE_MS = 10_000;

/**
 * Notices that samples have stopped. It counts ticks and not time, so that a stall of this process, after which the
 * samples are all still waiting in the port, is no silence.
 */
export class SilenceWatch {
  readonly #silentMs: number;
  readonly #isPassive: boolean;
  #quietMs = 0;
  #hasStreamed = false;
  #hasBytes = false;
  #hint: string | undefined;

  constructor(rateHz: number, isPassive: boolean) {
    this.#silentMs = Math.max(SILENT_MS, 1750 / rateHz);
    this.#isPassive = isPassive;
  }

  heardSamples(): void {
    this.#quietMs = 0;
    this.#hasStreamed = true;
    this.#hasBytes = false;
    this.#hint = undefined;
  }

  heardBytes(): void {
    this.#hasBytes ||= this.#quietMs > 2 * TICK_MS || !this.#hasStreamed;
  }

  heardUnreadable(hint: string | undefined): void {
    this.#hint = hint ?? this.#hint;
  }

  tick(): 'alive' | 'silent' | 'reopen' {
    this.#quietMs += TICK_MS;
    if (this.#quietMs < this.#silentMs) return 'alive';
    const reopenMs = this.#silentMs + (this.#isPassive ? REOPEN_PASSIVE_MS : REOPEN_MS);
    const mayHelp = !this.#isPassive || (this.#hasStreamed && !this.#hasBytes);
    return mayHelp && this.#quietMs >= reopenMs ? 'reopen' : 'silent';
  }

  problem(path: string): string {
    if (!this.#hasBytes) return `Nothing arrives on ${path}. Check the cable, and that the device is on and sending.`;
    return `Bytes arrive on ${path}, but no samples. ${this.#hint ?? 'Check the baud rate, the driver and its options.'}`;
  }
}
