// @module-tag slow
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import * as fc from 'fast-check';
import ModbusRTU from 'modbus-serial';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkSetup } from '../../../../src-main/instruments/check-setup.ts';
import { findReply } from '../../../../src-main/instruments/drivers/modbus/frames.ts';
import { DEFAULT_LINK } from '../../../../src-shared/contract/instrument-setup.ts';
import { chunked, connect, connectScripted, hex, setupWith } from '../../../support/instruments.ts';
import { hasPty, openPty } from '../../../support/pty.ts';

const values = (...sources) =>
  sources.map((source) => ({ name: `v${source}`, role: 'other', source, sign: 1, scale: 1, unit: '' }));
const transmitter = (options = {}, changes = {}) => setupWith('modbus-rtu', { rateHz: 5, options, ...changes });

// The CRCs are those of modbus-serial's crc16.
const READ = hex('01 03 00 00 00 02 C4 0B');
const MINUS_1234 = hex('01 03 04 FF FF FB 2E 39 3B');
const SEVEN = hex('01 03 04 00 00 00 07 BB F1');
const OPENING = [
  [READ, MINUS_1234],
  [hex('01 11 C0 2C'), hex('01 91 01 8C 50')],
];
const firstRows = async (log, count) => {
  await expect.poll(() => log.rows().length, { interval: 10 }).toBeGreaterThanOrEqual(count);
  return log.rows().slice(0, count);
};

describe('a Modbus transmitter', () => {
  it('is read through an adapter that echoes and adds noise, a byte at a time', async () => {
    const device = await connectScripted(transmitter(), [], (request) => async () => {
      await delay(5);
      const reply = request.length === 4 ? OPENING[1][1] : MINUS_1234;
      await device.send(...chunked(Buffer.concat([Buffer.from(request, 'latin1'), hex('00'), reply]), [1]));
      return '';
    });
    expect(await firstRows(device.log, 2)).toEqual([[-1234], [-1234]]);
    expect(device.instrument.status().rejected).toBe(0);
  });

  it('does not take an echo for a reply, though with a zero behind it its CRC is right', async () => {
    const echo = hex('01 03 04 00 00 02 C5 3B');
    const { log } = await connectScripted(transmitter({ register: 1024, timeoutMs: 50 }), [], () =>
      Buffer.concat([echo, hex('00'), SEVEN]),
    );
    expect(await firstRows(log, 1)).toEqual([[7]]);
  });

  it.each([
    ['a wrong CRC', Buffer.concat([MINUS_1234.subarray(0, 6), hex('2F'), MINUS_1234.subarray(7)])],
    ['a reply that is cut off', MINUS_1234.subarray(0, 6)],
    ['a busy device', hex('01 83 06 C1 32')],
    ['a reply from another address', hex('02 03 04 FF FF FB 2E 0A 3B')],
    ['a reply of another length', hex('01 03 02 FB 2E 7B 68')],
    ['a reply that comes after the timeout', () => delay(215).then(() => delay(20, MINUS_1234))],
  ])('leaves a gap for %s', async (_name, reply) => {
    const transcript = [...OPENING, [READ, SEVEN], [READ, reply]];
    const { log, instrument } = await connectScripted(transmitter({ timeoutMs: 180 }), transcript, () => SEVEN);
    expect(await firstRows(log, 2)).toEqual([[7], [7]]);
    expect(log.timeline[1]).toBeNull();
    expect(instrument.status().rejected).toBe(1);
  });

  it('asks again at once after a whole reply with a wrong CRC', async () => {
    const damaged = Buffer.concat([SEVEN.subarray(0, -1), hex('00')]);
    // With so long a timeout, waiting for another reply would end in a new connection, and a gap of unknown length.
    const setup = transmitter({ timeoutMs: 5000 }, { rateHz: 2 });
    const { log } = await connectScripted(setup, [...OPENING, [READ, SEVEN], [READ, damaged]], () => SEVEN);
    await firstRows(log, 2);
    expect(log.timeline.slice(0, 3)).toEqual([[7], null, [7]]);
  });

  it('does not put the wait for a missing reply down to a slow link', async () => {
    const transcript = [...OPENING, [READ, SEVEN], [READ, '']];
    const { log } = await connectScripted(transmitter({ timeoutMs: 100 }, { rateHz: 20 }), transcript, () => SEVEN);
    const lost = vi.spyOn(log, 'lost');
    await firstRows(log, 2);
    const unanswered = lost.mock.calls.filter(([, reason]) => reason === 'The device gave no readable answer.');
    expect(unanswered.reduce((sum, [count]) => sum + count, 0)).toBeGreaterThan(2);
  });

  it.each([
    ['silence', () => '', 'No device answers at address 1, at 9600 baud with no parity.'],
    ['an echo alone', (request) => request, 'No device answers at address 1'],
    ['noise', () => hex('F8 80 78 00 FE 1E'), 'The replies fail their CRC.'],
    ['an unknown function', () => hex('01 83 01 80 F0'), 'does not know function 3. Choose the other function'],
    ['a fault', () => hex('01 83 04 40 F3'), 'reports a fault of its own'],
  ])('says what %s means', async (_name, answer, sentence) => {
    const { instrument } = await connectScripted(transmitter({ timeoutMs: 20 }), [], answer);
    await expect.poll(() => instrument.status().problem).toContain(sentence);
  });

  it('finds no other value in a reply with any one byte changed', () => {
    fc.assert(
      fc.property(fc.nat(MINUS_1234.length - 1), fc.integer({ min: 1, max: 255 }), (at, change) => {
        const damaged = Buffer.from(MINUS_1234);
        damaged[at] ^= change;
        expect(findReply(damaged, 3)).toBeUndefined();
      }),
    );
  });

  it.each([
    [{ rateHz: 50 }, 'at most 40 times a second'],
    [{ link: { ...DEFAULT_LINK, dataBits: 7 } }, 'need 8 data bits'],
    [{ link: { ...DEFAULT_LINK, flowControl: 'xonxoff' } }, 'XON/XOFF'],
    [{ options: { register: 65_535 } }, 'past the last register'],
  ])('refuses %j', (changes, sentence) => {
    expect(() => checkSetup(transmitter({}, changes))).toThrow(sentence);
  });
});

