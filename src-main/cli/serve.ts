import type { Command } from 'commander';
import { openBackend } from '../backend.ts';
import { startServer } from '../server/server.ts';
import { databasePath, interruption, notice, printResult, wholeNumber } from './invocation.ts';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this PC')
    .option('--port <number>', 'TCP port (default: a free one)', wholeNumber)
    .action(async (options: { port?: number }, command: Command) => {
      const interrupted = interruption();
      const backend = openBackend(databasePath(command));
      try {
        const server = await startServer(backend, options.port);
        printResult(command, { url: server.url }, () => server.url);
        notice('Open that address in a browser. Ctrl+C stops Grindbench.');
        await interrupted;
        await server.close();
      } finally {
        await backend.close();
      }
    });
}
