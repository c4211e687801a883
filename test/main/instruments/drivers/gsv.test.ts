import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { chunked, closeTo, connectScripted, hex, setupWith } from '../../../support/instruments.ts';

const frames = (...pairs) => pairs.map((pair) => pair.map(hex));
const OK = 'AA 50 00 85';
const INPUTS = ['01', '02', '03'];
const units = (unit) => INPUTS.map((input) => [`AA 91 0F ${input} 85`, `AA 51 00 ${unit} 85`]);
const identified = (identity) => [
  ['AA 90 23 85', OK],
  ['AA 91 01 00 85', `AA 54 00 ${identity} 00 02 85`],
];
/** 44 7A 00 00 is 1000 as a float, and 41 20 00 00 is 10. */
const rateIs = (float) => ['AA 90 8A 85', `AA 54 00 ${float} 85`];
const STARTING = [rateIs('44 7A 00 00'), ['AA 90 24 85', OK]];
/** In N, with a scale of 10. */
const SCALED = units('03').flatMap((unit, i) => [unit, [`AA 91 14 ${INPUTS[i]} 85`, 'AA 54 00 41 20 00 00 85']]);
const FLOATS = frames(...identified('48 23'), ...units('03'), ...STARTING);
const FRAME = 'AA 12 B0 41 48 00 00 C0 50 00 00 42 C8 00 00 85';
const CRC_OFF = frames(['AA B0 23 A6 85', 'AA 70 00 A2 85'], ['AA B1 01 00 94 85', 'AA 74 00 48 73 00 02 88 85']);
const VALUES = [12.5, -3.25, 100];

const plain = (changes = {}, driver = 'gsv-8') =>
  setupWith(driver, { rateHz: 1000, ...changes, options: { crc: false, ...changes.options } });

async function streaming(setup, transcript) {
  const device = await connectScripted(setup, transcript);
  await device.played();
  return device;
}

async function problemWith(setup, transcript) {
  const { instrument, log, untilState } = await streaming(setup, transcript);
  await untilState('disconnected');
  expect(log.timeline).toEqual([]);
  return instrument.status().problem;
}

