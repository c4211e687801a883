/** `--next-trial`: a command's run is the session's next trial, and moves its queue on. */

import type { Trial } from '../../src-shared/contract/plans.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Database } from '../store/database.ts';
import { finishTrial, takeNextTrial } from '../store/trials.ts';
import { notice } from './invocation.ts';

export const NEXT_TRIAL_HELP = 'with --session: the run is the session’s next trial, and the queue moves on';

/** Sets the session's conditions to those of the trial. */
export function beginTrial(db: Database, sessionId: number | undefined): Trial {
  if (sessionId === undefined) throw new Refusal('--next-trial works only with --session.');
  return takeNextTrial(db, sessionId);
}

/** A run of air alone does not use up a trial. */
export function endTrial(db: Database, trial: Trial, runId: number, contacts: number): void {
  if (contacts > 0) finishTrial(db, trial, runId);
  else notice(`No contact was found in run ${runId}, so its trial is still to be run.`);
}
