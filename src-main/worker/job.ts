import type { Progress } from '../../src-shared/contract/common.ts';
import type { Database } from '../store/database.ts';

export interface JobContext {
  /** The thread's own connection. Hold the write lock for milliseconds: a recorder may be waiting for it. */
  readonly db: Database;
  /** Throws once the job is cancelled, so call it often. It is cheap. */
  progress(fraction: number, text?: string): void;
}

export interface JobRequest {
  name: string;
  input: unknown;
  /** Non-zero asks the job to stop. Ending a thread by force inside SQLite could take the recorder down with it. */
  cancelled: Int32Array;
}

export type JobMessage =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'done'; output: unknown }
  | { kind: 'failed'; refused: boolean; message: string; stack: string | undefined };
