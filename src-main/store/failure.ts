import { ZodError } from 'zod';
import { EquationError } from '../../src-shared/equations/equation-error.ts';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { logFailure, logPath } from '../system/log.ts';
import { isDiskFull, sqliteCode } from './database.ts';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be used by this account',
  EPERM: 'may not be used by this account',
  EROFS: 'is on a read-only disk',
  EBUSY: 'is held open by another program',
};

/** The sentence for a failure that is no fault of the program's. */
export function expectedProblem(error: unknown): string | undefined {
  if (error instanceof EquationError) return `${error.message}\n${error.pointer}`;
  if (error instanceof Refusal) return error.message;
  if (error instanceof ZodError) {
    const { message = '', path = [] } = error.issues[0] ?? {};
    return message.endsWith('.') ? message : `${path.join('.') || 'Input'}: ${message}.`;
  }
  const { code = '', path = 'The path' } = error instanceof Error ? (error as NodeJS.ErrnoException) : {};
  if (code === 'ENOSPC' || isDiskFull(error)) return 'The disk is full. Free some space and try again.';
  if (sqliteCode(error).startsWith('SQLITE_CORRUPT')) return 'This part of the database is damaged. Restore a backup.';
  if (sqliteCode(error).startsWith('SQLITE_BUSY'))
    return 'Another program keeps the database locked. Close it and try again.';
  return FILE_PROBLEMS[code] && `${path} ${FILE_PROBLEMS[code]}.`;
}

/** The sentence that the user gets for any error. An unexpected one, and damage to the database, are logged too. */
export function explainFailure(what: string, error: unknown): string {
  const problem = expectedProblem(error);
  if (!problem || sqliteCode(error).startsWith('SQLITE_CORRUPT')) logFailure(what, error);
  return problem ?? `Unexpected failure: ${messageOf(error)}. The details are in ${logPath()}.`;
}
