import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { type InstrumentSetup, instrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import { type VirtualBench, virtualBench } from '../../src-shared/contract/instruments.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { changedSettingsIn } from '../instruments/changed-settings.ts';
import { checkSetups } from '../instruments/check-setup.ts';
import { connectInstrument } from '../instruments/connect.ts';
import type { Instrument, InstrumentListener } from '../instruments/instrument.ts';
import { identify, isIdentified } from '../instruments/ports.ts';
import type { Opener } from '../instruments/transport.ts';
import { InProcessBench } from '../simulator/in-process-bench.ts';
import type { Database } from '../store/database.ts';
import { setting } from '../store/settings.ts';
import { logFailure } from '../system/log.ts';

const labSetups = setting('instruments', z.array(instrumentSetup), []);
const chosenBench = setting('virtualBench', virtualBench.nullable(), null);

type Attach = (setups: readonly InstrumentSetup[]) => InstrumentListener[];

interface Member {
  /** The set-up that it was connected with. */
  readonly asked: InstrumentSetup;
  readonly instrument: Instrument;
}

/** The lab's instruments, or the virtual bench's, kept connected. */
export class Rig {
  /** Set while a run is recorded or armed: whatever would disturb the streams is refused meanwhile. */
  busy = false;
  readonly #db: Database;
  readonly #watchers = new Map<Attach, Map<Instrument, InstrumentListener | undefined>>();
  #members: Member[] = [];
  /** The set-ups that the watchers were last given. */
  #attached: InstrumentSetup[] = [];
  #bench: InProcessBench | null = null;
  #changing: Promise<unknown> = Promise.resolve();
  readonly #closing = new AbortController();

  /** Connects the remembered set-up. */
  constructor(db: Database) {
    this.#db = db;
    try {
      this.#connect();
    } catch (error) {
      // The application must start, or the set-up could never be mended.
      logFailure('The remembered instruments', error);
    }
  }

  /** Null while the lab's ports are in use. */
  virtualBench(): VirtualBench | null {
    return chosenBench.read(this.#db);
  }

  /** Switches between the virtual bench and the lab's ports, and remembers the choice. */
  useVirtualBench(bench: VirtualBench | null): Promise<void> {
    return this.#change(async () => {
      if (isDeepStrictEqual(bench, this.virtualBench())) return;
      this.refuseWhileBusy('change the instruments');
      chosenBench.write(this.#db, bench);
      await this.#reconnect([]);
    });
  }

  labSetups(): InstrumentSetup[] {
    return labSetups.read(this.#db);
  }

  /** A set-up without an identity takes that of the device now at its port. */
  saveLabSetups(setups: readonly InstrumentSetup[]): Promise<void> {
    return this.#change(async () => {
      checkSetups(setups);
      const identified = await Promise.all(
        setups.map(async (setup) => (isIdentified(setup) ? setup : { ...setup, ...(await identify(setup.port)) })),
      );
      this.refuseWhileBusy('change the instruments');
      labSetups.write(this.#db, identified);
      if (this.#bench) return;
      const saved = this.labSetups();
      const isKept = ({ asked, instrument }: Member) =>
        instrument.status().state === 'streaming' && saved.some((setup) => isDeepStrictEqual(setup, asked));
      await this.#reconnect(this.#members.filter(isKept));
    });
  }

  /**
   * Frees the ports for other work, and connects the instruments again afterwards. With none connected, no run can
   * start meanwhile. The signal aborts when the rig closes.
   */
  async lendPorts<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    let outcome: { result: Result } | undefined;
    await this.#change(async () => {
      this.refuseWhileBusy('listen to a port');
      const disconnected = this.#disconnect([]);
      this.#attachAll();
      await disconnected;
      try {
        outcome = { result: await work(this.#closing.signal) };
      } finally {
        if (!this.#closing.signal.aborted) this.#connect();
      }
    });
    if (!outcome) throw new Refusal('Grindbench is closing.');
    return outcome.result;
  }

  /** Connects afresh what the database remembers, after it has been replaced by a backup. */
  reload(): Promise<void> {
    return this.#change(() => this.#reconnect([]));
  }

  refuseWhileBusy(action: string): void {
    if (this.busy) throw new Refusal(`A run is being recorded or is armed. Stop it before you ${action}.`);
  }

  instruments(): readonly Instrument[] {
    return this.#members.map(({ instrument }) => instrument);
  }

  /** `attach` gives a listener for each set-up: now, and again whenever the instruments are replaced. */
  watch(attach: Attach): () => void {
    this.#attach(attach);
    return () => void this.#watchers.delete(attach);
  }

  /** The virtual bench grinds one slot at the session's conditions, or lifts the tool on null. Real ones ignore it. */
  grind(session: Session | null): void {
    this.#bench?.machine.grind(session);
  }

  /** The virtual bench spins and vibrates its tool in the air at the session's conditions. Real ones ignore it. */
  spin(session: Session): void {
    this.#bench?.machine.spin(session.conditions);
  }

  close(): Promise<void> {
    this.#closing.abort();
    return this.#changing.then(() => this.#disconnect([]));
  }

  /** Changes run one after another, since a port must be closed before it is opened again. */
  #change(work: () => Promise<void>): Promise<void> {
    const done = this.#changing.then(() => (this.#closing.signal.aborted ? undefined : work()));
    this.#changing = done.catch(() => {});
    return done;
  }

  async #reconnect(kept: Member[]): Promise<void> {
    const disconnected = this.#disconnect(kept);
    // No run may start on an instrument that is on its way out.
    this.#attachAll();
    await disconnected;
    this.#connect();
  }

  async #disconnect(kept: Member[]): Promise<void> {
    const leaving = this.#members.filter((member) => !kept.includes(member));
    const bench = this.#bench;
    this.#members = kept;
    this.#bench = null;
    await Promise.all(leaving.map(({ instrument }) => instrument.close()));
    bench?.close();
  }

  #connect(): void {
    const chosen = this.virtualBench();
    this.#bench = chosen && new InProcessBench(chosen.speedUp);
    const wanted = this.#bench?.instruments ?? this.labSetups().map((setup) => ({ setup, open: undefined }));
    checkSetups(wanted.map(({ setup }) => setup));
    this.#members = wanted.map(
      ({ setup, open }) =>
        this.#members.find(({ asked }) => isDeepStrictEqual(asked, setup)) ?? this.#join(setup, open),
    );
    this.#attachAll();
  }

  #join(asked: InstrumentSetup, open: Opener | undefined): Member {
    const tell = (news: (listener: InstrumentListener) => void) => {
      this.#followAnnouncements();
      for (const listeners of this.#watchers.values()) {
        const listener = listeners.get(instrument);
        if (listener) news(listener);
      }
    };
    const listener: InstrumentListener = {
      samples: (channels) => tell((watcher) => watcher.samples(channels)),
      lost: (count, reason) => tell((watcher) => watcher.lost(count, reason)),
      status: (status) => tell((watcher) => watcher.status(status)),
    };
    // The virtual bench's devices end with this process, and so do their settings.
    const changedSettings = this.#bench ? undefined : changedSettingsIn(this.#db, asked);
    const instrument = connectInstrument(asked, listener, open, changedSettings);
    return { asked, instrument };
  }

  /** A simulator that announces its speed-up changes its set-up, and the watchers' clocks must follow. */
  #followAnnouncements(): void {
    if (this.busy || this.#closing.signal.aborted) return;
    if (this.#members.some(({ instrument }, index) => instrument.setup !== this.#attached[index])) this.#attachAll();
  }

  #attachAll(): void {
    this.#attached = this.instruments().map(({ setup }) => setup);
    for (const attach of [...this.#watchers.keys()]) this.#attach(attach);
  }

  #attach(attach: Attach): void {
    const instruments = this.instruments();
    const listeners = attach(instruments.map(({ setup }) => setup));
    this.#watchers.set(attach, new Map(instruments.map((instrument, index) => [instrument, listeners[index]])));
    for (const [index, instrument] of instruments.entries()) listeners[index]?.status(instrument.status());
  }
}
