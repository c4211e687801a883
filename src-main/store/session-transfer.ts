import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { id } from '../../src-shared/contract/common.ts';
import type { ImportedSession } from '../../src-shared/contract/imports.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnNamed, isSameKind, sameName } from '../../src-shared/sessions/own-columns.ts';
import { removeLeftover } from '../system/held-files.ts';
import { adoptedSet, adoptSet, listAdoptions, listSets, saveSet } from './coefficient-sets.ts';
import { copySamples, insertRow, overwriteRow, rowsWhere, type StoredRow } from './copy-rows.ts';
import { type Database, write } from './database.ts';
import { copiedSelection, getFitSelection, saveFitSelection } from './fit-selections.ts';
import { listLibrary, saveLibraryItem } from './library.ts';
import { ensureColumn, listColumns, renameLevel, sessionColumns, updateColumn } from './own-columns.ts';
import { beginRun, getRun, type OpenRun, sessionRunIds } from './runs.ts';
import { getSession, listSessions } from './sessions.ts';
import { setting } from './settings.ts';

/** A session file is a database of one session. This names it, and tells the file from a backup. */
export const transferredSession = setting('transferredSession', id.nullable(), null);

/** Tables whose rows belong to one run and hold no other row's id. */
const RUN_TABLES = [
  'run_events',
  'analyses',
  'earlier_analyses',
  'run_corrections',
  'run_settings',
  'run_measurements',
];

function copyDressings(from: Database, to: Database, sourceId: number, targetId: number): void {
  const known = rowsWhere(to, 'dressings', 'tool_id', targetId);
  for (const row of rowsWhere(from, 'dressings', 'tool_id', sourceId)) {
    const isKnown = known.some((other) => other.dressed_at === row.dressed_at && other.simulated === row.simulated);
    if (!isKnown) insertRow(to, 'dressings', { ...row, tool_id: targetId });
  }
}

/**
 * Gives the target the session's own columns. Where the target has another kind of column under a name, or spells it
 * otherwise, the column is renamed in the source, which is then a scratch copy: an export's target has no columns.
 */
function copyColumns(from: Database, to: Database, sessionId: number): string[] {
  const notices = [];
  for (const column of sessionColumns(from, sessionId)) {
    const [here, there] = [listColumns(to), listColumns(from)];
    const isFree = (name: string) =>
      isSameKind(columnNamed(here, name) ?? column, column) && (columnNamed(there, name) ?? column).id === column.id;
    let name = column.name;
    for (let number = 2; !isFree(name); number++) name = `${column.name.slice(0, 190)} ${number}`;
    if (name !== column.name) {
      notices.push(`The column “${column.name}” holds another kind of value here, so the session's is “${name}”.`);
    }
    const copy = ensureColumn(to, { ...column, name });
    if (copy.name !== column.name) updateColumn(from, column.id, { name: copy.name });
    for (const level of column.levels ?? []) {
      const spelling = copy.levels?.find((other) => sameName(other, level)) ?? level;
      if (spelling !== level) renameLevel(from, copy.name, level, spelling);
    }
  }
  return notices;
}

/** Gives the target's id for a tool or material of the source: that of its equal there, or of a new copy. */
function libraryIds(from: Database, to: Database, notices: string[]): (sourceId: number) => number {
  const sources = listLibrary(from);
  const known = new Map<number, number>();
  const place = (sourceId: number) => {
    const source = sources.find((item) => item.id === sourceId);
    if (!source) return sourceId;
    const { id: _, ...item } = source;
    const renamed = `${item.name.slice(0, 180)} (imported)`;
    const namesakes = listLibrary(to).filter(
      ({ kind, name }) => kind === item.kind && [item.name, renamed].includes(name),
    );
    const equal = namesakes.find((other) => isDeepStrictEqual({ ...item, id: other.id, name: other.name }, other));
    if (equal || namesakes.length === 0) return (equal ?? saveLibraryItem(to, item)).id;
    notices.push(`The ${item.kind} “${item.name}” has other values here, so the session's is “${renamed}”.`);
    return saveLibraryItem(to, { ...item, name: renamed }).id;
  };
  return (sourceId) => {
    const targetId = known.get(sourceId) ?? place(sourceId);
    if (!known.has(sourceId)) copyDressings(from, to, sourceId, targetId);
    known.set(sourceId, targetId);
    return targetId;
  };
}

type LibraryId = ReturnType<typeof libraryIds>;

/** A snapshot or a setting, with its tool and material under their new ids. */
function withLibraryIds(json: StoredRow[string] | undefined, libraryId: LibraryId): string {
  const held: Pick<Run['snapshot'], 'tool' | 'material'> = JSON.parse(String(json));
  for (const item of [held.tool, held.material]) if (item) item.id = libraryId(item.id);
  return JSON.stringify(held);
}

