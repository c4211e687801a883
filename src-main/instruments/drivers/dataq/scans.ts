import type { Sink } from '../driver.ts';

export const INPUTS = 8;
export const COUNTS_PER_VOLT = 32_768 / 10;
/** Bytes are taken to be missing once the stream has been out of step with its packets for this long. */
const OUT_OF_STEP_MS = 250;
/** After this long it is no split packet, and only a delivery that ends on a packet's boundary clears the doubt. */
const SPLIT_PACKET_MS = 30;
/** A pause counts for no more than this, since it may be a stall of this process. */
const MAX_PAUSE_MS = 60;
/** Windows reads no more than this at once, so a delivery this large was cut by the reader and not by a packet. */
const FULL_READ_BYTES = 4096;
const WORDS_PER_VERDICT = 96;
/** A step of this many counts, which is this many times the step one byte further on, is a sign of swapped bytes. */
const [MIN_SWAPPED_STEP, SWAPPED_RATIO] = [128, 8];

interface ScanFormat {
  /** The source at each position of the scan list. */
  sources: readonly number[];
  packetBytes: number;
  rateHz: number;
  saturationV: number;
}

/**
 * Decodes a stream that has neither header nor checksum. Two things betray a lost or inserted byte: the logger sends
 * whole packets, so deliveries stop ending on a packet's boundary; and the low bytes become smoother than the high.
 * A backlog says nothing of packets. It is known by its full reads, or by coming faster than the logger sends.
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
  #outOfStepMs = 0;
  #deliveredAtMs = 0;
  #words = 0;
  #swappedWords = 0;
  #isSuspect = false;

  constructor(format: ScanFormat, sink: Sink, suspect: () => void) {
    this.#format = format;
    this.#sink = sink;
    this.#suspect = suspect;
    this.#before = new Int32Array(2 * format.sources.length);
  }

  push(chunk: Uint8Array, nowMs: number): void {
    if (this.#isSuspect) return;
    const { packetBytes, sources, rateHz } = this.#format;
    const remainder = (this.#remainder + chunk.length) % packetBytes;
    // A packet that was merely split ends somewhere else each time.
    const isSplit = remainder !== this.#remainder;
    const isFullRead = chunk.length >= FULL_READ_BYTES;
    const pauseMs = nowMs - this.#deliveredAtMs;
    const chunkMs = (1000 * chunk.length) / (2 * sources.length * rateHz);
    this.#remainder = remainder;
    this.#deliveredAtMs = nowMs;
    this.#held = Buffer.concat([this.#held, chunk]);
    if (remainder === 0 || ((isSplit || isFullRead) && this.#outOfStepMs < SPLIT_PACKET_MS)) {
      this.#outOfStepMs = 0;
      // If bytes are missing, it is from the newest ones, so those wait for the next delivery.
      this.#decode(this.#held.length - (remainder === 0 ? 0 : Math.min(chunk.length, FULL_READ_BYTES)));
    } else if (pauseMs >= chunkMs / 2) this.#outOfStepMs += Math.min(pauseMs, MAX_PAUSE_MS);
    if (this.#outOfStepMs >= OUT_OF_STEP_MS) this.#giveUp();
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
    if (step >= MIN_SWAPPED_STEP && shiftedStep > 0 && step > SWAPPED_RATIO * shiftedStep) this.#swappedWords++;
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
