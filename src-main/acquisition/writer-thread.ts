import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { RunEvent, Stream } from '../../src-shared/contract/run.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { threadEntry } from '../system/thread-entry.ts';

export interface Batch {
  runId: number;
  streams: Stream[];
  /** For each stream, in order: channels of samples, or a number of missing ones. */
  pieces: (Float32Array[] | number)[][];
  events: RunEvent[];
  last: boolean;
}

/** One for each batch. `locked` means that it is held in memory and will go with the next. */
export type Receipt = { kind: 'stored' } | { kind: 'locked' } | { kind: 'failed'; diskFull: boolean; message: string };

/** The near end of sample-writer.ts. It is started ahead of a run, so the first samples do not wait for it. */
export class WriterThread {
  readonly #databasePath: string;
  readonly #waiting: ((receipt: Receipt) => void)[] = [];
  #thread: Worker | undefined;

  constructor(databasePath: string) {
    this.#databasePath = databasePath;
    this.#thread = this.#start();
  }

  /** Takes the batch's arrays with it. */
  send(batch: Batch): Promise<Receipt> {
    this.#thread ??= this.#start();
    const arrays = batch.pieces.flat(2).filter((piece) => typeof piece !== 'number');
    this.#thread.postMessage(
      batch,
      arrays.map((array) => array.buffer as ArrayBuffer),
    );
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async close(): Promise<void> {
    if (!this.#thread) return;
    this.#thread.postMessage('close');
    await Promise.allSettled([once(this.#thread, 'exit')]);
  }

  #start(): Worker {
    const options = { workerData: this.#databasePath, resourceLimits: { maxYoungGenerationSizeMb: 4 } };
    return new Worker(threadEntry(import.meta.url, 'sample-writer'), options)
      .on('message', (receipt: Receipt) => this.#waiting.shift()?.(receipt))
      .on('error', (error) => {
        this.#thread = undefined;
        for (const resolve of this.#waiting.splice(0)) {
          resolve({ kind: 'failed', diskFull: false, message: messageOf(error) });
        }
      });
  }
}
