import { constants, getPriority, setPriority } from 'node:os';
import type { Stream } from '../../src-shared/contract/run.ts';
import { formatDuration } from '../../src-shared/quantities/format.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { type Database, write } from '../store/database.ts';
import { beginRun, type OpenRun, type RunDraft } from '../store/runs.ts';
import { createStream, listStreams } from '../store/streams.ts';
import { EventLog } from './event-log.ts';
import { lengthOf, type Piece } from './piece.ts';
import type { Source } from './source.ts';
import type { Receipt, WriterThread } from './writer-thread.ts';

/**
 * Puts the thread that reads the ports ahead of the page and of other programs, since on a busy PC it waits for a
 * processor far longer than it works. Windows lets any user do that, for the whole process. Linux and macOS need a
 * privilege, and without it nothing changes. Returns what undoes it.
 */
function raisePriority(): () => void {
  const before = getPriority();
  try {
    setPriority(Math.min(before, constants.priority.PRIORITY_ABOVE_NORMAL));
    return () => setPriority(before);
  } catch {
    return () => {};
  }
}

/** What a crash can lose, with the time that the disk takes. */
const BATCH_MS = 150;
/** Samples that wait for a slow or locked disk may fill this much memory. */
const MAX_WAITING_BYTES = 256 * 2 ** 20;

interface Track {
  source: Source;
  stream: Stream;
  pending: Piece[];
  length: number;
  missing: number;
  inGap: boolean;
}

const measuresForce = (source: Source) => source.setup.channels.some(({ role }) => isForceRole(role));
const endOf = ({ stream, length }: Track) => stream.startS + length / stream.rateHz;

/** Joins neighbouring blocks into arrays of their own, which can be handed to another thread. */
function pack(pieces: readonly Piece[]): (Float32Array[] | number)[] {
  const groups: (Float32Array[][] | number)[] = [];
  for (const piece of pieces) {
    const last = groups.at(-1);
    if (!Array.isArray(piece)) groups.push(piece.count);
    else if (Array.isArray(last)) last.push(piece);
    else groups.push([piece]);
  }
  return groups.map((blocks) => {
    if (typeof blocks === 'number') return blocks;
    const length = blocks.reduce((sum, block) => sum + lengthOf(block), 0);
    const joined = (blocks[0] ?? []).map(() => new Float32Array(length));
    let at = 0;
    for (const block of blocks) {
      for (const [c, channel] of block.entries()) joined[c]?.set(channel, at);
      at += lengthOf(block);
    }
    return joined;
  });
}

/** One run on its way from the instruments to the store. */
export class Recording {
  readonly events = new EventLog();
  /** Why storing cannot go on. Whoever owns the recording then ends it. */
  problem: string | null = null;
  readonly #db: Database;
  readonly #run: OpenRun;
  readonly #writer: WriterThread;
  readonly #tracks: Track[];
  readonly #timer = setInterval(() => void this.#send(false), BATCH_MS).unref();
  readonly #restorePriority: () => void;
  readonly #rateNoted = new Set<Source>();
  /** Breaks in the time axis, over all instruments. */
  #gaps = 0;
  #storedGaps = 0;
  #waitingBytes = 0;
  #lockedBytes = 0;

  /** `sources` gives the time on the run's axis at which each starts. */
  constructor(db: Database, writer: WriterThread, draft: Omit<RunDraft, 'status'>, sources: Map<Source, number>) {
    this.#db = db;
    this.#writer = writer;
    const forcesFirst = [...sources].toSorted(([a], [b]) => Number(measuresForce(b)) - Number(measuresForce(a)));
    try {
      [this.#run, this.#tracks] = write(db, () => {
        const run = beginRun(db, { ...draft, status: 'recording' });
        const tracks = forcesFirst.map(([source, startS]) => {
          const channels = source.setup.channels.map(({ name, unit, role }) => ({ name, unit, role }));
          const stream = createStream(db, run.id, { ...source.setup, channels, startS });
          return { source, stream, pending: [], length: 0, missing: 0, inGap: false };
        });
        return [run, tracks];
      });
    } catch (error) {
      clearInterval(this.#timer);
      throw error;
    }
    this.#restorePriority = raisePriority();
  }

