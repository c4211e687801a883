import { setTimeout as sleep } from 'node:timers/promises';
import type { FolderSettings, WatchedFile } from '../../../src-shared/contract/watched-folder.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Database } from '../../store/database.ts';
import { explainFailure } from '../../store/failure.ts';
import { getSession } from '../../store/sessions.ts';
import { type FileStamp, takenAsRun, takenWithStamp } from '../../store/taken-files.ts';
import { currentTrial } from '../../store/trials.ts';
import { type FolderFile, listFolder } from './list-folder.ts';
import type { Arrival, Outcome } from './take-file.ts';

export type Watched = Pick<FolderSettings, 'folder' | 'pattern' | 'quietS'> & { readonly sessionId: number | null };

interface WatcherHost {
  take(arrival: Arrival, signal: AbortSignal): Promise<Outcome>;
  /** For each file that is dealt with, or is offered although it is new. */
  onOutcome?(name: string, outcome: Outcome): void;
  /** Null when the folder can be read again. */
  onProblem?(problem: string | null): void;
}

interface Entry extends Omit<WatchedFile, 'name'> {
  file: FolderFile;
  /** Both by `performance.now()`. */
  changedAt: number;
  /** When to read it. */
  dueAt: number;
  /** Its place among those that wait. */
  turn: number;
  /** The user's word on it. */
  asked?: { forTrial: boolean };
  /** What the Bench was set to when it failed. */
  failedOn?: string;
}

const POLL_MS = 500;
/** A file that looks unfinished waits this many times as long. */
const UNFINISHED_WAIT_FACTOR = 6;
/** A file that never stops growing, such as a log, holds up a finished one for this long. */
const MAX_HOLD_UP_MS = 60_000;
const NO_ANSWER_MS = 10_000;
/** The clock of a share may be off by this much. */
const CLOCK_SKEW_MS = 600_000;
const NEVER = Infinity;

const isSameContent = (a: FileStamp, b: FileStamp) => a.size === b.size && a.modifiedMs === b.modifiedMs;

/**
 * Follows the files of one folder, and hands each new one over, in the order they were begun, once it has stopped
 * changing. It polls, since network shares send no events that can be relied on.
 */
export class FolderWatcher {
  readonly #db: Database;
  readonly #host: WatcherHost;
  readonly #stopping = new AbortController();
  readonly #startedMs = Date.now();
  #watched: Watched;
  /** A file that goes away is remembered, so that it is not new when the share comes back. */
  readonly #entries = new Map<string, Entry>();
  /** Those in the folder now, oldest first. Undefined until it has been read once. */
  #present: Entry[] | undefined;
  #turns = 0;
  #problem: string | null = null;
  #taking: Promise<void> | undefined;

  constructor(db: Database, watched: Watched, host: WatcherHost) {
    this.#db = db;
    this.#watched = watched;
    this.#host = host;
  }

  get problem(): string | null {
    return this.#problem;
  }

  /** The oldest first. */
  files(): WatchedFile[] {
    return (this.#present ?? []).map(({ file, status, reason, runId }) => {
      const isRunGone = runId !== null && takenAsRun(this.#db, runId)?.isDeleted !== 0;
      if (isRunGone && status === 'taken') return { name: file.name, status: 'offered', reason: null, runId: null };
      return { name: file.name, status, reason, runId };
    });
  }

