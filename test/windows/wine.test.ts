// The built command line on Node for Windows, with the win32 builds of serialport and SQLite, under Wine.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runClockwork } from '../../src-main/simulator/clockwork.ts';
import { SIMULATORS } from '../../src-main/simulator/devices/registry.ts';
import { plugIntoTerminal } from '../../src-main/simulator/pseudo-terminal.ts';
import { connectClient } from '../support/application.ts';
import { readRun, startCountingDevice, worstSlip } from '../support/counting-device.ts';
import { setupWith } from '../support/instruments.ts';
import { openPty } from '../support/pty.ts';
import { until, untilState, untilStreaming } from '../support/recorder.ts';
import { skipsWine, startWine } from './wine.ts';

const FOLDER = 'C:\\磨削 实验\\lab data';

describe.skipIf(skipsWine)('on Windows, under Wine', () => {
  let wine;
  let databases = 0;
  const newDatabase = () => `${FOLDER}\\记录 ${++databases}.sqlite`;
  const storedRun = (db) => readRun(wine.unixPath(db), 1);

  beforeAll(async () => {
    wine = await startWine();
    mkdirSync(wine.unixPath(FOLDER), { recursive: true });
  });
  afterAll(() => wine?.stop());

  async function countingDevice(options) {
    const device = await startCountingDevice(options);
    onTestFinished(device.close);
    wine.plugIn('COM12', device.path);
    return device;
  }

  async function simulatedDevice(driver, rateHz) {
    const pty = await openPty();
    const machine = {
      nowS: 0,
      readForces: (_s, _hz, out) => out.set([12.5, -40, 100]),
      readDisplacement: () => 1234.5,
    };
    const simulator = SIMULATORS.find((candidate) => candidate.driver === driver);
    const device = plugIntoTerminal(simulator, pty.terminal, { machine, rateHz, speedUp: 1 });
    onTestFinished(runClockwork(machine, 1, () => device.advance()));
    onTestFinished(pty.close);
    wine.plugIn('COM12', pty.path);
  }

  async function record(...args) {
    const db = newDatabase();
    const cli = wine.start('record', '--db', db, '--port', 'COM12', '--json', ...args);
    onTestFinished(() => void cli.child.kill('SIGKILL'));
    await until(() => cli.output().stderr.includes('Recording run 1') || cli.child.exitCode !== null);
    return { ...cli, db };
  }

  async function stall({ child }, ms) {
    child.kill('SIGSTOP');
    await sleep(ms);
    child.kill('SIGCONT');
  }

  const distinct = (channels) => channels.map((channel) => [...new Set(channel)]);

  test('records every line of a streaming device', async () => {
    await countingDevice({ rateHz: 2000 });
    const cli = await record('--rate', 2000, '--seconds', 2);
    expect(await cli.json()).toMatchObject({ samples: 4000, gaps: 0 });
    const run = storedRun(cli.db);
    expect([run.status, worstSlip(run.channels[1])]).toEqual(['complete', 0]);
  });

  test('records a polled device', async () => {
    await simulatedDevice('keyence-lk-g5000', 20);
    const cli = await record('--driver', 'keyence-lk-g5000', '--rate', 20, '--seconds', 2);
    const { samples, missing } = await cli.json();
    // A busy PC may be late for some polls.
    expect([samples + missing, samples > 20]).toEqual([40, true]);
    expect(distinct(storedRun(cli.db).channels)[0].filter(Number.isFinite)).toEqual([1234.5]);
  });

  test('records a binary stream, and keeps a backlog that is read 4096 bytes at a time', async () => {
    await simulatedDevice('dataq-di-2108', 10_000);
    const cli = await record('--driver', 'dataq-di-2108', '--rate', 10_000, '--scale', 50, '--seconds', 3);
    await stall(cli, 600);
    expect(await cli.json()).toMatchObject({ samples: 30_000, gaps: 0, rejected: 0 });
    expect(distinct(storedRun(cli.db).channels)).toEqual([12.5, -40, 100].map((force) => [expect.closeTo(force, 1)]));
  });

  test('marks what a stall has cost', async () => {
    await countingDevice({ rateHz: 5000, bufferBytes: 0 });
    const cli = await record('--rate', 5000, '--seconds', 6);
    await sleep(1500);
    await stall(cli, 2000);
    expect((await cli.json()).missing).toBeGreaterThan(5000);
    const numbers = storedRun(cli.db).channels[1].subarray(2500);
    const [firstAt, lastAt] = [numbers.findIndex(Number.isFinite), numbers.findLastIndex(Number.isFinite)];
    expect(Math.abs(numbers[lastAt] - numbers[firstAt] - (lastAt - firstAt))).toBeLessThan(500);
  });

  test('serves the page, shows an unplug, reconnects, and keeps later time right', async () => {
    const device = await countingDevice();
    // Lines sent while the server starts would wait in the device, and the run would begin seconds behind the clock.
    device.silent = true;
    const db = newDatabase();
    const server = wine.start('serve', '--db', db, '--json');
    onTestFinished(() => void server.child.kill('SIGKILL'));
    const { url } = JSON.parse(await until(() => /^\{.*\}$/m.exec(server.output().stdout)?.[0]));
    const { call, socket } = await connectClient(url);
    onTestFinished(() => socket.terminate());
    await call('instruments.save', [setupWith('ascii', { port: 'COM12' })]);
    device.silent = false;
    await untilStreaming(call);
    const { runId } = await call('recorder.start');
    await untilState(call, ({ elapsedS }) => elapsedS > 1.5);

    device.unplug();
    const { instruments } = await untilState(call, (state) => state.instruments[0].state === 'disconnected');
    expect(instruments[0].problem).toMatch(/COM12.*[Pp]lug/);
    await sleep(1000);
    await device.plug();
    const { elapsedS } = await untilStreaming(call);
    await untilState(call, (state) => state.elapsedS > elapsedS + 2.5);
    await call('recorder.stop');

    expect(await call('runs.summary', { id: runId })).toMatchObject({ status: 'complete', analysed: true });
    const run = storedRun(db);
    expect(run.stream.missing).toBeGreaterThan(1000);
    expect(worstSlip(run.channels[1])).toBeLessThan(100);
  });

  test('keeps a run that is killed, and knows it from one that is still live', async () => {
    await countingDevice();
    const cli = await record('--rate', 1000, '--seconds', 600);
    await sleep(1500);
    expect(await wine.json('runs', '--db', cli.db)).toMatchObject([{ status: 'recording' }]);
    cli.child.kill('SIGKILL');
    await cli.ended;
    expect(await wine.json('runs', '--db', cli.db)).toMatchObject([{ status: 'interrupted' }]);
    const [, numbers] = storedRun(cli.db).channels;
    expect([numbers.length > 1000, worstSlip(numbers)]).toEqual([true, 0]);
    const locks = readdirSync(wine.unixPath(FOLDER)).filter((file) => file.endsWith('.lock') && file.includes('-run-'));
    expect(locks.filter((file) => cli.db.endsWith(file.replace(/-run-.*/, '')))).toEqual([]);
  });

  test('names a port that is missing', async () => {
    const { code, stderr } = await wine.start('record', '--port', 'COM77', '--rate', 100, '--seconds', 1).ended;
    expect([code, stderr]).toEqual([1, expect.stringContaining('There is no port COM77')]);
  });

  test('imports, exports, backs up and restores under a path with spaces and Chinese letters', async () => {
    const [db, file, backup, exported] = [
      newDatabase(),
      `${FOLDER}\\切削 1.csv`,
      `${FOLDER}\\备份 1.sqlite`,
      `${FOLDER}\\导出 1.csv`,
    ];
    const rows = Array.from(
      { length: 3000 },
      (_, i) => `${i / 100},${(i > 1000 && i < 2000 ? 20 : 0) + (i % 7) / 100}`,
    );
    writeFileSync(wine.unixPath(file), ['Time (s),Fz (N)', ...rows].join('\r\n'));
    const names = async () => (await wine.json('runs', '--db', db)).map(({ name, samples }) => [name, samples]);

    await wine.json('import', file, '--db', db);
    expect(await wine.json('backup', backup, '--db', db)).toEqual({ path: backup });
    await wine.json('export', 1, '--output', exported, '--db', db);
    expect(readFileSync(wine.unixPath(exported), 'utf8')).toContain('切削 1');
    await wine.json('import', exported, '--db', db);
    expect(await names()).toHaveLength(2);

    const { previousPath } = await wine.json('restore', backup, '--db', db);
    expect(await names()).toEqual([[expect.stringContaining('切削 1'), 3000]]);
    expect(await wine.json('runs', '--db', previousPath)).toHaveLength(2);
  });
});
