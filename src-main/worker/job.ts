import type { Database } from '../store/database.ts';

export interface JobContext {
  /** The thread's own connection. Hold the write lock for milliseconds: a recorder may be waiting for it. */
  readonly db: Database;
  /** Throws once the job is cancelled, so call it often. It is cheap. */
  progress(fraction: number, text?: string): void;
}
