import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSetup } from '../../../../src-main/instruments/check-setup.ts';
import { chunked, connectScripted, setupWith } from '../../../support/instruments.ts';

const columns = (...sources) =>
  sources.map((source) => ({ name: `c${source}`, role: 'other', source, sign: 1, scale: 1, unit: '' }));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 8 });

async function decode(text, changes = {}, sizes = [1e6]) {
  const { instrument, log, send } = await connectScripted(setupWith('ascii', changes));
  await send(...chunked(text, sizes));
  await instrument.close();
  return { timeline: log.timeline, rejected: instrument.status().rejected };
}
const timelineOf = async (...args) => (await decode(...args)).timeline;
const [A, B, C] = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];

describe('lines of numbers', () => {
  it.each([
    ['commas', '1,2,3\n4,5,6\n'],
    ['semicolons and CR LF', '1;2;3\r\n4;5;6\r\n'],
    ['tabs and CR', '1\t2\t3\r4\t5\t6\r'],
    ['runs of spaces', '   1    2  3 \n4 5 6\n'],
    ['padded commas', '1, 2,\t3\n4 , 5 , 6\n'],
    ['a separator at the end', '1,2,3,\n4,5,6,\n'],
    ['signs, exponents and bare points', '+1.,.2e1,30E-1\n0004,+5e+0,6.000\n'],
    ['blank lines and comments', '\n1,2,3\n\n# 7,8,9\n4,5,6\n'],
    ['text in a column that is not read', '1,2,3,N\n4,5,6,N\n'],
  ])('reads %s by default', async (_name, text) => {
    expect(await decode(text)).toEqual({ timeline: [A, B], rejected: 0 });
  });

  it('does not guess at a decimal comma, and says so', async () => {
    const { log, send, instrument, untilState } = await connectScripted(setupWith('ascii'));
    await send('1,5;2,5;3,5\n1,5\t2,5\t3,5\n1,5 2,5 3,5\n');
    await untilState('silent');
    expect(log.timeline).toEqual([]);
    expect(instrument.status()).toMatchObject({ rejected: 3, problem: expect.stringContaining('decimal mark') });
  });

  it('reads a decimal comma when told to', async () => {
    const timeline = await timelineOf('1,5;-2,25;3\n4;5;6\n', { options: { decimalMark: 'comma' } });
    expect(timeline).toEqual([[1.5, -2.25, 3], B]);
  });

  it('keeps spaces inside a field when the separator is named', async () => {
    const changes = { options: { separator: 'tab' }, channels: columns(2, 4) };
    expect(await timelineOf('Jan 1\t1\t\t2\nJan 1\t3\t\t4\n', changes)).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it('gives the nearest float to any number that JavaScript prints', async () => {
    const value = fc.double({ min: -1e30, max: 1e30, noNaN: true });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(value, value, value), { minLength: 1 }), chunkSizes, async (rows, sizes) => {
        const timeline = await timelineOf(`\n${rows.map((row) => `${row}\r\n`).join('')}`, {}, sizes);
        expect(timeline).toEqual(
          rows.map((row) => row.map((number) => Math.fround(number)).map((x) => (x === 0 ? expect.closeTo(0, 40) : x))),
        );
      }),
    );
  });

  it('applies sign, scale and cross-talk in that order', async () => {
    const { channels } = setupWith('ascii');
    const changes = {
      channels: [{ ...channels[0], scale: 10 }, { ...channels[1], sign: -1 }, channels[2]],
      crossTalk: [
        [1, 0.5, 0],
        [0, 1, 0],
        [0.25, 0, 2],
      ],
    };
    // Scaled, the first line is 10, −2, 3. In the second, only what depends on Fy is invalid.
    expect(await timelineOf('1,2,3\n1,nan,3\n', changes)).toEqual([
      [9, -2, 8.5],
      [Number.NaN, Number.NaN, 8.5],
    ]);
  });

  it('takes nan, ovf and numbers beyond a float as invalid, never as zero', async () => {
    expect(await timelineOf('1,2,3\nOVF,-inf,1e99\n')).toEqual([A, [Number.NaN, Number.NaN, Number.NaN]]);
  });

  it('warns of saturation on the channel that reached it', async () => {
    const { send, instrument } = await connectScripted(setupWith('ascii', { options: { fullScale: 10 } }));
    await send('1,2,3\n1,-10,9.99\n');
    await expect.poll(() => instrument.status().saturated).toEqual(['Fy']);
    await expect.poll(() => instrument.status().saturated).toEqual([]);
  });
});

