import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../src-shared/contract/common.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { JobMessage, JobRequest } from './job.ts';

export interface JobOptions {
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
}

type JobInput<Job> = Job extends (input: infer Input, context: never) => unknown ? Input : never;
type JobOutput<Job> = Job extends (input: never, context: never) => infer Output ? Awaited<Output> : never;

/** Runs the jobs in `Jobs`. A module asks for the jobs that it needs, and so need not know the others. */
export interface JobQueue<Jobs> {
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs[Name]>,
    options?: JobOptions,
  ): Promise<JobOutput<Jobs[Name]>>;
}

/** A long import must not hold up a fit, and threads cost memory. */
const MAX_THREADS = 3;
const SPARE_THREAD_MS = 20_000;

/** Runs jobs in worker threads. One stays warm, and the others end after a while without work. */
export class JobRunner<Jobs> implements JobQueue<Jobs> {
  readonly #threadFile: string;
  readonly #databasePath: string;
  readonly #closing = new AbortController();
  readonly #threads = new Set<Worker>();
  readonly #waiting: ((thread: Worker) => void)[] = [];
  /** Each with the timer that ends it. */
  readonly #idle = new Map<Worker, NodeJS.Timeout>();

  /** The thread's file calls `serveJobs` with the jobs. */
  constructor(threadFile: string, databasePath: string) {
    this.#threadFile = threadFile;
    this.#databasePath = databasePath;
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs[Name]>,
    options: JobOptions = {},
  ): Promise<JobOutput<Jobs[Name]>> {
    const signal = AbortSignal.any([this.#closing.signal, ...(options.signal ? [options.signal] : [])]);
    const thread = await this.#take();
    const request: JobRequest = { name, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
    const cancel = () => Atomics.store(request.cancelled, 0, 1);
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const onMessage = (message: JobMessage) => {
      if (message.kind === 'progress') options.progress?.(message.progress);
      else if (message.kind === 'done') resolve(message.output);
      else if (message.refused) reject(new Refusal(message.message));
      else reject(Object.assign(new Error(message.message), { stack: message.stack }));
    };
    signal.addEventListener('abort', cancel);
    thread.on('message', onMessage).on('error', reject);
    try {
      if (signal.aborted) throw new Refusal('Cancelled.');
      thread.postMessage(request);
      return (await promise) as JobOutput<Jobs[Name]>;
    } finally {
      signal.removeEventListener('abort', cancel);
      thread.off('message', onMessage).off('error', reject);
      this.#giveBack(thread);
    }
  }

  /** Cancels what is running and waits for it to clean up. */
  async close(): Promise<void> {
    this.#closing.abort();
    for (const thread of this.#idle.keys()) this.#wake(thread).postMessage('close');
    await Promise.allSettled([...this.#threads].map((thread) => once(thread, 'exit')));
  }

  async #take(): Promise<Worker> {
    // The one that worked last, so that a steady stream of jobs lets the others end.
    const idle = [...this.#idle.keys()].at(-1);
    if (idle) return this.#wake(idle);
    if (this.#threads.size < MAX_THREADS) return this.#start();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #start(): Worker {
    const thread = new Worker(this.#threadFile, {
      workerData: this.#databasePath,
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    this.#threads.add(thread);
    const forget = () => {
      if (!this.#threads.delete(thread)) return;
      this.#wake(thread);
      this.#waiting.shift()?.(this.#start());
    };
    return thread.on('error', forget).on('exit', forget);
  }

  #giveBack(thread: Worker): void {
    if (!this.#threads.has(thread)) return;
    const next = this.#waiting.shift();
    if (next) next(thread);
    else if (this.#closing.signal.aborted) thread.postMessage('close');
    else {
      const endIfSpare = () => this.#idle.size > 1 && this.#wake(thread).postMessage('close');
      this.#idle.set(thread, setTimeout(endIfSpare, SPARE_THREAD_MS));
    }
  }

  #wake(thread: Worker): Worker {
    clearTimeout(this.#idle.get(thread));
    this.#idle.delete(thread);
    return thread;
  }
}