describe('a GSV amplifier', () => {
  it('is stopped, identified, checked and started, and its rate is not written needlessly', async () => {
    const device = await streaming(plain(), FLOATS);
    device.expectNext(
      ...frames(...INPUTS.map((input) => [`AA 91 0C ${input} 85`, `${FRAME} ${OK}`]), ['AA 90 23 85', OK]),
    );
    await device.instrument.zero();
    await device.instrument.close();
    await device.played();
    expect(device.log.timeline).toEqual([VALUES, VALUES, VALUES]);
  });

  it('speaks the specification’s examples with CRC, and refuses a frame whose CRC is wrong', async () => {
    // The first two exchanges and the frame are the maker's. The other CRC-8s come from a bitwise Python implementation.
    const transcript = frames(
      ['AA B0 23 A6 85', 'AA 70 00 A2 85'],
      ['AA B1 01 08 AC 85', 'AA 74 00 C8 73 00 02 B9 85'],
      ['AA B1 0F 01 45 85', 'AA 71 00 03 05 85'],
      ['AA B1 0F 02 4C 85', 'AA 71 00 03 05 85'],
      ['AA B1 0F 03 4B 85', 'AA 71 00 03 05 85'],
      ['AA B0 8A F0 85', 'AA 74 00 44 7A 00 00 54 85'],
      ['AA B0 24 B3 85', 'AA 70 00 A2 85'],
    );
    const frame =
      'AA 37 B0 C1 C7 CD 38 3F E6 19 7E 3F C0 B6 0B BF 49 7E 95 40 22 DD 1D 3F B2 11 53 3E E6 C3 72 3F 92 65 3B E7 6E 85';
    const { send, log, instrument, expectNext, played } = await streaming(
      setupWith('gsv-8', { rateHz: 1000 }),
      transcript,
    );
    await send(hex(frame + frame.replace('C7', 'C6') + frame));
    const values = [-24.9752, 1.79765, 1.50556];
    expect(log.timeline).toEqual(closeTo([values, null, values], 4));
    expectNext(...CRC_OFF);
    await instrument.close();
    await played();
  });

  it('turns off a CRC that a crash left on, even if it then cannot start', async () => {
    const frameWithCrc =
      'AA 37 B0 C1 C7 CD 38 3F E6 19 7E 3F C0 B6 0B BF 49 7E 95 40 22 DD 1D 3F B2 11 53 3E E6 C3 72 3F 92 65 3B E7 6E 85';
    const device = await streaming(
      setupWith('gsv-8'),
      frames(
        ['AA B0 23 A6 85', `${frameWithCrc} AA 70 00 A2 85`],
        ['AA B1 01 08 AC 85', 'AA 74 00 C8 73 00 02 B9 85'],
        ['AA B1 0F 01 45 85', 'AA 71 00 00 0C 85'],
      ),
    );
    await device.untilState('disconnected');
    device.expectNext(...CRC_OFF);
    await device.instrument.close();
    await device.played();
  });

  it('refuses mV/V for a force unless the set-up says so, and converts kN', async () => {
    const raw = frames(...identified('48 23'), ...units('00'), ...STARTING);
    expect(await problemWith(plain(), raw.slice(0, 3))).toMatch(/^Input 1 \(Fx\) is set to mV\/V, not N\./);
    const declared = plain({ options: { unit: 'mV/V' } });
    expect(await problemWith(declared, FLOATS.slice(0, 3))).toContain('N or kN, not mV/V');
    await streaming(declared, raw);

    const { send, log } = await streaming(plain(), frames(...identified('48 23'), ...units('09'), ...STARTING));
    await send(hex(FRAME));
    expect(log.timeline).toEqual([[12_500, -3250, 100_000]]);
  });

  it.each([
    // The maker's examples: F9 E7 is +1 and 06 18 is −1 times the scale, which is 10 here.
    ['GSV-8 int16', '48 21', 'AA 12 90 F9 E7 06 18 80 00 85'],
    // 1 / 1.05 × 2²³ = 0x79E79E, from 0x800000.
    ['GSV-8 int24', '48 22', 'AA 12 A0 F9 E7 9E 06 18 62 80 00 00 85'],
  ])('scales %s', async (_name, identity, frame) => {
    const { send, log } = await streaming(plain(), frames(...identified(identity), ...SCALED, ...STARTING));
    await send(hex(frame));
    expect(log.timeline).toEqual(closeTo([[10, -10, 0]], 3));
  });

  it('writes a rate that differs, once, and says what stands in the way', async () => {
    const writing = (identity, status) => [
      ...identified(identity),
      ...(identity.startsWith('46') ? SCALED : units('03')),
      rateIs('41 20 00 00'),
      ['AA 94 8B 44 7A 00 00 85', `AA 50 ${status} 85`],
    ];
    await streaming(plain(), frames(...writing('48 23', '01'), ...STARTING));
    // As shipped a frame holds eight floats, which are 36 bytes.
    expect(await problemWith(plain(), frames(...writing('48 73', '64')))).toContain('carries 320 of its frames');
    expect(await problemWith(plain(), frames(...writing('48 23', '71')))).toContain('write-locked');
    expect(await problemWith(plain(), frames(...writing('48 23', '00'), rateIs('44 70 00 00')))).toContain(
      'set 960 Hz',
    );
    expect(await problemWith(plain({}, 'gsv-6'), frames(...writing('46 23', '00'), STARTING[0]))).toContain('restart');
  });

  it('refuses an input that the frames do not carry', async () => {
    expect(await problemWith(plain(), frames(...identified('48 13')))).toContain('sends only 2');
  });

  it('reports saturation, and takes a multi-axis error as invalid', async () => {
    const { send, log, instrument } = await streaming(plain(), FLOATS);
    await send(hex(FRAME.replace('B0', 'B1') + FRAME.replace('B0', 'B2')));
    expect(log.timeline).toEqual([VALUES, [Number.NaN, Number.NaN, Number.NaN]]);
    expect(instrument.status().saturated).toEqual(['Fx', 'Fy', 'Fz']);
  });

  it.each([
    ['a dropped byte', FRAME.replace('48 ', ''), [null]],
    ['an inserted byte', FRAME.replace('48', '48 AA'), [null]],
    ['a stray byte between frames', 'AA', []],
    ['half a frame', FRAME.slice(0, 24), ['?']],
  ])('finds its step again after %s', async (_name, damage, gap) => {
    const { send, log, instrument } = await streaming(plain(), FLOATS);
    await send(hex(FRAME + damage + FRAME + FRAME));
    expect(log.timeline).toEqual([VALUES, ...gap, VALUES, VALUES]);
    expect(instrument.status().rejected).toBe(1);
  });

  it('gives the same samples however any bytes are chunked, with AA and 85 among the data', async () => {
    const tricky = 'AA 12 B0 41 AA 85 AA 3F 85 AA 12 42 AA 50 85 85';
    const piece = fc.oneof(fc.constantFrom(hex(FRAME), hex(tricky), hex('AA 12')), fc.uint8Array({ maxLength: 20 }));
    const decode = async (chunks) => {
      const { send, log, instrument } = await connectScripted(plain(), FLOATS);
      await send(...chunks);
      await instrument.close();
      return log.timeline;
    };
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece),
        fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
        async (pieces, sizes) => {
          const bytes = Buffer.concat([hex(tricky), ...pieces, hex(FRAME.repeat(3))]);
          const whole = await decode([bytes]);
          expect(whole.at(-1)).toEqual(VALUES);
          expect(await decode(chunked(bytes, sizes))).toEqual(whole);
        },
      ),
    );
  });
});

