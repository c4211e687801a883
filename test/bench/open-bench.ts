import { fileURLToPath } from 'node:url';
import { connect } from '../../src-main/store/database.ts';
import { getRun } from '../../src-main/store/runs.ts';
import { iterateSamples } from '../../src-main/store/stream-reader.ts';
import { startApplication } from '../support/application.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { until, untilStreaming } from '../support/recorder.ts';

/** The built application with its Bench open in a browser, on a session and one instrument. */
export async function openBench(setup) {
  // The session to calibrate on is made beforehand, by another process.
  const earlier = await startApplication();
  const example = await earlier.call('application.example');
  await earlier.stop();
  const nodeArgs = ['--import', fileURLToPath(new URL('probe.ts', import.meta.url))];
  const app = await startApplication({ db: earlier.db, nodeArgs });
  const model = (await app.call('sessions.list')).find(({ id }) => id === example.id);
  await app.call('sessions.open', await app.call('sessions.create', { ...model, name: 'Benchmark', simulated: false }));
  await app.call('instruments.save', [setup]);
  await untilStreaming(app.call);
  const browser = await launchBrowser();
  const { page } = await openPage(browser, app.url);
  await page.locator('.strip canvas').first().waitFor();
  return {
    ...app,
    page,
    exampleId: example.id,
    /** The backend's memory, and its longest event-loop stall since the last call. */
    async probe() {
      app.output.stderr = '';
      app.child.kill('SIGUSR2');
      return JSON.parse(await until(() => /^\{.*\}$/m.exec(app.output.stderr)?.[0]));
    },
    close: () => Promise.all([browser.close(), app.stop()]),
  };
}

/** Reads a run back, and counts the samples at which a counter that wraps at `period` does not follow on. */
export function countBreaks(path, runId, channel, period) {
  const db = connect(path);
  const [stream] = getRun(db, runId).streams;
  let [breaks, last] = [0, null];
  for (const { channels } of iterateSamples(db, stream)) {
    for (const number of channels[channel]) {
      if (last !== null && number !== (last + 1) % period) breaks++;
      last = number;
    }
  }
  db.close();
  return { breaks, samples: stream.length };
}
