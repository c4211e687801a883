import { MAX_TRIALS, type Trial } from '../../src-shared/contract/plans.ts';
import { fitsSetValue, isMeasured, sameLevel } from '../../src-shared/quantities/levels.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Factors, factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { plannedFactors } from '../../src-shared/sessions/sessions.ts';
import { type Database, write } from './database.ts';
import { listColumns, storedFactors } from './own-columns.ts';
import { saveRunEdits } from './run-edits.ts';
import { getRun, VISIBLE_RUN } from './runs.ts';
import { getSession, updateSession } from './sessions.ts';

interface Row {
  id: number;
  conditions: string;
  levels: string;
  skipped: number;
  chosen: number;
  run_id: number | null;
}

type Planned = Pick<Trial, 'conditions' | 'levels'>;

const hasLevels = ({ levels }: Planned, found: Trial['levels']) =>
  Object.entries(levels).every(([name, level]) => found[name] === level);

/** Those of a trial's conditions that the Bench may measure. */
export const setValuesOf = ({ conditions }: Trial): Values =>
  pick(conditions, Object.keys(conditions).filter(isMeasured));

/**
 * A chosen trial is current for as long as the Bench stays set to it. Typing in the amplitude found does not end that,
 * but turning the vibration on or off does.
 */
export function listTrials(db: Database, sessionId: number): Trial[] {
  const session = getSession(db, sessionId);
  const bench = inputsOf(session);
  const isOnBench = (planned: Planned) =>
    hasLevels(planned, session.levels) &&
    Object.entries(planned.conditions).every(([key, value]) =>
      (isMeasured(key) ? fitsSetValue : sameLevel)(key, value, bench[key]),
    );
  const statusOf = (row: Row, planned: Planned): Trial['status'] => {
    if (row.run_id !== null) return 'done';
    if (row.skipped) return 'skipped';
    return row.chosen && isOnBench(planned) ? 'current' : 'pending';
  };
  return db
    .prepare<[number], Row>(
      `SELECT trials.id, trials.conditions, trials.levels, skipped, chosen, runs.id AS run_id
       FROM trials LEFT JOIN runs ON runs.id = run_id AND ${VISIBLE_RUN} WHERE trials.session_id = ? ORDER BY trials.id`,
    )
    .all(sessionId)
    .map((row) => {
      const planned: Planned = { conditions: JSON.parse(row.conditions), levels: JSON.parse(row.levels) };
      return { id: row.id, sessionId, ...planned, status: statusOf(row, planned), runId: row.run_id };
    });
}

function getTrial(db: Database, id: number): Trial {
  const sessionId = db.prepare<[number], number>('SELECT session_id FROM trials WHERE id = ?').pluck().get(id);
  const trial = sessionId && listTrials(db, sessionId).find((other) => other.id === id);
  if (!trial) throw new Refusal('That trial is no longer in the queue.');
  return trial;
}

export const currentTrial = (db: Database, sessionId: number): Trial | undefined =>
  listTrials(db, sessionId).find(({ status }) => status === 'current');

function setTrialRun(db: Database, id: number, runId: number): void {
  db.prepare('UPDATE trials SET run_id = ?, chosen = 0 WHERE id = ?').run(runId, id);
}

export const isRecording = (db: Database, sessionId: number): boolean =>
  db.prepare("SELECT 1 FROM runs WHERE session_id = ? AND status = 'recording'").get(sessionId) !== undefined;

function putOnBench(db: Database, { id, sessionId, conditions, levels }: Trial): void {
  db.prepare('UPDATE trials SET chosen = (id = ?) WHERE session_id = ?').run(id, sessionId);
  db.prepare('UPDATE trials SET skipped = 0 WHERE id = ?').run(id);
  updateSession(db, sessionId, splitFactors({ ...factorsOf(getSession(db, sessionId)), ...conditions, ...levels }));
}

/** Sets the Bench to the first pending trial after `afterId`, else to the first of all. False if none is pending. */
function advance(db: Database, sessionId: number, afterId: number): boolean {
  const pending = listTrials(db, sessionId).filter(({ status }) => status === 'pending');
  const next = pending.find(({ id }) => id > afterId) ?? pending[0];
  if (next) putOnBench(db, next);
  return next !== undefined;
}

/**
 * What a trial leaves unsaid is fixed at the Bench's present value, so it never inherits from the trial before it.
 * If the queue had run out, the Bench is set to the first of them.
 */
