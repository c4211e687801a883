import { setTimeout as delay } from 'node:timers/promises';
import type { InstrumentSetup, InstrumentStatus } from '../../src-shared/contract/instrument-setup.ts';
import type { Monitor } from '../../src-shared/contract/instruments.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { explainFailure } from '../store/failure.ts';
import { changedSettingsInMemory } from './changed-settings.ts';
import { checkSetup } from './check-setup.ts';
import { type ChangedSettings, type Device, type DeviceContext, type Driver, Mismatch } from './drivers/driver.ts';
import { POLL_LATE } from './drivers/polling.ts';
import { driverOf } from './drivers/registry.ts';
import { Health } from './health.ts';
import type { Burst, Instrument, InstrumentListener } from './instrument.ts';
import { SampleBlocks } from './sample-blocks.ts';
import { serialOpener } from './serial-port.ts';
import { SilenceWatch, TICK_MS } from './silence-watch.ts';
import { announcedSpeedUp } from './simulator-mark.ts';
import type { Opener, Transport } from './transport.ts';

const RETRY_MS = 500;

/** Why a connection ended, and how the instrument stands until the next. */
interface Ending {
  state: InstrumentStatus['state'];
  problem: string | null;
}

/** One opening of the port. */
interface Connection {
  device: Device;
  silence: SilenceWatch;
  isStarted: boolean;
  end(ending: Ending): void;
}

/** Joins a driver to a port, and keeps joining them until it is closed. */
class Link implements Instrument {
  setup: InstrumentSetup;
  readonly burst: Instrument['burst'];
  readonly #driver: Driver;
  readonly #open: Opener;
  readonly #health: Health;
  readonly #blocks: SampleBlocks;
  readonly #changedSettings: ChangedSettings;
  readonly #closing = new AbortController();
  readonly #closed: Promise<void>;
  #connection: Connection | null = null;
  #path: string;
  #description: string | null = null;
  /** Samples have come since the last gap of unknown length. */
  #isFlowing = false;
  #isBursting = false;

  constructor(setup: InstrumentSetup, listener: InstrumentListener, open: Opener, changedSettings: ChangedSettings) {
    this.setup = setup;
    this.#changedSettings = changedSettings;
    this.#driver = driverOf(setup.driver);
    this.#open = open;
    this.#path = setup.port;
    this.#health = new Health(setup, (status) => listener.status(status));
    this.#blocks = new SampleBlocks(setup, {
      lost: (count, reason) => {
        if (reason === POLL_LATE) this.#health.pollWasLate();
        listener.lost(count, reason);
      },
      samples: (channels) => {
        this.#isFlowing = true;
        this.#connection?.silence.heardSamples();
        if (this.#health.state !== 'streaming') this.#health.enter('streaming');
        listener.samples(channels);
      },
    });
    if (this.#driver.hasStorage) this.burst = (signal, progress) => this.#burst(signal, progress);
    this.#closed = this.#keepConnected();
  }

  status(): InstrumentStatus {
    return this.#health.status();
  }

