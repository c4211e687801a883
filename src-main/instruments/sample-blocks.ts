import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import type { InstrumentListener } from './instrument.ts';

const BLOCK_SAMPLES = 8192;
const FLOAT32_MAX = 3.4e38;

/** For each channel, the sources that add to it and their weights: sign, scale and cross-talk in one. */
function termsOf({ channels, crossTalk }: InstrumentSetup): { index: number; weight: number }[][] {
  const forces = channels.filter(({ role }) => isForceRole(role));
  return channels.map((channel) => {
    const row = crossTalk?.[forces.indexOf(channel)];
    return (
      (row ? forces : [channel])
        .map(({ source, sign, scale }, i) => ({ index: source - 1, weight: sign * scale * (row?.[i] ?? 1) }))
        // Zero times NaN is NaN: a channel must not be spoilt by one that it does not depend on.
        .filter(({ weight }) => weight !== 0)
    );
  });
}

/** Scales rows and gathers them into blocks, which reach the listener as soon as the present chunk is decoded. */
export class SampleBlocks {
  /** The last sample of each channel. */
  latest: number[];
  readonly #listener: Pick<InstrumentListener, 'samples' | 'lost'>;
  readonly #width: number;
  readonly #block: Float32Array;
  readonly #indices: Int32Array;
  readonly #weights: Float64Array;
  /** For each channel, where its terms end. */
  readonly #ends: Int32Array;
  #length = 0;
  #gap: { count: number; reason: string } | null = null;
  #isFlushDue = false;

  constructor(setup: InstrumentSetup, listener: Pick<InstrumentListener, 'samples' | 'lost'>) {
    const terms = termsOf(setup);
    this.#listener = listener;
    this.#width = terms.length;
    this.#block = new Float32Array(this.#width * BLOCK_SAMPLES);
    this.#indices = Int32Array.from(terms.flat(), ({ index }) => index);
    this.#weights = Float64Array.from(terms.flat(), ({ weight }) => weight);
    this.#ends = Int32Array.from(terms, (_, channel) => terms.slice(0, channel + 1).flat().length);
    this.latest = terms.map(() => NaN);
  }

  row(values: Float64Array): void {
    if (this.#gap || this.#length === BLOCK_SAMPLES) this.flush();
    if (!this.#isFlushDue) this.#flushSoon();
    const indices = this.#indices;
    const weights = this.#weights;
    for (let channel = 0, term = 0; channel < this.#width; channel++) {
      let value = 0;
      for (const end = this.#ends[channel] ?? 0; term < end; term++) {
        value += (weights[term] ?? 0) * (values[indices[term] ?? 0] ?? NaN);
      }
      this.#block[channel * BLOCK_SAMPLES + this.#length] = Math.abs(value) < FLOAT32_MAX ? value : NaN;
    }
    this.#length++;
  }

  /** Neighbouring losses of one cause become one gap. */
  lost(count: number | null, reason: string): void {
    if (count !== null && this.#gap?.reason === reason) {
      this.#gap.count += count;
      return;
    }
    this.flush();
    if (count === null) this.#listener.lost(null, reason);
    else this.#gap = { count, reason };
    if (!this.#isFlushDue) this.#flushSoon();
  }

  flush(): void {
    const [length, gap] = [this.#length, this.#gap];
    this.#length = 0;
    this.#gap = null;
    if (gap) this.#listener.lost(gap.count, gap.reason);
    if (length === 0) return;
    const channels = this.latest.map((_, c) => this.#block.slice(c * BLOCK_SAMPLES, c * BLOCK_SAMPLES + length));
    this.latest = channels.map((channel) => channel[length - 1] ?? NaN);
    this.#listener.samples(channels);
  }

  #flushSoon(): void {
    this.#isFlushDue = true;
    queueMicrotask(() => {
      this.#isFlushDue = false;
      this.flush();
    });
  }
}
