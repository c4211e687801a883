import { bitsPerByte, type InstrumentSetup } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { BURST_PAUSE } from '../../instrument.ts';
import {
  choices,
  type Device,
  type DeviceContext,
  type Driver,
  LASER_CHANNELS,
  optionsOf,
  sourcesOf,
} from '../driver.ts';
import { Poller } from '../polling.ts';
import {
  BYTES_PER_VALUE,
  Controller,
  isBeyondRange,
  isError,
  lastField,
  MAX_STORED_POINTS,
  readValue,
  twoDigits,
} from './controller.ts';
import { CYCLES_US, takeBurst } from './storage-burst.ts';

const G5000_OUTS = 12;
const G3000_OUTS = 2;
const POLL_TIMEOUT_MS = 500;
/** Shorter than the controller may need: a missing device is then reported sooner, and the next try finds a slow one. */
const FIRST_REPLY_TIMEOUT_MS = 1750;

const G5000_OPTIONS = {
  burstCycleUs: {
    label: 'Burst cycle',
    initial: 2.55,
    choices: CYCLES_US.map((cycle) => ({ value: cycle, label: `${cycle} µs` })),
  },
  burstPoints: { label: 'Burst points', initial: 8000, range: { min: 1000, max: MAX_STORED_POINTS, whole: true } },
} satisfies Record<string, DriverOption>;

const G3000_OPTIONS = {
  unit: { label: 'Controller shows', initial: 'mm', choices: choices({ mm: 'mm', um: 'µm' }) },
} satisfies Record<string, DriverOption>;

/** Where the two generations of controller differ. */
interface Dialect {
  /** The command that reads these OUTs. Its reply repeats it before the values. */
  poll(outs: readonly number[]): string;
  autoZero(out: number): string;
  /** Micrometres in a unit of each OUT's values. */
  readUnits(controller: Controller, context: DeviceContext): Promise<number[]>;
}

const G5000: Dialect = {
  poll(outs) {
    const flags = Array.from({ length: G5000_OUTS }, (_, index) => Number(outs.includes(index + 1))).join('');
    return outs.length === 1 ? `MS,${outs.map(twoDigits)}` : `MM,${flags}`;
  },
  autoZero: (out) => `VS,${twoDigits(out)}`,
  readUnits: (controller, { setup }) =>
    controller.inCommunicationMode(async () => {
      // A broken connection or a crash during a burst has left its settings in the controller.
      await controller.restoreSettings();
      const units = [];
      for (const out of sourcesOf(setup)) {
        const code = lastField(await controller.demand(`SR,OG,${twoDigits(out)}`));
        if (!/^0?[0-6]$/.test(code)) throw new Refusal(`The controller names no known unit for OUT${out}.`);
        units.push(Number(code) <= 3 ? 1000 : 1);
      }
      return units;
    }),
};

const G3000: Dialect = {
  poll: (outs) => (outs.length === 1 ? `M${outs}` : 'M0'),
  autoZero: (out) => `V${out}`,
  readUnits: async (_controller, { setup }) =>
    sourcesOf(setup).map(() => (optionsOf(G3000_OPTIONS, setup).unit === 'mm' ? 1000 : 1)),
};

/** Each poll must cross the line and come back within its period. */
const checkRate = (dialect: Dialect) => (setup: InstrumentSetup) => {
  const outs = sourcesOf(setup);
  const bytes = 2 * (dialect.poll(outs).length + 1) + outs.length * BYTES_PER_VALUE;
  const mostHz = Math.floor(setup.baudRate / bitsPerByte(setup) / bytes);
  if (setup.rateHz > mostHz) {
    throw new Refusal(`At ${setup.baudRate} baud the controller can be polled at most ${mostHz} times a second.`);
  }
};

class KeyenceDevice implements Device {
  readonly #context: DeviceContext;
  readonly #dialect: Dialect;
  readonly #controller: Controller;
  readonly #poller: Poller;
  readonly #outs: number[];
  readonly #row = new Float64Array(G5000_OUTS);
  readonly #stopping = new AbortController();
  #micronsPerUnit: number[] = [];
  /** Work that leaves the controller in another mode or with other settings unless it runs to its end. */
  #unfinished: Promise<unknown> = Promise.resolve();

  constructor(context: DeviceContext, dialect: Dialect) {
    this.#context = context;
    this.#dialect = dialect;
    this.#controller = new Controller(context);
    this.#poller = new Poller(context, () => this.#poll());
    this.#outs = sourcesOf(context.setup);
  }

