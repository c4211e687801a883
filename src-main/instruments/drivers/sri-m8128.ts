import { bitsPerByte, type InstrumentSetup } from '../../../src-shared/contract/instrument-setup.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  channel,
  checkBinaryLink,
  type Device,
  type DeviceContext,
  type Driver,
  DYNAMOMETER_CHANNELS,
  Mismatch,
  type Sink,
} from './driver.ts';
import { latin1, noAnswer, Replies, TextFramer, wait } from './replies.ts';
import { Timeline } from './timeline.ts';

export const AXES = 6;
/** The start mark, and the length of what follows. */
export const HEADER = Buffer.of(0xaa, 0x55, 0x00, 0x1b);
export const [NUMBER_AT, VALUES_AT, SUM_AT, FRAME_BYTES] = [4, 6, 30, 31];
const SIX_VALUES_A_FRAME = '(A01,A02,A03,A04,A05,A06);E;1;(WMA:1)';
/** Frames that were on their way when the stream was stopped arrive within this. */
const DRAIN_MS = 200;
const ACK_TIMEOUT_MS = 1000;

export const checksumOf = (frame: Buffer): number =>
  frame.subarray(VALUES_AT, SUM_AT).reduce((sum, byte) => (sum + byte) & 0xff, 0);

/** A frame that lost bytes runs into the next one's header, and one in 256 of those has the right sum. */
const mayBeCutShort = (frame: Buffer) =>
  frame.includes(HEADER, 1) || [1, 2, 3].some((count) => frame.subarray(-count).equals(HEADER.subarray(0, count)));

/** Returns what takes the stream's bytes. The frame numbers count what is lost. */
function frameReader(sink: Sink, rateHz: number): (bytes: Uint8Array) => void {
  const timeline = new Timeline(sink, AXES + 1, 1, rateHz, 'Frames were lost.');
  const row = new Float64Array(AXES + 1);
  let rest = Buffer.alloc(0);
  let isSkipping = false;
  return (bytes) => {
    rest = Buffer.concat([rest, bytes]);
    while (rest.length >= FRAME_BYTES) {
      const frame = rest.subarray(0, FRAME_BYTES);
      let isSound = frame.indexOf(HEADER) === 0 && checksumOf(frame) === frame[SUM_AT];
      if (isSound && mayBeCutShort(frame)) {
        if (rest.length < FRAME_BYTES + HEADER.length) return;
        isSound = rest.indexOf(HEADER, FRAME_BYTES) === FRAME_BYTES;
      }
      if (isSound) {
        for (let axis = 0; axis < AXES; axis++) row[axis] = frame.readFloatLE(VALUES_AT + 4 * axis);
        row[AXES] = frame.readUInt16BE(NUMBER_AT);
        timeline.row(row);
      } else if (!isSkipping) {
        sink.rejected('The frames are not six values with a sum check. Check the baud rate and the card’s data mode.');
      }
      isSkipping = !isSound;
      rest = rest.subarray(isSound ? FRAME_BYTES : 1);
    }
  };
}

function check(setup: InstrumentSetup): void {
  checkBinaryLink(setup);
  if (!Number.isInteger(setup.rateHz)) throw new Refusal('The M8128’s rate is a whole number of Hz.');
  const mostHz = Math.floor(setup.baudRate / bitsPerByte(setup) / FRAME_BYTES);
  if (setup.rateHz > mostHz) {
    throw new Refusal(`${setup.baudRate} baud carries at most ${mostHz} frames a second. Lower the rate.`);
  }
}

function createDevice({ setup, wire, sink, onText, describe }: DeviceContext): Device {
  const framer = new TextFramer('\r\n');
  const replies = new Replies<string>(wire);
  const readFrames = frameReader(sink, setup.rateHz);
  const command = (text: string) => latin1(`AT+${text}\r\n`);
  let isStreaming = false;

  /** The reply after `ACK+NAME=`, such as `300$OK`. */
  async function set(name: string, value: string | number): Promise<string | undefined> {
    const start = `ACK+${name}=`;
    const matches = (line: string) => line.includes(start) || line.includes('ERROR');
    const reply = await replies.ask(command(`${name}=${value}`), { matches, timeoutMs: ACK_TIMEOUT_MS });
    return reply?.split(start).at(-1);
  }

  /** Firmware differs in the name of this command. */
  async function setRate(): Promise<void> {
    let refusal: string | undefined;
    for (const name of ['SMPF', 'SMPR']) {
      const reply = await set(name, setup.rateHz);
      if (reply !== undefined && !reply.includes('ERROR') && Number.parseFloat(reply) === setup.rateHz) return;
      refusal = reply ?? refusal;
    }
    if (refusal === undefined) throw noAnswer(`AT+SMPF=${setup.rateHz}`);
    throw new Mismatch(
      `The M8128 does not take ${setup.rateHz} Hz: it answers “${refusal.slice(-40)}”. Choose another rate.`,
    );
  }

  return {
    // After a long silence the 16-bit frame number no longer tells how many frames were lost.
    onSilence: 'restart-now',
    receive(bytes) {
      if (isStreaming) return readFrames(bytes);
      for (const line of framer.push(bytes)) {
        onText(line);
        replies.deliver(line);
      }
    },
    async start() {
      wire.write(command('GSD=STOP'));
      await wait(wire, DRAIN_MS);
      framer.discardPartial();
      await setRate();
      // Not all firmware knows these two. A frame of another kind is rejected anyway.
      await set('DCKMD', 'SUM');
      await set('SGDM', SIX_VALUES_A_FRAME);
      describe('Six axes, in the units of the card’s matrix');
      isStreaming = true;
      wire.write(command('GSD'));
    },
    stop() {
      if (isStreaming) wire.write(command('GSD=STOP'));
    },
  };
}

const MOMENTS = [
  { ...channel('Mx', 'other', 4), unit: 'N·m' },
  { ...channel('My', 'other', 5), unit: 'N·m' },
  channel('Mz', 'torque', 6),
];

export const sriM8128: Driver = {
  declaration: {
    id: 'sri-m8128',
    label: 'Sunrise Instruments M8128',
    summary: 'A six-axis sensor’s interface card. It sends no unit: check with a known weight that it gives N and N·m.',
    sourceLabel: 'Axis',
    sources: AXES,
    sends: null,
    options: {},
    initial: { name: 'Dynamometer', baudRate: 115_200, rateHz: 300, channels: [...DYNAMOMETER_CHANNELS, ...MOMENTS] },
  },
  check,
  createDevice,
};
