import { bitsPerByte, type InstrumentSetup, linkOf } from '../../../../src-shared/contract/instrument-setup.ts';
import type { DriverOption } from '../../../../src-shared/contract/instruments.ts';
import { tidy } from '../../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import {
  channel,
  checkBinaryLink,
  choices,
  type Device,
  type DeviceContext,
  type Driver,
  Mismatch,
  optionsOf,
  sourcesOf,
} from '../driver.ts';
import { Poller } from '../polling.ts';
import { Replies, textOf, wait } from '../replies.ts';
import { FUNCTIONS, findReply, type Reply, withCrc, withoutEcho } from './frames.ts';

/** One request reads at most 125 registers. */
const MAX_VALUES = 62;
const LAST_REGISTER = 0xffff;
/** Room for an echo, the longest reply and some noise. */
const MAX_BYTES_KEPT = 600;
const FRAME_BYTES = { request: 8, replyWithoutData: 5 };
/** The silence between two frames. */
const PAUSE = { bytes: 3.5, leastMs: 1.75 };

const TYPES = {
  int16: { registers: 1, read: (bytes: Buffer) => bytes.readInt16BE() },
  uint16: { registers: 1, read: (bytes: Buffer) => bytes.readUInt16BE() },
  int32: { registers: 2, read: (bytes: Buffer) => bytes.readInt32BE() },
  uint32: { registers: 2, read: (bytes: Buffer) => bytes.readUInt32BE() },
  float32: { registers: 2, read: (bytes: Buffer) => bytes.readFloatBE() },
};

const OPTIONS = {
  address: { label: 'Address', initial: 1, range: { min: 1, max: 255, whole: true } },
  function: {
    label: 'Function',
    initial: FUNCTIONS.readHolding,
    choices: [
      { value: FUNCTIONS.readHolding, label: '3: holding' },
      { value: FUNCTIONS.readInput, label: '4: input' },
    ],
  },
  register: {
    label: 'First register',
    initial: 0,
    range: { min: 0, max: LAST_REGISTER, whole: true },
    hint: 'Enter 0 for register 40001.',
  },
  type: { label: 'Type', initial: 'int32', choices: Object.keys(TYPES).map((value) => ({ value, label: value })) },
  wordOrder: { label: 'Word order', initial: 'high', choices: choices({ high: 'High first', low: 'Low first' }) },
  timeoutMs: { label: 'Timeout', initial: 300, unit: 'ms', range: { min: 20, max: 5000, whole: true } },
  swapBytes: { label: 'Swap bytes', initial: false },
} satisfies Record<string, DriverOption>;

/** The registers from a set-up's first value to its last. */
function blockOf(setup: InstrumentSetup) {
  const options = optionsOf(OPTIONS, setup);
  const type = TYPES[options.type as keyof typeof TYPES];
  const sources = sourcesOf(setup);
  const [firstSource, lastSource] = [Math.min(...sources), Math.max(...sources)];
  const first = options.register + (firstSource - 1) * type.registers;
  return { type, sources, firstSource, first, count: (lastSource - firstSource + 1) * type.registers };
}

const byteMs = (setup: InstrumentSetup) => (1000 * bitsPerByte(setup)) / setup.baudRate;
const pauseMs = (setup: InstrumentSetup) => Math.max(PAUSE.leastMs, PAUSE.bytes * byteMs(setup));

/** The time on the line of one request and its reply. */
const exchangeMs = (setup: InstrumentSetup) =>
  (FRAME_BYTES.request + FRAME_BYTES.replyWithoutData + 2 * blockOf(setup).count) * byteMs(setup) + 2 * pauseMs(setup);

function check(setup: InstrumentSetup): void {
  checkBinaryLink(setup);
  const { first, count } = blockOf(setup);
  if (first + count - 1 > LAST_REGISTER) {
    throw new Refusal(`The channels go past the last register, ${LAST_REGISTER}. Lower the first register.`);
  }
  const mostHz = Math.floor(tidy(1000 / exchangeMs(setup)));
  if (setup.rateHz > mostHz) {
    throw new Refusal(`At ${setup.baudRate} baud these registers can be read at most ${mostHz} times a second.`);
  }
}

class Transmitter implements Device {
  readonly #context: DeviceContext;
  readonly #options;
  readonly #block;
  readonly #replies: Replies<Reply | null>;
  readonly #poller: Poller;
  readonly #row = new Float64Array(MAX_VALUES);
  #request: Buffer = Buffer.alloc(0);
  /** All that has come since the request. */
  #received: Buffer = Buffer.alloc(0);
  #lastByteAt = 0;

  constructor(context: DeviceContext) {
    this.#context = context;
    this.#options = optionsOf(OPTIONS, context.setup);
    this.#block = blockOf(context.setup);
    this.#replies = new Replies(context.wire);
    this.#poller = new Poller(context, () => this.#poll());
  }

