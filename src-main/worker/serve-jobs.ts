import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { connect } from '../store/database.ts';
import { expectedProblem } from '../store/failure.ts';
import type { JobContext, JobMessage, JobRequest } from './job.ts';

const PROGRESS_EVERY_MS = 100;

const post = (message: JobMessage) => parentPort?.postMessage(message);

/** Answers a `JobRunner` from inside its thread. */
export function serveJobs(jobs: Record<string, (input: never, context: JobContext) => unknown>): void {
  // On a busy PC the ports come first. Only Linux gives each thread a priority of its own. A thread that starts during
  // a run inherits a raised one.
  if (process.platform === 'linux') setPriority(Math.min(19, Math.max(0, getPriority()) + 5));

  const db = connect(workerData);

  parentPort?.on('message', async (request: JobRequest | 'close') => {
    if (request === 'close') {
      db.close();
      parentPort?.close();
      return;
    }
    let reportedAt = 0;
    const progress = (fraction: number, text?: string) => {
      if (Atomics.load(request.cancelled, 0)) throw new Refusal('Cancelled.');
      if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = performance.now();
      post({ kind: 'progress', progress: { fraction, text } });
    };
    try {
      post({ kind: 'done', output: await jobs[request.name]?.(request.input as never, { db, progress }) });
    } catch (error) {
      // An error loses its class and its code on the way to the main thread, so it is put into words here.
      const problem = expectedProblem(error);
      const stack = error instanceof Error ? error.stack : undefined;
      post({ kind: 'failed', refused: problem !== undefined, message: problem ?? messageOf(error), stack });
    }
  });
}
