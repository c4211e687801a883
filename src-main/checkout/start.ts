// npm start: the window where there can be one, else the same application in a browser.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildIfStale, ROOT, runBuiltCli } from './build.ts';

/** A failure sooner than this is Electron failing to start, not Grindbench failing later. */
const START_MS = 10_000;
const args = process.argv.slice(2);

function electronBinary(): string | undefined {
  try {
    // The package gives the binary's path, and downloads the binary on first use.
    const path: string = createRequire(import.meta.url)('electron');
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Returns when the window has closed, or with the reason that there is none. */
function runWindow(): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_RUN_AS_NODE: _, ...rest } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display';
  const binary = electronBinary();
  if (!binary) return 'Electron’s binary is missing and could not be downloaded';
  const startedAt = performance.now();
  const { status } = spawnSync(binary, [ROOT, ...args], {
    cwd: process.env.INIT_CWD,
    env: { ...rest, DISPLAY, WAYLAND_DISPLAY },
    stdio: 'inherit',
  });
  if (status !== 0 && performance.now() - startedAt < START_MS) return 'Electron did not start';
  process.exitCode = status ?? 1;
  return undefined;
}

await buildIfStale();
const reason = runWindow();
if (reason) {
  process.stderr.write(`${reason}, so Grindbench serves the same application to a browser.\n`);
  await runBuiltCli(['serve', ...args]);
}