describe('the beginning of a stream', () => {
  it.each([
    ['a line with columns missing', '5,6\n'],
    ['a line that starts at a separator', ',5,6\n'],
    ['a banner and a header', 'Amplifier 2.1\nCycles:,1\nFx,Fy,Fz\nN,N,N\n'],
  ])('gives %s no place in time', async (_name, start) => {
    const { timeline, rejected } = await decode(`${start}1,2,3\n4,5,6\n`);
    expect(timeline).toEqual([A, B]);
    expect(rejected).toBeGreaterThan(0);
  });

  it('drops a first line whose columns are shifted', async () => {
    expect(await timelineOf('7,8,9\n1,2,3,0\n4,5,6,0\n')).toEqual([A, B]);
  });

  it('drops a first line that begins with the decimals of a value, and keeps a whole one', async () => {
    expect(await timelineOf('6013,2,3\n72.5,5,6\n')).toEqual([[72.5, 5, 6]]);
    expect(await timelineOf('8,2,3\n8.25,5,6\n')).toEqual([
      [8, 2, 3],
      [8.25, 5, 6],
    ]);
  });

  it('delivers a first line that no second follows', async () => {
    const { log, send } = await connectScripted(setupWith('ascii'));
    await send('1,2,3\n4,5');
    await expect.poll(() => log.timeline).toEqual([A]);
  });
});

describe('damage in mid-stream', () => {
  it.each([
    ['noise in a number', '4,5\xff,6\n', [null]],
    ['a line of noise', 'garbage\n', [null]],
    ['a lost separator', '45,6\n', [null]],
    ['an inserted separator', '4,5,,6\n', [null]],
    ['an empty field', '4,,6\n', [null]],
    ['a lost line end', '4,5,64,5,6\n', [null, null]],
    ['an inserted line end', '4,5\n,6\n', [null]],
    ['an endless line', `${'4'.repeat(200_000)}\n`, ['?']],
  ])('keeps the place of %s', async (_name, damage, gap) => {
    const { timeline, rejected } = await decode(`1,2,3\n1,2,3\n${damage}7,8,9\n`);
    expect(timeline).toEqual([A, A, ...gap, C]);
    expect(rejected).toBeGreaterThan(0);
  });

  it('counts a line that never ends without waiting for it', async () => {
    expect(await decode('x'.repeat(5_000_000), {}, [70_000])).toEqual({ timeline: [], rejected: 1 });
  });

  it('follows a device that changes its number of columns for good', async () => {
    const timeline = await timelineOf(`1,2,3\n1,2,3\n${'4,5,6,0\n'.repeat(20)}`);
    expect(timeline).toHaveLength(22);
    expect(timeline.at(-1)).toEqual(B);
  });

  it('gives the same samples however any bytes are chunked', async () => {
    const piece = fc.oneof(
      { weight: 6, arbitrary: fc.nat(300).map((n) => `${n},-2.5,3e1\r\n`) },
      { weight: 3, arbitrary: fc.string({ unit: fc.constantFrom(...'01.,;-e#x \t\r\n\0\xff') }) },
      { weight: 1, arbitrary: fc.integer({ min: 4090, max: 4100 }).map((length) => '7'.repeat(length)) },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 30, size: 'max' }),
        chunkSizes,
        fc.boolean(),
        async (pieces, sizes, isCounted) => {
          const changes = isCounted ? { options: { clock: 'counter' }, channels: columns(2, 3) } : {};
          expect(await decode(pieces.join(''), changes, sizes)).toEqual(await decode(pieces.join(''), changes));
        },
      ),
    );
  });
});

