import { createReadStream } from 'node:fs';
import { openDatabase } from '../store/database.ts';
import { copySession, scratchFile, transferredSession } from '../store/session-transfer.ts';
import type { ExportFormat } from './format.ts';

/** A database of one session, so that later versions read it through their ordinary migrations. */
export const sessionFile: ExportFormat = {
  id: 'session',
  subject: 'session',
  label: 'Session file, for another PC',
  extension: 'grindbench',
  isText: false,
  async *content({ id }, { db, progress }) {
    const scratch = scratchFile();
    try {
      const copy = openDatabase(scratch.path);
      try {
        transferredSession.write(copy, copySession(db, copy, id, progress).sessionId);
        copy.pragma('journal_mode = DELETE');
      } finally {
        copy.close();
      }
      yield* createReadStream(scratch.path);
    } finally {
      scratch.remove();
    }
  },
};
