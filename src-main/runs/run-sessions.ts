/** How a run gets its tool, material and model after it was made: by a move, or by an edit of its session. */
import { isDeepStrictEqual } from 'node:util';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { RunSetting } from '../../src-shared/contract/runs.ts';
import type { RunMove, Session, SessionEdit } from '../../src-shared/contract/sessions.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { type Database, write } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { type Change, logCorrections, saveRunEdits, valueChanges } from '../store/run-edits.ts';
import { saveSetting, sessionSetting, settingOf } from '../store/run-settings.ts';
import { getRun, sessionRunIds } from '../store/runs.ts';
import { getSession, updateSession } from '../store/sessions.ts';
import { reassignTrial } from '../store/trials.ts';
import type { JobContext } from '../worker/job.ts';
import { refreshObservations } from './observe.ts';

const scopeText = ({ model, tool, material }: RunSetting) => [model && modelText(model), tool?.id, material?.id].join();

function settingChanges(before: RunSetting, after: RunSetting): Change[] {
  const renamed = (subject: Change['subject'], old: { name: string } | null, next: { name: string } | null) =>
    ({ subject, name: '', oldValue: old?.name ?? null, newValue: next?.name ?? null }) satisfies Change;
  const ofItems = (['tool', 'material'] as const).flatMap((kind) => {
    const [old, next] = [before[kind], after[kind]];
    return old && old.id === next?.id ? valueChanges(old.values, next.values) : renamed(kind, old, next);
  });
  return [...ofItems, renamed('model', modelOf(before), modelOf(after))];
}

/** Stores a run's new setting, with a line of history for each change. Null is its snapshot's. */
function changeSetting(db: Database, run: Run, setting: RunSetting | null): void {
  const before = settingOf(db, run);
  saveSetting(db, run.id, setting);
  const changes = settingChanges(before, settingOf(db, run));
  logCorrections(
    db,
    run.id,
    changes.filter(({ oldValue, newValue }) => oldValue !== newValue),
  );
  refreshObservations(db, run.id);
}

/**
 * The session's setting for a run. A tool wears and its values get edited, so where the run was made with the same
 * tool or material, it keeps the values that it had. So it does the coefficients, if all three parts are the same.
 */
function settingIn(db: Database, session: Session, run: Run): RunSetting {
  const given = sessionSetting(db, session);
  const earlier = [settingOf(db, run), run.snapshot];
  const itemOf = (kind: 'tool' | 'material') =>
    earlier.map((each) => each[kind]).find((item) => item?.id === given[kind]?.id) ?? given[kind];
  const { coefficients, coefficientSet } = earlier.find((each) => scopeText(each) === scopeText(given)) ?? given;
  return { ...given, tool: itemOf('tool'), material: itemOf('material'), coefficients, coefficientSet };
}

/** Puts a run and its observations into a session, or into none. It must be called inside a transaction. */
export function moveRun(db: Database, runId: number, sessionId: number | null): void {
  const run = getRun(db, runId);
  if (run.sessionId === sessionId) return;
  if (run.status === 'recording') throw new Refusal(`${run.name} is still being recorded. Move it once it ends.`);
  const session = sessionId === null ? null : getSession(db, sessionId);
  if (session && session.simulated !== run.simulated) {
    const [kind, other] = run.simulated ? ['simulated', 'real'] : ['real', 'simulated'];
    throw new Refusal(`${run.name} is ${kind}, and ${session.name} holds ${other} runs. Choose another session.`);
  }
  const oldValue = run.sessionId === null ? null : getSession(db, run.sessionId).name;
  saveRunEdits(db, { ...run, sessionId });
  logCorrections(db, runId, [{ subject: 'session', name: '', oldValue, newValue: session?.name ?? null }]);
  changeSetting(db, run, session && settingIn(db, session, run));
  const [first] = listObservations(db, { runId });
  reassignTrial(db, runId, sessionId, first && { ...first.inputs, ...first.setValues, ...first.levels });
}

/** All of them move, or none. */
export function moveRuns({ runIds, sessionId }: RunMove, { db }: JobContext): void {
  write(db, () => {
    for (const runId of runIds.toSorted((a, b) => a - b)) moveRun(db, runId, sessionId);
  });
}

/** Gives a run the tool, material or model that it lacks and that its session has by now. */
export function completeSetting(db: Database, runId: number): void {
  const run = getRun(db, runId);
  if (run.sessionId === null) return;
  const [own, session] = [settingOf(db, run), getSession(db, run.sessionId)];
  const { model, outputRoles } = own.model ? own : session;
  const [tool, material] = [own.tool ?? session.tool, own.material ?? session.material];
  if (isDeepStrictEqual([model, tool, material], [own.model, own.tool, own.material])) return;
  const ids = { toolId: tool?.id ?? null, materialId: material?.id ?? null };
  changeSetting(db, run, sessionSetting(db, { ...session, ...ids, model, outputRoles, tool, material }));
}

/** The session's runs get what they lack. They keep what they have, unless the edit is to correct them too. */
export function editSession({ id, correctsRuns, ...change }: SessionEdit, { db }: JobContext): Session {
  return write(db, () => {
    const session = updateSession(db, id, change);
    const { tool, material } = session;
    for (const runId of sessionRunIds(db, id)) {
      const run = getRun(db, runId);
      if (correctsRuns) changeSetting(db, run, { ...settingIn(db, session, run), tool, material });
      else completeSetting(db, runId);
    }
    return session;
  });
}
