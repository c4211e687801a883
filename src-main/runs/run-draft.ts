import type { RunSnapshot } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { simulationMismatch } from '../../src-shared/sessions/sessions.ts';
import { valuesBeforeMeasuring } from '../instruments/accepted-amplitude.ts';
import type { Database } from '../store/database.ts';
import { sessionSetting } from '../store/run-settings.ts';
import { type RunDraft, sessionRunIds } from '../store/runs.ts';
import { currentTrial, setValuesOf } from '../store/trials.ts';

/** The amplitude and frequency that the Bench was set to: its trial's, or those from before they were measured. */
export function benchSetValues(db: Database, session: Session): Values {
  const trial = currentTrial(db, session.id);
  return { ...valuesBeforeMeasuring(db, session), ...(trial && setValuesOf(trial)) };
}

/** A run about to be recorded, with a snapshot of all that holds now. */
export function draftRun(
  db: Database,
  session: Session | null,
  { instruments, amplitude, simulated }: Pick<RunSnapshot, 'instruments' | 'amplitude'> & { simulated: boolean },
): Omit<RunDraft, 'status'> {
  const mismatch = session && simulationMismatch(session, simulated);
  if (mismatch) throw new Refusal(mismatch);
  return {
    sessionId: session?.id ?? null,
    name: session
      ? `Slot ${sessionRunIds(db, session.id).length + 1}`
      : `Recorded ${formatTime(new Date().toISOString())}`,
    simulated,
    setValues: session ? benchSetValues(db, session) : {},
    snapshot: {
      conditions: session?.conditions ?? {},
      levels: session?.levels ?? {},
      ...sessionSetting(db, session),
      instruments,
      amplitude,
      file: null,
    },
  };
}
