import type { Channel } from '../../src-shared/contract/common.ts';
import type { RunEvent } from '../../src-shared/contract/run.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';

export interface FileStream {
  readonly name: string;
  readonly rateHz: number;
  /** The time of the first sample on the file's own axis. */
  readonly startS: number;
  /** Units are as the file writes them, and empty where it has none. Roles are guessed from names and units. */
  readonly channels: readonly Channel[];
  /** How many samples the file's header claims. */
  readonly declaredRows?: number;
}

interface FileBlock {
  /** An index into `streams`. */
  readonly stream: number;
  /** One array for each channel, all of one length. NaN is a gap. The next block may overwrite them. */
  readonly channels: Float64Array[];
}

/** What a file says of its run. */
export interface RunFacts {
  readonly name?: string;
  readonly startedAt?: string;
  readonly simulated?: boolean;
  /** Its channels’ roles are stated, not guessed. */
  readonly knowsRoles?: boolean;
  readonly notes?: string;
  /** Its other conditions, as written, by name. They count where the lab has a factor of that name. */
  readonly ownFactors?: Readonly<Record<string, string>>;
  readonly conditions?: Values;
  readonly events?: readonly RunEvent[];
}

/** A recording on disk, read as it is iterated. */
export interface RecordingFile {
  readonly format: string;
  readonly facts: RunFacts;
  /** A workbook’s sheets that hold numbers. */
  readonly sheets: readonly string[];
  /** One with forces comes first. */
  readonly streams: readonly FileStream[];
  /** What was assumed or passed over, as sentences. It may grow while blocks are read. */
  readonly notices: string[];
  blocks(progress?: (fraction: number) => void): AsyncIterable<FileBlock>;
}
