import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connectClient, startApplication } from '../../support/application.ts';
import { cliJson } from '../../support/cli.ts';
import { readRun, startCountingDevice, worstSlip } from '../../support/counting-device.ts';
import { temporaryFolder } from '../../support/files.ts';
import { hasPty } from '../../support/pty.ts';
import { until, untilRunEnds, untilState, untilStreaming } from '../../support/recorder.ts';

async function recording({ device: deviceOptions, setup, db } = {}) {
  const app = await startApplication({ db });
  const device = await startCountingDevice(deviceOptions);
  onTestFinished(async () => {
    await app.stop('SIGKILL');
    device.close();
  });
  await app.call('instruments.save', [device.setup(setup)]);
  await untilStreaming(app.call);
  await app.call('recorder.zero');
  const { runId } = await app.call('recorder.start');
  const recordFor = async (seconds) => {
    const { elapsedS } = await app.call('recorder.state');
    return untilState(app.call, (state) => state.elapsedS >= elapsedS + seconds);
  };
  const stop = () => app.call('recorder.stop').then(() => readRun(app.db, runId));
  return { app, device, runId, recordFor, stop };
}

const ofKind = (run, kind) => run.events.filter((event) => event.kind === kind);

describe.skipIf(!hasPty)('a recording', () => {
  test('survives kill -9, as an interrupted run that lacks at most half a second', async () => {
    const { app, device, runId, recordFor } = await recording();
    await recordFor(3);
    const sent = device.sent;
    await app.stop('SIGKILL');

    expect(await cliJson('runs', '--db', app.db)).toMatchObject([{ id: runId, status: 'interrupted' }]);
    const [, numbers] = readRun(app.db, runId).channels;
    expect(worstSlip(numbers)).toBe(0);
    expect(sent - numbers.at(-1)).toBeLessThanOrEqual(500);
    expect(readdirSync(dirname(app.db)).filter((file) => file.endsWith('.lock'))).toEqual([]);

    const again = await startApplication({ db: app.db });
    onTestFinished(() => again.stop());
    await expect.poll(() => again.call('runs.summary', { id: runId })).toMatchObject({ analysed: true });
  });

  test('stays live when a second process opens the database', async () => {
    const { app, runId, recordFor, stop } = await recording();
    await recordFor(0.5);
    const second = await startApplication({ db: app.db });
    await second.stop();
    expect(await cliJson('runs', '--db', app.db)).toMatchObject([{ id: runId, status: 'recording' }]);
    expect(await stop()).toMatchObject({ status: 'complete', stream: { missing: 0 } });
  });

  test.each([
    ['unplugging', (device) => device.unplug(), (device) => device.plug()],
    [
      'silence',
      (device) => Object.assign(device, { silent: true }),
      (device) => Object.assign(device, { silent: false }),
    ],
  ])('shows %s, marks the gap, and keeps later time right', async (_name, fail, mend) => {
    const { app, device, recordFor, stop } = await recording();
    await recordFor(2);
    fail(device);
    const { instruments } = await untilState(app.call, (state) => state.instruments[0].state !== 'streaming');
    expect(instruments[0].problem).toMatch(/\.$/);
    await sleep(1000);
    await mend(device);
    await untilStreaming(app.call);
    await sleep(500);
    await recordFor(1);

    const run = await stop();
    const [gap] = ofKind(run, 'gap');
    expect(gap.endS - gap.startS).toBeGreaterThan(1);
    expect(run.stream.missing).toBeGreaterThan(1000);
    // Closing the gap up would slip by over 1000 samples; what remains is the jitter of delivery.
    expect(worstSlip(run.channels[1])).toBeLessThan(100);
    expect(run.channels[0].filter((force) => force === 0)).toHaveLength(0);
  });

  test('keeps the place of each corrupt line, and counts and marks it', async () => {
    const { app, device, recordFor, stop } = await recording();
    const clean = device.line;
    const from = device.sent + 200;
    device.line = (i) => (i >= from && i < from + 1000 && i % 100 === 0 ? `1.5,\xff${i},-2\r\n` : clean(i));
    await recordFor(2);
    expect((await app.call('recorder.state')).instruments[0]).toMatchObject({ missing: 10 });
    const run = await stop();
    expect([run.stream.missing, worstSlip(run.channels[1])]).toEqual([10, 0]);
    expect(ofKind(run, 'gap')).toHaveLength(1);
  });

  test('reports a rate that differs from the set-up’s, on the Bench and with the run', async () => {
    const { app, recordFor, stop } = await recording({ device: { rateHz: 800 }, setup: { rateHz: 1000 } });
    const { warnings } = await untilState(app.call, (state) => state.warnings.length > 0);
    expect(warnings[0]).toMatch(/delivers (7[5-9]|8[0-4])\d samples a second, not the 1000/);
    await recordFor(0.3);
    expect(ofKind(await stop(), 'notice')[0].text).toMatch(/not the 1000/);
  });

  test('loses nothing to a page that stalls or goes away', async () => {
    const { app, recordFor, stop } = await recording({ device: { rateHz: 10_000 } });
    const stalled = await connectClient(app.url);
    stalled.socket.pause();
    (await connectClient(app.url)).socket.terminate();
    await recordFor(3);
    const run = await stop();
    expect([run.stream.missing, worstSlip(run.channels[1])]).toEqual([0, 0]);
    stalled.socket.resume();
    await until(() => stalled.latest.recorder?.lastRun);
  });

  test('waits out another program’s write lock', async () => {
    const { app, recordFor, stop } = await recording();
    const other = new Sqlite(app.db).exec('BEGIN IMMEDIATE');
    await recordFor(2);
    other.close();
    const run = await stop();
    expect([run.status, run.stream.missing, worstSlip(run.channels[1])]).toEqual(['complete', 0, 0]);
    expect(run.stream.length).toBeGreaterThanOrEqual(2000);
  });

  test('is not ended by a first Ctrl+C', async () => {
    const { app, runId, recordFor } = await recording();
    app.child.kill('SIGINT');
    await until(() => app.output.stderr.includes('Ctrl+C again'));
    await recordFor(1);
    expect((await app.stop('SIGINT')).code).toBe(0);
    expect(readRun(app.db, runId).status).toBe('interrupted');
  });

  describe('on a small disk', () => {
    function smallDisk({ skip }) {
      const folder = temporaryFolder();
      skip(
        spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', folder]).status !== 0,
        'needs the right to mount',
      );
      onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
      return folder;
    }

    async function expectEarlierDataKept(app, runId, leastSamples) {
      expect((await untilRunEnds(app.call)).problem).toMatch(/the disk is full/);
      await expect(app.call('recorder.start')).rejects.toThrow(/disk .*is full/);
      rmSync(join(dirname(app.db), 'other data'));
      await expect.poll(async () => (await app.call('runs.summary', { id: runId })).status).toBe('interrupted');
      const { channels } = readRun(app.db, runId);
      expect(channels[1].length).toBeGreaterThan(leastSamples);
      expect(worstSlip(channels[1])).toBe(0);
    }

    test.for([
      ['fills up', 13e6],
      ['is filled at a stroke', 24e6],
    ])('warns beforehand, and stops clearly when it %s', async ([, bytes], context) => {
      const folder = smallDisk(context);
      const { app, runId, recordFor } = await recording({ db: join(folder, 'lab.sqlite'), device: { rateHz: 50_000 } });
      expect((await recordFor(1)).warnings[0]).toMatch(/nearly full: \d+ MB/);
      spawnSync('sh', ['-c', `head -c ${bytes} /dev/zero > "$0"`, join(folder, 'other data')]);
      await expectEarlierDataKept(app, runId, 25_000);
    });
  });
});