  monitor(): Monitor {
    const { state } = this.#health;
    const values = this.#blocks.latest.map((value) => (state === 'streaming' ? value : NaN));
    return { bytes: this.#health.latestBytes(), values, path: this.#path, description: this.#description };
  }

  async zero(): Promise<void> {
    if (this.#connection?.isStarted && !this.#isBursting) await this.#connection.device.zero?.();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#connection?.end({ state: 'disconnected', problem: null });
    await this.#closed;
  }

  async #burst(signal: AbortSignal, progress: (fraction: number) => void): Promise<Burst> {
    const burst = this.#connection?.isStarted ? this.#connection.device.burst : undefined;
    if (!burst) throw new Refusal(`${this.setup.name} is not connected. ${this.status().problem ?? 'Wait a moment.'}`);
    if (this.#isBursting)
      throw new Refusal(`${this.setup.name} is still busy with the last measurement. Wait a moment.`);
    this.#isBursting = true;
    try {
      return await burst(signal, progress);
    } finally {
      this.#isBursting = false;
    }
  }

  async #keepConnected(): Promise<void> {
    const ticker = setInterval(() => this.#tick(), TICK_MS);
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const { state } = await this.#connectOnce();
      if (state !== 'connecting') await delay(RETRY_MS, undefined, { signal }).catch(() => {});
    }
    clearInterval(ticker);
  }

  async #connectOnce(): Promise<Ending> {
    const { promise: ended, resolve: end } = Promise.withResolvers<Ending>();
    const over = new AbortController();
    let transport: Transport | undefined;
    const wire = {
      signal: over.signal,
      write: (bytes: Uint8Array) => void (over.signal.aborted || transport?.write(bytes)),
    };
    const device = this.#driver.createDevice(this.#contextOf(wire, end));
    const silence = new SilenceWatch(this.setup.rateHz, device.onSilence);
    const connection = { device, silence, isStarted: false, end };
    const fail = (error: unknown) => end({ state: 'disconnected', problem: explainFailure(this.setup.name, error) });
    this.#connection = connection;
    try {
      transport = await this.#open({
        data: (bytes) => {
          if (over.signal.aborted) return;
          this.#health.received(bytes);
          silence.heardBytes();
          try {
            device.receive(bytes);
          } catch (error) {
            fail(error);
          }
        },
        hungUp: (problem = `${this.#path} was unplugged or closed. Plug it in; it reconnects by itself.`) => {
          over.abort(new Refusal(problem));
          fail(over.signal.reason);
        },
      });
      this.#path = transport.path;
      if (this.#health.state === 'disconnected') this.#health.enter('connecting');
      if (!this.#closing.signal.aborted) void this.#start(connection, over.signal);
    } catch (error) {
      fail(error);
    }

    const ending = await ended;
    connection.isStarted = false;
    await device.stop?.();
    over.abort(new Refusal(`The connection to ${this.setup.name} ended.`));
    this.#blocks.flush();
    if (ending.problem) this.#interrupt(ending.problem);
    if (!this.#closing.signal.aborted) this.#health.enter(ending.state, ending.problem);
    await transport?.close();
    return ending;
  }

  async #start(connection: Connection, over: AbortSignal): Promise<void> {
    try {
      await connection.device.start();
      connection.isStarted = true;
    } catch (error) {
      if (over.aborted) return;
      const problem = explainFailure(this.setup.name, error);
      // After a mismatch the port stays open and idle, so that unplugging the device brings a new try.
      if (error instanceof Mismatch) this.#health.enter('disconnected', problem);
      else connection.end({ state: 'silent', problem });
    }
  }

  #contextOf(wire: DeviceContext['wire'], end: Connection['end']): DeviceContext {
    const blocks = this.#blocks;
    return {
      setup: this.setup,
      wire,
      changedSettings: this.#changedSettings,
      sink: {
        row: (values) => blocks.row(values),
        lost: (count, reason) => blocks.lost(count, reason),
        saturated: (source) => this.#health.saturated(source),
        rejected: (hint) => {
          this.#health.rejected++;
          this.#connection?.silence.heardUnreadable(hint);
        },
      },
      speedUp: () => this.setup.speedUp,
      onText: (text) => this.#followAnnouncement(text),
      describe: (text) => {
        this.#description = text;
      },
      restart: (problem) => end({ state: 'connecting', problem }),
    };
  }

  #followAnnouncement(text: string): void {
    const speedUp = announcedSpeedUp(text);
    if (speedUp === undefined || (this.setup.simulated && this.setup.speedUp === speedUp)) return;
    this.setup = { ...this.setup, simulated: true, speedUp };
    this.#health.isSimulated = true;
    this.#health.report();
  }

  #interrupt(reason: string): void {
    if (this.#isFlowing) this.#blocks.lost(null, reason);
    this.#isFlowing = false;
  }

  #tick(): void {
    const connection = this.#connection;
    const verdict = connection?.isStarted && !this.#isBursting ? connection.silence.tick() : 'alive';
    if (connection && verdict !== 'alive') {
      const problem = connection.silence.problem(this.#path, this.#health.latestBytes());
      if (!connection.device.countsLosses?.()) this.#interrupt(problem);
      this.#health.enter('silent', problem);
      if (verdict === 'reopen') connection.end({ state: 'silent', problem });
    }
    this.#health.tick();
  }
}

/**
 * Starts connecting, and returns at once. A set-up that cannot work is refused here; every trouble with the port or
 * the device is a status.
 */
export function connectInstrument(
  setup: InstrumentSetup,
  listener: InstrumentListener,
  open: Opener = serialOpener(setup),
  changedSettings = changedSettingsInMemory(),
): Instrument {
  checkSetup(setup);
  return new Link(setup, listener, open, changedSettings);
}
