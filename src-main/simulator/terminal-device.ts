import type { SimulatedDevice, Simulator, Surroundings } from './devices/simulated-device.ts';
import type { PseudoTerminal } from './pseudo-terminal.ts';

/** Puts a simulated device at the far end of a pseudo-terminal. Until a host comes, what it sends goes nowhere. */
export function plugIntoTerminal(
  simulator: Simulator,
  terminal: PseudoTerminal,
  surroundings: Omit<Surroundings, 'send'>,
): SimulatedDevice {
  let hasHost = false;
  const device = simulator.create({ ...surroundings, send: (bytes) => void (hasHost && terminal.write(bytes)) });
  void terminal.opened().then(() => {
    hasHost = true;
  });
  terminal.onData = (bytes) => {
    hasHost = true;
    device.receive(bytes);
  };
  return device;
}
