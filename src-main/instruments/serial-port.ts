import { readSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { SerialPort } from 'serialport';
import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { identify, isIdentified, listPorts, locate, type PortIdentity } from './ports.ts';
import type { Opener, Transport, TransportListener } from './transport.ts';

type Binding = Awaited<ReturnType<typeof SerialPort.binding.open>>;
type UnixBinding = Extract<Binding, { poller: unknown }>;

const READ_BYTES = 65_536;
const LAST_WRITE_MS = 500;

/** The sentence for a port that does not open. The binding gives only the system's wording. */
export function openProblem(path: string, error: unknown, platform = process.platform): string {
  const message = messageOf(error).replaceAll(path, '');
  if (/no such (file|device)|not found|cannot find/i.test(message)) {
    return `There is no port ${path}. Plug the device in, or choose another port.`;
  }
  // Windows says "Access denied" of a port that is in use.
  if (/cannot lock|busy|temporarily unavailable|access (is )?denied/i.test(message)) {
    return `${path} is in use by another program. Close that program, or a second Grindbench.`;
  }
  if (/permission denied|not permitted/i.test(message)) {
    const remedy =
      platform === 'linux'
        ? 'Join the port’s group (sudo usermod -aG dialout $USER) and log in again.'
        : 'Ask an administrator for access to it.';
    return `This account may not use ${path}. ${remedy}`;
  }
  if (/inappropriate ioctl|is a directory/i.test(message)) return `${path} is not a serial port. Choose another.`;
  if (/baud/i.test(message)) return `${path} does not take that baud rate. Choose another.`;
  return `${path} cannot be opened (${messageOf(error)}). Unplug the device and plug it in again.`;
}

/**
 * Reads all that is waiting each time the port is readable. The binding's own `read` goes through the thread pool for
 * every 4 kB, and takes the empty read of a hung-up port as a reason to try again for ever.
 */
async function readUnix(port: UnixBinding, listener: TransportListener): Promise<void> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  for (let hasHungUp = false; !hasHungUp && port.isOpen; ) {
    hasHungUp = Boolean(await new Promise((resolve) => port.poller.once('readable', resolve)));
    let filled = 0;
    try {
      while (port.fd !== null && filled < READ_BYTES) {
        const count = readSync(port.fd, buffer, filled, READ_BYTES - filled, null);
        hasHungUp ||= count === 0;
        if (count === 0) break;
        filled += count;
      }
    } catch (error) {
      hasHungUp ||= !['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '');
    }
    if (filled > 0) listener.data(buffer.subarray(0, filled));
  }
}

async function readWindows(port: Binding, listener: TransportListener): Promise<void> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  while (port.isOpen) {
    const read = await port.read(buffer, 0, READ_BYTES).catch(() => undefined);
    if (!read?.bytesRead) return;
    listener.data(buffer.subarray(0, read.bytesRead));
  }
}

async function openPort(path: string, setup: InstrumentSetup, listener: TransportListener): Promise<Transport> {
  const { SerialPort } = await import('serialport');
  const dtr = setup.options.dtr !== 'off';
  const port: Binding = await SerialPort.binding
    .open({ path, baudRate: setup.baudRate, hupcl: dtr })
    .catch((error: unknown) => {
      throw new Refusal(openProblem(path, error));
    });
  // Opening raises DTR. A pseudo-terminal has no such line and refuses to lower it.
  if (!dtr) await port.set({ dtr, rts: true, brk: false, cts: false }).catch(() => {});

  let isClosing = false;
  const hungUp = () => void (isClosing || listener.hungUp());
  void ('poller' in port ? readUnix(port, listener) : readWindows(port, listener)).then(hungUp);
  let writing = Promise.resolve();
  return {
    path,
    write(bytes) {
      writing = writing.then(() => port.write(Buffer.from(bytes))).catch(hungUp);
    },
    async close() {
      isClosing = true;
      await Promise.race([writing, delay(LAST_WRITE_MS, undefined, { ref: false })]);
      await port.close().catch(() => {});
    },
  };
}

/** Opens a set-up's device. One that was named by its path alone is known by its identity from the first time on. */
export function serialOpener(setup: InstrumentSetup, list = listPorts): Opener {
  let identity: Promise<PortIdentity> | undefined = isIdentified(setup) ? Promise.resolve(setup) : undefined;
  return async (listener) => {
    const transport = await openPort(identity ? await locate(await identity, list) : setup.port, setup, listener);
    identity ??= identify(setup.port, list);
    return transport;
  };
}
