import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connectClient, newDatabasePath } from '../../support/application.ts';
import { cliJson } from '../../support/cli.ts';
import { untilStreaming } from '../../support/recorder.ts';
import { startDesktop } from './start-desktop.ts';

test('the window is sandboxed, and shows the backend’s page and nothing else', async () => {
  const desktop = startDesktop();
  const url = await desktop.seen('load');
  expect(await (await fetch(url)).text()).toContain('<title>Grindbench</title>');
  expect((await desktop.seen('window')).webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await desktop.seen('windowOpen')).toEqual({ action: 'deny' });
  expect([await desktop.seen('permissionRequest'), await desktop.seen('permissionCheck')]).toEqual([false, false]);
  for (const [target, prevented] of [
    [url, false],
    ['https://lab.example/', true],
    ['file:///run.csv', true],
  ]) {
    desktop.act('navigate', target);
    expect(await desktop.seen('navigation')).toEqual({ url: target, prevented });
  }

  desktop.act('download', 'Slot 1.csv');
  expect((await desktop.seen('saveDialog')).defaultPath).toMatch(/Slot 1\.csv$/);
  desktop.act('crashPage');
  await desktop.seen('reload');
  desktop.act('secondInstance');
  await desktop.seen('focus');

  desktop.act('closeWindow');
  expect(await desktop.exited).toBe(0);
  expect(desktop.calls.map(({ what }) => what)).not.toContain('messageBox');
});

test('while recording the PC stays awake, and quitting asks first and keeps the run', async () => {
  const db = newDatabasePath();
  const desktop = startDesktop({ args: ['--db', db] });
  const { call } = await connectClient(await desktop.seen('load'));
  await call('instruments.useVirtualBench', { speedUp: 1 });
  await untilStreaming(call);
  await call('recorder.start');
  expect(await desktop.seen('stayAwake')).toBe('prevent-display-sleep');

  desktop.act('closeWindow');
  expect((await desktop.seen('messageBox')).message).toMatch(/being recorded/);
  desktop.act('answer', 'Keep recording');
  await expect.poll(async () => (await call('recorder.state')).elapsedS).toBeGreaterThan(1);

  desktop.act('quit');
  await desktop.seen('messageBox');
  desktop.act('answer', 'Quit');
  expect(await desktop.exited).toBe(0);
  expect(await desktop.seen('maySleep')).toBe(0);
  const [run] = await cliJson('runs', '--db', db);
  expect(run.status).toBe('interrupted');
  expect(run.samples).toBeGreaterThan(500);
});

test('a failure at start-up is shown, and written to a log that the dialog names', async () => {
  const db = newDatabasePath();
  writeFileSync(db, 'not a database '.repeat(20));
  const desktop = startDesktop({ args: ['--db', db] });
  const log = join(desktop.home, 'grindbench.log');
  const shown = await desktop.seen('errorBox');
  expect(shown).toContain('not a Grindbench database');
  expect(shown).toContain(log);
  expect(await desktop.exited).toBe(1);
  expect(readFileSync(log, 'utf8')).toContain('not a Grindbench database');
});

test('a second instance leaves without a window', async () => {
  const desktop = startDesktop({ env: { FAKE_SECOND_INSTANCE: '1' } });
  expect(await desktop.exited).toBe(0);
  expect(desktop.calls.map(({ what }) => what)).toEqual(['exit']);
});
