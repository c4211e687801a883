import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { backUp, replaceDamaged, restore, writeWhole } from '../store/backup.ts';
import { DamagedDatabase, openDatabase } from '../store/database.ts';
import { databasePath, printResult, withDatabase } from './invocation.ts';
import { jobContext } from './long-work.ts';

function isDamaged(path: string): boolean {
  try {
    openDatabase(path).close();
    return false;
  } catch (error) {
    if (error instanceof DamagedDatabase) return true;
    throw error;
  }
}

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('copy the whole database into one file, even while a run is recorded')
    .argument('<file>', 'the file to write')
    .action((file: string, _options, command: Command) =>
      withDatabase(command, async (db) => {
        await writeWhole(db, file, (path) => backUp(db, path, jobContext(db).progress));
        printResult(command, { path: resolve(file) }, () => `Backed up to ${resolve(file)}.`);
      }),
    );

  program
    .command('restore')
    .description('replace all data by a backup, keeping the present data beside the database')
    .argument('<file>', 'the backup')
    .action(async (path: string, _options, command: Command) => {
      const backup = { path, name: basename(path) };
      const result = isDamaged(databasePath(command))
        ? await replaceDamaged(databasePath(command), backup)
        : await withDatabase(command, (db) => restore(db, backup, jobContext(db).progress));
      printResult(command, result, () => `Restored ${backup.name}. The data until now are in ${result.previousPath}.`);
    });
}
