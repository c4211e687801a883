import { isAbsolute, resolve } from 'node:path';
import { z } from 'zod';
import { type FolderSettings, type FolderState, folderSettings } from '../../../src-shared/contract/watched-folder.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Database } from '../../store/database.ts';
import { currentSession, getSession } from '../../store/sessions.ts';
import { setting } from '../../store/settings.ts';
import type { JobQueue } from '../../worker/job-runner.ts';
import type { importJobs } from '../jobs.ts';
import { FolderWatcher } from './folder-watcher.ts';
import { listFolder } from './list-folder.ts';

const MAX_LISTED_FILES = 200;

/** The settings outlast the watching, so that the next session starts with the same channels. */
const saved = setting(
  'watchedFolder',
  z.object({ sessionUuid: z.string().nullable(), settings: folderSettings }).nullable(),
  null,
);

/** Windows' "Copy as path" puts quotes around it. */
export function folderPath(typed: string): string {
  const path = typed.trim().replace(/^"(.*)"$/, '$1');
  if (!isAbsolute(path)) throw new Refusal('Give the whole path of the folder.');
  return resolve(path);
}

/** Watches the folder of the current session, for as long as that session is current. */
export class BenchFolder {
  readonly #db: Database;
  readonly #jobs: JobQueue<typeof importJobs>;
  readonly #onRun: (runId: number) => void;
  #active: { key: string; folder: string; watcher: FolderWatcher; started: Promise<void> } | null = null;
  #isClosed = false;

  constructor(db: Database, jobs: JobQueue<typeof importJobs>, onRun: (runId: number) => void) {
    this.#db = db;
    this.#jobs = jobs;
    this.#onRun = onRun;
    this.follow();
  }

  get settings(): FolderSettings | null {
    return saved.read(this.#db)?.settings ?? null;
  }

  get watcher(): FolderWatcher {
    if (!this.#active) throw new Refusal('No folder is being watched.');
    return this.#active.watcher;
  }

  state(): FolderState | null {
    if (!this.#active) return null;
    const { folder, watcher } = this.#active;
    const all = watcher.files().reverse();
    const files = all.filter(
      ({ status }, index) => index < MAX_LISTED_FILES || (status !== 'offered' && status !== 'taken'),
    );
    return { folder, problem: watcher.problem, files, leftOut: all.length - files.length };
  }

  async watch(sessionId: number, typed: FolderSettings): Promise<void> {
    const settings = { ...typed, folder: folderPath(typed.folder), pattern: typed.pattern.trim() };
    await listFolder(settings.folder, settings.pattern);
    saved.write(this.#db, { sessionUuid: getSession(this.#db, sessionId).uuid, settings });
    this.follow();
    this.#active?.watcher.retryFailed(settings.quietS);
    await this.#active?.started;
  }

  stop(): void {
    const { settings } = this;
    if (settings) saved.write(this.#db, { sessionUuid: null, settings });
    this.follow();
  }

  /** Call it whenever the current session or the settings may have changed. */
  follow(): void {
    if (this.#isClosed) return;
    const session = currentSession(this.#db);
    const { sessionUuid, settings } = saved.read(this.#db) ?? {};
    const watched = session && settings && session.uuid === sessionUuid ? { ...settings, sessionId: session.id } : null;
    const key = JSON.stringify([watched?.sessionId, watched?.folder, watched?.pattern]);
    if (key === this.#active?.key) return;
    void this.#active?.watcher.stop();
    this.#active = null;
    if (!watched) return;
    const watcher = new FolderWatcher(this.#db, watched, {
      take: (arrival, signal) => this.#jobs.run('takeFile', { ...watched, ...this.settings, ...arrival }, { signal }),
      onOutcome: (_, outcome) => outcome.status === 'taken' && outcome.run && this.#onRun(outcome.runId),
    });
    this.#active = { key, folder: watched.folder, watcher, started: watcher.start() };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#active?.watcher.stop();
  }
}
