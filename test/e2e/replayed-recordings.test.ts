import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../src-main/store/database.ts';
import { newDatabasePath, startApplication } from '../support/application.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { readWhole } from '../support/exchange.ts';
import { hasSharedData, sharedData } from '../support/files.ts';
import { hasPty, openPty } from '../support/pty.ts';
import { until, untilStreaming } from '../support/recorder.ts';
import { twoPartSlot } from '../support/slots.ts';
import { storeSession } from '../support/stored-run.ts';

const RATE_HZ = 1000;
const SPEED_UP = 4;

const linesOf = (channels) => Array.from(channels[0], (_, i) => `${channels.map((samples) => samples[i])}\r\n`);
const ours = (feed, labels, exitS) => ({ feed, labels, exitS, read: () => linesOf(twoPartSlot(labels).channels) });
const theirs = (file, feed, labels, exitS) => ({
  feed,
  labels,
  exitS,
  read: async () => linesOf((await readWhole(sharedData(`field/sjtu/${file}`))).values),
});

/** `labels` are the sizes of Fy in each cut, and the last exit begins soon after `exitS`. */
const OURS = [ours(20, [8], 10), ours(60, [28, 24], 21)];
/** With the model-labelled means from field/labels.json. */
const THEIRS = [theirs('1-origin.csv', 20, [7.8693], 46), theirs('4-origin.csv', 60, [28.0056, 27.8491], 22.5)];

/** Sends `next()` at the recordings' rate, sped up, until the test ends. */
function keepSending(pty, next) {
  let isOver = false;
  onTestFinished(() => {
    isOver = true;
  });
  void (async () => {
    await pty.opened();
    const start = performance.now();
    for (let sent = 0; !isOver; await delay(16)) {
      const due = Math.floor(((performance.now() - start) * RATE_HZ * SPEED_UP) / 1000);
      if (!isOver) pty.terminal.write(Buffer.from(Array.from({ length: due - sent }, next).join(''), 'latin1'));
      sent = due;
    }
  })();
}

describe.for([
  ['our own milled slots', OURS, hasPty],
  ['another lab’s DynoWare recordings', THEIRS, hasPty && hasSharedData],
])('%s, replayed over a pseudo-terminal', ([, recordings, canRun]) => {
  test.runIf(canRun)('are recorded hands-free, agree live and stored, and are calibrated on', async () => {
    const path = newDatabasePath();
    const db = openDatabase(path);
    const session = storeSession(db, { simulated: true });
    db.close();
    const [app, browser] = await Promise.all([startApplication({ db: path }), launchBrowser()]);
    const pty = await openPty();
    onTestFinished(async () => {
      await Promise.all([browser.close(), app.stop()]);
      pty.close();
    });
    // The dynamometer repeats the seconds before `holdS` until the test lets it go on, so the test never races it.
    const source = { lines: [], at: 0, holdS: 1 };
    keepSending(pty, () => {
      if (source.at === source.holdS * RATE_HZ) source.at = Math.max(0, source.at - 3 * RATE_HZ);
      return source.lines[source.at++] ?? '0,0,0\r\n';
    });
    const channels = [
      ['Fx', 'feed'],
      ['Fy', 'axial'],
      ['Fz', 'cross'],
    ].map(([name, role], index) => ({ name, role, source: index + 1, sign: 1, scale: 1, unit: 'N' }));
    const device = { name: 'Kistler', driver: 'ascii', port: pty.path, usb: null, baudRate: 115_200, rateHz: RATE_HZ };
    await app.call('instruments.save', [
      { ...device, channels, options: {}, crossTalk: null, simulated: true, speedUp: SPEED_UP },
    ]);
    await app.call('sessions.open', { id: session.id });
    const { page, errors } = await openPage(browser, app.url);
    const axial = page.getByRole('region', { name: 'Axial force', exact: true });
    const size = async (label) =>
      Math.abs(
        Number.parseFloat(
          (await axial.locator('.numeral', { hasText: label }).locator('dd').innerText()).replace('−', '-'),
        ),
      );
    const expectNear = (value, label) =>
      expect(Math.abs(value / label - 1), `${value} against ${label}`).toBeLessThan(0.02);

    for (const [index, { read, feed, labels, exitS }] of recordings.entries()) {
      // The first second is air.
      Object.assign(source, { lines: await read(), at: 0, holdS: 1 });
      await page.getByLabel('Feed rate', { exact: true }).fill(String(feed));
      await untilStreaming(app.call);
      // The step from the last file's padding to this one's air has to pass first.
      await delay(1000);
      await page.getByRole('button', { name: 'Hands-free' }).click();
      await until(async () => (await app.call('recorder.state')).armed);
      source.holdS = exitS;

      // The live mean as the last exit begins, with the air after the cut still unknown.
      await until(() => source.at > (exitS - 1) * RATE_HZ);
      await expect.poll(async () => Math.abs((await size('Steady mean')) / labels.at(-1) - 1)).toBeLessThan(0.02);
      const { steady } = app.latest.frame;
      source.holdS = Infinity;
      expect(steady.endS - steady.startS).toBeGreaterThan(3);
      await page.getByText(`Slot ${index + 1} is stored`).waitFor();
      const { id } = (await app.call('recorder.state')).lastRun;
      const { observations, warnings } = await app.call('runs.summary', { id });
      expect([observations.length, warnings]).toEqual([labels.length, []]);
      for (const [cut, label] of labels.entries()) expectNear(observations[cut].forces.axial_n, label);
      await delay(2000);
      expect((await app.call('recorder.state')).runId, 'the padding must not start a run').toBeNull();
      await app.call('recorder.arm', { armed: false });
    }

    const { observations } = await app.call('calibration.fit', { sessionId: session.id });
    expect(observations.map(({ use }) => use)).toEqual(Array(3).fill('calibration'));
    await page.getByRole('navigation').getByRole('link', { name: 'Calibrate' }).click();
    await page.getByRole('tab', { name: 'Observations (3)' }).waitFor();
    expect(errors).toEqual([]);
  });
});