export function addTrials(db: Database, sessionId: number, trials: readonly Factors[]): void {
  write(db, () => {
    const before = listTrials(db, sessionId);
    const total = before.length + trials.length;
    if (total > MAX_TRIALS) throw new Refusal(`A session holds at most ${MAX_TRIALS} trials, and this makes ${total}.`);
    const session = getSession(db, sessionId);
    const columns = listColumns(db);
    const named = [...before.map(factorsOf), ...trials].flatMap(Object.keys);
    const bench = { ...pick(inputsOf(session), [...new Set(named)]), ...plannedFactors(session, columns) };
    const insert = db.prepare('INSERT INTO trials (session_id, conditions, levels) VALUES (?, ?, ?)');
    for (const trial of trials) {
      const { conditions, levels } = splitFactors({ ...bench, ...storedFactors(db, trial, columns) });
      insert.run(sessionId, JSON.stringify(conditions), JSON.stringify(levels));
    }
    const hadRunOut = before.every(({ status }) => status === 'done' || status === 'skipped');
    if (hadRunOut && !isRecording(db, sessionId)) advance(db, sessionId, 0);
  });
}

function refuseWhileRecording(db: Database, sessionId: number): void {
  if (isRecording(db, sessionId)) throw new Refusal('The trial on the Bench is being recorded. Stop the run first.');
}

export function chooseTrial(db: Database, id: number): void {
  write(db, () => {
    const trial = getTrial(db, id);
    if (trial.status === 'done') throw new Refusal('That trial has been run. Repeat it to run it again.');
    refuseWhileRecording(db, trial.sessionId);
    putOnBench(db, trial);
  });
}

export function skipTrial(db: Database, id: number): void {
  write(db, () => {
    const { sessionId, status } = getTrial(db, id);
    if (status === 'current') refuseWhileRecording(db, sessionId);
    db.prepare('UPDATE trials SET skipped = 1, chosen = 0 WHERE id = ?').run(id);
    if (status === 'current') advance(db, sessionId, id);
  });
}

/** Their runs stay. */
export function removeTrials(db: Database, sessionId: number, ids: readonly number[]): void {
  write(db, () => {
    const current = listTrials(db, sessionId).find(({ id, status }) => status === 'current' && ids.includes(id));
    if (current) refuseWhileRecording(db, sessionId);
    const remove = db.prepare('DELETE FROM trials WHERE id = ? AND session_id = ?');
    for (const id of ids) remove.run(id, sessionId);
    if (current) advance(db, sessionId, current.id);
  });
}

/**
 * Ties a run that has ended to the trial that was on the Bench, if any, and sets the Bench to the next pending trial.
 * Returns whether there was one.
 */
export function completeTrial(db: Database, sessionId: number, runId: number): boolean {
  return write(db, () => {
    const current = currentTrial(db, sessionId);
    if (current) setTrialRun(db, current.id, runId);
    return advance(db, sessionId, current?.id ?? 0);
  });
}

/** For a command that takes the trials in turn. If the Bench has been set to something else, it is set back. */
export function takeNextTrial(db: Database, sessionId: number): Trial {
  return write(db, () => {
    refuseWhileRecording(db, sessionId);
    if (!currentTrial(db, sessionId)) advance(db, sessionId, 0);
    const trial = currentTrial(db, sessionId);
    if (!trial) throw new Refusal(`“${getSession(db, sessionId).name}” has no trial left to run.`);
    return trial;
  });
}

/** Ties a run to a trial that was current when the run began. The user may have chosen another since. */
export function finishTrial(db: Database, { id, sessionId }: Trial, runId: number): void {
  write(db, () => {
    if (currentTrial(db, sessionId)?.id === id) completeTrial(db, sessionId, runId);
    else setTrialRun(db, id, runId);
  });
}

/** The first of the given factors that the trial plans otherwise. A measured amplitude may differ from the set one. */
export function differingKey(trial: Trial, given: Factors): string | undefined {
  const planned = factorsOf(trial);
  return Object.entries(given).find(([key, value]) => {
    const level = planned[key];
    if (typeof level !== 'number' || typeof value !== 'number') return level !== undefined && level !== value;
    return !(isMeasured(key) ? fitsSetValue : sameLevel)(key, level, value);
  })?.[0];
}

/**
 * For a run that has moved into a session, or out of all. Its old trial is pending again, since that plan no longer has
 * its cut. The first open trial of the new session that has the `factors` of its cut is done.
 */
export function reassignTrial(
  db: Database,
  runId: number,
  sessionId: number | null,
  factors: Factors | undefined,
): void {
  db.prepare('UPDATE trials SET run_id = NULL WHERE run_id = ?').run(runId);
  if (sessionId === null || !factors) return;
  const found = splitFactors(factors);
  const isOpen = ({ status }: Trial) => status === 'pending' || (status === 'current' && !isRecording(db, sessionId));
  const isAlike = (trial: Trial) =>
    Object.keys(factorsOf(trial)).length > 0 &&
    hasLevels(trial, found.levels) &&
    Object.entries(trial.conditions).every(([key, value]) => sameLevel(key, value, found.conditions[key]));
  const trial = listTrials(db, sessionId).find((each) => isOpen(each) && isAlike(each));
  if (!trial) return;
  setTrialRun(db, trial.id, runId);
  saveRunEdits(db, { ...getRun(db, runId), setValues: setValuesOf(trial) });
  if (trial.status === 'current') advance(db, sessionId, trial.id);
}
