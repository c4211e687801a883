import { setTimeout as sleep } from 'node:timers/promises';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSetup } from '../../../../src-main/instruments/check-setup.ts';
import { ScanDecoder } from '../../../../src-main/instruments/drivers/dataq/scans.ts';
import { createRandom } from '../../../../src-shared/numerics/random.ts';
import { chunked, closeTo, connectScripted, hex, setupWith } from '../../../support/instruments.ts';

const echoed = (...commands) => commands.map((command) => [`${command}\r`, `${command}\r\0`]);
const IDENTIFYING = [
  ['stop\r', '\x12\x34\x56stop\r'],
  ['info 1\r', 'info 1 2108\r\0'],
  ['info 9\r', 'info 9 60000000\r'],
];
const starting = ({ filter = 0, dec = 1, srate = 60_000, ps = 2, inputs = [0, 1, 2, 3] } = {}) => [
  ...IDENTIFYING,
  ...echoed(
    'encode 0',
    ...inputs.map((input) => `slist ${input} ${input}`),
    ...inputs.map((input) => `filter ${input} ${filter}`),
  ),
  ...echoed(`dec ${dec}`, `srate ${srate}`, `ps ${ps}`, 'deca 1'),
  ['start 0\r'],
];
const logger = (changes) => setupWith('dataq-di-2108', { rateHz: 1000, ...changes });
/** 0x4000 and 0xE000 are 5 V and −2.5 V of ±10 V; 0x0CCD is 1.00006 V. The fourth input is spare. */
const SCANS = '00 40 00 E0 CD 0C 00 00'.repeat(16);

/** Three channels of a noisy sine about an offset, in counts. */
function signal(scans, swing, seed = 1) {
  const random = createRandom(seed);
  const counts = Int16Array.from({ length: 3 * scans }, (_, i) =>
    Math.max(-32_768, Math.min(32_767, 700 * (i % 3) + swing * Math.sin(i / 20) + 2 * random.normal())),
  );
  return Buffer.from(counts.buffer);
}

/** By default each chunk comes when the logger, at 1 kHz, has made it. */
function decode(chunks, pauseMs = (chunk) => chunk.length / 6) {
  const result = { rows: [], isSuspect: false };
  const sink = { row: (row) => result.rows.push([...row.subarray(0, 3)]), rejected() {}, saturated() {} };
  const decoder = new ScanDecoder({ sources: [1, 2, 3], rateHz: 1000, packetBytes: 64, saturationV: 10 }, sink, () => {
    result.isSuspect = true;
  });
  let nowMs = 0;
  for (const [i, chunk] of chunks.entries()) {
    nowMs += pauseMs(chunk, i);
    decoder.push(chunk, nowMs);
  }
  return result;
}

describe('the DI-2108', () => {
  it('is stopped, identified, set up and started, and its volts become newtons', async () => {
    const channels = logger().channels.map((channel) => ({ ...channel, scale: 20 }));
    const device = await connectScripted(logger({ channels }), starting());
    await device.played();
    await device.send(hex(SCANS));
    expect(device.log.timeline).toEqual(closeTo(Array(16).fill([100, -50, 20.0012]), 4));
    device.expectNext(['stop\r']);
    await device.instrument.close();
    await device.played();
  });

  it.each([
    [10_000, { srate: 6000, ps: 5 }],
    [50_000, { srate: 1200, ps: 7, inputs: [0, 1, 2] }],
    [100, { srate: 60_000, dec: 10, filter: 1, ps: 0 }],
  ])('divides 60 MHz exactly for %d Hz', async (rateHz, settings) => {
    await (await connectScripted(logger({ rateHz }), starting(settings))).played();
  });

  it('refuses a rate that it cannot make, and names the nearest', () => {
    // 60 MHz / 8571.
    expect(() => checkSetup(logger({ rateHz: 7000 }))).toThrow('The nearest rate is 7000.35 Hz');
    expect(() => checkSetup(logger({ rateHz: 7000.35 }))).not.toThrow();
  });

  it('refuses another model, whose words are laid out otherwise', async () => {
    const { instrument, untilState } = await connectScripted(logger(), [IDENTIFYING[0], ['info 1\r', 'info 1 1100\r']]);
    await untilState('disconnected');
    expect(instrument.status().problem).toContain('DI-1100');
  });

  it('reports the input that reaches the end of its range', async () => {
    const { send, played, instrument } = await connectScripted(logger(), starting());
    await played();
    await send(hex('FF 7F 00 70 00 80 FF 7F'.repeat(16)));
    expect(instrument.status().saturated).toEqual(['Fx', 'Fz']);
  });

  it('stops, drains and starts again after a lost byte, and passes on no shifted scan', async () => {
    const device = await connectScripted(logger(), starting());
    await device.played();
    device.expectNext(['stop\r'], ...starting());
    await device.send(hex(SCANS), hex(SCANS).subarray(1));
    while (device.instrument.status().rejected === 0) await sleep(16).then(() => device.send(hex(SCANS)));
    await device.played();
    await device.send(hex(SCANS));
    const good = Array(16).fill([5, -2.5, 1.00006]);
    expect(device.log.timeline).toEqual(closeTo([...good, '?', ...good], 4));
    expect(device.instrument.status()).toMatchObject({ state: 'streaming', rejected: 1 });
  });
});

