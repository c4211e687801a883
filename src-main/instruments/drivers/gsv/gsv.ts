import { setImmediate as afterPendingInput } from 'node:timers/promises';
import { bitsPerByte, type ChannelSetup } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { formatExact, formatNumber } from '../../../../src-shared/quantities/format.ts';
import { isForceRole } from '../../../../src-shared/quantities/roles.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import {
  checkBinaryLink,
  choices,
  type Device,
  type DeviceContext,
  type Driver,
  DYNAMOMETER_CHANNELS,
  Mismatch,
  type OptionValues,
  optionsOf,
  sourcesOf,
} from '../driver.ts';
import { Replies, textOf, wait } from '../replies.ts';
import { reportSkipped } from '../resynchronisation.ts';
import {
  bytesPerValue,
  COMMANDS,
  encodeFrame,
  FLOAT32,
  type Frame,
  FrameReader,
  float32,
  INT16,
  MEASUREMENT,
  REPLY,
  REQUEST,
  UNITS,
  valueType,
  WITH_CRC,
} from './frames.ts';

const OPTIONS = {
  unit: {
    label: 'Amplifier sends',
    initial: 'force',
    choices: choices({ force: 'N or kN', 'mV/V': 'mV/V' }),
    hint: 'Checked on connecting',
  },
  crc: { label: 'Check CRC', initial: true },
} satisfies Record<string, DriverOption>;

const MAX_VALUES = 16;
const [SATURATED, MULTI_AXIS_ERROR] = [1, 2];
/** The integer formats reach 5 % beyond the nominal range. */
const HEADROOM = 1.05;
/** A GSV-6 clips at its headroom and does not set the saturation bit. This share of it allows for rounding. */
const CLIPPED = 0.9995;
/** A GSV-6's frames are counted for this long, or this many periods, and up to this many times on a busy PC. */
const [TRIAL_MS, TRIAL_PERIODS, TRIALS] = [500, 4, 3];
const TRIAL_TOLERANCE = 0.15;
/** A connection that ends does not wait long for an amplifier that may be off. */
const LAST_REPLY_MS = 300;
const RATE_TOLERANCE = 1e-4;
const RATE_TOO_HIGH = 0x64;
const CRC_FIRMWARE = 'CRC needs firmware 1.56 on a GSV-8 or 3.35 on a GSV-6; for older ones, turn it off in Setup.';
const RESTART = 'Switch it off and on, then connect again.';
const STATUS: Record<number, string> = {
  64: 'it does not know the command',
  65: 'it does not support the command',
  66: 'the request arrived damaged',
  67: 'the request arrived damaged',
  113: 'its settings are write-locked',
};

type Command = keyof typeof COMMANDS;

/** How measurement frames are laid out, and what turns each value into the set-up's unit. */
interface Format {
  model: number;
  count: number;
  type: number;
  factors: Float64Array;
  /** The size, as sent, from which a value is clipped. */
  limits: Float64Array;
}

class GsvDevice implements Device {
  readonly #context: DeviceContext;
  readonly #options: OptionValues<typeof OPTIONS>;
  readonly #replies: Replies<Frame>;
  readonly #reader: FrameReader;
  readonly #row = new Float64Array(MAX_VALUES);
  #format: Format | null = null;
  #frameBytes = 0;
  #isIdentifying = false;
  #isStopped = false;
  #hasTurnedCrcOn = false;
  /** The frames seen while the rate is on trial, during which none is passed on. */
  #trialFrames: number | null = null;
  #isFlowing = false;
  #skipped = 0;

  constructor(context: DeviceContext) {
    this.#context = context;
    this.#options = optionsOf(OPTIONS, context.setup);
    this.#replies = new Replies(context.wire);
    this.#reader = new FrameReader({
      expects: (kind, hasCrc, dataBytes) => this.#expects(kind, hasCrc, dataBytes),
      frame: (frame, skipped) => {
        this.#skipped += skipped;
        if (frame.kind === REPLY) this.#replies.deliver(frame);
        else if (this.#trialFrames !== null) this.#trialFrames++;
        else if (this.#format) this.#measurement(frame, this.#format);
      },
    });
  }

  receive(bytes: Uint8Array): void {
    this.#reader.push(bytes);
  }

