import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Stream } from '../../src-shared/contract/run.ts';
import type { ForceRole, Values } from '../../src-shared/quantities/quantities.ts';
import type { Database } from './database.ts';
import { VISIBLE_RUN } from './runs.ts';

/** What the table of results needs of a run. */
export interface ResultRun {
  id: number;
  sessionId: number | null;
  name: string;
  startedAt: string;
  undated: boolean;
  simulated: boolean;
  conditions: Values;
  tool: { id: number; name: string; values: Values } | null;
  material: { id: number; name: string } | null;
  model: ModelSpec | null;
  outputRoles: Record<string, ForceRole>;
  /** What the laser measured before the run. */
  measured: { amplitudeUm: number; frequencyHz: number | null } | null;
  /** The conditions of its trial. A run of format 1 has no other record of the amplitude that was set. */
  planned: Values | null;
  streams: Stream[];
  /** As stored, so that a change shows without parsing it. */
  analysisJson: string | null;
}

const SETTING = 'coalesce(run_settings.setting, runs.snapshot)';

/** Of some sessions, or of some tools in all sessions, in the order in which they were made. One query serves thousands. */
export function listResultRuns(
  db: Database,
  filter: { sessionIds: readonly number[] } | { toolIds: readonly number[] },
): ResultRun[] {
  const [column, ids] =
    'sessionIds' in filter ? ['runs.session_id', filter.sessionIds] : [`${SETTING} ->> '$.tool.id'`, filter.toolIds];
  return db
    .prepare<[string], { run: string; analysisJson: string | null }>(
      `SELECT json_object(
         'id', runs.id, 'sessionId', runs.session_id, 'name', runs.name, 'startedAt', runs.started_at,
         'undated', runs.snapshot ->> '$.undated', 'simulated', runs.simulated, 'conditions', json(runs.conditions),
         'tool', json_remove(${SETTING} -> '$.tool', '$.protrusionsUm'), 'material', ${SETTING} -> '$.material',
         'model', ${SETTING} -> '$.model', 'outputRoles', ${SETTING} -> '$.outputRoles',
         'measured', runs.snapshot -> '$.amplitude',
         'planned', json((SELECT conditions FROM trials WHERE run_id = runs.id)),
         'streams', json((SELECT json_group_array(json_object('id', id, 'name', name, 'rateHz', rate_hz, 'startS', start_s,
           'channels', json(channels), 'length', length, 'missing', missing) ORDER BY id) FROM streams WHERE run_id = runs.id))
       ) AS run, analyses.result AS analysisJson
       FROM runs LEFT JOIN run_settings ON run_settings.run_id = runs.id LEFT JOIN analyses ON analyses.run_id = runs.id
       WHERE ${VISIBLE_RUN} AND ${column} IN (SELECT value FROM json_each(?)) ORDER BY runs.started_at, runs.id`,
    )
    .all(JSON.stringify(ids))
    .map(({ run, analysisJson }) => {
      const parsed = JSON.parse(run);
      return { ...parsed, undated: parsed.undated === 1, simulated: parsed.simulated === 1, analysisJson };
    });
}

/** Of the sessions that have any. */
export const countObservations = (db: Database): { sessionId: number; count: number }[] =>
  db
    .prepare<[], { sessionId: number; count: number }>(
      `SELECT o.session_id AS sessionId, count(*) AS count FROM observations o LEFT JOIN runs ON runs.id = o.run_id
       WHERE o.session_id IS NOT NULL AND (runs.id IS NULL OR ${VISIBLE_RUN}) GROUP BY o.session_id`,
    )
    .all();
