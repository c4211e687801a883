import type { Analysis } from '../../src-shared/contract/analysis.ts';
import type { Database } from './database.ts';
import { VISIBLE_RUN } from './runs.ts';

/** SQL, for a query over `runs`. */
export const IS_DOUBTED =
  "coalesce((SELECT json_array_length(result, '$.doubts') > 0 FROM analyses WHERE run_id = runs.id), 0)";

/** Null until the run has ended and been analysed. */
export function getAnalysis(db: Database, runId: number): Analysis | null {
  const result = db.prepare<[number], string>('SELECT result FROM analyses WHERE run_id = ?').pluck().get(runId);
  return result === undefined ? null : JSON.parse(result);
}

export function saveAnalysis(db: Database, runId: number, analysis: Analysis): void {
  db.prepare('INSERT OR REPLACE INTO analyses VALUES (?, ?)').run(runId, JSON.stringify(analysis));
}

export function unanalyzedRunIds(db: Database): number[] {
  const sql = `SELECT id FROM runs WHERE ${VISIBLE_RUN} AND status <> 'recording'
    AND id NOT IN (SELECT run_id FROM analyses) ORDER BY id`;
  return db.prepare<[], number>(sql).pluck().all();
}

/** The positions of a run's observations that the user has left out of calibrations one by one. */
export function excludedObservations(db: Database, runId: number): number[] {
  return db
    .prepare<[number], number>('SELECT position FROM observations WHERE run_id = ? AND excluded')
    .pluck()
    .all(runId);
}

export function setExcludedObservations(db: Database, runId: number, positions: readonly number[]): void {
  db.prepare('UPDATE observations SET excluded = position IN (SELECT value FROM json_each(?)) WHERE run_id = ?').run(
    JSON.stringify(positions),
    runId,
  );
}