  async start(): Promise<void> {
    // It streams from power-on, so the port may open inside a frame whose data look like the start of a longer one.
    await this.#request('stop').catch(() => {
      this.#reader.discard();
      return this.#request('stop');
    });
    const format = await this.#identify();
    const inputs = this.#context.setup.channels;
    for (const channel of inputs) await this.#readScaling(channel, format);
    await this.#setRate(format);
    this.#format = format;
    const needsTrial = format.model === 6 && this.#context.speedUp() === 1;
    if (needsTrial) this.#trialFrames = 0;
    await this.#request('start');
    if (needsTrial) await this.#checkDeliveredRate();
  }

  /** The maker's software cannot read frames with a CRC, so it is turned off again, as it is at power-on. */
  async stop(): Promise<void> {
    const { wire } = this.#context;
    const wasStarted = this.#format !== null;
    this.#format = null;
    this.#isStopped = true;
    if (!this.#hasTurnedCrcOn) {
      if (wasStarted) wire.write(this.#encode('stop'));
      return;
    }
    this.#isIdentifying = true;
    for (const request of [this.#encode('stop'), this.#encode('identify', Buffer.of(0))]) {
      await this.#replies.ask(request, { timeoutMs: LAST_REPLY_MS }).catch(() => {});
    }
  }

  /** Only the inputs in use, and only when asked: the amplifier keeps its zero in memory that wears. */
  async zero(): Promise<void> {
    for (const source of sourcesOf(this.#context.setup)) await this.#request('zero', Buffer.of(source));
  }

  #expects(kind: number, hasCrc: boolean, dataBytes: number): boolean {
    if (kind === REPLY) return this.#replies.isWaiting && (dataBytes <= 4 || this.#isIdentifying);
    const format = this.#format;
    if (kind !== MEASUREMENT) return false;
    return !format || (hasCrc === this.#options.crc && dataBytes === format.count * bytesPerValue(format.type));
  }

  #encode(command: Command, data: Buffer = Buffer.alloc(0)): Buffer {
    return encodeFrame({ kind: REQUEST, hasCrc: this.#options.crc, control: COMMANDS[command], data });
  }

  async #request(command: Command, data?: Buffer, replyBytes = 0): Promise<Buffer> {
    if (this.#isStopped) throw new Refusal('The amplifier was disconnected.');
    const reply = await this.#replies.ask(this.#encode(command, data));
    const hint = this.#options.crc && !this.#format ? ` ${CRC_FIRMWARE}` : '';
    if (!reply)
      throw new Refusal(`The amplifier does not answer. Check its power, the cable and the baud rate.${hint}`);
    if (reply.control === RATE_TOO_HIGH) throw new Mismatch(this.#rateTooHigh());
    if (reply.control > 1) {
      const cause = STATUS[reply.control] ?? 'a parameter is not allowed';
      const problem = `The amplifier refused a command with status 0x${reply.control.toString(16)}: ${cause}.`;
      throw command === 'writeRate' ? new Mismatch(problem) : new Refusal(`${problem}${hint}`);
    }
    if (reply.data.length < replyBytes) throw new Refusal('The amplifier’s answer is too short. Check the cable.');
    return reply.data;
  }

  #rateTooHigh(): string {
    const { setup } = this.#context;
    const fitsHz = Math.floor(setup.baudRate / bitsPerByte(setup) / this.#frameBytes);
    const limit =
      fitsHz < setup.rateHz ? ` On a UART, ${setup.baudRate} baud carries ${fitsHz} of its frames a second.` : '';
    return `The amplifier cannot send ${setup.rateHz} Hz on this link.${limit} Lower the rate.`;
  }

  async #identify(): Promise<Format> {
    this.#isIdentifying = true;
    this.#hasTurnedCrcOn = this.#options.crc;
    const reply = await this.#request('identify', Buffer.of(this.#options.crc ? WITH_CRC : 0), 2);
    this.#isIdentifying = false;
    this.#context.onText(textOf(reply));
    const model = reply.readUInt8(0) & 0x3f;
    const count = (reply.readUInt8(1) >> 4) + 1;
    const type = reply.readUInt8(1) & 7;
    if ((model !== 6 && model !== 8) || type < INT16 || type > FLOAT32) {
      throw new Mismatch('The device is neither a GSV-8 nor a GSV-6 with a known data type. Check the driver.');
    }
    this.#context.describe(`GSV-${model}, ${count} values a frame as ${['int16', 'int24', 'float32'][type - 1]}`);
    this.#frameBytes = count * bytesPerValue(type) + (this.#options.crc ? 6 : 4);
    const beyond = this.#context.setup.channels.find(({ source }) => source > count);
    if (beyond)
      throw new Mismatch(`${beyond.name} reads input ${beyond.source}, but the amplifier sends only ${count}.`);
    return { model, count, type, factors: new Float64Array(count), limits: new Float64Array(count).fill(Infinity) };
  }

  async #readScaling(channel: ChannelSetup, { model, type, factors, limits }: Format): Promise<void> {
    const [input, index] = [Buffer.of(channel.source), channel.source - 1];
    const unit = (await this.#request('readUnit', input, 1)).readUInt8(0);
    if (isForceRole(channel.role)) this.#checkUnit(channel, unit);
    const toNewtons = isForceRole(channel.role) && unit === UNITS.kilonewtons ? 1000 : 1;
    factors[index] = toNewtons;
    if (type === FLOAT32 && model === 8) return;
    const fullScale = HEADROOM * (await this.#request('readScale', input, 4)).readFloatBE(0);
    const fullScaleAsSent = type === FLOAT32 ? Math.abs(fullScale) : 2 ** (8 * bytesPerValue(type) - 1);
    if (type !== FLOAT32) factors[index] = (toNewtons * fullScale) / fullScaleAsSent;
    if (model === 6) limits[index] = CLIPPED * fullScaleAsSent;
  }

  /** As shipped the amplifier sends mV/V, which would pass for a small force. */
  #checkUnit({ name, source }: ChannelSetup, unit: number): void {
    const isInNewtons = unit === UNITS.newtons || unit === UNITS.kilonewtons;
    const isRaw = unit === UNITS.millivoltsPerVolt;
    if (this.#options.unit === 'force' ? isInNewtons : isRaw) return;
    const input = `Input ${source} (${name}) is set to`;
    if (isInNewtons) throw new Mismatch(`${input} N or kN, not mV/V. Choose “N or kN” in Setup, with a scale of 1.`);
    if (!isRaw)
      throw new Mismatch(`${input} unit ${unit}, which is not N, kN or mV/V. Change it in the maker’s software.`);
    throw new Mismatch(
      `${input} mV/V, not N. Calibrate it in the maker’s software, or choose mV/V in Setup and give the scale in N per mV/V.`,
    );
  }

  /** The rate is kept in memory that wears, so it is written only if it differs. */
  async #setRate({ model }: Format): Promise<void> {
    const { rateHz } = this.#context.setup;
    const readRate = async () => (await this.#request('readRate', undefined, 4)).readFloatBE(0);
    const isWanted = (rate: number) => Math.abs(rate / rateHz - 1) <= RATE_TOLERANCE;
    if (isWanted(await readRate())) return;
    await this.#request('writeRate', float32(rateHz));
    const taken = await readRate();
    if (!isWanted(taken)) {
      throw new Mismatch(
        `The amplifier set ${formatExact(taken)} Hz in place of ${rateHz} Hz. Enter that rate in Setup.`,
      );
    }
    if (model === 6) {
      throw new Mismatch(`A GSV-6 needs a restart to change to ${rateHz} Hz. ${RESTART}`);
    }
  }

  /** A GSV-6 reads back a new rate before the restart that applies it, so only its frames tell the true one. */
  async #checkDeliveredRate(): Promise<void> {
    const { setup, wire } = this.#context;
    let deliveredHz = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const startedAt = performance.now();
      this.#trialFrames = 0;
      await wait(wire, Math.max(TRIAL_MS, (1000 * TRIAL_PERIODS) / setup.rateHz));
      await afterPendingInput();
      const seconds = (performance.now() - startedAt) / 1000;
      deliveredHz = this.#trialFrames / seconds;
      if (Math.abs(deliveredHz - setup.rateHz) > TRIAL_TOLERANCE * setup.rateHz + 1 / seconds) continue;
      this.#trialFrames = null;
      return;
    }
    if (deliveredHz === 0) throw new Refusal('The amplifier answers, but sends no values. Switch it off and on.');
    throw new Mismatch(
      `The GSV-6 is set to ${setup.rateHz} Hz but sends about ${formatNumber(deliveredHz, 2)} Hz. ${RESTART}`,
    );
  }

  #measurement({ control, data }: Frame, { model, count, type, factors, limits }: Format): void {
    const { sink } = this.#context;
    const frameBytes = this.#frameBytes;
    if (valueType(control) !== type) {
      this.#skipped += frameBytes;
      return;
    }
    if (this.#skipped > 0 && this.#isFlowing) reportSkipped(sink, this.#skipped, frameBytes);
    this.#skipped = 0;
    this.#isFlowing = true;
    if (control & SATURATED) sink.saturated(null);
    const size = bytesPerValue(type);
    for (let i = 0; i < count; i++) {
      let value: number;
      if (type === FLOAT32) value = data.readFloatBE(i * size);
      else if (model === 6) value = data.readIntBE(i * size, size);
      else value = data.readUIntBE(i * size, size) - 2 ** (8 * size - 1);
      if (Math.abs(value) >= (limits[i] ?? Infinity)) sink.saturated(i + 1);
      this.#row[i] = control & MULTI_AXIS_ERROR ? NaN : value * (factors[i] ?? NaN);
    }
    sink.row(this.#row);
  }
}

function gsvDriver(model: 6 | 8, baudRate: number): Driver {
  return {
    declaration: {
      id: `gsv-${model}`,
      label: `ME-Systeme GSV-${model}`,
      summary: 'Strain-gauge amplifier, such as for a K3D sensor. Over USB the baud rate does not matter.',
      sourceLabel: 'Input',
      sources: model,
      sends: null,
      options: OPTIONS,
      initial: { name: 'Dynamometer', baudRate, rateHz: 500, channels: DYNAMOMETER_CHANNELS },
    },
    check: checkBinaryLink,
    createDevice: (context) => new GsvDevice(context),
  };
}

export const gsv8 = gsvDriver(8, 115_200);
export const gsv6 = gsvDriver(6, 230_400);
