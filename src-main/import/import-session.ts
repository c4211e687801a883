import { chmod, constants, copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { ImportedSession } from '../../src-shared/contract/imports.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { inspectCopy } from '../store/backup.ts';
import { openDatabase } from '../store/database.ts';
import { copySession, scratchFile } from '../store/session-transfer.ts';
import type { JobContext } from '../worker/job.ts';
import type { NamedPath } from './source-file.ts';

/** Takes in a session file. It is read from a copy, which may have to be brought to today's format first. */
export async function importSession(
  { path, name = basename(path) }: NamedPath,
  { db, progress }: JobContext,
): Promise<ImportedSession> {
  const scratch = scratchFile();
  try {
    await copyFile(path, scratch.path, constants.COPYFILE_FICLONE);
    await chmod(scratch.path, 0o600);
    const { sessionId } = inspectCopy(scratch.path, name);
    if (sessionId === null) throw new Refusal(`${name} is a backup of a whole database, not a session file.`);
    const source = openDatabase(scratch.path);
    try {
      return copySession(source, db, sessionId, progress);
    } finally {
      source.close();
    }
  } finally {
    scratch.remove();
  }
}
