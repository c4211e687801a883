import type { LibraryDraft, LibraryItem } from '../../src-shared/contract/library.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Database, sqliteCode } from './database.ts';

interface Row {
  id: number;
  kind: LibraryItem['kind'];
  name: string;
  quantities: string;
  assumed: string;
  protrusions_um: string | null;
}

const fromRow = (row: Row): LibraryItem => ({
  id: row.id,
  kind: row.kind,
  name: row.name,
  values: JSON.parse(row.quantities),
  assumed: JSON.parse(row.assumed),
  protrusionsUm: row.protrusions_um === null ? null : JSON.parse(row.protrusions_um),
});

export function listLibrary(db: Database): LibraryItem[] {
  return db.prepare<[], Row>('SELECT * FROM library_items ORDER BY name COLLATE NOCASE, id').all().map(fromRow);
}

export function getLibraryItem(db: Database, id: number): LibraryItem {
  const row = db.prepare<[number], Row>('SELECT * FROM library_items WHERE id = ?').get(id);
  if (!row) throw new Refusal(`There is no tool or material ${id}.`);
  return fromRow(row);
}

export function saveLibraryItem(db: Database, item: LibraryDraft): LibraryItem {
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO library_items VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET name = excluded.name,
       quantities = excluded.quantities, assumed = excluded.assumed, protrusions_um = excluded.protrusions_um`,
    )
    .run(
      item.id ?? null,
      item.kind,
      item.name,
      JSON.stringify(item.values),
      JSON.stringify(item.assumed),
      item.protrusionsUm && JSON.stringify(item.protrusionsUm),
    );
  return getLibraryItem(db, item.id ?? Number(lastInsertRowid));
}

export function deleteLibraryItem(db: Database, id: number): void {
  const { name } = getLibraryItem(db, id);
  try {
    db.prepare('DELETE FROM library_items WHERE id = ?').run(id);
  } catch (error) {
    if (sqliteCode(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error;
    throw new Refusal(`“${name}” cannot be deleted, because a session or a coefficient set uses it.`);
  }
}
