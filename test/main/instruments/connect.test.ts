// @module-tag slow
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkSetup, checkSetups } from '../../../src-main/instruments/check-setup.ts';
import { identify, locate } from '../../../src-main/instruments/ports.ts';
import { openProblem, serialOpener } from '../../../src-main/instruments/serial-port.ts';
import { DEFAULT_LINK } from '../../../src-shared/contract/instrument-setup.ts';
import { temporaryFolder } from '../../support/files.ts';
import { connect, connectScripted, setupWith } from '../../support/instruments.ts';
import { hasPty, openPty } from '../../support/pty.ts';

const usb = (serialNumber, pnpId) => ({ vendorId: '0403', productId: '6001', serialNumber, pnpId });
const port = (path, identity) => ({ path, manufacturer: 'FTDI', usb: identity });

async function newPty() {
  const pty = await openPty();
  onTestFinished(pty.close);
  return pty;
}

async function problemAt(path) {
  const { instrument, untilState } = connect(setupWith('ascii', { port: path }));
  await untilState('disconnected');
  return instrument.status().problem;
}

describe('silence', () => {
  async function onFakeClock(changes) {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    return connectScripted(setupWith('ascii', changes));
  }

  it('is shown within 2 s, leaves a gap, and ends with the next sample', async () => {
    const { send, instrument, log } = await onFakeClock();
    await send('1,2,3\n1,2,3\n');
    vi.advanceTimersByTime(1000);
    expect(instrument.status().state).toBe('streaming');
    vi.advanceTimersByTime(500);
    expect(log.statuses.at(-1)).toMatchObject({ state: 'silent', problem: expect.stringContaining('Nothing arrives') });
    await send('4,5,6\n');
    expect(log.timeline.slice(1)).toEqual([[1, 2, 3], '?', [4, 5, 6]]);
    expect(instrument.status()).toMatchObject({ state: 'streaming', problem: null });
  });

  it('is sized by the device’s own counter where there is one', async () => {
    const { send, log } = await onFakeClock({ options: { clock: 'counter', clockColumn: 4 } });
    await send('1,2,3,10\n1,2,3,11\n');
    vi.advanceTimersByTime(3000);
    await send('1,2,3,14\n1,2,3,15\n');
    expect(log.timeline.map((entry) => entry?.[0])).toEqual([1, 1, undefined, undefined, 1, 1]);
  });

  it('is told apart from bytes that cannot be read', async () => {
    const { send, instrument } = await onFakeClock();
    await send('\xf0\x80\xfe\n');
    vi.advanceTimersByTime(1500);
    expect(instrument.status().problem).toMatch(/^Bytes arrive on .* Check the baud rate/);
  });

  it('starts a commanded device again, which may have lost power behind its adapter', async () => {
    const { played } = await connectScripted(setupWith('ascii', { options: { startCommand: 'GO' } }), [
      ['GO\r\n', '1,2,3\n1,2,3\n'],
      ['GO\r\n'],
    ]);
    await played();
  });
});

describe.skipIf(!hasPty)('a real port', () => {
  it('keeps every line from the moment that it opens, and tolerates a port with no DTR', async () => {
    const pty = await newPty();
    const { log } = connect(setupWith('ascii', { port: pty.path, options: { dtr: 'off' } }));
    await pty.opened();
    await pty.write(Array.from({ length: 50_000 }, (_, i) => `${i},2,3\n`).join(''));
    await expect.poll(() => log.rows().length).toBe(50_000);
    expect(log.timeline.slice(0, 50_000).every((row, i) => row[0] === i)).toBe(true);
    expect(pty.received()).toBe('');
  });

  it('loses nothing and sees no silence when this process stalls', async () => {
    const pty = await newPty();
    const { log, untilState } = connect(setupWith('ascii', { port: pty.path }));
    await pty.opened();
    await pty.write('1,2,3\n1,2,3\n');
    await untilState('streaming');
    await pty.write('4,5,6\n');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1600);
    await expect.poll(() => log.rows().length).toBe(3);
    expect(log.timeline.slice(0, 3)).not.toContain('?');
  });

  it('says what to do about a missing port, a busy one and a plain file', async () => {
    const file = join(temporaryFolder(), 'notes.txt');
    expect(await problemAt(file)).toMatch(/^There is no port .* Plug the device in/);
    writeFileSync(file, '');
    expect(await problemAt(file)).toContain('is not a serial port');
    const pty = await newPty();
    connect(setupWith('ascii', { port: pty.path }));
    await pty.opened();
    expect(await problemAt(pty.path)).toContain('in use by another program');
  });

  it('follows a USB device to its new path, and leaves alone the one that took its old path', async () => {
    const [first, stranger, second] = [await newPty(), await newPty(), await newPty()];
    const path = join(temporaryFolder(), 'ttyUSB0');
    symlinkSync(first.path, path);
    let ports = [port(first.path, usb('A'))];
    const setup = setupWith('ascii', { port: path, usb: usb('A'), options: { startCommand: 'GO' } });
    const { instrument, log, untilState } = connect(
      setup,
      serialOpener(setup, async () => ports),
    );
    await first.opened();
    await first.write('1,1,1\n1,1,1\n');
    await untilState('streaming');

    rmSync(path);
    symlinkSync(stranger.path, path);
    ports = [port(stranger.path, usb('B'))];
    first.close();
    await expect.poll(() => instrument.status().problem).toContain('0403:6001 no. A, last at');
    ports = [...ports, port(second.path, usb('A'))];
    await second.opened();
    await second.write('2,2,2\n2,2,2\n');
    await expect.poll(() => log.timeline.map((entry) => entry[0])).toEqual([1, 1, '?', 2, 2]);
    expect(instrument.monitor().path).toBe(second.path);
    expect(stranger.received()).toBe('');
  });

  it.runIf(process.platform === 'linux')('never takes a later terminal of the same number for its own', async () => {
    const pty = await newPty();
    const identity = await identify(pty.path);
    expect(await locate(identity)).toBe(pty.path);
    await expect(locate({ ...identity, terminalMadeMs: identity.terminalMadeMs - 1 })).rejects.toThrow('has closed');
  });
});

