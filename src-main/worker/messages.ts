import type { Progress } from '../../src-shared/contract/common.ts';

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
