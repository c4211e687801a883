import type { Stream } from '../../src-shared/contract/run.ts';
import { addBucket, addSamples, FIELDS } from '../../src-shared/signal/buckets.ts';
import { BUCKETS_PER_BLOCK, FAN_IN, SAMPLES_PER_BLOCK, samplesPerBucket, TOP_LEVEL } from './block-format.ts';
import { type Database, write } from './database.ts';

const SPARE_BYTES = 2 ** 21;

/** Frees an array's memory now. A thread that makes little other garbage would hoard tens of megabytes before collecting. */
export const release = (array: Float32Array): void => void (array.buffer as ArrayBuffer).transfer(0);

/** A closure over the index inside the loop would be allocated for every sample. */
const isMissingAt = (channels: readonly (Float32Array | Float64Array)[], index: number) =>
  channels.every((channel) => Number.isNaN(channel[index]));

/** Appends to a new stream. Nothing reaches the disk before `flush`, and a flush that fails can be tried again. */
export class StreamWriter {
  length = 0;
  missing = 0;
  readonly #db: Database;
  readonly #streamId: number;
  readonly #width: number;
  /** For each level, by number, the blocks that are unwritten or still open. */
  readonly #levels = Array.from({ length: TOP_LEVEL + 1 }, () => new Map<number, Float32Array>());
  /** Written blocks of samples. Using them again is quicker than having the system clear fresh memory. */
  readonly #spare: Float32Array[] = [];
  #flushed = 0;

  constructor(db: Database, stream: Pick<Stream, 'id' | 'channels'>) {
    this.#db = db;
    this.#streamId = stream.id;
    this.#width = stream.channels.length;
  }

  get unflushedBytes(): number {
    return (this.length - this.#flushed) * this.#width * 4;
  }

  /** A row counts as missing when all its channels are NaN. */
  append(channels: readonly (Float32Array | Float64Array)[]): void {
    const first = channels[0];
    if (!first) return;
    for (let done = 0; done < first.length; ) {
      const offset = this.length % SAMPLES_PER_BLOCK;
      const count = Math.min(first.length - done, SAMPLES_PER_BLOCK - offset);
      const block = this.#block(0, Math.floor(this.length / SAMPLES_PER_BLOCK));
      for (const [c, channel] of channels.entries()) {
        block.set(channel.subarray(done, done + count), c * SAMPLES_PER_BLOCK + offset);
      }
      done += count;
      this.length += count;
    }
    for (let i = 0; i < first.length; i++) {
      if (Number.isNaN(first[i]) && isMissingAt(channels, i)) this.missing++;
    }
  }

  /** Leaves a gap. Whole blocks of it take no space. */
  skip(count: number): void {
    this.length += count;
    this.missing += count;
  }

  flush(): void {
    if (this.length === this.#flushed) return;
    for (const [number, block] of this.#levels[0] ?? []) this.#summarise(number, block);
    const put = this.#db.prepare(
      'INSERT INTO blocks VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data',
    );
    write(this.#db, () => {
      for (const [level, blocks] of this.#levels.entries()) {
        for (const [number, block] of blocks) {
          const filled = this.#filledPart(level, number, block);
          put.run(this.#streamId, level, number, Buffer.from(filled.buffer, 0, filled.byteLength));
          if (filled.buffer !== block.buffer) release(filled);
        }
      }
      this.#db
        .prepare('UPDATE streams SET length = ?, missing = ? WHERE id = ?')
        .run(this.length, this.missing, this.#streamId);
    });
    this.#flushed = this.length;
    for (const [level, blocks] of this.#levels.entries()) {
      const span = level === 0 ? SAMPLES_PER_BLOCK : BUCKETS_PER_BLOCK * samplesPerBucket(level);
      for (const [number, block] of blocks) {
        if ((number + 1) * span > this.length) continue;
        blocks.delete(number);
        if (level === 0 && this.#spare.length * block.byteLength < SPARE_BYTES) this.#spare.push(block);
        else release(block);
      }
    }
  }

  #block(level: number, number: number): Float32Array {
    const blocks = this.#levels[level];
    let block = blocks?.get(number);
    if (!block) {
      block =
        level === 0
          ? (this.#spare.pop() ?? new Float32Array(this.#width * SAMPLES_PER_BLOCK)).fill(NaN)
          : new Float32Array(this.#width * FIELDS * BUCKETS_PER_BLOCK);
      blocks?.set(number, block);
    }
    return block;
  }

  /** The block that holds a bucket, and the bucket's offset in it. */
  #bucket(level: number, index: number): [Float32Array, number] {
    const block = this.#block(level, Math.floor(index / BUCKETS_PER_BLOCK));
    return [block, (index % BUCKETS_PER_BLOCK) * this.#width * FIELDS];
  }

  /** Works out afresh every bucket that covers a block of samples. */
  #summarise(number: number, samples: Float32Array): void {
    const start = number * SAMPLES_PER_BLOCK;
    const end = Math.min(this.length, start + SAMPLES_PER_BLOCK);
    for (let level = 1; level <= TOP_LEVEL; level++) {
      const size = samplesPerBucket(level);
      for (let index = Math.floor(start / size); index * size < end; index++) {
        const [out, at] = this.#bucket(level, index);
        out.fill(0, at, at + this.#width * FIELDS);
        if (level === 1) {
          for (let c = 0; c < this.#width; c++) {
            const from = c * SAMPLES_PER_BLOCK + index * size - start;
            addSamples(samples, from, from + size, out, at + c * FIELDS);
          }
          continue;
        }
        const [children, from] = this.#bucket(level - 1, index * FAN_IN);
        for (let i = 0; i < FAN_IN * this.#width; i++) {
          addBucket(children, from + i * FIELDS, out, at + (i % this.#width) * FIELDS);
        }
      }
    }
  }

  #filledPart(level: number, number: number, block: Float32Array): Float32Array {
    if (level > 0) {
      const buckets = Math.ceil(this.length / samplesPerBucket(level)) - number * BUCKETS_PER_BLOCK;
      return block.subarray(0, Math.min(buckets, BUCKETS_PER_BLOCK) * this.#width * FIELDS);
    }
    const count = this.length - number * SAMPLES_PER_BLOCK;
    if (count >= SAMPLES_PER_BLOCK) return block;
    const short = new Float32Array(count * this.#width);
    for (let c = 0; c < this.#width; c++) {
      short.set(block.subarray(c * SAMPLES_PER_BLOCK, c * SAMPLES_PER_BLOCK + count), c * count);
    }
    return short;
  }
}
