import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

export const ROOT = join(import.meta.dirname, '..', '..');

const SOURCE_FOLDERS = ['src-main', 'src-renderer', 'src-shared', 'resources'];
const SOURCE_FILES = ['package.json', 'electron.vite.config.ts'];
const LOCK = join(ROOT, 'out', 'building');
const ABANDONED_MS = 120_000;

const changedAt = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isStale(): boolean {
  const builtAt = Math.min(changedAt(join(ROOT, 'out/main/cli.js')), changedAt(join(ROOT, 'out/renderer/index.html')));
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...sources, ...SOURCE_FILES].some((file) => changedAt(join(ROOT, file)) > builtAt);
}

/** Two commands started together must not build over each other. */
async function takeLock(): Promise<void> {
  mkdirSync(join(ROOT, 'out'), { recursive: true });
  for (;;) {
    try {
      return void mkdirSync(LOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const takenAt = changedAt(LOCK);
    if (takenAt > 0 && Date.now() - takenAt > ABANDONED_MS) rmSync(LOCK, { recursive: true, force: true });
    await sleep(200);
  }
}

/** Builds if a source is newer than the build, with nothing on stdout. */
export async function buildIfStale(): Promise<void> {
  if (!isStale()) return;
  await takeLock();
  try {
    if (!isStale()) return;
    process.stderr.write('Building Grindbench…\n');
    const { status } = spawnSync('npm run -s build', { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
    if (status !== 0) process.exitCode = 1;
  } finally {
    rmSync(LOCK, { recursive: true, force: true });
  }
  if (process.exitCode) process.exit();
}

/** Runs the built command line in this process, in the folder where the user typed the npm command. */
export async function runBuiltCli(args: readonly string[]): Promise<void> {
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(2, Infinity, ...args);
  await import(pathToFileURL(join(ROOT, 'out/main/cli.js')).href);
}
