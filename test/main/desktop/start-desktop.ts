import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { root, temporaryFolder } from '../../support/files.ts';

/** Runs a built main bundle under the fake Electron. `seen(what)` waits for the next such call, and gives its detail. */
export function startDesktop({ entry = join(root, 'out/main/desktop.js'), args = [], env = {} } = {}) {
  const home = temporaryFolder();
  const child = fork(join(import.meta.dirname, 'fake-host.ts'), args, {
    execArgv: [],
    env: { ...process.env, GRINDBENCH_HOME: home, FAKE_ENTRY: entry, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const calls = [];
  child.on('message', (call) => calls.push(call));
  return {
    home,
    calls,
    exited: once(child, 'close').then(([code]) => code),
    act: (action, argument) => child.send({ action, argument }),
    async seen(what) {
      await expect.poll(() => calls.map((call) => call.what)).toContain(what);
      return calls.splice(
        calls.findIndex((call) => call.what === what),
        1,
      )[0].detail;
    },
  };
}
