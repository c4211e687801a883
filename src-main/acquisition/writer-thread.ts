import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../src-shared/refusal.ts';
import { threadEntry } from '../system/thread-entry.ts';
import type { Batch, Receipt } from './writer-messages.ts';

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
