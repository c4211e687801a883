// On Windows a virus scanner or an indexer opens each new file for a moment, and it cannot be removed or renamed meanwhile.
import { rmSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { logFailure } from './log.ts';

const RENAME_TRIES = 20;
const RETRY_MS = 250;

/** For a file or folder that has served. If it has to stay, the work that it served must not fail for that. */
export function removeLeftover(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    logFailure('Removing a leftover', error);
  }
}

export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = ['EBUSY', 'EPERM', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isHeld || tries === RENAME_TRIES) throw error;
      await sleep(RETRY_MS);
    }
  }
}
