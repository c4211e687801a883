import { type Command, Option } from 'commander';
import { DEMO_SPEED_UP } from '../../src-shared/contract/sessions.ts';
import type { Backend } from '../backend/backend.ts';
import { type Activity, desktopShell } from '../system/shell-link.ts';
import { databasePath, notice, printResult, startStopDeadline, wholeNumber } from './invocation.ts';
import { keepAwake } from './keep-awake.ts';

/** One Ctrl+C can arrive twice: from the terminal, and passed on by npm or the launcher. */
const ECHO_MS = 500;

/** Resolves when the server should stop. In mid-run, Ctrl+C has to be confirmed. */
function quitRequest({ recorder }: Backend): Promise<void> {
  let asked: { runId: number; at: number } | undefined;
  return new Promise((quit) => {
    process.on('SIGTERM', () => quit()).on('SIGHUP', () => quit());
    process.on('SIGINT', () => {
      const { runId } = recorder.state();
      if (runId === null) quit();
      else if (asked?.runId !== runId) {
        asked = { runId, at: performance.now() };
        notice('A run is being recorded. Press Ctrl+C again to end it and quit.');
      } else if (performance.now() - asked.at > ECHO_MS) quit();
    });
  });
}

/** The recorder repeats its state four times a second. This passes on only what changes. */
function watchActivity({ events }: Backend, onChange: (activity: Activity) => void): void {
  let last: Activity = { runId: null, armed: false };
  events.on('recorder', ({ runId, armed }) => {
    if (runId === last.runId && armed === last.armed) return;
    last = { runId, armed };
    onChange(last);
  });
}

interface Options {
  port?: number;
  demo?: boolean;
  devServer?: string;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this PC')
    .option('--port <number>', 'TCP port (default: a free one)', wholeNumber)
    .option('--demo', 'start on the virtual bench, with an example session')
    .addOption(new Option('--dev-server <url>', 'take the page from Vite').hideHelp())
    .action(async ({ port, demo, devServer }: Options, command: Command) => {
      // The shell has a blocker of its own. Here one lasts all day, since starting it at a run would stall the ports.
      if (!desktopShell) keepAwake('Grindbench is open');
      const { startApplication } = await import('../server/application.ts');
      const application = await startApplication(databasePath(command), { port, devServer });
      const { backend, url } = application;
      try {
        const quit = quitRequest(backend);
        if (desktopShell) watchActivity(backend, desktopShell.activity);
        if (demo) await (await import('../backend/start-demo.ts')).startDemo(backend, DEMO_SPEED_UP);
        printResult(command, { url }, () => url);
        if (!desktopShell) notice('Open that address in a browser. Ctrl+C stops Grindbench.');
        await quit;
        startStopDeadline();
      } finally {
        await application.close();
      }
    });
}