describe('its unframed stream', () => {
  const swing = fc.constantFrom(0, 50, 3000, 30_000, 100_000);

  it('gives the same samples however it is chunked, and is not suspected', { tags: 'slow' }, async () => {
    await fc.assert(
      fc.property(swing, fc.nat(), fc.array(fc.integer({ min: 1, max: 63 }), { minLength: 1 }), (size, seed, sizes) => {
        const bytes = signal(640, size, seed);
        const whole = decode([bytes]);
        expect(whole.rows).toHaveLength(640);
        expect(decode(chunked(bytes, sizes))).toEqual({ rows: whole.rows, isSuspect: false });
      }),
    );
  });

  it('keeps a backlog that begins inside a packet, whatever the size of the reads', async () => {
    // Windows reads at most 4096 bytes, so each read of a backlog ends at the same place in a packet.
    const bytes = hex('00 40 00 E0 CD 0C'.repeat(6400));
    const readBytes = fc.constantFrom(64, 512, 1024, 4095, 4096);
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 63 }), readBytes, (split, size) => {
        const reads = [bytes.subarray(0, split), ...chunked(bytes.subarray(split), [size])];
        const { rows, isSuspect } = decode(reads, (_, i) => (i === 1 ? 6400 : 1));
        expect([rows.length, isSuspect]).toEqual([6400, false]);
        expect(rows.slice(-1)).toEqual(closeTo([[5, -2.5, 1.00006]], 4));
      }),
      { numRuns: 25 },
    );
  });

  it('passes on full reads while a slow reader never reaches the end of its backlog', () => {
    const bytes = hex('00 40 00 E0 CD 0C'.repeat(6400));
    const { rows, isSuspect } = decode([bytes.subarray(0, 1), ...chunked(bytes.subarray(1, 1 + 9 * 4096), [4096])]);
    expect([rows.length, isSuspect]).toEqual([Math.floor((1 + 8 * 4096) / 6), false]);
  });

  it('is not talked out of a loss by a later packet that is split', () => {
    const packets = chunked(signal(640, 50), [64]);
    const later = [...packets.slice(4, 12), ...chunked(packets[12], [30]), ...packets.slice(13)];
    expect(decode([...packets.slice(0, 3), packets[3].subarray(2), ...later])).toMatchObject({
      rows: { length: 32 },
      isSuspect: true,
    });
  });

  it('passes on nothing wrong after bytes are lost from any packet', async () => {
    await fc.assert(
      fc.property(swing, fc.nat(30), fc.integer({ min: 1, max: 63 }), (size, damaged, lost) => {
        const packets = chunked(signal(640, size), [64]);
        const { rows, isSuspect } = decode(packets.with(damaged, packets[damaged].subarray(lost)));
        expect(isSuspect).toBe(true);
        expect(rows).toEqual(decode(packets.slice(0, damaged)).rows);
      }),
    );
  });

  it.each([0, 50, 3000])(
    'notices swapped bytes in a swing of %d counts even where deliveries hide the packets',
    (size) => {
      const bytes = signal(640, size);
      const { rows, isSuspect } = decode(chunked(Buffer.concat([bytes.subarray(0, 600), bytes.subarray(601)]), [37]));
      expect(isSuspect).toBe(true);
      expect(rows.length).toBeLessThanOrEqual(100 + 64);
    },
  );
});
