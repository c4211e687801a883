import { closeSync, readSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Refusal } from '../../src-shared/refusal.ts';

/** No host uses it, so a change of speed shows that one has opened the port. */
export const IDLE_BAUD_RATE = 50;
const READ_EVERY_MS = 2;
const INSTEAD = 'Use the virtual bench in the application instead (Setup, Instruments), or `grindbench serve --demo`.';

interface NativePty {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
}

function loadNative(): NativePty {
  if (process.platform === 'win32') throw new Refusal(`Windows has no pseudo-terminals for a simulator. ${INSTEAD}`);
  try {
    // The package's public API only spawns programs, so its binary is loaded as its own terminal class does.
    return createRequire(import.meta.url)('@lydell/node-pty/requireBinary.js').requireBinary('pty.node');
  } catch {
    throw new Refusal(`The optional package @lydell/node-pty is not installed for this system. ${INSTEAD}`);
  }
}

const isTransient = (error: unknown) => ['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '');

/** The device's end of a port that serialport can open at `path`. */
export class PseudoTerminal {
  readonly path: string;
  /** Kept open, so that the terminal outlives each host. */
  readonly hostFd: number;
  /** Bytes that the host has yet to make room for. */
  waitingBytes = 0;
  onData: (bytes: Uint8Array) => void = () => {};
  readonly #fd: number;
  readonly #input = Buffer.alloc(4096);
  readonly #timer = setInterval(() => this.#exchange(), READ_EVERY_MS);
  #waiting: Uint8Array[] = [];
  #retry: NodeJS.Immediate | undefined;
  #isClosed = false;

  static async open(): Promise<PseudoTerminal> {
    const opened = loadNative().open(80, 24);
    // A new terminal echoes and edits lines. Opening it once as a serial port makes it raw.
    const { SerialPort } = await import('serialport');
    await (await SerialPort.binding.open({ path: opened.pty, baudRate: IDLE_BAUD_RATE })).close();
    return new PseudoTerminal(opened);
  }

  private constructor({ master, slave, pty }: ReturnType<NativePty['open']>) {
    this.#fd = master;
    this.hostFd = slave;
    this.path = pty;
  }

  write(bytes: Uint8Array): void {
    if (this.#isClosed) return;
    this.#waiting.push(bytes);
    this.waitingBytes += bytes.length;
    this.#flush();
  }

  discardWaiting(): void {
    this.#waiting = [];
    this.waitingBytes = 0;
  }

  /** To the host it is like pulling the plug. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.discardWaiting();
    clearInterval(this.#timer);
    clearImmediate(this.#retry);
    closeSync(this.#fd);
    closeSync(this.hostFd);
  }

  /** Polled, because Node's terminal streams write to this end by blocking, which a host that is not reading would make endless. */
  #exchange(): void {
    this.#flush();
    let count = 0;
    try {
      count = readSync(this.#fd, this.#input);
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (count > 0) this.onData(Buffer.from(this.#input.subarray(0, count)));
  }

  #flush(): void {
    const waitingBefore = this.waitingBytes;
    try {
      for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
        const written = writeSync(this.#fd, next);
        this.waitingBytes -= written;
        if (written < next.length) this.#waiting[0] = next.subarray(written);
        else this.#waiting.shift();
      }
    } catch (error) {
      if (!isTransient(error)) throw error;
      // A host that is reading will have made room long before the next poll.
      clearImmediate(this.#retry);
      if (this.waitingBytes < waitingBefore) this.#retry = setImmediate(() => this.#flush());
    }
  }
}
