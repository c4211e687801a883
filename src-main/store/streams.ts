import type { Stream } from '../../src-shared/contract/run.ts';
import type { Database } from './database.ts';

type StreamDraft = Pick<Stream, 'name' | 'rateHz' | 'startS'> & { channels: Readonly<Stream['channels']> };

export function createStream(db: Database, runId: number, { name, rateHz, startS, channels }: StreamDraft): Stream {
  const { lastInsertRowid } = db
    .prepare('INSERT INTO streams (run_id, name, rate_hz, start_s, channels) VALUES (?, ?, ?, ?, ?)')
    .run(runId, name, rateHz, startS, JSON.stringify(channels));
  return { id: Number(lastInsertRowid), name, rateHz, startS, channels: [...channels], length: 0, missing: 0 };
}

export function listStreams(db: Database, runId: number): Stream[] {
  return db
    .prepare<[number], Omit<Stream, 'channels'> & { channels: string }>(
      `SELECT id, name, rate_hz AS rateHz, start_s AS startS, channels, length, missing
       FROM streams WHERE run_id = ? ORDER BY id`,
    )
    .all(runId)
    .map((row) => ({ ...row, channels: JSON.parse(row.channels) }));
}

export function deleteBlocks(db: Database, streamId: number): void {
  const some = db.prepare('DELETE FROM blocks WHERE rowid IN (SELECT rowid FROM blocks WHERE stream_id = ? LIMIT 32)');
  while (some.run(streamId).changes > 0);
}