describe('a GSV-6', () => {
  /** It is set to 50 Hz (42 48 00 00), and sends `sent.frame` at the given rate. */
  async function sending(identity, frame, rateHz) {
    const transcript = frames(...identified(identity), ...SCALED, rateIs('42 48 00 00'), ['AA 90 24 85', OK]);
    const device = await streaming(plain({ rateHz: 50 }, 'gsv-6'), transcript);
    const [sent, startedAt] = [{ frame, count: 0 }, performance.now()];
    const timer = setInterval(() => {
      for (; sent.count < ((performance.now() - startedAt) / 1000) * rateHz; sent.count++) device.send(hex(sent.frame));
    }, 5);
    onTestFinished(() => clearInterval(timer));
    return { ...device, sent };
  }

  it.each([
    ['int16', '46 21', 'AA 12 90 79 E8 86 18 00 00 85', 'AA 12 90 7F FF 86 18 80 00 85'],
    // 41 28 00 00 is 10.5, which is 1.05 times the scale.
    [
      'float32',
      '46 23',
      'AA 12 B0 41 20 00 00 C1 20 00 00 00 00 00 00 85',
      'AA 12 B0 41 28 00 00 C1 20 00 00 C1 28 00 00 85',
    ],
  ])('scales %s, and is seen to clip with its saturation bit clear', async (_name, identity, within, clipped) => {
    const { log, instrument, sent, untilState } = await sending(identity, within, 50);
    await untilState('streaming');
    expect(log.timeline.slice(0, 1)).toEqual(closeTo([[10, -10, 0]], 3));
    expect(instrument.status().saturated).toEqual([]);
    sent.frame = clipped;
    await expect.poll(() => instrument.status().saturated).toEqual(['Fx', 'Fz']);
  });

  it('gives no sample while it still sends at its old rate', async () => {
    const { log, instrument, untilState } = await sending('46 23', FRAME, 10);
    await untilState('disconnected');
    expect(instrument.status().problem).toMatch(
      /set to 50 Hz but sends about (\d|1\d)(\.\d)? Hz\. Switch it off and on/,
    );
    expect(log.timeline).toEqual([]);
  });
});