describe.skipIf(!hasPty)('the server of modbus-serial, over two joined pseudo-terminals', () => {
  // −1234 is FFFF FB2E, and the float 12.5 is 4148 0000.
  const HOLDING = { 10: 0xffff, 11: 0xfb2e, 12: 0xffff, 13: 0x0001, 14: 0x4148, 15: 0x0000, 16: 0x4841 };
  const INPUT = { 300: 0x0000, 301: 0x4148 };

  async function serve(options, channels) {
    const [ours, theirs] = [await openPty(), await openPty()];
    ours.terminal.onData = (bytes) => theirs.terminal.write(bytes);
    theirs.terminal.onData = (bytes) => ours.terminal.write(bytes);
    const from = (registers) => async (register) => registers[register] ?? Promise.reject({ modbusErrorCode: 2 });
    const vector = { getHoldingRegister: from(HOLDING), getInputRegister: from(INPUT) };
    const server = new ModbusRTU.ServerSerial(vector, { path: theirs.path, unitID: 17, interval: 5 });
    await once(server, 'initialized');
    onTestFinished(async () => {
      await new Promise((resolve) => server.close(resolve));
      ours.close();
      theirs.close();
    });
    return connect(transmitter({ address: 17, ...options }, { port: ours.path, channels, rateHz: 20 }));
  }

  it.each([
    [{ register: 10, type: 'int32' }, [1, 2], [-1234, -65_535]],
    [{ register: 11, type: 'int32', wordOrder: 'low' }, [1], [-1234]],
    [{ register: 12, type: 'uint32', wordOrder: 'low' }, [1], [131_071]],
    [{ register: 10, type: 'int16' }, [4, 2], [1, -1234]],
    [{ register: 10, type: 'uint16' }, [2], [64_302]],
    [{ register: 10, type: 'float32' }, [3], [12.5]],
    [{ register: 15, type: 'float32', wordOrder: 'low', swapBytes: true }, [1], [12.5]],
    [{ register: 300, type: 'float32', wordOrder: 'low', function: 4 }, [1], [12.5]],
  ])('is read with %j', async (options, sources, row) => {
    const { log } = await serve(options, values(...sources));
    expect(await firstRows(log, 2)).toEqual([row, row]);
  });

  it('refuses a register that it lacks, which becomes a sentence', async () => {
    const { instrument, untilState } = await serve({ register: 40_001 }, values(1));
    await untilState('disconnected');
    expect(instrument.status().problem).toMatch(/no registers 40001 to 40002\..*40001 or 30001 is 0.*exception 2/);
  });
});
