// The desktop application runs commands of the command line, `serve` above all, in processes of their own.
// This is what such a command and the desktop shell say to each other.
import { type BirpcReturn, createBirpc } from 'birpc';

/** The environment variable that holds the shell's process id. */
export const SHELL_PID = 'GRINDBENCH_SHELL_PID';
const SHELL_CHECK_MS = 1000;

export interface Activity {
  runId: number | null;
  armed: boolean;
}

export interface Failure {
  message: string;
  /** The database is damaged, so restoring a backup would help. */
  damaged: boolean;
}

export interface ShellSide {
  /** What `--json` would print. */
  result(json: unknown): void;
  activity(activity: Activity): void;
  /** The command waits for the answer before it exits, or its exit could overtake its last messages. */
  ended(failure: Failure | null): void;
}

export interface CommandSide {
  stop(): void;
}

/** What we use of Electron's `process.parentPort`. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(name: 'message', listener: (event: { data: unknown }) => void): void;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function linkTo(port: ParentPort): BirpcReturn<ShellSide, CommandSide> {
  // Emitted, not sent: on Windows a real signal ends the process before it can store anything.
  const stop = () => void (process.emit('SIGTERM', 'SIGTERM') || process.exit(1));
  const link = createBirpc<ShellSide, CommandSide>(
    { stop },
    {
      eventNames: ['result', 'activity'],
      timeout: -1,
      post: (message) => port.postMessage(message),
      on: (receive) => port.on('message', ({ data }) => receive(data)),
    },
  );
  // The port has no event for the shell's death, and an orphan would hold the serial ports.
  setInterval(() => {
    if (isRunning(Number(process.env[SHELL_PID]))) return;
    link.$rejectPendingCalls();
    stop();
  }, SHELL_CHECK_MS);
  return link;
}

const { parentPort } = process as { parentPort?: ParentPort };

/** Undefined in a terminal. */
export const desktopShell = parentPort ? linkTo(parentPort) : undefined;