/** The sets that were fitted to the session, and the one that it uses. A choice that the target has made stands. */
function copySets(from: Database, to: Database, source: Session, copy: Session, libraryId: LibraryId): string[] {
  const inUse = adoptedSet(from, source);
  const notices = [];
  for (const set of listSets(from).toReversed()) {
    if (set.sessionId !== source.id && set.id !== inUse?.id) continue;
    const saved = saveSet(to, {
      ...set,
      sessionId: set.sessionId === source.id ? copy.id : null,
      toolId: libraryId(set.toolId),
      materialId: libraryId(set.materialId),
    });
    if (set.id !== inUse?.id || adoptedSet(to, copy)?.id === saved.id) continue;
    if (listAdoptions(to, copy).length === 0) adoptSet(to, saved.id);
    else notices.push(`The coefficients in use were not changed. “${set.name}” can be adopted under Calibrate.`);
  }
  return notices;
}

function refuseIfPresent(db: Database, { uuid }: Session): void {
  const present = listSessions(db).find((session) => session.uuid === uuid);
  if (present) throw new Refusal(`This session is here already, as “${present.name}”. Nothing was changed.`);
}

/** All but the samples, which `runIds` already leads to. */
function copyRecords(from: Database, to: Database, session: Session, runIds: ReadonlyMap<unknown, number>) {
  refuseIfPresent(to, session);
  const notices = copyColumns(from, to, session.id);
  const libraryId = libraryIds(from, to, notices);
  const sessionId = insertRow(to, 'sessions', {
    ...rowsWhere(from, 'sessions', 'id', session.id)[0],
    tool_id: session.toolId && libraryId(session.toolId),
    material_id: session.materialId && libraryId(session.materialId),
  });
  for (const [oldId, runId] of runIds) {
    const [row] = rowsWhere(from, 'runs', 'id', oldId);
    overwriteRow(to, 'runs', runId, {
      ...row,
      session_id: sessionId,
      snapshot: withLibraryIds(row?.snapshot, libraryId),
    });
    for (const table of RUN_TABLES) {
      for (const owned of rowsWhere(from, table, 'run_id', oldId)) {
        if (owned.setting) owned.setting = withLibraryIds(owned.setting, libraryId);
        insertRow(to, table, { ...owned, run_id: runId });
      }
    }
  }
  const observationIds = new Map<number, number>();
  for (const table of ['observations', 'trials']) {
    for (const row of rowsWhere(from, table, 'session_id', session.id)) {
      const runId = runIds.get(row.run_id) ?? null;
      // A deleted run's observations go with it, while its trial is pending again.
      if (table === 'observations' && row.run_id !== null && runId === null) continue;
      const id = insertRow(to, table, { ...row, session_id: sessionId, run_id: runId });
      if (table === 'observations') observationIds.set(Number(row.id), id);
    }
  }
  saveFitSelection(to, sessionId, copiedSelection(getFitSelection(from, session.id), observationIds));
  notices.push(...copySets(from, to, session, getSession(to, sessionId), libraryId));
  return { sessionId, name: session.name, runs: runIds.size, notices };
}

/** Copies a session with all that belongs to it. It appears in the target at once and whole, or not at all. */
export function copySession(
  from: Database,
  to: Database,
  sessionId: number,
  progress: (fraction: number, text: string) => void,
): ImportedSession {
  const session = getSession(from, sessionId);
  if (session.model) resolveModel(session.model);
  refuseIfPresent(to, session);
  const runs = sessionRunIds(from, sessionId).map((runId) => getRun(from, runId));
  const live = runs.find(({ status }) => status === 'recording');
  if (live) throw new Refusal(`${live.name} is still being recorded. Move the session when it has ended.`);

  const copies = new Map<Run, OpenRun>();
  let result: ImportedSession;
  try {
    for (const [index, run] of runs.entries()) {
      const open = beginRun(to, { ...run, sessionId: null, status: 'importing' });
      copies.set(run, open);
      copySamples(from, to, run.id, open.id, () => progress(index / runs.length, `Copying ${run.name}`));
    }
    const runIds = new Map([...copies].map(([run, open]) => [run.id, open.id]));
    result = write(to, () => copyRecords(from, to, session, runIds));
  } catch (error) {
    for (const open of copies.values()) open.discard();
    throw error;
  }
  for (const [{ status }, open] of copies) open.end(status === 'complete' ? status : 'interrupted');
  return result;
}

/** A path for a passing database. Its folder goes too, with whatever SQLite has put beside the file. */
export function scratchFile(): { path: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'grindbench-'));
  return { path: join(folder, 'scratch.sqlite'), remove: () => removeLeftover(folder) };
}
