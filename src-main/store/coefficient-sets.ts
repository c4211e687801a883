import { randomUUID } from 'node:crypto';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import type { Adoption, CoefficientSet, Scope } from '../../src-shared/contract/coefficient-set.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type SessionScope, scopeOf } from '../../src-shared/sessions/sessions.ts';
import type { Database } from './database.ts';

/** A set that comes from another PC brings its `uuid` and `createdAt`. */
type SetDraft = Omit<CoefficientSet, 'id' | 'uuid' | 'createdAt'> & { uuid?: string; createdAt?: string };

interface Row {
  id: number;
  uuid: string;
  session_id: number | null;
  model: string;
  tool_id: number;
  material_id: number;
  simulated: number;
  name: string;
  created_at: string;
  coefficients: string;
  evidence: string | null;
}

const fromRow = (row: Row): CoefficientSet => ({
  id: row.id,
  uuid: row.uuid,
  sessionId: row.session_id,
  model: JSON.parse(row.model),
  toolId: row.tool_id,
  materialId: row.material_id,
  simulated: row.simulated === 1,
  name: row.name,
  createdAt: row.created_at,
  values: JSON.parse(row.coefficients),
  evidence: row.evidence === null ? null : JSON.parse(row.evidence),
});

const IN_SCOPE = 'model = :model AND tool_id = :toolId AND material_id = :materialId AND simulated = :simulated';

const scopeParameters = ({ model, toolId, materialId, simulated }: Scope) => ({
  model: modelText(model),
  toolId,
  materialId,
  simulated: Number(simulated),
});

export function getSet(db: Database, id: number): CoefficientSet {
  const row = db.prepare<[number], Row>('SELECT * FROM coefficient_sets WHERE id = ?').get(id);
  if (!row) throw new Refusal(`There is no coefficient set ${id}.`);
  return fromRow(row);
}

/** Newest first: those of one scope, or all. */
export function listSets(db: Database, owner?: SessionScope): CoefficientSet[] {
  const scope = owner && scopeOf(owner);
  if (scope === null) return [];
  const sql = `SELECT * FROM coefficient_sets ${scope ? `WHERE ${IN_SCOPE}` : ''} ORDER BY id DESC`;
  return db
    .prepare<[object], Row>(sql)
    .all(scope ? scopeParameters(scope) : {})
    .map(fromRow);
}

/** A set that its tool and material already have, by its uuid, is returned as it is. */
export function saveSet(db: Database, draft: SetDraft): CoefficientSet {
  const row = db
    .prepare<[object], Row>(
      `INSERT INTO coefficient_sets VALUES (NULL, :uuid, :sessionId, :model, :toolId, :materialId, :simulated, :name,
         :createdAt, :coefficients, :evidence)
       ON CONFLICT DO UPDATE SET uuid = uuid RETURNING *`,
    )
    .get({
      ...scopeParameters(draft),
      uuid: draft.uuid ?? randomUUID(),
      sessionId: draft.sessionId,
      name: draft.name,
      createdAt: draft.createdAt ?? new Date().toISOString(),
      coefficients: JSON.stringify(draft.values),
      evidence: draft.evidence && JSON.stringify(draft.evidence),
    });
  if (!row) throw new Error('The coefficient set was not stored');
  return fromRow(row);
}

export function renameSet(db: Database, id: number, name: string): void {
  db.prepare('UPDATE coefficient_sets SET name = ? WHERE id = ?').run(name, getSet(db, id).id);
}

/** Newest first. */
export function listAdoptions(db: Database, owner: SessionScope): Adoption[] {
  const scope = scopeOf(owner);
  if (!scope) return [];
  const sql = `SELECT set_id AS setId, adopted_at AS adoptedAt FROM adoptions WHERE ${IN_SCOPE} ORDER BY id DESC`;
  return db.prepare<[object], Adoption>(sql).all(scopeParameters(scope));
}

/** Null means the published coefficients. */
export function adoptedSet(db: Database, owner: SessionScope): CoefficientSet | null {
  const setId = listAdoptions(db, owner)[0]?.setId;
  return setId ? getSet(db, setId) : null;
}

/** The set in use for each model of a tool and material, the latest adoption first. */
export function adoptedSets(
  db: Database,
  { toolId, materialId, simulated }: Omit<SessionScope, 'model'>,
): CoefficientSet[] {
  return db
    .prepare<[number | null, number | null, number], Row>(
      `SELECT sets.* FROM adoptions JOIN coefficient_sets sets ON sets.id = set_id WHERE adoptions.id IN (
         SELECT max(id) FROM adoptions WHERE tool_id = ? AND material_id = ? AND simulated = ? GROUP BY model
       ) ORDER BY adoptions.id DESC`,
    )
    .all(toolId, materialId, Number(simulated))
    .map(fromRow);
}

function logAdoption(db: Database, scope: Scope, setId: number | null): void {
  db.prepare('INSERT INTO adoptions VALUES (NULL, :model, :toolId, :materialId, :simulated, :setId, :now)').run({
    ...scopeParameters(scope),
    setId,
    now: new Date().toISOString(),
  });
}

/** A set is only ever adopted in its own scope, which keeps a simulated one away from real sessions. */
export function adoptSet(db: Database, id: number): void {
  logAdoption(db, getSet(db, id), id);
}

export function adoptDefaults(db: Database, scope: Scope): void {
  logAdoption(db, scope, null);
}
