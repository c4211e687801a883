import { ZodError } from 'zod';
import { messageOf, Refusal } from '../src-shared/refusal.ts';
import { logFailure, logPath } from './log.ts';
import { isDiskFull, sqliteCode } from './store/database.ts';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be used by this account',
  EPERM: 'may not be used by this account',
  EROFS: 'is on a read-only disk',
  EBUSY: 'is held open by another program',
};

/** The sentence that the user gets for any error. An unexpected one is logged too. */
export function explainFailure(what: string, error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (error instanceof ZodError) {
    const { message = '', path = [] } = error.issues[0] ?? {};
    return message.endsWith('.') ? message : `${path.join('.') || 'Input'}: ${message}.`;
  }
  const { code = '', path = 'The path' } = error instanceof Error ? (error as NodeJS.ErrnoException) : {};
  if (code === 'ENOSPC' || isDiskFull(error)) return 'The disk is full. Free some space and try again.';
  if (FILE_PROBLEMS[code]) return `${path} ${FILE_PROBLEMS[code]}.`;
  logFailure(what, error);
  if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) return 'This part of the database is damaged. Restore a backup.';
  return `Unexpected failure: ${messageOf(error)}. The details are in ${logPath()}.`;
}
