import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import type { FileStamp } from '../../store/taken-files.ts';
import { byName, isHidden, matchesWildcards } from '../file-names.ts';

export interface FolderFile extends FileStamp {
  /** When it was last written, copied or moved. A copy keeps `modifiedMs`. */
  readonly arrivedMs: number;
}

/** Headers that are read with their samples, DynoWare's own files, unfinished copies, and what else lies beside exports. */
const NO_RECORDING =
  /(_hdr\.\w+|\.(dwd|cfg|tdms_index|tmp|part|partial|crdownload|bak|lnk|ini|png|jpe?g|bmp|pdf|docx?|pptx?|zip|grindbench|sqlite.*))$/i;
const MAX_SUGGESTIONS = 50;

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a folder',
  EACCES: 'this account may not read it',
  EPERM: 'this account may not read it',
};

const oldestFirst = (a: FileStamp, b: FileStamp): number => a.modifiedMs - b.modifiedMs || byName(a.name, b.name);

/**
 * The files that may be recordings, oldest first. It asks for one at a time: serial ports are read by the same few
 * threads, and a share that hangs must not hold them all. `onAnswer` is called after each.
 */
export async function listFolder(folder: string, pattern: string, onAnswer?: () => void): Promise<FolderFile[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(`The folder ${folder} cannot be read: ${PROBLEMS[error.code ?? ''] ?? messageOf(error)}.`);
  });
  const isWanted = (name: string) =>
    !isHidden(name) && !NO_RECORDING.test(name) && matchesWildcards(name, pattern || '*');
  const files: FolderFile[] = [];
  for (const name of names.filter(isWanted)) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    onAnswer?.();
    // A writer may make its file long before it puts anything into it.
    if (!stats?.isFile() || stats.size === 0) continue;
    const modifiedMs = Math.floor(stats.mtimeMs);
    files.push({ name, size: stats.size, modifiedMs, arrivedMs: Math.max(modifiedMs, stats.ctimeMs) });
  }
  return files.sort(oldestFirst);
}

/** A page cannot be told a path by the system's own dialog, so it completes one that is being typed. */
export async function foldersStartingWith(typed: string): Promise<string[]> {
  if (!isAbsolute(typed)) return [];
  const [parent, start] = /[\\/]$/.test(typed) ? [typed, ''] : [dirname(typed), basename(typed)];
  const entries = await readdir(parent, { withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => entry.isDirectory() && !isHidden(entry.name) && matchesWildcards(entry.name, `${start}*`))
    .map(({ name }) => join(parent, name))
    .sort(byName)
    .slice(0, MAX_SUGGESTIONS);
}
