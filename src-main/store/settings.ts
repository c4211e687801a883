import type { z } from 'zod';
import type { Database } from './database.ts';

interface Setting<Value> {
  read(db: Database): Value;
  write(db: Database, value: Value): void;
}

/** A remembered value that belongs to this PC and to no run. */
export function setting<Value>(key: string, schema: z.ZodType<Value>, fallback: Value): Setting<Value> {
  return {
    read(db) {
      const text = db.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key);
      return text === undefined ? fallback : schema.parse(JSON.parse(text));
    },
    write(db, value) {
      db.prepare('REPLACE INTO settings VALUES (?, ?)').run(key, JSON.stringify(value));
    },
  };
}
