import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { dataFolder } from './data-folder.ts';

const MAX_BYTES = 2 ** 20;

export const logPath = (): string => join(dataFolder(), 'grindbench.log');

/** Keeps the details of an unexpected failure for a bug report. */
export function logFailure(what: string, error: unknown): void {
  const entry = `${new Date().toISOString()} ${what}: ${inspect(error)}\n`;
  try {
    mkdirSync(dataFolder(), { recursive: true });
    const size = statSync(logPath(), { throwIfNoEntry: false })?.size ?? 0;
    if (size > MAX_BYTES) renameSync(logPath(), `${logPath()}.old`);
    appendFileSync(logPath(), entry);
  } catch {
    process.stderr.write(entry);
  }
}
