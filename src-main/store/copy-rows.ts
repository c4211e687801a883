import { type Database, write } from './database.ts';

/** Rows are copied whole, by their columns' names, so that a column added later travels too. */
export type StoredRow = Record<string, string | number | Buffer | null>;

const BLOCKS_A_WRITE = 16;

export function rowsWhere(db: Database, table: string, column: string, value: unknown): StoredRow[] {
  return db.prepare<[unknown], StoredRow>(`SELECT * FROM ${table} WHERE ${column} = ? ORDER BY rowid`).all(value);
}

/** The row's values under the columns that the target has, but for its id. No name comes from the other file. */
function fitted(db: Database, table: string, row: StoredRow): StoredRow {
  const columns = db.prepare<[string], string>("SELECT name FROM pragma_table_info(?) WHERE name <> 'id'").pluck();
  return Object.fromEntries(columns.all(table).map((column) => [column, row[column] ?? null]));
}

/** Returns the new id. */
export function insertRow(db: Database, table: string, row: StoredRow): number {
  const values = fitted(db, table, row);
  const columns = Object.keys(values);
  const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map((column) => `:${column}`).join()})`;
  return Number(db.prepare(sql).run(values).lastInsertRowid);
}

export function overwriteRow(db: Database, table: string, id: number, row: StoredRow): void {
  const values = fitted(db, table, row);
  const assignments = Object.keys(values).map((column) => `${column} = :${column}`);
  db.prepare(`UPDATE ${table} SET ${assignments.join()} WHERE id = :id`).run({ ...values, id });
}

/** Copies a run's streams and samples in short transactions, which a recorder can write between. */
export function copySamples(from: Database, to: Database, runId: number, newRunId: number, onStep: () => void): void {
  const next = from.prepare<[unknown, unknown, unknown], StoredRow>(
    `SELECT level, number, data FROM blocks WHERE stream_id = ? AND (level, number) > (?, ?)
     ORDER BY level, number LIMIT ${BLOCKS_A_WRITE}`,
  );
  const put = to.prepare('INSERT INTO blocks VALUES (?, ?, ?, ?)');
  for (const stream of rowsWhere(from, 'streams', 'run_id', runId)) {
    const streamId = insertRow(to, 'streams', { ...stream, run_id: newRunId });
    let blocks = next.all(stream.id, -1, -1);
    while (blocks.length > 0) {
      onStep();
      write(to, () => {
        for (const { level, number, data } of blocks) put.run(streamId, level, number, data);
      });
      blocks = next.all(stream.id, blocks.at(-1)?.level, blocks.at(-1)?.number);
    }
  }
}
