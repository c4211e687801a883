import { type ColumnDraft, MAX_LEVELS, type OwnColumn } from '../../src-shared/contract/own-columns.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import type { Level } from '../../src-shared/quantities/levels.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import {
  columnNamed,
  distinctNames,
  type Factors,
  isSameKind,
  kindText,
  sameName,
  spelledUnit,
} from '../../src-shared/sessions/own-columns.ts';
import { type Database, write } from './database.ts';
import { listSessions } from './sessions.ts';

/** Every JSON object that has values under a column's name. A run's snapshot is not among them: it is never rewritten. */
const VALUE_FIELDS = {
  sessions: ['conditions', 'levels'],
  trials: ['conditions', 'levels'],
  runs: ['conditions', 'levels'],
  observations: ['inputs', 'levels', 'measurements'],
} as const;

const holdsName = (field: string) => `EXISTS (SELECT 1 FROM json_each(${field}) WHERE key = :name)`;

/** In the order they were made. */
export function listColumns(db: Database): OwnColumn[] {
  return db
    .prepare<[], Omit<OwnColumn, 'levels'> & { levels: string | null }>('SELECT * FROM own_columns ORDER BY id')
    .all()
    .map((row) => ({ ...row, levels: row.levels === null ? null : JSON.parse(row.levels) }));
}

function getColumn(db: Database, id: number): OwnColumn {
  const column = listColumns(db).find((each) => each.id === id);
  if (!column) throw new Refusal('That column no longer exists.');
  return column;
}

function saveColumn(db: Database, column: ColumnDraft & { id?: number }): OwnColumn {
  const { id = null, name, kind, unit } = column;
  const levels = column.levels && distinctNames(column.levels);
  const namesake = columnNamed(listColumns(db), name);
  if (namesake && namesake.id !== id) throw new Refusal(`There is a column “${namesake.name}” already.`);
  if (levels && kind === 'measurement') throw new Refusal('A measurement is a number, so it has no named levels.');
  if (levels && levels.length > MAX_LEVELS) throw new Refusal(`“${name}” can have at most ${MAX_LEVELS} named levels.`);
  const { lastInsertRowid } = db
    .prepare('REPLACE INTO own_columns VALUES (?, ?, ?, ?, ?)')
    .run(id, name, kind, levels ? '' : spelledUnit(unit), levels && JSON.stringify(levels));
  return getColumn(db, Number(lastInsertRowid));
}

export const createColumn = (db: Database, draft: ColumnDraft): OwnColumn => write(db, () => saveColumn(db, draft));

/** The lab's column of this name, made if there is none. One that holds another kind of value is refused. */
export function ensureColumn(db: Database, { name, kind, unit, levels }: ColumnDraft): OwnColumn {
  const draft = { name, kind, unit, levels };
  const known = columnNamed(listColumns(db), name);
  if (!known) return createColumn(db, draft);
  if (!isSameKind(known, draft)) {
    throw new Refusal(
      `The lab’s column “${known.name}” is ${kindText(known)}, and this one is ${kindText(draft)}. Give it another name.`,
    );
  }
  return saveColumn(db, { ...known, levels: known.levels && [...known.levels, ...(levels ?? [])] });
}

/** All of them, or none. */
export function ensureColumns(db: Database, drafts: readonly ColumnDraft[]): void {
  write(db, () => {
    for (const draft of drafts) ensureColumn(db, draft);
  });
}

/** Puts what `replace` gives in the place of each value of a column. */
function rewriteValues(db: Database, name: string, replace: (value: Level) => Factors): void {
  for (const [table, fields] of Object.entries(VALUE_FIELDS)) {
    for (const field of fields) {
      const holders = `SELECT id, ${field} AS json FROM ${table} WHERE ${holdsName(field)}`;
      const save = db.prepare(`UPDATE ${table} SET ${field} = ? WHERE id = ?`);
      for (const { id, json } of db.prepare<[object], { id: number; json: string }>(holders).all({ name })) {
        const { [name]: value, ...others }: Factors = JSON.parse(json);
        save.run(JSON.stringify({ ...others, ...replace(value as Level) }), id);
      }
    }
  }
}

export function renameLevel(db: Database, name: string, level: string, newLevel: string): void {
  rewriteValues(db, name, (value) => ({ [name]: value === level ? newLevel : value }));
}

/** A power law's coefficients are named after its factors, and an equation's text names them. */
function refuseIfModelled(db: Database, { name }: OwnColumn): void {
  const session = listSessions(db).find(({ model }) => model && resolveModel(model).inputs.includes(name));
  if (session) throw new Refusal(`“${name}” is a factor of the model of “${session.name}”, so it cannot be changed.`);
}

