import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import type { Opener, TransportListener } from '../instruments/transport.ts';
import { runClockwork } from './clockwork.ts';
import { asciiDynamometer } from './devices/ascii.ts';
import { simulatedG5000 } from './devices/keyence.ts';
import { setupFor } from './devices/registry.ts';
import type { SimulatedDevice, Simulator } from './devices/simulated-device.ts';
import { VirtualMachine } from './machine.ts';

const SEED = 1;
/** Slower than a real laser is polled, since a speed-up multiplies it. */
const LASER_RATE_HZ = 9;

/** The virtual bench: simulators joined to the real drivers by a cable made of function calls. */
export class InProcessBench {
  readonly machine = new VirtualMachine(SEED);
  readonly instruments: readonly { setup: InstrumentSetup; open: Opener }[];
  readonly close: () => void;
  readonly #devices: SimulatedDevice[] = [];

  constructor(speedUp: number) {
    this.instruments = [
      this.#plugIn(asciiDynamometer, {
        ...setupFor(asciiDynamometer, 'virtual:dynamometer', speedUp),
        name: 'Virtual dynamometer',
      }),
      this.#plugIn(simulatedG5000, {
        ...setupFor(simulatedG5000, 'virtual:laser', speedUp),
        name: 'Virtual laser',
        rateHz: LASER_RATE_HZ,
      }),
    ];
    this.close = runClockwork(this.machine, speedUp, () => {
      for (const device of this.#devices) device.advance();
    });
  }

  #plugIn(simulator: Simulator, setup: InstrumentSetup): { setup: InstrumentSetup; open: Opener } {
    let host: TransportListener | null = null;
    const { rateHz, speedUp } = setup;
    const device = simulator.create({ machine: this.machine, rateHz, speedUp, send: (bytes) => host?.data(bytes) });
    this.#devices.push(device);
    const open: Opener = async (listener) => {
      host = listener;
      return {
        path: setup.port,
        write: (bytes) => queueMicrotask(() => device.receive(bytes)),
        async close() {
          host = null;
        },
      };
    };
    return { setup, open };
  }
}
