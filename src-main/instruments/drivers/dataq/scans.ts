import type { Sink } from '../driver.ts';

export const INPUTS = 8;
export const COUNTS_PER_VOLT = 32_768 / 10;
/** Deliveries in a row that end at one wrong place in a packet, before bytes are taken to be missing. */
const MISALIGNED_DELIVERIES = 4;
/** A delivery this large was cut by the reader's buffer, and says nothing of packets. */
const BACKLOG_BYTES = 32_768;
const WORDS_PER_VERDICT = 96;
/** A step of this many counts, which is this many times the step one byte further on, is a sign of swapped bytes. */
const [LEAST_SWAPPED_STEP, SWAPPED_RATIO] = [128, 8];

interface ScanFormat {
  /** The source at each position of the scan list. */
  sources: readonly number[];
  packetBytes: number;
  saturationV: number;
}

/**
 * Decodes a stream that has neither header nor checksum. Two things betray a lost or inserted byte: the logger sends
 * whole packets, so deliveries stop ending on a packet's boundary; and the low bytes become smoother than the high.
 */
export class ScanDecoder {
  readonly #format: ScanFormat;
  readonly #sink: Sink;
  readonly #suspect: () => void;
  readonly #row = new Float64Array(INPUTS);
  /** For each position, the word before, as read and as it would read with its bytes one place out. */
  readonly #before: Int32Array;
  #lastByte = 0;
  #held = Buffer.alloc(0);
  #remainder = 0;
  #misalignedDeliveries = 0;
  #words = 0;
  #swappedWords = 0;
  #isSuspect = false;

  constructor(format: ScanFormat, sink: Sink, suspect: () => void) {
    this.#format = format;
    this.#sink = sink;
    this.#suspect = suspect;
    this.#before = new Int32Array(2 * format.sources.length);
  }

  push(chunk: Uint8Array): void {
    if (this.#isSuspect) return;
    const remainder = (this.#remainder + chunk.length) % this.#format.packetBytes;
    const isTrusted = remainder === 0 || chunk.length >= BACKLOG_BYTES;
    // A packet that was merely split ends somewhere else each time.
    const isAsBefore = !isTrusted && remainder === this.#remainder;
    const earlierBytes = this.#held.length;
    this.#remainder = remainder;
    this.#held = Buffer.concat([this.#held, chunk]);
    this.#misalignedDeliveries = isAsBefore ? this.#misalignedDeliveries + 1 : Number(!isTrusted);
    if (this.#misalignedDeliveries >= MISALIGNED_DELIVERIES) this.#giveUp();
    else if (!isAsBefore) this.#decode(isTrusted ? this.#held.length : earlierBytes);
  }

  #decode(length: number): void {
    const { sources, saturationV } = this.#format;
    const bytes = this.#held;
    let at = 0;
    while (at + 2 * sources.length <= length && !this.#isSuspect) {
      let position = 0;
      for (const source of sources) {
        const count = bytes.readInt16LE(at);
        this.#weighWord(position++, count);
        this.#row[source - 1] = count / COUNTS_PER_VOLT;
        if (Math.abs(count) + 1 >= saturationV * COUNTS_PER_VOLT) this.#sink.saturated(source);
        at += 2;
      }
      if (!this.#isSuspect) this.#sink.row(this.#row);
    }
    this.#held = bytes.subarray(at);
  }

  #weighWord(position: number, count: number): void {
    const shifted = (((count & 0xff) << 24) >> 16) | this.#lastByte;
    const step = Math.abs(count - (this.#before[2 * position] ?? 0));
    const shiftedStep = Math.abs(shifted - (this.#before[2 * position + 1] ?? 0));
    this.#before[2 * position] = count;
    this.#before[2 * position + 1] = shifted;
    this.#lastByte = (count >> 8) & 0xff;
    if (step >= LEAST_SWAPPED_STEP && shiftedStep > 0 && step > SWAPPED_RATIO * shiftedStep) this.#swappedWords++;
    if (++this.#words < WORDS_PER_VERDICT) return;
    if (this.#swappedWords > WORDS_PER_VERDICT / 3) this.#giveUp();
    this.#words = 0;
    this.#swappedWords = 0;
  }

  #giveUp(): void {
    this.#isSuspect = true;
    this.#sink.rejected();
    this.#suspect();
  }
}
