import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Refusal } from '../../src-shared/refusal.ts';
import { removeLeftover, renameWhenFree } from '../system/held-files.ts';
import type { Database } from './database.ts';

/** Has `write` make a file, which takes the place of `path` only once it is whole. */
export async function writeWhole(db: Database, path: string, write: (path: string) => Promise<void>): Promise<void> {
  const [target, database] = [path, db.name].map((file) => statSync(file, { bigint: true, throwIfNoEntry: false }));
  if (target?.ino === database?.ino && target?.dev === database?.dev) {
    throw new Refusal(`${path} is the database itself. Choose another file.`);
  }
  if (target && !target.isFile()) throw new Refusal(`${path} is a folder or a device. Name a file.`);
  if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory())
    throw new Refusal(`The folder ${dirname(path)} does not exist.`);
  const partial = `${path}.${process.pid}.partial`;
  try {
    // Made here first, since SQLite would not say why it cannot make a file.
    await writeFile(partial, '');
    await write(partial);
    await renameWhenFree(partial, path);
  } catch (error) {
    // The user knows the file by its final name.
    if (error instanceof Error && 'path' in error && error.path === partial) error.path = path;
    throw error;
  } finally {
    removeLeftover(partial);
  }
}
