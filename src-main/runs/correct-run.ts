import type { Channel, ChannelRole } from '../../src-shared/contract/common.ts';
import { unitOfRole } from '../../src-shared/contract/instrument-setup.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { CorrectionRequest } from '../../src-shared/contract/runs.ts';
import type { RunConditions } from '../../src-shared/contract/sessions.ts';
import { isNearSetValue } from '../../src-shared/quantities/levels.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { getAnalysis } from '../store/analyses.ts';
import { type Database, write } from '../store/database.ts';
import { storedFactors } from '../store/own-columns.ts';
import { type Change, logCorrections, saveChannels, saveRunEdits, valueChanges } from '../store/run-edits.ts';
import { getRun } from '../store/runs.ts';
import type { JobContext } from '../worker/job.ts';
import { analyzeRun } from './analyze-run.ts';
import { refreshObservations } from './observe.ts';
import { moveRun } from './run-sessions.ts';

export function updateRun(db: Database, id: number, change: Partial<Pick<Run, 'name' | 'notes' | 'excluded'>>): void {
  write(db, () => {
    saveRunEdits(db, { ...getRun(db, id), ...change });
    refreshObservations(db, id);
  });
}

/** Samples are never rescaled, so giving a role declares the values to be in that role's unit. */
function withRole(channel: Channel, role: ChannelRole): Channel {
  return role === channel.role ? channel : { ...channel, role, unit: unitOfRole(role) ?? channel.unit };
}

function changeRoles(db: Database, run: Run, roles: readonly ChannelRole[]): Change[] {
  const [stream] = run.streams;
  if (roles.length !== stream?.channels.length) throw new Refusal('Each of the run’s channels needs one role.');
  const twice = roles.find((role, c) => isForceRole(role) && roles.indexOf(role) < c);
  if (twice) throw new Refusal(`Only one channel can be the ${twice} force. Give the others another role.`);
  const channels = stream.channels.map((channel, c) => withRole(channel, roles[c] ?? channel.role));
  saveChannels(db, stream.id, channels);
  return stream.channels.flatMap((channel, c) =>
    (['role', 'unit'] as const).map((subject) => ({
      subject,
      name: channel.name,
      oldValue: channel[subject],
      newValue: channels[c]?.[subject] ?? null,
    })),
  );
}

/** Changes what a run says of itself, keeps each old value, and brings its observations into step. */
export function correctRun({ id, conditions, levels, roles, sessionId }: CorrectionRequest, context: JobContext): void {
  const { db } = context;
  const changes = write(db, () => {
    const run = getRun(db, id);
    if (run.status === 'recording') throw new Refusal(`${run.name} is still being recorded. Correct it once it ends.`);
    const factors = storedFactors(db, { ...(conditions ?? run.conditions), ...(levels ?? run.levels) });
    const made = [...valueChanges(factorsOf(run), factors), ...(roles ? changeRoles(db, run, roles) : [])].filter(
      ({ oldValue, newValue }) => oldValue !== newValue,
    );
    const corrected = splitFactors(factors);
    const stillSet = Object.entries(run.setValues).filter(
      ([key, set]) =>
        corrected.conditions[key] === run.conditions[key] || isNearSetValue(key, set, corrected.conditions[key]),
    );
    saveRunEdits(db, { ...run, ...corrected, setValues: Object.fromEntries(stillSet) });
    logCorrections(db, id, made);
    refreshObservations(db, id);
    if (sessionId !== undefined) moveRun(db, id, sessionId);
    return made;
  });
  // Roles decide which channels are searched for cuts and cleared of spikes.
  if (!changes.some(({ subject }) => subject === 'role')) return;
  const analysis = getAnalysis(db, id);
  analyzeRun({ runId: id, windows: analysis?.edited ? analysis : undefined }, context);
}

/** All of them are corrected, or none. */
export function correctConditions(runs: RunConditions, context: JobContext): void {
  write(context.db, () => {
    for (const run of runs) correctRun(run, context);
  });
}