  receive(bytes: Uint8Array): void {
    this.#controller.receive(bytes);
  }

  async start(): Promise<void> {
    await this.#controller.enterGeneralMode(FIRST_REPLY_TIMEOUT_MS);
    this.#stopping.signal.throwIfAborted();
    this.#micronsPerUnit = await this.#finish(this.#dialect.readUnits(this.#controller, this.#context));
    const units = this.#outs.map((out, i) => `OUT${out} in ${this.#micronsPerUnit[i] === 1 ? 'µm' : 'mm'}`);
    this.#context.describe(units.join(', '));
    this.#poller.start();
  }

  async stop(): Promise<void> {
    this.#stopping.abort(new Refusal('The laser was disconnected.'));
    await this.#unfinished;
  }

  async zero(): Promise<void> {
    // Zeroing a peak-to-peak value would subtract the present vibration from every later one.
    const positions = this.#context.setup.channels.filter(({ role }) => role === 'displacement');
    for (const out of new Set(positions.map(({ source }) => source))) {
      await this.#controller.demand(this.#dialect.autoZero(out));
    }
  }

  readonly burst: NonNullable<Device['burst']> = async (signal, progress) => {
    const { setup, sink, changedSettings } = this.#context;
    const channel = setup.channels.find(({ role }) => role === 'displacement');
    if (!channel) throw new Refusal(`${setup.name} has no channel with the role Displacement. Add one in Setup.`);
    const { burstCycleUs, burstPoints } = optionsOf(G5000_OPTIONS, setup);
    await this.#poller.stop();
    sink.lost(null, BURST_PAUSE);
    try {
      const burst = await this.#finish(
        takeBurst(this.#controller, this.#context, {
          out: channel.source,
          cycleUs: burstCycleUs,
          points: burstPoints,
          positionUm: this.#row[channel.source - 1] ?? 0,
          signal: AbortSignal.any([signal, this.#stopping.signal]),
          progress,
        }),
      );
      return { ...burst, displacementUm: burst.displacementUm.map((value) => channel.sign * channel.scale * value) };
    } finally {
      // With the burst's resolution still in force, polled values would be read in the wrong unit.
      if (changedSettings.read().length > 0)
        this.#context.restart('The controller’s settings have not been restored yet.');
      else this.#poller.start();
    }
  };

  #finish<Result>(work: Promise<Result>): Promise<Result> {
    this.#unfinished = work.catch(() => {});
    return work;
  }

  async #poll(): Promise<boolean> {
    const { sink } = this.#context;
    const command = this.#dialect.poll(this.#outs);
    const reply = await this.#controller.ask(command, { timeoutMs: POLL_TIMEOUT_MS });
    if (reply === undefined) return false;
    const fields = reply.slice(command.length + 1).split(',');
    if (!reply.startsWith(`${command},`) || fields.length !== this.#outs.length) {
      sink.rejected(isError(reply) ? `The controller answers “${command}” with an error.` : undefined);
      return false;
    }
    for (const [i, out] of this.#outs.entries()) {
      const field = fields[i] ?? '';
      this.#row[out - 1] = readValue(field) * (this.#micronsPerUnit[i] ?? NaN);
      if (isBeyondRange(field)) sink.saturated(out);
    }
    sink.row(this.#row);
    return true;
  }
}

const initial = { name: 'Laser', baudRate: 115_200, rateHz: 20, channels: LASER_CHANNELS };

export const keyenceG5000: Driver = {
  declaration: {
    id: 'keyence-lk-g5000',
    label: 'Keyence LK-G5000',
    summary: 'Laser displacement, polled. Measures ultrasonic amplitude with a burst from its own memory.',
    sourceLabel: 'OUT',
    sources: G5000_OUTS,
    sends: 'µm',
    options: G5000_OPTIONS,
    initial,
  },
  hasStorage: true,
  check: checkRate(G5000),
  createDevice: (context) => new KeyenceDevice(context, G5000),
};

export const keyenceG3000: Driver = {
  declaration: {
    id: 'keyence-lk-g3000',
    label: 'Keyence LK-G3000',
    summary: 'Laser displacement, polled. For amplitude, set an OUT to peak-to-peak and give its channel that role.',
    sourceLabel: 'OUT',
    sources: G3000_OUTS,
    sends: 'µm',
    options: G3000_OPTIONS,
    initial,
  },
  check: checkRate(G3000),
  createDevice: (context) => new KeyenceDevice(context, G3000),
};
