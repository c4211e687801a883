import type { InstrumentSetup, InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';

const SATURATION_SHOWN_MS = 1000;
const BYTES_SHOWN = 1024;
/** A stall makes polls late once. A link that is too slow does so in more than this many ticks of a window. */
const [POLL_WINDOW_TICKS, MAX_LATE_TICKS] = [24, 4];

const tooSlowToPoll = (rateHz: number) =>
  `The answers come too slowly for ${formatExact(rateHz)} polls a second, so samples are missing. A USB adapter may add ` +
  '16 ms to each. Lower the rate, or set the adapter’s latency timer to 1 ms (on Windows: Device Manager, the port’s ' +
  'Port Settings, Advanced).';

/** What is known of an instrument's condition, told to a listener whenever it changes. */
export class Health {
  state: InstrumentStatus['state'] = 'connecting';
  isSimulated: boolean;
  rejected = 0;
  readonly #bytes = new Uint8Array(BYTES_SHOWN);
  #byteCount = 0;
  #problem: string | null = null;
  readonly #channels: InstrumentSetup['channels'];
  readonly #tell: (status: InstrumentStatus) => void;
  /** Sources that have saturated since the last report; null stands for all. */
  readonly #saturating = new Set<number | null>();
  readonly #saturatedAt = new Map<string, number>();
  #told = '';
  readonly #rateHz: number;
  readonly #lateTicks = new Set<number>();
  #ticks = 0;
  #pollProblem: string | null = null;

  constructor(setup: InstrumentSetup, tell: (status: InstrumentStatus) => void) {
    this.#channels = setup.channels;
    this.isSimulated = setup.simulated;
    this.#rateHz = setup.rateHz;
    this.#tell = tell;
  }

  status(): InstrumentStatus {
    const since = performance.now() - SATURATION_SHOWN_MS;
    return {
      state: this.state,
      problem: this.state === 'streaming' ? this.#pollProblem : this.#problem,
      simulated: this.isSimulated,
      rejected: this.rejected,
      saturated: [...this.#saturatedAt].filter(([, at]) => at > since).map(([name]) => name),
    };
  }

  enter(state: InstrumentStatus['state'], problem: string | null = null): void {
    this.state = state;
    this.#problem = problem;
    this.report();
  }

  saturated(source: number | null): void {
    if (this.#saturating.size === 0) queueMicrotask(() => this.report());
    this.#saturating.add(source);
  }

  /** A polled device could not be asked in time. */
  pollWasLate(): void {
    this.#lateTicks.add(this.#ticks);
  }

  tick(): void {
    if (++this.#ticks === POLL_WINDOW_TICKS) {
      this.#pollProblem = this.#lateTicks.size > MAX_LATE_TICKS ? tooSlowToPoll(this.#rateHz) : null;
      this.#lateTicks.clear();
      this.#ticks = 0;
    }
    this.report();
  }

  received(bytes: Uint8Array): void {
    const count = Math.min(bytes.length, BYTES_SHOWN);
    this.#bytes.copyWithin(0, count).set(bytes.subarray(bytes.length - count), BYTES_SHOWN - count);
    this.#byteCount = Math.min(this.#byteCount + count, BYTES_SHOWN);
  }

  latestBytes(): number[] {
    return [...this.#bytes.subarray(BYTES_SHOWN - this.#byteCount)];
  }

  report(): void {
    for (const { name, source } of this.#channels) {
      if (this.#saturating.has(source) || this.#saturating.has(null)) this.#saturatedAt.set(name, performance.now());
    }
    this.#saturating.clear();
    const status = this.status();
    const text = JSON.stringify(status);
    if (text === this.#told) return;
    this.#told = text;
    this.#tell(status);
  }
}
