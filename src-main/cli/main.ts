import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { explainFailure } from '../failure.ts';
import { addCalibrationCommands } from './calibration-commands.ts';
import { addExchangeCommands } from './exchange-commands.ts';
import { addInstrumentCommands } from './instrument-commands.ts';
import { notice } from './invocation.ts';
import { addModelCommands } from './model-commands.ts';
import { addRecordCommand } from './record.ts';
import { addReviewCommands } from './review-commands.ts';
import { addServeCommand } from './serve.ts';
import { addSessionsCommand } from './sessions.ts';

const program = new Command('grindbench')
  .description(manifest.description)
  .version(manifest.version)
  .option('--db <file>', 'the database (default: the one that the application uses)')
  .option('--json', 'print the result as one JSON value')
  .configureHelp({ showGlobalOptions: true });

addServeCommand(program);
addRecordCommand(program);
addSessionsCommand(program);
addModelCommands(program);
addCalibrationCommands(program);
addInstrumentCommands(program);
addReviewCommands(program);
addExchangeCommands(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') notice(explainFailure('Output', error));
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  await program.parseAsync(process.argv.slice(2), { from: 'user' });
} catch (error) {
  notice(explainFailure('Command', error));
  process.exitCode = 1;
}
