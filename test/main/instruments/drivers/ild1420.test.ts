import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSetup } from '../../../../src-main/instruments/check-setup.ts';
import { chunked, closeTo, connectScripted, hex, setupWith } from '../../../support/instruments.ts';

const PROMPT = '\r\n->';
const info = (name) => ['GETINFO\n', `\r\nName:          ${name}\r\nSerial: 1\r\nMeasuring range: 10.00mm${PROMPT}`];
const OPENING = [
  ['OUTPUT NONE\n', `\x7f\x87\x38\x7f\x87${PROMPT}`],
  info('ILD1420-10'),
  ['OUTREDUCEDEVICE NONE\n', PROMPT],
  ['MASTERMV NONE\n', PROMPT],
  ['OUTADD_RS422 NONE\n', PROMPT],
  ['MEASRATE 0.5\n', PROMPT],
  ['OUTPUT RS422\n', PROMPT],
];
/** 32760 counts: the middle of the 10 mm range. */
const MIDDLE = '38 7F 87';
const sensor = setupWith('ild1420', { rateHz: 500 });

async function decode(...chunks) {
  const { send, log, instrument } = await connectScripted(sensor, OPENING);
  await send(...chunks);
  await instrument.close();
  return { timeline: log.timeline, ...instrument.status() };
}

describe('the ILD1420', () => {
  it('is stopped, identified, set up and started, and stopped again at the end', async () => {
    const device = await connectScripted(sensor, [...OPENING, ['OUTPUT NONE\n']]);
    // Counts 0 and 65520 lie 1 % of the range beyond its ends.
    await device.send(hex(`${MIDDLE} 00 40 80 30 7F 8F`));
    await device.instrument.close();
    await device.played();
    expect(device.log.timeline).toEqual(closeTo([[5000], [-100], [10_100]]));
  });

  it('goes on with a model that has no output reduction', async () => {
    const unknown = ['OUTREDUCEDEVICE NONE\n', `E210 Unknown command${PROMPT}`];
    await (await connectScripted(sensor, OPENING.with(2, unknown))).played();
  });

  it('takes a prompt in mid-stream for no damage', async () => {
    const { log, instrument, send } = await connectScripted(
      sensor,
      OPENING.with(6, ['OUTPUT RS422\n', `\x38\x7f\x87${PROMPT}`]),
    );
    await send(hex(MIDDLE + MIDDLE));
    expect(log.timeline).toEqual([[5000], [5000], [5000]]);
    expect(instrument.status().rejected).toBe(0);
  });

  it('takes its error codes as invalid, and out of range as saturation', async () => {
    // 262076 is "no peak", and 262078 "too far". In their low 16 bits they would pass for distances.
    expect(await decode(hex('3C 7E BF'))).toMatchObject({ timeline: [[Number.NaN]], saturated: [] });
    expect(await decode(hex('3E 7E BF'))).toMatchObject({ timeline: [[Number.NaN]], saturated: ['Displacement'] });
  });

  it.each([
    ['an extra value', '01 42 C3', [], 0],
    ['a dropped byte', '38 87', [null], 1],
    ['an inserted byte', '38 7F 7F 87', [null], 1],
    ['a stray byte between values', 'FF', [], 1],
  ])('keeps time after %s', async (_name, bytes, gap, rejected) => {
    expect(await decode(hex(MIDDLE + bytes + MIDDLE))).toMatchObject({ timeline: [[5000], ...gap, [5000]], rejected });
  });

  it('gives the same samples however any bytes are chunked', async () => {
    const piece = fc.oneof(fc.constant(hex(MIDDLE)), fc.uint8Array());
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece),
        fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
        async (pieces, sizes) => {
          const bytes = Buffer.concat([...pieces, hex(MIDDLE)]);
          const { timeline } = await decode(bytes);
          expect(timeline.at(-1)).toEqual([5000]);
          expect((await decode(...chunked(bytes, sizes))).timeline).toEqual(timeline);
        },
      ),
    );
  });

  it.each([
    [
      'a refused rate',
      OPENING.slice(0, 6).with(5, ['MEASRATE 0.5\n', `E236 Value out of range${PROMPT}`]),
      'E236 Value out of range',
    ],
    [
      'output reduction that it may not turn off',
      OPENING.slice(0, 3).with(2, ['OUTREDUCEDEVICE NONE\n', `E202 Access denied${PROMPT}`]),
      'refused “OUTREDUCEDEVICE NONE”: E202',
    ],
    ['another model', [OPENING[0], info('ILD2300')], 'ILD2300 is not an ILD1420'],
  ])('explains %s', async (_name, transcript, problem) => {
    const { instrument, untilState } = await connectScripted(sensor, transcript);
    await untilState('disconnected');
    expect(instrument.status().problem).toContain(problem);
  });

  it('refuses a rate that it lacks or that the line cannot carry', () => {
    expect(() => checkSetup({ ...sensor, rateHz: 3000 })).toThrow('measures at 250, 500');
    expect(() => checkSetup({ ...sensor, rateHz: 4000, baudRate: 115_200 })).toThrow('too fast for 115200 baud');
  });
});
