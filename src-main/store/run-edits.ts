import type { Channel } from '../../src-shared/contract/common.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { Correction } from '../../src-shared/contract/runs.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Factors } from '../../src-shared/sessions/own-columns.ts';
import type { Database } from './database.ts';
import { eraseRun, getRun } from './runs.ts';

/** Stores all that a user may change of a run. Its snapshot and its samples are not among that. */
export function saveRunEdits(db: Database, run: Run): void {
  db.prepare(
    `UPDATE runs SET name = :name, notes = :notes, excluded = :excluded, conditions = :conditions, levels = :levels,
     set_values = :setValues, session_id = :sessionId WHERE id = :id`,
  ).run({
    ...run,
    excluded: Number(run.excluded),
    conditions: JSON.stringify(run.conditions),
    levels: JSON.stringify(run.levels),
    setValues: JSON.stringify(run.setValues),
  });
}

export function saveChannels(db: Database, streamId: number, channels: readonly Channel[]): void {
  db.prepare('UPDATE streams SET channels = ? WHERE id = ?').run(JSON.stringify(channels), streamId);
}

export type Change = Omit<Correction, 'correctedAt'>;

/** One for each key of either, changed or not. */
export function valueChanges(before: Factors, after: Factors): Change[] {
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...old.keys(), ...next.keys()])].map((name) => ({
    subject: 'condition',
    name,
    oldValue: old.get(name) ?? null,
    newValue: next.get(name) ?? null,
  }));
}

export function logCorrections(db: Database, runId: number, changes: readonly Change[]): void {
  const log = db.prepare('INSERT INTO run_corrections VALUES (NULL, ?, ?, ?, ?, ?, ?)');
  const now = new Date().toISOString();
  for (const { subject, name, oldValue, newValue } of changes) {
    log.run(runId, subject, name, JSON.stringify(oldValue), JSON.stringify(newValue), now);
  }
}

/** Oldest first. */
export function listCorrections(db: Database, runId: number): Correction[] {
  return db
    .prepare<[number], Correction & Record<'oldValue' | 'newValue', string>>(
      `SELECT subject, name, old_value AS oldValue, new_value AS newValue, corrected_at AS correctedAt
       FROM run_corrections WHERE run_id = ? ORDER BY id`,
    )
    .all(runId)
    .map((row) => ({ ...row, oldValue: JSON.parse(row.oldValue), newValue: JSON.parse(row.newValue) }));
}

/** Only hides the run: a specimen cannot be ground twice, so nothing is erased unless the user asks again. */
export function deleteRun(db: Database, id: number): void {
  const { name, status } = getRun(db, id);
  if (status === 'recording') throw new Refusal(`${name} is still being recorded. Stop it first.`);
  db.prepare('UPDATE runs SET deleted_at = ? WHERE id = ?').run(new Date().toISOString(), id);
}

const DELETED = 'id = ? AND deleted_at IS NOT NULL';
const notDeleted = (id: number) => new Refusal(`Run ${id} is not among the deleted runs.`);

export function restoreRun(db: Database, id: number): void {
  if (db.prepare(`UPDATE runs SET deleted_at = NULL WHERE ${DELETED}`).run(id).changes === 0) throw notDeleted(id);
}

export function eraseDeletedRun(db: Database, id: number): void {
  // Erasing takes many transactions. As an unfinished import, a half-erased run is neither shown nor restored, and
  // the next start finishes the work.
  const marked = db.prepare(`UPDATE runs SET status = 'importing', deleted_at = NULL WHERE ${DELETED}`).run(id);
  if (marked.changes === 0) throw notDeleted(id);
  eraseRun(db, id);
}
