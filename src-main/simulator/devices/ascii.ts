import { LASER_CHANNELS } from '../../instruments/drivers/driver.ts';
import { latin1, TextFramer } from '../../instruments/drivers/replies.ts';
import { simulatorMark } from '../../instruments/simulator-mark.ts';
import { AXIS_COUNT } from '../machine.ts';
import { SampleTimes, type SimulatedDevice, type Simulator, type Surroundings } from './simulated-device.ts';

const DECIMALS = 3;
const LONGEST_FIELD = 24;
const [LF, CR, COMMA, MINUS, POINT, ZERO] = [10, 13, 44, 45, 46, 48];

/** `toFixed` straight into bytes, which keeps a sped-up bench cheap. Returns the index after the number. */
function writeFixed(bytes: Uint8Array, start: number, value: number): number {
  let rest = Math.min(Math.round(Math.abs(value) * 10 ** DECIMALS), Number.MAX_SAFE_INTEGER);
  const from = value < 0 && rest > 0 ? start + 1 : start;
  if (from > start) bytes[start] = MINUS;
  let end = from + DECIMALS + 2;
  for (let limit = 10 ** (DECIMALS + 1); rest >= limit; limit *= 10) end++;
  for (let at = end - 1; at >= from; at--) {
    if (at === end - DECIMALS - 1) bytes[at--] = POINT;
    const higher = Math.floor(rest / 10);
    bytes[at] = ZERO + (rest - 10 * higher);
    rest = higher;
  }
  return end;
}

/** The comment that opens each burst of lines, so that a port opened at any moment sees it first. */
export const markLine = (speedUp: number): Buffer => latin1(`# ${simulatorMark(speedUp)}\r\n`);

/** Streams lines from power-on, and obeys STOP, START, ZERO and READ (one line). */
function createStreamer(
  { machine, rateHz, speedUp, send }: Surroundings,
  width: number,
  read: (timeS: number, out: Float64Array) => void,
): SimulatedDevice {
  const commands = new TextFramer('\n');
  const mark = markLine(speedUp);
  const row = new Float64Array(width);
  const zeros = new Float64Array(width);
  let times: SampleTimes | null = new SampleTimes(machine, rateHz);

  function sendLines(count: number, nextTime: () => number): void {
    const bytes = Buffer.allocUnsafe(mark.length + count * width * LONGEST_FIELD);
    let at = mark.copy(bytes);
    for (let line = 0; line < count; line++) {
      read(nextTime(), row);
      for (let column = 0; column < width; column++) {
        at = writeFixed(bytes, at, (row[column] ?? 0) - (zeros[column] ?? 0));
        bytes[at++] = column < width - 1 ? COMMA : CR;
      }
      bytes[at++] = LF;
    }
    send(bytes.subarray(0, at));
  }

  return {
    receive(bytes) {
      for (const command of commands.push(bytes).map((line) => line.trim())) {
        if (command === 'STOP') times = null;
        if (command === 'START') times ??= new SampleTimes(machine, rateHz);
        if (command === 'ZERO') read(machine.nowS, zeros);
        if (command === 'READ') sendLines(1, () => machine.nowS);
      }
    },
    advance() {
      const stream = times;
      if (stream && stream.due() > 0) sendLines(stream.due(), () => stream.next());
    },
  };
}

export const asciiDynamometer: Simulator = {
  driver: 'ascii',
  measures: 'force',
  create: (surroundings) =>
    createStreamer(surroundings, AXIS_COUNT, (timeS, out) =>
      surroundings.machine.readForces(timeS, surroundings.rateHz, out),
    ),
};

export const asciiLaser: Simulator = {
  driver: 'ascii',
  measures: 'displacement',
  setup: { name: 'Laser', channels: LASER_CHANNELS },
  create: (surroundings) =>
    createStreamer(surroundings, 1, (timeS, out) => {
      out[0] = surroundings.machine.readDisplacement(timeS, { isAveraged: false });
    }),
};
