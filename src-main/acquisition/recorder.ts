import type { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Events } from '../../src-shared/contract/contract.ts';
import { type RecorderSettings, type RecorderState, recorderSettings } from '../../src-shared/contract/recording.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { acceptedAmplitude } from '../instruments/accepted-amplitude.ts';
import type { runJobs } from '../runs/jobs.ts';
import { draftRun } from '../runs/run-draft.ts';
import type { Database } from '../store/database.ts';
import { explainFailure } from '../store/failure.ts';
import { getRun, recoverRuns } from '../store/runs.ts';
import { currentSession } from '../store/sessions.ts';
import { setting } from '../store/settings.ts';
import { completeTrial } from '../store/trials.ts';
import { logFailure } from '../system/log.ts';
import type { JobQueue } from '../worker/job-runner.ts';
import { checkDiskSpace, DISK_FULL, type DiskSpace, STOPPED_BY_FULL_DISK } from './disk-space.ts';
import { Intake } from './intake.ts';
import { Recording } from './recording.ts';
import type { Rig } from './rig.ts';
import { clockSeconds } from './source.ts';
import { WriterThread } from './writer-thread.ts';

export type BackendEvents = EventEmitter<{ [Name in keyof Events]: [Events[Name]] }>;

const TICK_MS = 50;
const TICKS_PER_STATE = 5;
const TICKS_PER_DISK_CHECK = 10;
const ALARM_HOLD_S = 2;
const ZERO_MS = 600;

const savedSettings = setting('recorder', recorderSettings, { triggerN: 0.5, airS: 8, limitN: null });

/** Starts and stops runs, by hand or on force, and tells the pages what the instruments read. */
export class Recorder {
  readonly #db: Database;
  readonly #rig: Rig;
  readonly #jobs: JobQueue<typeof runJobs>;
  readonly #events: BackendEvents;
  readonly #writer: WriterThread;
  readonly #intake: Intake;
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  #settings: RecorderSettings;
  #run: { recording: Recording; sessionId: number | null; conditions: Values } | null = null;
  /** Settles when the last run is stored and analysed. */
  #ending: Promise<void> | null = null;
  #zeroing: Promise<void> | null = null;
  #lastRun: RecorderState['lastRun'] = null;
  #triggerProblem: string | null = null;
  #disk: DiskSpace = { full: false, warning: null };
  /** A full disk kept the last run from being closed or analysed. */
  #hasUnclosedRun = false;
  #alarmUntil = 0;
  #ticks = 0;

  constructor(db: Database, rig: Rig, jobs: JobQueue<typeof runJobs>, events: BackendEvents) {
    this.#db = db;
    this.#rig = rig;
    this.#jobs = jobs;
    this.#events = events;
    this.#writer = new WriterThread(db.name);
    this.#settings = savedSettings.read(db);
    this.#intake = new Intake(rig);
  }

  get settings(): RecorderSettings {
    return this.#settings;
  }

