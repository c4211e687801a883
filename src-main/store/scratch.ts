import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeLeftover } from '../system/held-files.ts';

/** A path for a passing database. Its folder goes too, with whatever SQLite has put beside the file. */
export function scratchFile(): { path: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'grindbench-'));
  return { path: join(folder, 'scratch.sqlite'), remove: () => removeLeftover(folder) };
}
