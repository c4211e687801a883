import type { Command } from 'commander';
import { formatStart } from '../../src-shared/quantities/format.ts';
import { inventoryOfRuns, type RunInventory } from '../store/run-list.ts';
import { getSession } from '../store/sessions.ts';

import { printResult, textTable, wholeNumber, withDatabase } from './invocation.ts';

const runTable = (runs: readonly RunInventory[]) =>
  textTable([
    ['Run', 'Started', 'Status', 'Samples', 'Missing', 'Session', 'Name'],
    ...runs.map(
      ({ id, startedAt, undated, status, simulated, excluded, doubted, samples, missing, sessionId, name }) => [
        id,
        formatStart(startedAt, undated),
        [status, simulated && 'simulated', excluded && 'excluded', doubted && 'in doubt'].filter(Boolean).join(', '),
        samples,
        missing,
        sessionId ?? '',
        name,
      ],
    ),
  ]);

export function addRunsCommand(program: Command): void {
  program
    .command('runs')
    .description('list the stored runs, oldest first')
    .option('--session <id>', 'only those of one session', wholeNumber)
    .action(({ session }: { session?: number }, command: Command) =>
      withDatabase(command, (db) => {
        const runs = inventoryOfRuns(db, session === undefined ? undefined : getSession(db, session).id);
        printResult(command, runs, () => (runs.length > 0 ? runTable(runs) : 'There are no runs yet.'));
      }),
    );
}