  /** Resolves when the files that are there already are known. Whatever comes later is new. */
  async start(takesExisting = false): Promise<void> {
    await this.#look();
    for (const entry of takesExisting ? this.#entries.values() : [])
      if (entry.status === 'offered') this.#queue(entry, this.#watched.quietS);
    void this.#keepLooking();
  }

  /** Cancels the file that is being read, and waits for that to be cleared away. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#taking;
  }

  /** After a change of the settings. */
  retryFailed(quietS: number): void {
    this.#watched = { ...this.#watched, quietS };
    for (const entry of this.#entries.values()) if (entry.status === 'failed') this.#queue(entry, 0);
  }

  take(name: string, forTrial: boolean): void {
    const entry = this.#entryOf(name);
    if (entry.status === 'reading') return;
    entry.asked = { forTrial };
    entry.failedOn = undefined;
    this.#queue(entry, 0);
  }

  leave(name: string): void {
    const entry = this.#entryOf(name);
    if (entry.status === 'reading' || entry.status === 'taken') return;
    Object.assign(entry, { status: 'offered', reason: null, dueAt: NEVER, asked: undefined, failedOn: undefined });
  }

  #entryOf(name: string): Entry {
    const entry = this.#present?.find(({ file }) => file.name === name);
    if (!entry) throw new Refusal(`${name} is no longer in the folder.`);
    return entry;
  }

  async #keepLooking(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      await sleep(Math.min(POLL_MS, 500 * this.#watched.quietS), null, { signal }).catch(() => null);
      if (!signal.aborted) await this.#look();
    }
  }

  async #look(): Promise<void> {
    const { folder, pattern } = this.#watched;
    const silence = setTimeout(() => this.#report(`The folder ${folder} does not answer.`), NO_ANSWER_MS).unref();
    try {
      // A slow listing shows its first file as it was when the listing began.
      const lookedAt = performance.now();
      const files = await listFolder(folder, pattern, () => silence.refresh());
      if (this.#stopping.signal.aborted) return;
      this.#report(null);
      this.#update(files);
      this.#takeNext(lookedAt);
    } catch (error) {
      this.#report(explainFailure('Watching a folder', error));
    } finally {
      clearTimeout(silence);
    }
  }

  #report(problem: string | null): void {
    if (problem === this.#problem || this.#stopping.signal.aborted) return;
    this.#problem = problem;
    this.#host.onProblem?.(problem);
  }

  #update(files: readonly FolderFile[]): void {
    const isFirstLook = this.#present === undefined;
    // A share that is not mounted yet looks like an empty folder, and then shows all its old files at once.
    const mayBeMounted = this.#present?.length === 0 && files.length > 1;
    this.#present = files.map((file) => {
      const known = this.#entries.get(file.name);
      if (known) return this.#follow(known, file);
      const entry: Entry = {
        file,
        status: 'offered',
        reason: null,
        runId: null,
        changedAt: performance.now(),
        dueAt: NEVER,
        turn: 0,
      };
      if (isFirstLook || (mayBeMounted && file.arrivedMs < this.#startedMs - CLOCK_SKEW_MS)) {
        const taken = takenWithStamp(this.#db, file);
        if (taken && !taken.isDeleted) Object.assign(entry, { status: 'taken', runId: taken.runId });
      } else this.#admit(entry);
      this.#entries.set(file.name, entry);
      return entry;
    });
  }

  /** A file that was left alone is no new measurement when it is renamed or copied. */
  #admit(entry: Entry): void {
    const original = this.#entries
      .values()
      .find(({ status, file }) => status !== 'waiting' && isSameContent(file, entry.file));
    entry.failedOn = original?.failedOn;
    if (original?.status !== 'offered') this.#queue(entry, this.#watched.quietS);
    else this.#settle(entry, { status: 'offered', reason: `It looks like ${original.file.name}, renamed or copied.` });
  }

  #follow(entry: Entry, file: FolderFile): Entry {
    if (isSameContent(entry.file, file) || entry.status === 'reading') return entry;
    const isOnlyTouched = entry.status === 'offered' && file.size === entry.file.size;
    Object.assign(entry, { file, changedAt: performance.now() });
    if (!isOnlyTouched) this.#queue(entry, this.#watched.quietS);
    return entry;
  }

  #bench(): string {
    const { sessionId } = this.#watched;
    if (sessionId === null) return '';
    return JSON.stringify([currentTrial(this.#db, sessionId)?.id, getSession(this.#db, sessionId).conditions]);
  }

  /** A file that failed belongs to the trial of that moment, so it does not go to a later one by itself. */
  #queue(entry: Entry, waitS: number): void {
    if (entry.status !== 'waiting' && entry.status !== 'failed') entry.turn = ++this.#turns;
    const hasMovedOn =
      entry.failedOn !== undefined && entry.asked?.forTrial !== false && entry.failedOn !== this.#bench();
    if (hasMovedOn)
      this.#settle(entry, { status: 'offered', reason: 'The Bench has changed since this file arrived.' });
    else
      Object.assign(entry, {
        status: 'waiting',
        reason: null,
        failedOn: undefined,
        dueAt: performance.now() + 1000 * waitS,
      });
  }

  #takeNext(lookedAt: number): void {
    if (this.#taking) return;
    const present = this.#present ?? [];
    for (const entry of present) if (entry.status === 'failed' && entry.dueAt <= lookedAt) this.#queue(entry, 0);
    const waiting = present.filter(({ status }) => status === 'waiting').sort((a, b) => a.turn - b.turn);
    // The one that was begun first holds up the others, or they would get each other's trials.
    const next = waiting.find(
      ({ asked, dueAt }, place) => dueAt + (asked || place === 0 ? 0 : MAX_HOLD_UP_MS) <= lookedAt,
    );
    if (!next) return;
    this.#taking = this.#read(next).finally(() => {
      this.#taking = undefined;
    });
  }

  async #read(entry: Entry): Promise<void> {
    const { file, asked, changedAt } = entry;
    const { signal } = this.#stopping;
    const hasWaited = performance.now() >= changedAt + this.#patienceMs;
    entry.status = 'reading';
    const outcome = await this.#host
      .take({ file, forTrial: asked?.forTrial ?? true, isAsked: asked !== undefined, hasWaited }, signal)
      .catch(
        (error: unknown): Outcome => ({
          status: 'failed',
          reason: explainFailure('Taking a file', error),
          mayPass: false,
        }),
      );
    if (!signal.aborted || outcome.status === 'taken') this.#settle(entry, outcome);
  }

  get #patienceMs(): number {
    return 1000 * UNFINISHED_WAIT_FACTOR * this.#watched.quietS;
  }

  #settle(entry: Entry, outcome: Outcome): void {
    const { status, reason } = outcome;
    const now = performance.now();
    entry.status = status;
    entry.reason = reason;
    entry.runId = status === 'taken' ? outcome.runId : null;
    entry.failedOn = status === 'failed' ? this.#bench() : undefined;
    if (status === 'taken' || status === 'offered') entry.asked = undefined;
    if (status === 'waiting')
      entry.dueAt = Math.max(entry.changedAt + this.#patienceMs, now + 1000 * this.#watched.quietS);
    else entry.dueAt = status === 'failed' && outcome.mayPass ? now + this.#patienceMs : NEVER;
    this.#host.onOutcome?.(entry.file.name, outcome);
  }
}
