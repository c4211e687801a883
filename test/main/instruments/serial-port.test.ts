// @module-tag slow
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SerialPort } from 'serialport';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serialOpener } from '../../../src-main/instruments/serial-port.ts';
import { DEFAULT_LINK } from '../../../src-shared/contract/instrument-setup.ts';
import { root } from '../../support/files.ts';
import { connect, setupWith } from '../../support/instruments.ts';
import { NEWEST_NODE, skipsWithout } from '../../support/other-nodes.ts';
import { hasPty, openPty } from '../../support/pty.ts';

const isLinux = process.platform === 'linux';

async function newPty() {
  const pty = await openPty();
  onTestFinished(pty.close);
  return pty;
}

async function open(port, changes) {
  const transport = await serialOpener(setupWith('ascii', { port, ...changes }))({ data() {}, hungUp() {} });
  onTestFinished(() => transport.close());
}

describe.skipIf(!hasPty)('the link settings', () => {
  // A pseudo-terminal has no modem lines and no parity, so those are read from the calls to the binding.
  async function callsFor(changes) {
    const realOpen = SerialPort.binding.open.bind(SerialPort.binding);
    let set;
    const opening = vi.spyOn(SerialPort.binding, 'open').mockImplementation(async (options) => {
      const port = await realOpen({ ...options, dataBits: 8, parity: 'none' });
      set = vi.spyOn(port, 'set');
      return port;
    });
    onTestFinished(() => opening.mockRestore());
    await open((await newPty()).path, changes);
    return { ...opening.mock.lastCall[0], ...set.mock.lastCall[0] };
  }

  it.each([
    ['raise RTS, which Windows leaves low', {}, { dtr: true, rts: true, brk: false, dataBits: 8, parity: 'none' }],
    ['do not hold an ESP32 in reset', { options: { dtr: 'off' } }, { dtr: false, rts: false, hupcl: false }],
    ['lower RTS alone', { link: { ...DEFAULT_LINK, rts: 'off' } }, { dtr: true, rts: false }],
    ['give 7E1', { link: { ...DEFAULT_LINK, dataBits: 7, parity: 'even' } }, { dataBits: 7, parity: 'even' }],
  ])('%s', async (_name, changes, expected) => {
    expect(await callsFor(changes)).toMatchObject(expected);
  });

  it.runIf(isLinux).each([
    [{}, ['-cstopb', '-crtscts', '-ixon', '-ixoff']],
    [{ stopBits: 2, flowControl: 'rtscts' }, ['cstopb', 'crtscts', '-ixon']],
    [{ flowControl: 'xonxoff' }, ['-crtscts', 'ixon', 'ixoff']],
  ])('%j reach the terminal', async (link, flags) => {
    const { path } = await newPty();
    await open(path, { link: { ...DEFAULT_LINK, ...link } });
    expect(execFileSync('stty', ['-a', '-F', path], { encoding: 'utf8' }).split(/\s+/)).toEqual(
      expect.arrayContaining(flags),
    );
  });
});

describe.runIf(isLinux)('another program on the port', () => {
  it.each([
    ['changes its settings, as pyserial does', 'stty -F "$0" min 0; exec sleep 600'],
    ['only reads it', 'exec cat "$0"'],
  ])('is named as the cause, and leaves a gap, if it %s', async (_name, script) => {
    const pty = await newPty();
    const { log, untilState } = connect(setupWith('ascii', { port: pty.path }));
    await pty.opened();
    const sender = setInterval(() => pty.write('1,2,3\n'), 1);
    onTestFinished(() => clearInterval(sender));
    await untilState('streaming');
    const other = spawn('sh', ['-c', script, pty.path], { stdio: 'ignore' });
    onTestFinished(() => other.kill());
    const problems = () => log.statuses.map(({ problem }) => problem).join();
    await expect.poll(problems).toContain(`Another program has opened ${pty.path}`);
    expect(problems()).not.toContain('unplugged');
    expect(log.timeline).toContain('?');
  });
});

describe.skipIf(!isLinux || skipsWithout(NEWEST_NODE))('on Node 26', () => {
  // No timer fires in that process, so a reader that waits for one never gets an answer.
  it.each(['unix', 'windows'])('the %s reader gets each answer without waiting for a timer', async (reader) => {
    const pty = await newPty();
    pty.terminal.onData = (bytes) => setTimeout(() => pty.write(bytes), 2);
    const child = spawn(NEWEST_NODE, [join(root, 'test/support/ask-port.ts'), pty.path, reader]);
    onTestFinished(() => child.kill('SIGKILL'));
    const output = Promise.all([text(child.stdout), text(child.stderr)]);
    await once(child, 'exit', { signal: AbortSignal.timeout(30_000) });
    expect(await output).toEqual(['v26: 50 answers\n', '']);
  });
});
