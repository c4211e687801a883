import { clamp } from '../../../src-shared/numerics/vectors.ts';
import {
  COMMANDS,
  encodeFrame,
  FLOAT32,
  type Frame,
  FrameReader,
  float32,
  MEASUREMENT,
  REPLY,
  REQUEST,
  UNITS,
  WITH_CRC,
} from '../../instruments/drivers/gsv/frames.ts';
import { latin1 } from '../../instruments/drivers/replies.ts';
import { simulatorMark } from '../../instruments/simulator-mark.ts';
import { AXIS_COUNT } from '../machine.ts';
import { SampleTimes, type SimulatedDevice, type Simulator, type Surroundings } from './simulated-device.ts';

const RANGE_N = 1000;
const MAX_RATE_HZ = 12_000;
const [UNKNOWN_COMMAND, BAD_PARAMETER, RATE_TOO_HIGH] = [0x40, 0x52, 0x64];
const NO_DATA = Buffer.alloc(0);

/** An amplifier calibrated in newtons that streams floats from power-on. Only a GSV-8 takes a new rate at once. */
function create(model: 6 | 8, { machine, rateHz, speedUp, send }: Surroundings): SimulatedDevice {
  const forces = new Float64Array(AXIS_COUNT);
  const zeros = new Float64Array(AXIS_COUNT);
  let storedRateHz = rateHz;
  const runningRateHz = () => (model === 8 ? storedRateHz : rateHz);
  let times: SampleTimes | null = new SampleTimes(machine, rateHz);
  let hasCrc = false;

  /** The reply's data, or the status of a refusal. */
  function obey({ control, data }: Frame): Buffer | number {
    const [parameter = 0] = data;
    switch (control) {
      case COMMANDS.identify: {
        hasCrc = (parameter & WITH_CRC) !== 0;
        const layout = ((AXIS_COUNT - 1) << 4) | (times ? 8 : 0) | FLOAT32;
        return Buffer.from([0xc0 | model, layout, 0, 2, ...latin1(simulatorMark(speedUp))]);
      }
      case COMMANDS.stop:
      case COMMANDS.start:
        times = control === COMMANDS.start ? new SampleTimes(machine, runningRateHz()) : null;
        return NO_DATA;
      case COMMANDS.zero:
        for (const [axis, force] of forces.entries())
          if (parameter === 0 || parameter === axis + 1) zeros[axis] = force;
        return NO_DATA;
      case COMMANDS.readUnit:
        return Buffer.of(UNITS.newtons);
      case COMMANDS.readScale:
        return float32(RANGE_N);
      case COMMANDS.readRate:
        return float32(storedRateHz);
      case COMMANDS.writeRate:
        if (data.length !== 4 || !(data.readFloatBE(0) > 0)) return BAD_PARAMETER;
        if (data.readFloatBE(0) > MAX_RATE_HZ) return RATE_TOO_HIGH;
        storedRateHz = data.readFloatBE(0);
        return NO_DATA;
      default:
        return UNKNOWN_COMMAND;
    }
  }

  function measurement(timeS: number): Buffer {
    machine.readForces(timeS, runningRateHz(), forces);
    const values = [...forces].map((force, axis) => clamp(force, -RANGE_N, RANGE_N) - (zeros[axis] ?? 0));
    const control = 0x80 | (FLOAT32 << 4) | Number(forces.some((force) => Math.abs(force) >= RANGE_N));
    return encodeFrame({ kind: MEASUREMENT, hasCrc, control, data: Buffer.concat(values.map(float32)) });
  }

  const requests = new FrameReader({
    expects: (kind) => kind === REQUEST,
    frame(request) {
      const outcome = obey(request);
      const [control, data] = typeof outcome === 'number' ? [outcome, NO_DATA] : [0, outcome];
      send(encodeFrame({ kind: REPLY, hasCrc: request.hasCrc, control, data }));
    },
  });

  return {
    receive: (bytes) => requests.push(bytes),
    advance() {
      const frames = [];
      while (times && times.due() > 0) frames.push(measurement(times.next()));
      if (frames.length > 0) send(Buffer.concat(frames));
    },
  };
}

const simulatedGsv = (model: 6 | 8): Simulator => ({
  driver: `gsv-${model}`,
  measures: 'force',
  create: (surroundings) => create(model, surroundings),
});

export const simulatedGsv8 = simulatedGsv(8);
export const simulatedGsv6 = simulatedGsv(6);
