import type { Channel } from '../../src-shared/contract/common.ts';

export interface FileStream {
  readonly name: string;
  readonly rateHz: number;
  /** The time of the first sample on the file's own axis. */
  readonly startS: number;
  readonly channels: readonly Channel[];
}

export interface FileBlock {
  /** An index into `streams`. */
  readonly stream: number;
  /** One array for each channel, all of one length. NaN is a gap. */
  readonly channels: Float64Array[];
}

/** A recording on disk, read as it is iterated. */
export interface RecordingFile {
  readonly format: string;
  readonly streams: readonly FileStream[];
  /** What was assumed or passed over, as sentences. It may grow while blocks are read. */
  readonly notices: string[];
  blocks(progress?: (fraction: number) => void): AsyncIterable<FileBlock>;
}
