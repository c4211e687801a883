import { clamp } from '../../../src-shared/numerics/vectors.ts';
import { DIVIDEND_HZ } from '../../instruments/drivers/dataq/dataq.ts';
import { COUNTS_PER_VOLT, INPUTS } from '../../instruments/drivers/dataq/scans.ts';
import { DYNAMOMETER_CHANNELS } from '../../instruments/drivers/driver.ts';
import { latin1, TextFramer } from '../../instruments/drivers/replies.ts';
import { simulatorMark } from '../../instruments/simulator-mark.ts';
import { SampleTimes, type SimulatedDevice, type Simulator, type Surroundings } from './simulated-device.ts';

/** The range of the charge amplifier on inputs 1 to 3. */
const NEWTONS_PER_VOLT = 50;

function create({ machine, speedUp, send }: Surroundings): SimulatedDevice {
  const commands = new TextFramer('\r');
  const inputs = new Float64Array(INPUTS);
  const settings = new Map<string, number>();
  const info = new Map([
    ['info 1', ` 2108 ${simulatorMark(speedUp)}`],
    ['info 9', ` ${DIVIDEND_HZ}`],
  ]);
  const rateHz = () => DIVIDEND_HZ / ((settings.get('srate') || 60_000) * (settings.get('dec') || 1));
  let scanList = [0];
  let times: SampleTimes | null = null;
  let unsent = Buffer.alloc(0);

  function obey(command: string): void {
    const [name = '', first = '0', second = '0'] = command.split(' ');
    if (name === 'stop') times = null;
    if (times) return;
    if (name === 'start') {
      times = new SampleTimes(machine, rateHz());
      unsent = Buffer.alloc(0);
      return;
    }
    if (name === 'slist') scanList = [...scanList.slice(0, Number(first)), Number(second)];
    if (['srate', 'dec', 'ps'].includes(name)) settings.set(name, Number(first));
    send(latin1(`${command}${info.get(command) ?? ''}\r\0`));
  }

  return {
    receive: (bytes) => commands.push(bytes).forEach(obey),
    advance() {
      if (!times) return;
      const scans = Buffer.alloc(2 * scanList.length * times.due());
      for (let at = 0; at < scans.length; ) {
        machine.readForces(times.next(), rateHz(), inputs);
        for (const input of scanList) {
          const count = Math.round(((inputs[input] ?? 0) / NEWTONS_PER_VOLT) * COUNTS_PER_VOLT);
          at = scans.writeInt16LE(clamp(count, -32_768, 32_767), at);
        }
      }
      const bytes = Buffer.concat([unsent, scans]);
      const wholePackets = bytes.length - (bytes.length % (16 << (settings.get('ps') ?? 0)));
      unsent = bytes.subarray(wholePackets);
      if (wholePackets > 0) send(bytes.subarray(0, wholePackets));
    },
  };
}

export const simulatedDataq: Simulator = {
  driver: 'dataq-di-2108',
  measures: 'force',
  setup: { channels: DYNAMOMETER_CHANNELS.map((channel) => ({ ...channel, scale: NEWTONS_PER_VOLT })) },
  create,
};
