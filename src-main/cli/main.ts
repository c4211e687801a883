import { DamagedDatabase } from '../store/database.ts';
import { explainFailure } from '../store/failure.ts';
import { desktopShell, type Failure } from '../system/shell-link.ts';
import { notice } from './invocation.ts';
import { program } from './program.ts';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') notice(explainFailure('Output', error));
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

let failure: Failure | null = null;
try {
  await program.parseAsync(process.argv.slice(2), { from: 'user' });
} catch (error) {
  failure = { message: explainFailure('Command', error), damaged: error instanceof DamagedDatabase };
  notice(failure.message);
  process.exitCode = 1;
}

// The process ends with its command, whatever thread, port or timer was left open. A pipe gets all its text first.
await Promise.allSettled([
  desktopShell?.ended(failure),
  ...[process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write('', flushed))),
]);
process.exit();
