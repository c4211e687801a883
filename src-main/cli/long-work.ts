import { renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Database } from '../store/database.ts';
import type { JobContext } from '../worker/job.ts';

/** What a job needs to run on the command line. Ctrl+C cancels it, so that it clears up; a second one ends it at once. */
export function jobContext(db: Database): JobContext {
  let isCancelled = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      isCancelled = true;
    });
  }
  let shown = '';
  return {
    db,
    progress(fraction, text = 'Working') {
      if (isCancelled) throw new Refusal('Cancelled.');
      const line = `${text} ${Math.floor(100 * fraction)} %`;
      // The cursor goes back to the start, so that whatever is printed next covers the line.
      if (line !== shown && process.stderr.isTTY) process.stderr.write(`\x1b[K${line}\r`);
      shown = line;
    },
  };
}

/** Has `write` make a file, which takes the place of `path` only once it is whole. */
export async function writeWhole(db: Database, path: string, write: (path: string) => Promise<void>): Promise<void> {
  const [target, database] = [path, db.name].map((file) => statSync(file, { bigint: true, throwIfNoEntry: false }));
  if (target?.ino === database?.ino && target?.dev === database?.dev) {
    throw new Refusal(`${path} is the database itself. Choose another file.`);
  }
  if (target && !target.isFile()) throw new Refusal(`${path} is a folder or a device. Name a file.`);
  if (!statSync(dirname(path), { throwIfNoEntry: false }))
    throw new Refusal(`The folder ${dirname(path)} does not exist.`);
  const partial = `${path}.${process.pid}.partial`;
  try {
    await write(partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
