import type { Command } from 'commander';
import { addBackupCommands } from './backup.ts';
import { addExportCommand } from './export.ts';
import { addImportCommand } from './import.ts';

export function addExchangeCommands(program: Command): void {
  addImportCommand(program);
  addExportCommand(program);
  addBackupCommands(program);
}