describe('finding a USB device', () => {
  const find = (identity, ...ports) => locate({ port: 'COM3', usb: identity }, async () => ports);

  it('takes the identity of whatever is at a path', async () => {
    expect((await identify('COM3', async () => [port('COM4', usb('B')), port('COM3', usb('A'))])).usb).toEqual(
      usb('A'),
    );
  });

  it('trusts one without a serial number only at its old path', async () => {
    expect(await find(usb(null), port('COM3', usb(null)), port('COM4', usb(null)))).toBe('COM3');
    await expect(find(usb(null), port('COM4', usb(null)))).rejects.toThrow('no serial number proves that COM4');
    await expect(find(usb(null), port('COM3', { ...usb(null), vendorId: '1a86' }))).rejects.toThrow('not plugged in');
  });

  it('does not take the number that Windows makes from a CH340’s socket for its serial number', async () => {
    const ch340 = (socket) => ({
      vendorId: '1A86',
      productId: '7523',
      serialNumber: `5&2B6F3A1C&0&${socket}`,
      pnpId: `USB\\VID_1A86&PID_7523\\5&2B6F3A1C&0&${socket}`,
    });
    await expect(find(ch340(2), port('COM5', ch340(4)))).rejects.toThrow(
      'The USB device 1A86:7523 is no longer at COM3, and no serial number proves that COM5',
    );
    expect(await find(ch340(2), port('COM5', ch340(4)), port('COM6', ch340(2)))).toBe('COM6');
  });

  it('tells apart the ports of one adapter', async () => {
    expect(await find(usb('A', 'if01'), port('COM3', usb('A', 'if00')), port('COM4', usb('A', 'if01')))).toBe('COM4');
    await expect(find(usb('A'), port('COM4', usb('A')), port('COM5', usb('A')))).rejects.toThrow('no longer at COM3');
  });
});

// The wording is the binding's, from its C++ sources. An administrator, who may be running the tests, is never forbidden.
it.each([
  ['Error: Permission denied, cannot open /dev/ttyUSB0', 'linux', 'usermod -aG dialout'],
  ['Error: Resource busy, cannot open /dev/ttyUSB0', 'darwin', 'in use by another program'],
  ['Opening COM3: Access denied', 'win32', 'in use by another program'],
  ['Open (SetCommState): The parameter is incorrect', 'win32', 'does not take that baud rate'],
  ['Opening COM3: File not found', 'win32', 'There is no port'],
])('explains “%s”', (message, platform, remedy) => {
  expect(openProblem('/dev/ttyUSB0', new Error(message), platform)).toContain(remedy);
});

describe('a set-up that cannot work', () => {
  const [fx, fy, fz] = setupWith('ascii').channels;

  it.each([
    [{ driver: 'kistler' }, 'There is no driver “kistler”'],
    [{ options: { constructor: 1 } }, 'has no option “constructor”'],
    [{ options: { separator: '|' } }, 'Separator must be one of'],
    [{ options: { settleMs: -1 } }, 'Settle time must be a whole number from 0'],
    [{ options: { separator: 'comma', decimalMark: 'comma' } }, 'both the separator and the decimal mark'],
    [{ options: { clock: 's' } }, 'Column 1 cannot be both the time and Fx'],
    [
      {
        crossTalk: [
          [1, 0],
          [0, 1],
        ],
      },
      'each of the 3 forces',
    ],
    [{ channels: [{ ...fx, unit: 'kN' }] }, 'Fx is stored in N'],
    [{ rateHz: 999, options: { clock: 'ms', clockColumn: 4 } }, 'Milliseconds are too coarse'],
    [{ speedUp: 5 }, 'Only a simulated instrument'],
  ])('is refused for %j', (changes, problem) => {
    expect(() => checkSetup(setupWith('ascii', changes))).toThrow(problem);
  });

  it.each(['gsv-8', 'dataq-di-2108', 'ild1420'])(
    'is refused for a %s on a link that cannot carry binary data',
    (driver) => {
      expect(() => checkSetup(setupWith(driver, { link: { ...DEFAULT_LINK, dataBits: 7 } }))).toThrow(
        'need 8 data bits',
      );
    },
  );

  it('is refused where two instruments or channels clash', () => {
    const laser = setupWith('keyence-lk-g5000', { port: 'COM4' });
    expect(() => checkSetups([setupWith('ascii', { port: 'COM4' }), laser])).toThrow('Two instruments use COM4');
    expect(() => checkSetups([setupWith('ascii', { name: 'Laser' }), laser])).toThrow('named “Laser”');
    expect(() => checkSetups([setupWith('ascii', { channels: [fx, { ...fy, name: 'Fx' }] })])).toThrow('named “Fx”');
    expect(() => checkSetups([setupWith('ascii', { channels: [{ ...fx, role: 'axial' }, fz] })])).toThrow(
      'the axial force',
    );
  });
});
