import { statfsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { exportsContract } from '../../../src-shared/contract/exports.ts';
import { formatTime } from '../../../src-shared/quantities/format.ts';
import { exportChoices, exportName } from '../../export/export-file.ts';
import { folderPath } from '../../import/watch/bench-folder.ts';
import { countRuns } from '../../store/backup.ts';
import { type Database, isDiskFull } from '../../store/database.ts';
import { setting } from '../../store/settings.ts';
import { logPath } from '../../system/log.ts';
import type { Handlers } from '../handler.ts';

const backupFolder = setting('backupFolder', z.string(), homedir());

function rememberFolder(db: Database, folder: string): void {
  try {
    backupFolder.write(db, folder);
  } catch (error) {
    // A full disk is a good reason for a backup, which by now is made.
    if (!isDiskFull(error)) throw error;
  }
}

export const exportsHandlers: Handlers<typeof exportsContract> = {
  'exports.choices': ({ db }, subject) => exportChoices(db, subject),
  'exports.file': ({ db, jobs, transfers }, request, call) =>
    transfers.offer(exportName(db, request), (path) => jobs.run('exportFile', { request, path }, call)),
  'exports.backup': async ({ db, jobs }, typed, call) => {
    const folder = folderPath(typed.folder);
    const now = new Date();
    // With seconds, so that a backup does not replace the one before it.
    const time = `${formatTime(now.toISOString())}-${String(now.getSeconds()).padStart(2, '0')}`;
    const path = join(folder, `grindbench-backup-${time.replace(/[ :]/g, '-')}.sqlite`);
    await jobs.run('backUp', path, call);
    rememberFolder(db, folder);
    return { path };
  },
  'exports.storage': ({ db }) => {
    const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    const { bavail, bsize } = statfsSync(db.name);
    return {
      databasePath: db.name,
      logPath: logPath(),
      backupFolder: backupFolder.read(db),
      bytes: sizeOf(db.name) + sizeOf(`${db.name}-wal`),
      freeBytes: bavail * bsize,
      runs: countRuns(db),
    };
  },
};
