import type { Command } from 'commander';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import type { Database } from '../store/database.ts';
import { sessionRunIds } from '../store/runs.ts';
import { createSession, listSessions } from '../store/sessions.ts';
import { printResult, textTable, withDatabase } from './invocation.ts';
import { addSessionOptions, draftSession, type SessionOptions } from './new-session.ts';

function describe(db: Database, { id, name, createdAt, closedAt, simulated, model, tool, material }: Session) {
  const about = { model: model?.id ?? null, tool: tool?.name ?? null, material: material?.name ?? null };
  const own = model?.equation && { equation: model.equation };
  return { id, name, createdAt, closedAt, simulated, ...about, ...own, runs: sessionRunIds(db, id).length };
}

function printSessions(db: Database, command: Command): void {
  const sessions = listSessions(db)
    .toReversed()
    .map((session) => describe(db, session));
  const rows = sessions.map(({ id, name, createdAt, simulated, model, equation, runs }) => [
    id,
    simulated ? `${name} (simulated)` : name,
    formatTime(createdAt),
    equation?.name ?? model ?? '',
    runs,
  ]);
  printResult(command, sessions, () =>
    rows.length > 0 ? textTable([['Id', 'Name', 'Started', 'Model', 'Runs'], ...rows]) : 'There are no sessions yet.',
  );
}

export function addSessionsCommand(program: Command): void {
  const sessions = program
    .command('sessions')
    .description('list the sessions, or make a new one')
    .action((_options: object, command: Command) => withDatabase(command, (db) => printSessions(db, command)));
  addSessionOptions(sessions.command('new').description('make a session').argument('<name>', 'its name'))
    .option('--simulated', 'for simulated runs, which never mix with real ones')
    .action((name: string, options: SessionOptions, command: Command) =>
      withDatabase(command, (db) => {
        const session = createSession(db, draftSession(db, name, options));
        printResult(command, describe(db, session), () => `Session ${session.id}, ${session.name}.`);
      }),
    );
}
