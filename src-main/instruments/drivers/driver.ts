import type { ChannelRole } from '../../../src-shared/contract/common.ts';
import {
  type ChannelSetup,
  type InstrumentSetup,
  linkOf,
  unitOfRole,
} from '../../../src-shared/contract/instrument-setup.ts';
import type { DriverDeclaration, DriverOption } from '../../../src-shared/contract/instruments.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Instrument } from '../instrument.ts';

/** The way to the device, for as long as one connection lasts. */
export interface Wire {
  write(bytes: Uint8Array): void;
  /** Aborts when the connection is over. */
  readonly signal: AbortSignal;
}

/** Where a driver puts what it decodes. Sources count from 1. */
export interface Sink {
  /** One instant, unscaled, with source 1 first. It is copied at once, so the array may be used again. */
  row(values: Float64Array): void;
  /** Null where the bytes do not tell how many. */
  lost(count: number | null, reason: string): void;
  /** Counts a line or frame that could not be read. The hint is shown if nothing readable follows. */
  rejected(hint?: string): void;
  /** Null where the device does not say which source. */
  saturated(source: number | null): void;
}

/** The commands that put a device's settings back. They outlive a connection, so the next one can send them. */
export interface ChangedSettings {
  read(): readonly string[];
  write(commands: readonly string[]): void;
}

export interface DeviceContext {
  readonly setup: InstrumentSetup;
  readonly wire: Wire;
  readonly sink: Sink;
  readonly changedSettings: ChangedSettings;
  /** Device seconds for each second of the clock. */
  speedUp(): number;
  /** Takes any free text from the device, in which a simulator names itself. */
  onText(text: string): void;
  /** A few words on the device, for the Setup screen. */
  describe(text: string): void;
  /** Asks for the stream to be stopped and started afresh. */
  restart(reason: string): void;
}

/** One connection to a device: bytes in, samples and commands out. It never sees a port. */
export interface Device {
  /** The bytes are only valid during the call. */
  receive(bytes: Uint8Array): void;
  /** Resolves once samples are to be expected. */
  start(): Promise<void>;
  stop?(): void | Promise<void>;
  zero?(): void | Promise<void>;
  readonly burst?: Instrument['burst'];
  /**
   * `wait` suits a device that streams unasked; `restart-now` a stream with no framing, which may come back out of step.
   * The default is `restart-soon`: a device that was started by a command may have lost power behind its adapter.
   */
  readonly onSilence?: 'wait' | 'restart-soon' | 'restart-now';
  /** Its own clock will tell how many samples a silence cost. */
  countsLosses?(): boolean;
}

export interface Driver {
  readonly declaration: DriverDeclaration;
  /** Its devices have `burst`. */
  readonly hasStorage?: boolean;
  /** Throws a Refusal for a set-up that the device cannot follow. */
  check?(setup: InstrumentSetup): void;
  createDevice(context: DeviceContext): Device;
}

/** The device answers, but not as the set-up needs. Trying again is useless until one of the two changes. */
export class Mismatch extends Refusal {}

type Widened<Value> = Value extends boolean ? boolean : Value extends number ? number : string;
export type OptionValues<Declared extends Record<string, DriverOption>> = {
  [Key in keyof Declared]: Widened<Declared[Key]['initial']>;
};

/** A set-up's options, with the initial value for each that it lacks. */
export function optionsOf<Declared extends Record<string, DriverOption>>(
  declared: Declared,
  { options }: Pick<InstrumentSetup, 'options'>,
): OptionValues<Declared> {
  const entries = Object.entries(declared).map(([key, { initial }]) => [key, options[key] ?? initial]);
  return Object.fromEntries(entries);
}

/** Binary data need all 8 bits, and may hold the bytes that XON/XOFF would take out. */
export function checkBinaryLink(setup: InstrumentSetup): void {
  const { dataBits, flowControl } = linkOf(setup);
  if (dataBits !== 8) throw new Refusal('This device sends binary data, which need 8 data bits.');
  if (flowControl === 'xonxoff') throw new Refusal('XON/XOFF would take bytes out of this device’s binary data.');
}

export const choices = (labels: Record<string, string>): DriverOption['choices'] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export function channel(name: string, role: ChannelRole, source: number): ChannelSetup {
  return { name, role, source, sign: 1, scale: 1, unit: unitOfRole(role) ?? '' };
}

export const DYNAMOMETER_CHANNELS = [channel('Fx', 'feed', 1), channel('Fy', 'cross', 2), channel('Fz', 'axial', 3)];
export const LASER_CHANNELS = [channel('Displacement', 'displacement', 1)];

/** The sources that a set-up reads, each once, in rising order. */
export const sourcesOf = ({ channels }: InstrumentSetup): number[] =>
  [...new Set(channels.map(({ source }) => source))].sort((a, b) => a - b);
