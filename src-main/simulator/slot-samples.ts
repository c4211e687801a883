import type { Channel } from '../../src-shared/contract/common.ts';
import { DYNAMOMETER_CHANNELS } from '../instruments/drivers/driver.ts';
import { AIR_S, AXIS_COUNT, type Slot, VirtualMachine } from './machine.ts';
import type { TrialSetting } from './truth.ts';

interface SlotSamples {
  /** Fx, Fy and Fz. */
  channels: Channel[];
  /** One array for each channel, from air to air. */
  samples: Float32Array[];
  slot: Slot;
}

/** What the virtual bench's dynamometer would record of one slot, with no port and no waiting. A session is a TrialSetting. */
export function slotSamples(trial: TrialSetting, { rateHz, seed }: { rateHz: number; seed: number }): SlotSamples {
  const machine = new VirtualMachine(seed);
  const slot = machine.grind(trial);
  const length = Math.round((slot.airS + AIR_S) * rateHz);
  const samples = DYNAMOMETER_CHANNELS.map(() => new Float32Array(length));
  const row = new Float64Array(AXIS_COUNT);
  for (let i = 0; i < length; i++) {
    machine.readForces(i / rateHz, rateHz, row);
    for (const [axis, channel] of samples.entries()) channel[i] = row[axis] ?? Number.NaN;
  }
  return { channels: DYNAMOMETER_CHANNELS.map(({ name, unit, role }) => ({ name, unit, role })), samples, slot };
}
