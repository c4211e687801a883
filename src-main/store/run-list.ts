import type { Run } from '../../src-shared/contract/run.ts';
import type { ListedRun, RunSearch } from '../../src-shared/contract/runs.ts';
import { readUngrouped } from '../../src-shared/quantities/read-quantity.ts';
import { IS_DOUBTED } from './analyses.ts';
import type { Database } from './database.ts';
import { VISIBLE_RUN } from './runs.ts';

const MAX_WORDS = 12;
const CUT_COUNT = "(SELECT json_array_length(result, '$.cuts') FROM analyses WHERE run_id = runs.id)";
const CONTACT_COUNT = CUT_COUNT.replace('cuts', 'contacts');
const FIRST_CUT = 'run_id = runs.id AND position = 0';

const SHOWN: Record<RunSearch['show'], string> = {
  all: VISIBLE_RUN,
  included: `${VISIBLE_RUN} AND NOT excluded`,
  excluded: `${VISIBLE_RUN} AND excluded`,
  'no-cut': `${VISIBLE_RUN} AND NOT EXISTS (SELECT 1 FROM observations WHERE ${FIRST_CUT}) AND ${CUT_COUNT} = 0`,
  doubted: `${VISIBLE_RUN} AND ${IS_DOUBTED}`,
  interrupted: `${VISIBLE_RUN} AND status = 'interrupted'`,
  real: `${VISIBLE_RUN} AND NOT simulated`,
  simulated: `${VISIBLE_RUN} AND simulated`,
  deleted: 'deleted_at IS NOT NULL',
};

function sortKey(sort: RunSearch['sort']): string {
  if (sort === 'time') return 'started_at';
  if (sort === 'name') return 'name COLLATE NOCASE';
  if (sort === 'force') return `(SELECT max(value) FROM observations, json_each(forces) WHERE ${FIRST_CUT})`;
  return `conditions ->> '${sort}'`;
}

/** LIKE ignores case only in ASCII. This pattern does so in any alphabet, and leaves the word no wildcards. */
function containing(word: string): string {
  const letters = [...word].map((letter) => {
    const cases = new Set(
      [letter, letter.toLowerCase(), letter.toUpperCase()].filter((each) => [...each].length === 1),
    );
    return cases.size > 1 || '*?['.includes(letter) ? `[${[...cases].join('')}]` : letter;
  });
  return `*${letters.join('')}*`;
}

function matching(word: string): { sql: string; values: (string | number)[] } {
  const [pattern, number] = [containing(word), readUngrouped(word)];
  const inText = 'name GLOB ? OR notes GLOB ? OR session_id IN (SELECT id FROM sessions WHERE name GLOB ?)';
  if (number === undefined) return { sql: inText, values: [pattern, pattern, pattern] };
  return {
    sql: `${inText} OR id = ? OR instr(conditions, ?) OR instr(conditions, ?)`,
    values: [pattern, pattern, pattern, number, `:${number},`, `:${number}}`],
  };
}

const IS_UNDATED = "coalesce(snapshot ->> 'undated', 0)";

type RowFlag = 'simulated' | 'excluded' | 'corrected' | 'doubted' | 'undated' | 'outdated';
type Row = Omit<ListedRun, RowFlag | 'conditions' | 'levels' | 'forces' | 'errors'> &
  Record<RowFlag, number> &
  Record<'conditions' | 'levels' | 'forces' | 'errors', string>;

/** Whether it takes a few milliseconds even among 10,000 runs, having no text to match and nothing to sort. */
export const isQuickSearch = ({ text, sort, show }: RunSearch): boolean =>
  !text && sort === 'time' && show !== 'no-cut' && show !== 'doubted';