describe('a time or counter column', () => {
  const timed = async (times, clock = 'counter', rateHz = 1000) => {
    const text = times.map((time, line) => `${time},${line}\n`).join('');
    const timeline = await timelineOf(text, { rateHz, options: { clock }, channels: columns(2) });
    return timeline.map((entry) => (Array.isArray(entry) ? entry[0] : entry));
  };

  it.each([
    ['lost lines', [5, 6, 9, 10], [0, 1, null, null, 2, 3]],
    ['a loss after the very first line', [5, 7, 8], [0, null, 1, 2]],
    ['an unreadable line once', [5, 6, 'x', 8, 9], [0, 1, null, 3, 4]],
    ['a damaged counter as one line', [105, 106, 9107, 108, 19, 110, 111], [0, 1, null, 3, null, 5, 6]],
    ['no loss at a wrap of 8 bits', [254, 255, 0, 1], [0, 1, 2, 3]],
    ['no loss at a wrap of 1000', [998, 999, 0, 1], [0, 1, 2, 3]],
    ['no loss at a signed wrap', [32766, 32767, -32768, -32767], [0, 1, 2, 3]],
    ['a loss across a wrap of 16 bits', [65533, 65534, 1, 2], [0, 1, null, null, 2, 3]],
    ['a reset as a gap of unknown length', [5000, 5001, 0, 1], [0, 1, '?', 2, 3]],
    ['a clock being set as a gap of unknown length', [1, 2, 1e9, 1e9 + 1], [0, 1, '?', 2, 3]],
    ['no loss after a first counter that was cut short', [56, 123457, 123458], [0, 1, 2]],
  ])('counts %s', async (_name, times, timeline) => {
    expect(await timed(times)).toEqual(timeline);
  });

  it('counts from seconds, and from microseconds that wrap at 32 bits', async () => {
    expect(await timed([8, 8.0001, 8.0004, 8.0005], 's', 10_000)).toEqual([0, 1, null, null, 2, 3]);
    expect(await timed([2 ** 32 - 1500, 2 ** 32 - 500, 1500, 2500], 'us')).toEqual([0, 1, null, 2, 3]);
  });

  it.each([80, 300, 700, 799, 1000])('finds no loss in whole milliseconds at %d Hz', async (rateHz) => {
    const times = Array.from({ length: 3000 }, (_, i) => Math.floor(5000.95 + (1000 * i) / rateHz));
    expect(await timed(times, 'ms', rateHz)).toEqual(times.map((_, line) => line));
  });

  it('puts every line of a 16-bit counter in its true place, whichever are lost', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 65_000, max: 65_530 }),
        fc.array(fc.integer({ min: 1, max: 50 }), { maxLength: 60, size: 'max' }),
        async (start, steps) => {
          const places = [0];
          for (const step of [1, ...steps, 1]) places.push(places.at(-1) + step);
          const timeline = await timed(places.map((place) => (start + place) % 65_536));
          expect(places.map((place) => timeline[place])).toEqual(places.map((_, line) => line));
        },
      ),
    );
  });
});

describe('commands', () => {
  it('sends start, zero and stop, and gives their answers no place in time', async () => {
    const options = { startCommand: 'GO', zeroCommand: '\\x1bT', stopCommand: 'A\\r\\nB\\\\', commandEnd: 'cr' };
    const device = await connectScripted(setupWith('ascii', { options }), [
      ['GO\r', 'OK\n1,2,3\n4,5,6\n'],
      ['\x1bT\r', 'OK\n7,8,9\n'],
      ['A\r\nB\\\r'],
    ]);
    await device.instrument.zero();
    await device.instrument.close();
    await device.played();
    expect(device.log.timeline).toEqual([A, B, C]);
    expect(device.instrument.status().rejected).toBe(0);
  });

  it.each(['A\nB', 'A\rB', 'A\u010dB', 'A\u010aB', 'A\u2028B', 'A\0', 'A\\q', 'A\\', 'A\\x1'])(
    'refuses %j',
    (zeroCommand) => {
      expect(() => checkSetup(setupWith('ascii', { options: { zeroCommand } }))).toThrow(/^Zero command holds/);
    },
  );

  it('ignores what a board prints while it settles', async () => {
    const device = await connectScripted(setupWith('ascii', { options: { settleMs: 100, startCommand: 'GO' } }), [
      ['GO\r\n', '4,5,6\n7,8,9\n'],
    ]);
    await device.send('1,2,3\n1,2,3\nbooting\n');
    await device.played();
    expect(device.log.timeline).toEqual([B, C]);
  });

  it('polls, and leaves a gap where an answer is missing', async () => {
    const answers = ['1,2,3\r\n', 'ERR\r\n', 'READ\r\n4,5,6\r\n'];
    const setup = setupWith('ascii', { rateHz: 5, options: { pollCommand: 'READ' } });
    const { log } = await connectScripted(setup, [], (request) => request === 'READ\r\n' && (answers.shift() ?? ''));
    await expect.poll(() => log.rows()).toEqual([A, B]);
    expect(log.timeline.findIndex((entry) => entry?.[0] === 4)).toBeGreaterThan(1);
  });
});
