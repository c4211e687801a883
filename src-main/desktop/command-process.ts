import { createBirpc } from 'birpc';
import { utilityProcess } from 'electron';
import { logFailure } from '../system/log.ts';
import { type Activity, type CommandSide, type Failure, SHELL_PID, type ShellSide } from '../system/shell-link.ts';
import { threadEntry } from '../system/thread-entry.ts';

/** Longer than a command gives itself to stop. Only a frozen one takes this long. */
const KILL_AFTER_MS = 20_000;

export class CommandFailure extends Error {
  readonly damaged: boolean;

  constructor({ message, damaged }: Failure) {
    super(message);
    this.damaged = damaged;
  }
}

export interface CommandProcess<Result> {
  /** What `--json` would print. Rejects with a CommandFailure if the process ends without it. */
  readonly result: Promise<Result>;
  /** Resolves to the exit code. */
  readonly exited: Promise<number>;
  stop(): Promise<void>;
}

/** Runs a command of the command line in a utility process. */
export function startCommand<Result>(
  args: string[],
  onActivity: (activity: Activity) => void = () => {},
): CommandProcess<Result> {
  const child = utilityProcess.fork(threadEntry(import.meta.url, 'cli'), args, {
    serviceName: 'Grindbench backend',
    env: { ...process.env, [SHELL_PID]: String(process.pid) },
  });
  const result = Promise.withResolvers<Result>();
  const exited = Promise.withResolvers<number>();
  let failure: Failure | null = null;

  const command = createBirpc<CommandSide, ShellSide>(
    {
      result: (json) => result.resolve(json as Result),
      activity: onActivity,
      ended(reported) {
        failure = reported;
      },
    },
    {
      eventNames: ['stop'],
      post: (message) => child.postMessage(message),
      on: (receive) => child.on('message', receive),
    },
  );
  // The third argument, a diagnostic report, holds the whole environment and so stays out of the log.
  child.on('error', (type, location) => logFailure('Backend', `${type} at ${location}`));
  child.once('exit', (code) => {
    const message = `Its background process ended unexpectedly (exit code ${code}).`;
    result.reject(new CommandFailure(failure ?? { message, damaged: false }));
    exited.resolve(code);
  });

  return {
    result: result.promise,
    exited: exited.promise,
    async stop() {
      if (child.pid === undefined) child.once('spawn', () => command.stop());
      else void command.stop();
      const timer = setTimeout(() => child.kill(), KILL_AFTER_MS);
      await exited.promise;
      clearTimeout(timer);
    },
  };
}