/** One page of the runs that fit. The search reads one narrow index, and never the runs' snapshots. */
export function searchRuns(db: Database, search: RunSearch): { total: number; runs: ListedRun[] } {
  const { text, session, show, sort, descending, offset, limit } = search;
  const clauses = [
    { sql: SHOWN[show], values: [] },
    ...(session === 'any' ? [] : [{ sql: 'session_id IS ?', values: [session === 'none' ? null : session] }]),
    ...text.split(/\s+/).filter(Boolean).slice(0, MAX_WORDS).map(matching),
  ];
  const source = `runs INDEXED BY runs_listed WHERE ${clauses.map(({ sql }) => `(${sql})`).join(' AND ')}`;
  const values = clauses.flatMap((clause): unknown[] => clause.values);
  const direction = descending ? 'DESC' : 'ASC';
  const order = `${sortKey(sort)} ${direction} ${sort === 'time' ? '' : 'NULLS LAST'}, id ${direction}`;
  const ids = db
    .prepare<unknown[], number>(`SELECT id FROM ${source} ORDER BY ${order} LIMIT ? OFFSET ?`)
    .pluck()
    .all(...values, limit, offset);
  const describe = db.prepare<[number], Row>(
    `SELECT id, name, status, simulated, started_at AS startedAt, excluded, conditions, levels, ${CUT_COUNT} AS cutCount,
       session_id AS sessionId,
       coalesce(${CONTACT_COUNT}, 0) AS contactCount, ${IS_DOUBTED} AS doubted, ${IS_UNDATED} AS undated,
       EXISTS (SELECT 1 FROM earlier_analyses WHERE run_id = runs.id AND proposal IS NOT NULL) AS outdated,
       coalesce((SELECT forces FROM observations WHERE ${FIRST_CUT}), '{}') AS forces,
       coalesce((SELECT errors FROM observations WHERE ${FIRST_CUT}), '{}') AS errors,
       coalesce((SELECT corrected FROM observations WHERE ${FIRST_CUT}), 1) AS corrected
     FROM runs WHERE id = ?`,
  );
  return {
    total:
      db
        .prepare<unknown[], number>(`SELECT count(*) FROM ${source}`)
        .pluck()
        .get(...values) ?? 0,
    runs: ids
      .flatMap((id) => describe.get(id) ?? [])
      .map((row) => ({
        ...row,
        simulated: row.simulated === 1,
        excluded: row.excluded === 1,
        corrected: row.corrected === 1,
        doubted: row.doubted === 1,
        undated: row.undated === 1,
        outdated: row.outdated === 1,
        conditions: JSON.parse(row.conditions),
        levels: JSON.parse(row.levels),
        forces: JSON.parse(row.forces),
        errors: JSON.parse(row.errors),
      })),
  };
}

export interface RunInventory extends Pick<Run, 'id' | 'name' | 'status' | 'sessionId' | 'startedAt'> {
  simulated: boolean;
  excluded: boolean;
  doubted: boolean;
  undated: boolean;
  /** Of the first stream: those stored, and those lost. */
  samples: number;
  missing: number;
  rateHz: number | null;
}

type Flag = 'simulated' | 'excluded' | 'doubted' | 'undated';

/** Every run, or those of a session, in the order they were made. */
export function inventoryOfRuns(db: Database, sessionId?: number): RunInventory[] {
  return db
    .prepare<[object], Omit<RunInventory, Flag> & Record<Flag, number>>(
      `SELECT runs.id, status, coalesce(length - missing, 0) AS samples, coalesce(missing, 0) AS missing,
         rate_hz AS rateHz, runs.name, session_id AS sessionId, started_at AS startedAt, simulated, excluded,
         ${IS_DOUBTED} AS doubted, ${IS_UNDATED} AS undated
       FROM runs LEFT JOIN streams ON streams.id = (SELECT min(id) FROM streams WHERE run_id = runs.id)
       WHERE ${VISIBLE_RUN} AND (:sessionId IS NULL OR session_id = :sessionId) ORDER BY runs.id`,
    )
    .all({ sessionId: sessionId ?? null })
    .map((row) => ({
      ...row,
      simulated: row.simulated === 1,
      excluded: row.excluded === 1,
      doubted: row.doubted === 1,
      undated: row.undated === 1,
    }));
}
