import { defineConfig } from 'vitest/config';

const testsIn = (...folders: string[]) => folders.map((folder) => `test/${folder}/**/*.test.ts`);

/** Their devices run by the clock, so they wait until the tests that load the processor are over. */
const REAL_TIME = testsIn('main/acquisition', 'windows');
/** They drive the built application: in a browser, on the command line or in the desktop shell. */
const APPLICATION = testsIn('e2e', 'main/cli', 'main/desktop', 'main/checkout');

export default defineConfig({
  test: {
    // Vitest would leave a machine of two cores with one worker. More than two would starve the real-time tests.
    maxWorkers: 2,
    // A worker loads each module once. So a test must leave no state in a module, and no port or process open.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    setupFiles: ['test/support/setup.ts'],
    // Limits for a hang, not for speed: speed belongs to the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    tags: [{ name: 'slow', description: 'Left out of the quick tests', timeout: 900_000 }],
    // Projects of one group run in the order of their names, so the short files fill the end.
    projects: [
      {
        extends: true,
        test: { name: 'application', include: APPLICATION, globalSetup: ['test/support/find-browser-once.ts'] },
      },
      {
        extends: true,
        test: { name: 'modules', include: ['test/**/*.test.ts'], exclude: [...APPLICATION, ...REAL_TIME] },
      },
      { extends: true, test: { name: 'real-time', include: REAL_TIME, sequence: { groupOrder: 1 } } },
    ],
  },
});
