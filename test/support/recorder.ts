import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;

/** Resolves to the first truthy result of `look`. Unlike `expect.poll`, it also serves benchmarks. */
export async function until(look, everyMs = 25) {
  for (const start = performance.now(); performance.now() - start < PATIENCE_MS; await sleep(everyMs)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`This never came true: ${look}`);
}

export const untilState = (call, holds) =>
  until(async () => {
    const state = await call('recorder.state');
    return holds(state) && state;
  });

export const untilStreaming = (call) =>
  untilState(
    call,
    ({ instruments }) => instruments.length > 0 && instruments.every(({ state }) => state === 'streaming'),
  );

export const untilRunEnds = async (call) => (await untilState(call, ({ lastRun }) => lastRun)).lastRun;
