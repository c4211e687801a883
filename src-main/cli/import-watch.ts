import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { ImportedRun } from '../../src-shared/contract/imports.ts';
import type { FolderSettings } from '../../src-shared/contract/watched-folder.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Factors } from '../../src-shared/sessions/own-columns.ts';
import { FolderWatcher } from '../import/watch/folder-watcher.ts';
import { listFolder } from '../import/watch/list-folder.ts';
import { type Outcome, takeFile } from '../import/watch/take-file.ts';
import type { Database } from '../store/database.ts';
import { explainFailure } from '../store/failure.ts';
import { getSession } from '../store/sessions.ts';
import { currentTrial, differingKey } from '../store/trials.ts';
import { interruption, notice } from './invocation.ts';
import { keepAwake } from './keep-awake.ts';
import { hasWildcard } from './wildcards.ts';

interface Request extends Omit<FolderSettings, 'folder' | 'pattern'> {
  /** A folder, or a pattern of names in one. */
  readonly argument: string;
  readonly sessionId: number | null;
  /** The files that are there already are taken too. */
  readonly takesExisting: boolean;
  conditionsOf(fileName: string): Promise<Factors>;
  print(run: ImportedRun): void;
}

const MAX_NAMED = 5;

/** Puts the file's name before a sentence that lacks it. */
export const noticeOn = (name: string, text: string): void => notice(text.includes(name) ? text : `${name}: ${text}`);

function placeOf(argument: string) {
  const isPattern = hasWildcard(basename(argument)) && !existsSync(argument);
  return { folder: resolve(isPattern ? dirname(argument) : argument), pattern: isPattern ? basename(argument) : '' };
}

function remarkOn(outcome: Outcome): string | null {
  if (outcome.status === 'taken') return outcome.reason ?? (outcome.run ? null : `It is run ${outcome.runId} already.`);
  if (outcome.status === 'failed') {
    const next = outcome.mayPass ? 'It will be tried again.' : 'It is read again if it changes.';
    return `${outcome.withFlag ?? outcome.reason} ${next}`;
  }
  return `${outcome.reason} ${outcome.status === 'waiting' ? 'Waiting for more.' : 'It was not taken.'}`;
}

/** Takes each finished file of a folder until Ctrl+C. */
export async function watchFolder(db: Database, request: Request): Promise<void> {
  const { sessionId, options, channels, quietS } = request;
  const { folder, pattern } = placeOf(request.argument);
  const interrupted = interruption();
  if (sessionId !== null) getSession(db, sessionId);
  await listFolder(folder, pattern);
  keepAwake('Watching a folder');

  const said = new Map<string, string | null>();
  const watcher = new FolderWatcher(
    db,
    { folder, pattern, quietS, sessionId },
    {
      async take(arrival, signal) {
        let conditions: Factors;
        try {
          conditions = await request.conditionsOf(arrival.file.name);
        } catch (error) {
          // The list of conditions may get its row later.
          return { status: 'failed', reason: explainFailure('Import', error), mayPass: true };
        }
        // No Bench is in view here, so its conditions count only as those of a trial.
        const trial = sessionId === null ? undefined : currentTrial(db, sessionId);
        const differing = trial && differingKey(trial, conditions);
        if (differing)
          noticeOn(arrival.file.name, `Its ${differing} is not the current trial’s, so that trial is still to be run.`);
        const forTrial = trial !== undefined && !differing;
        const progress = () => {
          if (signal.aborted) throw new Refusal('Cancelled.');
        };
        return takeFile({ ...arrival, forTrial, folder, options, channels, sessionId, conditions }, { db, progress });
      },
      onOutcome(name, outcome) {
        const run = outcome.status === 'taken' ? outcome.run : undefined;
        const remark = remarkOn(outcome);
        for (const text of run?.notices ?? []) notice(`${name}: ${text}`);
        if (remark && remark !== said.get(name)) noticeOn(name, remark);
        said.set(name, remark);
        if (run) request.print(run);
      },
      onProblem: (problem) => notice(problem ? `${problem} Waiting for it.` : `The folder ${folder} is back.`),
    },
  );
  await watcher.start(request.takesExisting);

  const left = watcher.files().flatMap(({ name, status }) => (status === 'offered' ? name : []));
  if (left.length > 0) {
    const names = `${left.slice(-MAX_NAMED).join(', ')}${left.length > MAX_NAMED ? ' and older ones' : ''}`;
    notice(`Ignored ${counted(left.length, 'file')} from before: ${names}. Add --existing to take such files.`);
  }
  notice(`Watching ${folder}. Press Ctrl+C to stop.`);
  await interrupted;
  await watcher.stop();
}
