import { EventEmitter } from 'node:events';
import { logFailure } from '../system/log.ts';
import type { Activity } from '../system/shell-link.ts';
import { type CommandProcess, startCommand } from './command-process.ts';

const IDLE: Activity = { runId: null, armed: false };

/**
 * `grindbench serve` in a process of its own. Windows suspends the shell's thread while a title-bar button is held,
 * for longer than a serial driver can buffer. `died` tells what the backend was doing at that moment.
 */
export class BackendProcess extends EventEmitter<{ activity: [Activity]; died: [Activity] }> {
  readonly #args: string[];
  #command: CommandProcess<{ url: string }> | undefined;
  #activity = IDLE;
  #isStopped = false;

  constructor(serveOptions: string[]) {
    super();
    this.#args = ['serve', ...serveOptions];
  }

  get activity(): Activity {
    return this.#activity;
  }

  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** Resolves to the address to open, which is new at each start. */
  async start(): Promise<string> {
    const command = startCommand<{ url: string }>(this.#args, (activity) => this.#setActivity(activity));
    this.#command = command;
    const { url } = await command.result;
    void command.exited.then((code) => {
      const last = this.#activity;
      this.#setActivity(IDLE);
      if (this.#isStopped) return;
      logFailure('Backend', `It ended with exit code ${code}.`);
      this.emit('died', last);
    });
    return url;
  }

  /** Resolves when a run under way is stored and the process has ended. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#command?.stop();
  }

  #setActivity(activity: Activity): void {
    this.#activity = activity;
    this.emit('activity', activity);
  }
}
