import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root, temporaryFolder } from './files.ts';

export const builtCli = join(root, 'out/main/cli.js');
/** Saves a quarter of each start. */
const NODE_COMPILE_CACHE = join(root, 'node_modules/.cache/compiled');

/** Starts the built command line, with a data folder of its own. */
export function startCli(args, { nodeArgs = [], env = {} } = {}) {
  const child = spawn(process.execPath, [...nodeArgs, builtCli, ...args.map(String)], {
    env: { ...process.env, GRINDBENCH_HOME: temporaryFolder(), NODE_COMPILE_CACHE, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output.stdout += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => {
    output.stderr += text;
  });
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    child,
    output,
    ended,
    async nextJson() {
      const { value, done } = await lines.next();
      if (done) throw new Error(`grindbench ${args.join(' ')} ended: ${(await ended).stderr}`);
      return JSON.parse(value);
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Resolves to `{ code, stdout, stderr }`. */
export const runCli = (...args) => startCli(args).ended;

export async function cliJson(...args) {
  const { code, stdout, stderr } = await runCli(...args, '--json');
  if (code !== 0) throw new Error(`grindbench ${args.join(' ')} failed: ${stderr}`);
  return JSON.parse(stdout);
}
