#!/usr/bin/env node
// The installed command. This file alone must run on Node 20, where better-sqlite3 would crash the process.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NEEDED_NODE = 24;
const RELAUNCHED = 'GRINDBENCH_RELAUNCHED';

function packagedNode(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return [join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')].find(existsSync);
  } catch {
    return undefined;
  }
}

function refuse(why: string): void {
  process.stderr.write(
    `Grindbench needs Node ${NEEDED_NODE} or later, and this is ${process.version}. ${why} Install a newer Node, ` +
      'or install Grindbench again with its install scripts allowed.\n',
  );
  process.exitCode = 1;
}

function relaunch(node: string): void {
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // On Windows the console has told the child already, and `kill` would end it at once.
    process.on(signal, () => process.platform !== 'win32' && child.kill(signal));
  }
  child.on('error', (error) => refuse(`Its own copy of Node does not start (${error.message}).`));
  child.on('exit', (code) => process.exit(code ?? 1));
}

if (Number.parseInt(process.versions.node, 10) >= NEEDED_NODE) {
  if (process.env[RELAUNCHED]) {
    // If the launcher is killed outright, no orphan may go on holding the port.
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel?.unref();
  }
  await import(new URL('./cli.js', import.meta.url).href);
} else {
  const node = process.env[RELAUNCHED] ? undefined : packagedNode();
  if (node) relaunch(node);
  else refuse('Its own copy of Node is missing.');
}
