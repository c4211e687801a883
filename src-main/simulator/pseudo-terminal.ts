import { spawn } from 'node:child_process';
import { closeSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import { Refusal } from '../../src-shared/refusal.ts';
import type { SimulatedDevice, Simulator, Surroundings } from './devices/simulated-device.ts';

/** No host uses it, so a change of speed shows that one has opened the port. */
const IDLE_BAUD_RATE = 50;
const OPEN_CHECK_MS = 100;
/** Longer than a reading host takes over one buffer, so that this end never sets the pace. */
const EAGER_RETRY_MS = 2;
const WRITE_RETRY_MS = 1;
const STALLED_RETRY_MS = 20;
/** A host that has taken nothing for this long has gone, and what waits for it is dropped as on a real line. */
const UNATTENDED_MS = 5000;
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

/** The device's end of a port that serialport can open at `path`. */
export class PseudoTerminal {
  readonly path: string;
  /** Bytes that the host has yet to make room for. */
  waitingBytes = 0;
  onData: (bytes: Uint8Array) => void = () => {};
  readonly #fd: number;
  /** Kept open, so that the terminal outlives each host. */
  readonly #hostFd: number;
  readonly #input: ReadStream;
  #waiting: Uint8Array[] = [];
  #progressAt = 0;
  #isRetryDue = false;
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
    this.#hostFd = slave;
    this.path = pty;
    this.#input = new ReadStream(master)
      .on('data', (bytes: Buffer) => this.onData(bytes))
      .on('error', () => this.close());
  }

  /** Resolves once a host has opened the port, which discards whatever was written before, or once this is closed. */
  async opened(): Promise<void> {
    while (!this.#isClosed) {
      const stty = spawn('stty', ['speed'], { stdio: [this.#hostFd, 'pipe', 'ignore'] }).on('error', () => {});
      if (!stty.stdout || Number(await text(stty.stdout)) !== IDLE_BAUD_RATE) return;
      await delay(OPEN_CHECK_MS);
    }
  }

  write(bytes: Uint8Array): void {
    if (this.#isClosed) return;
    if (this.waitingBytes === 0) this.#progressAt = performance.now();
    else if (performance.now() - this.#progressAt > UNATTENDED_MS) this.#flushOrDiscard();
    this.#waiting.push(bytes);
    this.waitingBytes += bytes.length;
    this.#flush();
  }

  /** To the host it is like pulling the plug. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#discard();
    this.#input.destroy();
    closeSync(this.#hostFd);
  }

  #discard(): void {
    this.#waiting = [];
    this.waitingBytes = 0;
  }

  #flushOrDiscard(): void {
    const waitingBefore = this.waitingBytes;
    this.#flush();
    if (this.waitingBytes === waitingBefore) this.#discard();
  }

  /** Node's terminal streams write to this end by blocking, which a host that is not reading would make endless. */
  #flush(): void {
    try {
      for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
        const written = writeSync(this.#fd, next);
        this.#progressAt = performance.now();
        this.waitingBytes -= written;
        if (written < next.length) this.#waiting[0] = next.subarray(written);
        else this.#waiting.shift();
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      this.#retrySoon();
    }
  }

  /** A host that is reading makes room within microseconds; one that is not costs next to nothing. */
  #retrySoon(): void {
    if (this.#isRetryDue) return;
    this.#isRetryDue = true;
    const retry = () => {
      this.#isRetryDue = false;
      this.#flush();
    };
    const blockedMs = performance.now() - this.#progressAt;
    if (blockedMs < EAGER_RETRY_MS) setImmediate(retry);
    else setTimeout(retry, blockedMs < 10 * STALLED_RETRY_MS ? WRITE_RETRY_MS : STALLED_RETRY_MS);
  }
}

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
