import { bitsPerByte, type InstrumentSetup } from '../../../src-shared/contract/instrument-setup.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  checkBinaryLink,
  type Device,
  type DeviceContext,
  type Driver,
  LASER_CHANNELS,
  Mismatch,
  type Sink,
} from './driver.ts';
import { latin1, noAnswer, Replies, TextFramer } from './replies.ts';
import { reportSkipped } from './resynchronisation.ts';

const RATES_HZ = [250, 500, 1000, 2000, 4000, 8000];
const BYTES_PER_VALUE = 3;
const UNKNOWN_COMMAND = 'E210';
/** The count at 101 % of the range; the count 0 is at −1 %. Higher counts are codes. */
export const FULL_COUNT = 65_520;
const [TOO_NEAR, TOO_FAR] = [262_077, 262_078];
/** The top two bits of a byte: low, middle, high of a distance, high of an extra value. */
const [LOW, MIDDLE, HIGH, EXTRA_HIGH] = [0, 1, 2, 3];

/** Three bytes of six bits each, told apart by their top bits, so the stream finds its step again by itself. */
class DistanceDecoder {
  readonly #sink: Sink;
  readonly #rangeUm: number;
  readonly #row = new Float64Array(1);
  #expected = LOW;
  #count = 0;
  /** Bytes since the last whole value. */
  #bytes = 0;
  #isFlowing = false;

  constructor(sink: Sink, rangeUm: number) {
    this.#sink = sink;
    this.#rangeUm = rangeUm;
  }

  /** A reply may be mixed into the stream until its prompt has come; its bytes are no damage. */
  push(bytes: Uint8Array, isReplyDue: boolean): void {
    for (const byte of bytes) {
      const part = byte >> 6;
      this.#bytes++;
      if (part === LOW) {
        this.#count = byte;
        this.#expected = MIDDLE;
      } else if (part === MIDDLE && this.#expected === MIDDLE) {
        this.#count |= (byte & 63) << 6;
        this.#expected = HIGH;
      } else {
        if (part === HIGH && this.#expected === HIGH) this.#distance(this.#count | ((byte & 63) << 12), isReplyDue);
        if (part === EXTRA_HIGH && this.#expected === HIGH) this.#bytes -= BYTES_PER_VALUE;
        this.#expected = LOW;
      }
    }
  }

  #distance(count: number, isReplyDue: boolean): void {
    const skipped = this.#bytes - BYTES_PER_VALUE;
    if (skipped > 0 && this.#isFlowing) reportSkipped(this.#sink, skipped, BYTES_PER_VALUE);
    this.#bytes = 0;
    this.#isFlowing = !isReplyDue;
    if (count === TOO_NEAR || count === TOO_FAR) this.#sink.saturated(1);
    this.#row[0] = count <= FULL_COUNT ? ((1.02 * count) / FULL_COUNT - 0.01) * this.#rangeUm : NaN;
    this.#sink.row(this.#row);
  }
}

function check(setup: InstrumentSetup): void {
  const { rateHz, baudRate } = setup;
  checkBinaryLink(setup);
  if (!RATES_HZ.includes(rateHz))
    throw new Refusal(`The ILD1420 measures at ${RATES_HZ.join(', ')} Hz. Choose one of them.`);
  if (rateHz * BYTES_PER_VALUE * bitsPerByte(setup) > baudRate) {
    throw new Refusal(`${rateHz} Hz is too fast for ${baudRate} baud. Lower the rate or raise the baud rate.`);
  }
}

function createDevice({ setup, wire, sink, onText, describe }: DeviceContext): Device {
  const replies = new Replies<string>(wire);
  // Two low bytes never follow each other in the stream, so neither the prompt nor an error code can be data.
  const framer = new TextFramer('->');
  let distances: DistanceDecoder | null = null;

  async function command(text: string, { isOptional = false } = {}): Promise<string> {
    const reply = await replies.ask(latin1(`${text}\n`));
    if (reply === undefined) throw noAnswer(text);
    const error = /E\d{3}[ -~]{0,80}/.exec(reply)?.[0].trim();
    if (error && !(isOptional && error.startsWith(UNKNOWN_COMMAND)))
      throw new Mismatch(`The sensor refused “${text}”: ${error}.`);
    return reply;
  }

  async function readRangeMm(): Promise<number> {
    const reply = await replies.ask(latin1('GETINFO\n'), { matches: (text) => text.includes('Measuring range:') });
    if (reply === undefined) throw noAnswer('GETINFO');
    onText(reply);
    const name = /Name:\s*([!-~]{1,40})/.exec(reply)?.[1] ?? 'The sensor';
    const rangeMm = Number(/Measuring range:\s*([\d.]+)/.exec(reply)?.[1]);
    if (!/1[34]20/.test(name))
      throw new Mismatch(`${name} is not an ILD1420 or ILD1320. Its values have a different scale.`);
    if (!(rangeMm > 0)) throw new Refusal('The sensor’s measuring range could not be read. Check the cable.');
    describe(`${name}, range ${rangeMm} mm`);
    return rangeMm;
  }

  return {
    receive(bytes) {
      distances?.push(bytes, replies.isWaiting);
      if (replies.isWaiting) for (const reply of framer.push(bytes)) replies.deliver(reply);
    },
    async start() {
      await command('OUTPUT NONE');
      const rangeMm = await readRangeMm();
      // Output reduction would stretch time, and mastering changes the scaling. A model without them has neither.
      await command('OUTREDUCEDEVICE NONE', { isOptional: true });
      await command('MASTERMV NONE', { isOptional: true });
      await command('OUTADD_RS422 NONE');
      await command(`MEASRATE ${setup.rateHz / 1000}`);
      distances = new DistanceDecoder(sink, 1000 * rangeMm);
      await command('OUTPUT RS422');
    },
    stop() {
      if (distances) wire.write(latin1('OUTPUT NONE\n'));
      distances = null;
    },
  };
}

export const ild1420: Driver = {
  declaration: {
    id: 'ild1420',
    label: 'Micro-Epsilon ILD1420',
    summary:
      'Laser displacement over RS-422, up to 8 kHz: for position and run-out, too slow for ultrasonic amplitude.',
    sourceLabel: 'Output',
    sources: 1,
    sends: 'µm',
    options: {},
    initial: { name: 'Laser', baudRate: 921_600, rateHz: 2000, channels: LASER_CHANNELS },
  },
  check,
  createDevice,
};
