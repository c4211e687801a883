import { Refusal } from '../../../../src-shared/refusal.ts';
import type { DeviceContext } from '../driver.ts';
import { latin1, noAnswer, REPLY_TIMEOUT_MS, Replies, TextFramer } from '../replies.ts';

export const MAX_STORED_POINTS = 100_000;
/** A comma and eight characters. */
export const BYTES_PER_VALUE = 9;
/** Leaving communication mode takes 600 ms, and 750 ms more for each expansion unit. */
const GENERAL_MODE_TIMEOUT_MS = 7000;
const VALUE = /^[+-](?=[\d.]{7}$)\d*\.?\d*$/;

const ERRORS: Record<string, string> = {
  '00': 'it does not know the command',
  '01': 'it is in the wrong mode',
  '20': 'the command has the wrong length',
  '21': 'the command has the wrong number of parameters',
  '22': 'a parameter is out of range',
  '50': 'it does not know the command',
  '51': 'it is in the wrong mode',
  '60': 'the command has the wrong length',
  '61': 'the command has the wrong number of parameters',
  '62': 'a parameter is out of range',
  '88': 'the command arrived incomplete',
};

export const isError = (reply: string): boolean => reply.startsWith('ER');

/** Standby, beyond range and every other non-number is NaN, never zero. */
export const readValue = (text: string): number => (VALUE.test(text) ? Number(text) : NaN);

export const isBeyondRange = (text: string): boolean => /^[+-]F{7}$/.test(text);

export const lastField = (reply: string): string => reply.slice(reply.lastIndexOf(',') + 1);

export const twoDigits = (out: number): string => String(out).padStart(2, '0');

interface AskOptions {
  timeoutMs?: number;
  /** Told how many bytes of a long reply have come. */
  onBytes?(count: number): void;
}

/** Commands and replies of an LK-G controller, one exchange at a time. */
export class Controller {
  readonly #context: DeviceContext;
  readonly #replies: Replies<string>;
  readonly #framer = new TextFramer('\r', (MAX_STORED_POINTS + 1) * BYTES_PER_VALUE);
  #queue: Promise<unknown> = Promise.resolve();
  #onBytes: AskOptions['onBytes'];

  constructor(context: DeviceContext) {
    this.#context = context;
    this.#replies = new Replies(context.wire);
  }

  receive(bytes: Uint8Array): void {
    for (const reply of this.#framer.push(bytes)) {
      if (!this.#replies.deliver(reply.trim())) this.#context.sink.rejected();
    }
    this.#onBytes?.(this.#framer.partialLength);
  }

  /** The reply, which may be an error; undefined if none comes. */
  ask(command: string, { timeoutMs = REPLY_TIMEOUT_MS, onBytes }: AskOptions = {}): Promise<string | undefined> {
    let lengthBefore = 0;
    const isArriving = () => {
      const hasGrown = this.#framer.partialLength > lengthBefore;
      lengthBefore = this.#framer.partialLength;
      return onBytes !== undefined && hasGrown;
    };
    const matches = (reply: string) => isError(reply) || reply.startsWith(command.slice(0, 2));
    const reply = this.#queue.then(() => {
      this.#onBytes = onBytes;
      // Stray bytes would spoil the beginning of the reply.
      if (this.#framer.discardPartial()) this.#context.sink.rejected();
      return this.#replies.ask(latin1(`${command}\r`), { matches, timeoutMs, isArriving });
    });
    this.#queue = reply.catch(() => {});
    return reply;
  }

  /** The reply to a command that must succeed. */
  async demand(command: string, options?: AskOptions): Promise<string> {
    const reply = await this.ask(command, options);
    if (reply === undefined) throw noAnswer(command);
    if (!isError(reply)) return reply;
    const code = lastField(reply).slice(0, 8);
    const cause = Object.hasOwn(ERRORS, code) ? ERRORS[code] : 'it gives no reason';
    throw new Refusal(`The controller refused “${command}” with error ${code}: ${cause}.`);
  }

  /** An error is tolerated, since the controller may be measuring already. */
  async enterGeneralMode(timeoutMs = GENERAL_MODE_TIMEOUT_MS): Promise<void> {
    const reply = await this.ask('R0', { timeoutMs });
    if (reply === undefined) throw noAnswer('R0');
    this.#context.onText(reply);
  }

  /** Measuring halts while settings are read or written, and resumes whatever happens. */
  async inCommunicationMode<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      await this.demand('Q0');
      return await work();
    } finally {
      await this.enterGeneralMode();
    }
  }

  /** Puts changed settings back, in communication mode. Each is remembered until the controller has answered. */
  async restoreSettings(): Promise<void> {
    const { changedSettings } = this.#context;
    const refused: string[] = [];
    for (const command of changedSettings.read()) {
      const reply = await this.ask(command);
      if (reply === undefined) throw noAnswer(command);
      if (isError(reply)) refused.push(command);
      changedSettings.write(changedSettings.read().slice(1));
    }
    if (refused.length > 0) {
      throw new Refusal(`The controller refused its own earlier settings (${refused.join('; ')}). Set them by hand.`);
    }
  }
}