  receive(bytes: Uint8Array): void {
    this.#lastByteAt = performance.now();
    this.#received = Buffer.concat([this.#received, bytes]).subarray(-MAX_BYTES_KEPT);
    if (!this.#replies.isWaiting) return;
    const reply = this.#replySoFar();
    if (reply || this.#hasWholeReply()) this.#replies.deliver(reply ?? null);
  }

  async start(): Promise<void> {
    const reply = await this.#read();
    if (!reply) throw new Refusal(this.#whyUnanswered());
    const problem = this.#problemOf(reply);
    // Exceptions above 3 are the device's own troubles, which may pass.
    if (problem) throw (reply.exception ?? 0) > 3 ? new Refusal(problem) : new Mismatch(problem);
    await this.#identify();
    this.#poller.start();
  }

  /** Few transmitters know this function, and none has to. */
  async #identify(): Promise<void> {
    const reply = await this.#ask(withCrc(this.#options.address, FUNCTIONS.reportId));
    const { first, count } = this.#block;
    this.#context.describe(`Address ${this.#options.address}, registers ${first} to ${first + count - 1}`);
    if (reply) this.#context.onText(textOf(reply.data));
  }

  #replySoFar(): Reply | undefined {
    return findReply(withoutEcho(this.#received, this.#request), this.#request[1] ?? 0);
  }

  /** Whatever its CRC, no other reply will follow one that has the right beginning and length. */
  #hasWholeReply(): boolean {
    const dataBytes = 2 * this.#block.count;
    const bytes = withoutEcho(this.#received, this.#request);
    const at = bytes.indexOf(Buffer.of(...this.#request.subarray(0, 2), dataBytes));
    return at >= 0 && bytes.length - at >= FRAME_BYTES.replyWithoutData + dataBytes;
  }

  /** Null if the reply is damaged, and undefined if none comes in time. */
  async #ask(request: Buffer): Promise<Reply | null | undefined> {
    const { setup, wire, speedUp } = this.#context;
    const earlyMs = this.#lastByteAt + pauseMs(setup) - performance.now();
    if (earlyMs > 0 && speedUp() === 1) await wait(wire, Math.ceil(earlyMs));
    this.#request = request;
    this.#received = Buffer.alloc(0);
    const timeoutMs = Math.ceil(this.#options.timeoutMs + exchangeMs(setup));
    const reply = await this.#replies.ask(request, { timeoutMs });
    // A reply does not name its request. A late one must pass before the next request, or it would answer that.
    if (reply === undefined) await wait(wire, timeoutMs);
    return reply;
  }

  #read(): Promise<Reply | null | undefined> {
    const { first, count } = this.#block;
    return this.#ask(withCrc(this.#options.address, this.#options.function, first >> 8, first & 0xff, 0, count));
  }

  async #poll(): Promise<boolean> {
    const { sink } = this.#context;
    const reply = await this.#read();
    if (!reply) {
      if (this.#received.length > 0) sink.rejected(this.#whyUnanswered());
      return false;
    }
    const problem = this.#problemOf(reply);
    if (problem) sink.rejected(problem);
    else sink.row(this.#decode(reply.data));
    return !problem;
  }

  #decode(data: Buffer): Float64Array {
    const { type, sources, firstSource } = this.#block;
    const size = 2 * type.registers;
    for (const source of sources) {
      const at = (source - firstSource) * size;
      const bytes = Buffer.from(data.subarray(at, at + size));
      if (this.#options.wordOrder === 'low') bytes.reverse().swap16();
      if (this.#options.swapBytes) bytes.swap16();
      this.#row[source - 1] = type.read(bytes);
    }
    return this.#row;
  }

  #problemOf({ address, exception, data }: Reply): string | undefined {
    const { first, count } = this.#block;
    if (address !== this.#options.address) {
      return `The reply comes from address ${address}, not ${this.#options.address}. Check the address.`;
    }
    if (exception === null) {
      if (data.length === 2 * count) return undefined;
      return `The device sends ${data.length} bytes for ${count} registers, not ${2 * count}. Check the type.`;
    }
    const sentences: Record<number, string> = {
      1: `does not know function ${this.#options.function}. Choose the other function`,
      2: `has no registers ${first} to ${first + count - 1}. They count from 0 here, so a manual’s 40001 or 30001 is 0`,
      3: `does not give ${count} registers at once. Check the type and the channels`,
      4: 'reports a fault of its own. Check its load cell and its display',
      5: 'is still working on an earlier command',
      6: 'is busy',
      10: 'is a gateway with no path to this address',
      11: 'is a gateway, and the device behind it does not answer',
    };
    return `The device ${sentences[exception] ?? 'refuses the request. See its manual'} (Modbus exception ${exception}).`;
  }

  #whyUnanswered(): string {
    const { address, timeoutMs } = this.#options;
    const { setup } = this.#context;
    if (this.#replySoFar()) return `The device answers later than ${timeoutMs} ms. Raise the timeout.`;
    if (withoutEcho(this.#received, this.#request).length > 0) {
      return 'The replies fail their CRC. Check the baud rate, the parity, and that no two devices share the address.';
    }
    const link = `${setup.baudRate} baud with ${linkOf(setup).parity.replace('none', 'no')} parity`;
    return `No device answers at address ${address}, at ${link}. Check those and its power, or swap the wires A and B.`;
  }
}

export const modbusRtu: Driver = {
  declaration: {
    id: 'modbus-rtu',
    label: 'Modbus RTU transmitter',
    summary: 'A load-cell transmitter on RS-485, polled. Value 1 is at the first register, and the others follow it.',
    sourceLabel: 'Value',
    sources: MAX_VALUES,
    sends: null,
    options: OPTIONS,
    initial: { name: 'Dynamometer', baudRate: 9600, rateHz: 10, channels: [channel('Fz', 'axial', 1)] },
  },
  check,
  createDevice: (context) => new Transmitter(context),
};
