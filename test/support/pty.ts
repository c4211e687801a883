import { setTimeout as delay } from 'node:timers/promises';
import { PseudoTerminal } from '../../src-main/simulator/pseudo-terminal.ts';

/** Guard tests on pseudo-terminals with `describe.skipIf(!hasPty)`. */
export const hasPty = process.platform !== 'win32';

/** The device's end of a real pseudo-terminal. The product opens `path`. */
export async function openPty() {
  const terminal = await PseudoTerminal.open();
  const received = [];
  terminal.onData = (bytes) => received.push(bytes);
  return {
    terminal,
    path: terminal.path,
    /** Resolves once a host has opened the port. Opening discards whatever was written before. */
    opened: () => terminal.opened(),
    /** Takes bytes or Latin-1 text of any length, and resolves once the system has taken them all. */
    async write(data) {
      terminal.write(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
      while (terminal.waitingBytes > 0) await delay(1);
    },
    /** All that the host has sent, as Latin-1 text. */
    received: () => Buffer.concat(received).toString('latin1'),
    /**
     * Unplugs it. Bytes that the host has not read yet are lost. A process started after `openPty` inherits the
     * terminal and keeps it alive, so the host then sees silence and no hang-up.
     */
    close: () => terminal.close(),
  };
}
