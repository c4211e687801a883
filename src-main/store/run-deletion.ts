import { Refusal } from '../../src-shared/refusal.ts';
import type { Database } from './database.ts';
import { eraseRun, getRun } from './runs.ts';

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
