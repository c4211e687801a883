import type { RunEvent, Stream } from '../../src-shared/contract/run.ts';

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