  saveSettings(settings: RecorderSettings): void {
    const triggerChanged = settings.triggerN !== this.#settings.triggerN || settings.airS !== this.#settings.airS;
    if (triggerChanged && this.#intake.isArmed)
      throw new Refusal('Turn hands-free recording off to change its trigger.');
    savedSettings.write(this.#db, settings);
    this.#settings = settings;
  }

  state(): RecorderState {
    const instruments = this.#intake.sources.map((source) => source.health());
    const saturated = instruments.flatMap((instrument) => instrument.saturated);
    const warnings = [
      this.#triggerProblem,
      this.#disk.warning,
      saturated.length > 0 && `At the end of its range, so the reading is too low: ${saturated.join(', ')}.`,
      ...this.#intake.sources.map((source) => source.rateProblem()),
    ];
    return {
      runId: this.#run?.recording.runId ?? null,
      runConditions: this.#run?.conditions ?? null,
      armed: this.#intake.isArmed,
      elapsedS: this.#run?.recording.elapsedS ?? 0,
      instruments,
      alarm: clockSeconds() < this.#alarmUntil,
      warnings: warnings.filter((warning) => typeof warning === 'string'),
      lastRun: this.#lastRun,
    };
  }

  async zero(): Promise<void> {
    if (this.#run)
      throw new Refusal('Zero before a run, not during it. A stored run takes its zero from the air before the cut.');
    this.#zeroing ??= (async () => {
      await Promise.all(this.#rig.instruments().map((instrument) => instrument.zero()));
      await sleep(ZERO_MS);
      this.#intake.feed.zero();
      this.#intake.restart();
    })().finally(() => {
      this.#zeroing = null;
    });
    await this.#zeroing;
  }

  async start(): Promise<number> {
    await Promise.allSettled([this.#zeroing, this.#ending]);
    const runId = this.#begin();
    if (!this.#intake.isArmed) this.#rig.grind(currentSession(this.#db));
    return runId;
  }

  async stop(): Promise<void> {
    this.arm(false);
    this.#end(null);
    await this.#ending;
  }

  arm(armed: boolean): void {
    if (armed === this.#intake.isArmed) return;
    if (armed) this.#draft();
    this.#intake.arm(armed ? this.#settings : null);
    this.#triggerProblem = null;
    if (!this.#run) this.#rig.grind(armed ? currentSession(this.#db) : null);
    this.#announce();
  }

  mark(text: string): void {
    if (!this.#run) throw new Refusal('Start recording before you set a marker.');
    const { recording } = this.#run;
    const marker = { atS: recording.elapsedS, text: text.trim() || `Marker ${this.#intake.feed.markers.length + 1}` };
    recording.events.point('marker', marker.atS, marker.text);
    this.#intake.feed.markers.push(marker);
  }

  /** A run that came from a watched folder is shown like one that was recorded. */
  showRun(id: number): void {
    this.#lastRun = { id, sessionId: getRun(this.#db, id).sessionId, problem: null };
    this.#announce();
    this.#events.emit('changed', null);
  }

  /** A run under way is stored, as interrupted. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#end('Grindbench was closed during the run.');
    await this.#ending;
    await this.#writer.close();
  }

  /** Refuses whatever would keep a run from starting. */
  #draft() {
    if (!this.#intake.hasSamples) throw new Refusal('No instrument is sending samples. Check them in Setup.');
    if (this.#disk.full) throw new Refusal(DISK_FULL);
    const session = currentSession(this.#db);
    return draftRun(this.#db, session, {
      instruments: this.#intake.sources.map(({ setup }) => setup),
      simulated: this.#intake.sources.some((source) => source.health().simulated),
      amplitude: session && acceptedAmplitude(this.#db, session),
    });
  }

  #begin(): number {
    if (this.#run) throw new Refusal('A run is already being recorded.');
    const draft = this.#draft();
    const recording = this.#intake.beginRun((starts) => new Recording(this.#db, this.#writer, draft, starts));
    this.#run = { recording, sessionId: draft.sessionId, conditions: draft.snapshot.conditions };
    this.#lastRun = null;
    this.#triggerProblem = null;
    this.#announce();
    this.#events.emit('changed', null);
    return recording.runId;
  }

  #end(problem: string | null): void {
    if (!this.#run) return;
    const { recording, sessionId } = this.#run;
    const sawCut = this.#intake.feed.cut.steady !== null;
    this.#run = null;
    if (problem) this.#intake.arm(null);
    this.#intake.endRun();
    this.#rig.grind(null);
    this.#ending = this.#store(recording, problem, sessionId, sawCut).then((failure) => {
      this.#lastRun = { id: recording.runId, sessionId, problem: recording.problem ?? failure };
      this.#ending = null;
      this.#announce();
      this.#events.emit('changed', null);
    });
  }

  /** Resolves to a sentence if something fails. */
  async #store(recording: Recording, problem: string | null, sessionId: number | null, sawCut: boolean) {
    const { runId } = recording;
    try {
      await recording.end(problem);
      const { contacts } = await this.#jobs.run('analyzeRun', { runId });
      // A knock that set off the trigger, or a run of air alone, does not use up a trial.
      const wasTrial = sawCut || contacts.length > 0;
      const more = sessionId !== null && wasTrial && completeTrial(this.#db, sessionId, runId);
      if (this.#intake.isArmed && this.#rig.virtualBench()) {
        if (more) this.#rig.grind(currentSession(this.#db));
        else this.arm(false);
      }
      return null;
    } catch (error) {
      this.#hasUnclosedRun = true;
      return explainFailure('Ending a run', error);
    }
  }

  #tick(): void {
    this.#intake.tick();
    if (this.#events.listenerCount('frame') > 0) this.#events.emit('frame', this.#intake.frame());
    this.#watchLimit();
    if (this.#run?.recording.problem) this.#end(this.#run.recording.problem);
    if (this.#intake.isArmed) this.#watchTrigger();
    if (this.#ticks % TICKS_PER_STATE === 0) this.#announce();
    if (this.#ticks++ % TICKS_PER_DISK_CHECK === 0) void this.#watchDisk();
  }

  #watchLimit(): void {
    const { limitN } = this.#settings;
    if (this.#intake.feed.takeLargestForce() <= (limitN ?? Infinity)) return;
    const sounding = clockSeconds() < this.#alarmUntil;
    this.#alarmUntil = clockSeconds() + ALARM_HOLD_S;
    const recording = this.#run?.recording;
    recording?.events.stretch(
      'alarm',
      recording.elapsedS,
      recording.elapsedS,
      `Over the limit of ${formatExact(limitN)} N.`,
    );
    if (!sounding) this.#announce();
  }

  #watchTrigger(): void {
    const { cut } = this.#intake.feed;
    if (this.#run) {
      if (cut.airAfterS >= this.#settings.airS) this.#end(null);
    } else if (cut.air && !this.#ending && !this.#zeroing) {
      try {
        this.#begin();
      } catch (error) {
        this.arm(false);
        this.#triggerProblem = `The cut is NOT being recorded. ${explainFailure('Trigger', error)}`;
        this.#alarmUntil = clockSeconds() + ALARM_HOLD_S;
      }
    }
  }

  async #watchDisk(): Promise<void> {
    const setups = this.#intake.sources.map(({ setup }) => setup);
    this.#disk = await checkDiskSpace(this.#db.name, setups);
    if (!this.#disk.full && this.#hasUnclosedRun) this.#closeUnclosedRun();
    if (this.#disk.full) this.#end(STOPPED_BY_FULL_DISK);
  }

  #closeUnclosedRun(): void {
    this.#hasUnclosedRun = false;
    recoverRuns(this.#db);
    this.#jobs.run('analyzePending', null).then(
      () => this.#events.emit('changed', null),
      (error: unknown) => logFailure('Analysing a run', error),
    );
  }

  #announce(): void {
    this.#rig.busy = this.#run !== null || this.#intake.isArmed || this.#ending !== null;
    this.#events.emit('recorder', this.state());
  }
}
