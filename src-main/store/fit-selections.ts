import { type FitSelection, fitSelection } from '../../src-shared/contract/calibration.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import type { Database } from './database.ts';
import { getSession } from './sessions.ts';

/** The defaults, if nothing was picked yet. */
export function getFitSelection(db: Database, sessionId: number): FitSelection {
  const sql = 'SELECT fit_selection FROM sessions WHERE id = ?';
  const stored = db.prepare<[number], string | null>(sql).pluck().get(getSession(db, sessionId).id);
  return fitSelection.parse(JSON.parse(stored ?? '{}'));
}

export function saveFitSelection(db: Database, sessionId: number, selection: FitSelection): void {
  if (selection.model) resolveModel(selection.model);
  const sql = 'UPDATE sessions SET fit_selection = ? WHERE id = ?';
  db.prepare(sql).run(JSON.stringify(selection), getSession(db, sessionId).id);
}

/** For a copy of the session. The other sessions stay behind, and its observations have new ids. */
export function copiedSelection(selection: FitSelection, observationIds: ReadonlyMap<number, number>): FitSelection {
  const uses = Object.entries(selection.observationUses).flatMap(([oldId, use]) => {
    const id = observationIds.get(Number(oldId));
    return id === undefined ? [] : [[id, use]];
  });
  return { ...selection, sessionUses: {}, observationUses: Object.fromEntries(uses) };
}
