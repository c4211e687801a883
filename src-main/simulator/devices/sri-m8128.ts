import { DYNAMOMETER_CHANNELS } from '../../instruments/drivers/driver.ts';
import { latin1, TextFramer } from '../../instruments/drivers/replies.ts';
import { checksumOf, FRAME_BYTES, HEADER, NUMBER_AT, SUM_AT, VALUES_AT } from '../../instruments/drivers/sri-m8128.ts';
import { simulatorMark } from '../../instruments/simulator-mark.ts';
import { AXIS_COUNT } from '../machine.ts';
import { SampleTimes, type SimulatedDevice, type Simulator, type Surroundings } from './simulated-device.ts';

const MAX_RATE_HZ = 2000;
/** Where the tool touches, from the sensor's origin, in m. The moments are those of the force about that origin. */
const CONTACT = { y: 0.005, z: 0.03 };

/** A card that is silent until it is started, and knows its rate as SMPF. */
function create({ machine, rateHz: initialRateHz, speedUp, send }: Surroundings): SimulatedDevice {
  const commands = new TextFramer('\r\n');
  const forces = new Float64Array(AXIS_COUNT);
  let rateHz = initialRateHz;
  let times: SampleTimes | null = null;
  let frameNumber = 0;

  function obey(command: string): void {
    const [, name, value] = /^AT\+(\w+)(?:=(.*))?$/.exec(command) ?? [];
    if (name === 'GSD') {
      times = value === 'STOP' ? null : new SampleTimes(machine, rateHz);
      if (times) return;
    }
    const isRate = name === 'SMPF' && Number(value) >= 1 && Number(value) <= MAX_RATE_HZ;
    if (isRate) rateHz = Number(value);
    const isKnown = isRate || name === 'GSD' || name === 'SGDM' || (name === 'DCKMD' && value === 'SUM');
    send(latin1(`ACK+${name}=${value}$${isKnown ? 'OK' : 'ERROR'}\r\n`));
    if (isRate) send(latin1(`${simulatorMark(speedUp)}\r\n`));
  }

  function frameAt(timeS: number): Buffer {
    machine.readForces(timeS, rateHz, forces);
    const [x = 0, y = 0, z = 0] = forces;
    const values = [x, y, z, CONTACT.y * z - CONTACT.z * y, CONTACT.z * x, -CONTACT.y * x];
    const frame = Buffer.concat([HEADER], FRAME_BYTES);
    frame.writeUInt16BE(frameNumber++ & 0xffff, NUMBER_AT);
    for (const [axis, value] of values.entries()) frame.writeFloatLE(value, VALUES_AT + 4 * axis);
    frame[SUM_AT] = checksumOf(frame);
    return frame;
  }

  return {
    receive: (bytes) => commands.push(bytes).forEach(obey),
    advance() {
      const frames = [];
      while (times && times.due() > 0) frames.push(frameAt(times.next()));
      if (frames.length > 0) send(Buffer.concat(frames));
    },
  };
}

export const simulatedM8128: Simulator = {
  driver: 'sri-m8128',
  measures: 'force',
  setup: { channels: DYNAMOMETER_CHANNELS },
  create,
};