export function updateColumn(db: Database, id: number, change: Partial<Omit<ColumnDraft, 'kind'>>): OwnColumn {
  return write(db, () => {
    const before = getColumn(db, id);
    const { name = before.name, unit = before.unit, levels = before.levels } = change;
    if (!levels !== !before.levels) throw new Refusal('A column cannot change between numbers and names.');
    const after = saveColumn(db, { ...before, name, unit, levels });
    if (name !== before.name) {
      refuseIfModelled(db, before);
      rewriteValues(db, before.name, (value) => ({ [name]: value }));
      db.prepare('UPDATE run_measurements SET name = ? WHERE name = ?').run(name, before.name);
    }
    return after;
  });
}

export function deleteColumn(db: Database, id: number): void {
  write(db, () => {
    const column = getColumn(db, id);
    refuseIfModelled(db, column);
    rewriteValues(db, column.name, () => ({}));
    db.prepare('DELETE FROM run_measurements WHERE name = ?').run(column.name);
    db.prepare('DELETE FROM own_columns WHERE id = ?').run(id);
  });
}

function countHolders(db: Database, table: keyof typeof VALUE_FIELDS, name: string, sessionId: number | null): number {
  const sql = `SELECT count(*) FROM ${table} WHERE (${VALUE_FIELDS[table].map(holdsName).join(' OR ')})
    AND (:sessionId IS NULL OR ${table === 'sessions' ? 'id' : 'session_id'} = :sessionId)`;
  return db.prepare<[object], number>(sql).pluck().get({ name, sessionId }) ?? 0;
}

export function columnUse(db: Database, id: number): { observations: number; trials: number } {
  const { name } = getColumn(db, id);
  return { observations: countHolders(db, 'observations', name, null), trials: countHolders(db, 'trials', name, null) };
}

/** The columns that have values in simulated sessions and in no real one. */
export function simulatedOnlyColumns(db: Database): OwnColumn[] {
  const tests = Object.entries(VALUE_FIELDS).map(
    ([table, fields]) => `EXISTS (SELECT 1 FROM ${table} WHERE ${table === 'sessions' ? 'id' : 'session_id'}
      IN (SELECT id FROM sessions WHERE simulated = :simulated) AND (${fields.map(holdsName).join(' OR ')}))`,
  );
  const isUsed = db.prepare<[object], number>(`SELECT ${tests.join(' OR ')}`).pluck();
  return listColumns(db).filter(
    ({ name }) => isUsed.get({ name, simulated: 1 }) && !isUsed.get({ name, simulated: 0 }),
  );
}

/** The columns that have a value anywhere in a session. */
export function sessionColumns(db: Database, sessionId: number): OwnColumn[] {
  const tables = Object.keys(VALUE_FIELDS) as (keyof typeof VALUE_FIELDS)[];
  const measured = db
    .prepare<[number], string>(
      'SELECT m.name FROM run_measurements m JOIN runs ON runs.id = run_id WHERE session_id = ?',
    )
    .pluck()
    .all(sessionId);
  return listColumns(db).filter(
    ({ name }) => measured.includes(name) || tables.some((table) => countHolders(db, table, name, sessionId) > 0),
  );
}

/** A value as its column stores it. A level is spelt as the column spells it, and a new one joins the column's list. */
export function storedValue(db: Database, column: OwnColumn, value: Level): Level {
  if (!column.levels) {
    if (typeof value === 'number') return value;
    throw new Refusal(`“${column.name}” takes numbers, and “${value}” is not one.`);
  }
  const text = String(value);
  const known = column.levels.find((level) => sameName(level, text));
  if (known === undefined) Object.assign(column, saveColumn(db, { ...column, levels: [...column.levels, text] }));
  return known ?? text;
}

/** Factors as they are stored. A number may stand under any key, as a power law's own input does. A name may not. */
export function storedFactors(db: Database, factors: Readonly<Factors>, columns = listColumns(db)): Factors {
  return Object.fromEntries(
    Object.entries(factors).map(([key, value]) => {
      const column = columns.find(({ name }) => name === key);
      if (column?.kind === 'measurement')
        throw new Refusal(`“${key}” is a measurement, so it cannot be set for a cut.`);
      if (column) return [key, storedValue(db, column, value)];
      if (typeof value === 'string')
        throw new Refusal(`There is no named factor “${key}” to take the level “${value}”.`);
      return [key, value];
    }),
  );
}
