import type { Command } from 'commander';
import { DEMO_SPEED_UP } from '../../src-shared/contract/application.ts';
import type { Backend } from '../backend.ts';
import { databasePath, notice, printResult, wholeNumber } from './invocation.ts';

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

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this PC')
    .option('--port <number>', 'TCP port (default: a free one)', wholeNumber)
    .option('--demo', 'start on the virtual bench, with an example session')
    .action(async (options: { port?: number; demo?: boolean }, command: Command) => {
      const { startApplication } = await import('../application.ts');
      const application = await startApplication(databasePath(command), { port: options.port });
      try {
        const quit = quitRequest(application.backend);
        if (options.demo) await (await import('../demo/start-demo.ts')).startDemo(application.backend, DEMO_SPEED_UP);
        printResult(command, { url: application.url }, () => application.url);
        notice('Open that address in a browser. Ctrl+C stops Grindbench.');
        await quit;
      } finally {
        await application.close();
      }
    });
}