  get runId(): number {
    return this.#run.id;
  }

  get elapsedS(): number {
    return Math.max(...this.#tracks.map(endOf));
  }

  /** After `end`: the gaps that were stored, and the first stream's stored and missing samples. */
  stored(): { samples: number; gaps: number; missing: number } {
    const [track] = this.#tracks;
    const [onDisk] = listStreams(this.#db, this.runId);
    const { length = 0, missing = 0 } = (onDisk?.length === track?.length ? track : onDisk) ?? {};
    return { samples: length - missing, gaps: this.#storedGaps, missing };
  }

  add(source: Source, piece: Piece): void {
    const track = this.#tracks.find((candidate) => candidate.source === source);
    if (!track) return;
    const startS = endOf(track);
    track.pending.push(piece);
    track.length += lengthOf(piece);
    if (!Array.isArray(piece)) {
      track.missing += piece.count;
      if (!track.inGap) this.#gaps++;
      this.events.stretch('gap', startS, endOf(track), `${source.setup.name}: ${piece.reason}`);
    }
    track.inGap = !Array.isArray(piece);
  }

  /** Resolves once every sample is on disk, or cannot be. A `problem` marks the run as interrupted. */
  async end(problem: string | null = null): Promise<void> {
    clearInterval(this.#timer);
    this.#restorePriority();
    this.problem ??= problem;
    if (this.problem) this.events.point('notice', this.elapsedS, this.problem);
    for (const track of this.#tracks) {
      this.#noteRate(track, track.source.finalRateProblem());
      const { name, state } = track.source.health();
      if (state !== 'streaming') this.events.point('notice', endOf(track), `${name} sent nothing after this.`);
    }
    while ((await this.#send(true)).kind === 'locked');
    this.#run.end(this.problem ? 'interrupted' : 'complete');
  }

  #noteHealth(track: Track): void {
    const { source, pending, stream } = track;
    const batchStartS = endOf(track) - pending.reduce((sum, piece) => sum + lengthOf(piece), 0) / stream.rateHz;
    for (const name of source.health().saturated) {
      this.events.stretch('saturation', batchStartS, endOf(track), `${name} was at the end of its range.`);
    }
    this.#noteRate(track, source.rateProblem());
  }

  #noteRate(track: Track, problem: string | undefined): void {
    if (!problem || this.#rateNoted.has(track.source)) return;
    this.#rateNoted.add(track.source);
    this.events.warn(track.stream.startS, endOf(track), problem);
  }

  async #send(last: boolean): Promise<Receipt> {
    for (const track of this.#tracks) this.#noteHealth(track);
    const pieces = this.#tracks.map((track) => pack(track.pending.splice(0)));
    const bytes = pieces
      .flat(2)
      .reduce<number>((sum, part) => sum + (typeof part === 'number' ? 0 : part.byteLength), 0);
    const gaps = this.#gaps;
    const stoppedAt = `Recording stopped at ${formatDuration(this.elapsedS)}`;
    this.#waitingBytes += bytes;
    if (this.#waitingBytes + this.#lockedBytes > MAX_WAITING_BYTES) {
      this.problem ??= `${stoppedAt}: the disk is too slow, or another program holds the database. The samples before that are saved.`;
    }
    const receipt = await this.#writer.send({
      runId: this.runId,
      streams: this.#tracks.map(({ stream }) => stream),
      pieces,
      events: this.events.take(last ? Infinity : this.elapsedS),
      last,
    });
    this.#waitingBytes -= bytes;
    this.#lockedBytes = receipt.kind === 'locked' ? this.#lockedBytes + bytes : 0;
    if (receipt.kind === 'stored') this.#storedGaps = gaps;
    if (receipt.kind === 'failed') {
      const cause = receipt.diskFull ? 'the disk is full' : `the database could not be written (${receipt.message})`;
      this.problem ??= `${stoppedAt}: ${cause}. The samples before that are saved.`;
    }
    return receipt;
  }
}
