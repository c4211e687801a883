// @module-tag slow
import { setTimeout as delay } from 'node:timers/promises';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propose } from '../../../../src-main/detection/detect.ts';
import { checkSetup } from '../../../../src-main/instruments/check-setup.ts';
import { TextFramer } from '../../../../src-main/instruments/drivers/replies.ts';
import { explainUnreadable } from '../../../../src-main/instruments/unreadable-bytes.ts';
import { chunked, connectScripted, setupWith } from '../../../support/instruments.ts';

const columns = (...sources) =>
  sources.map((source) => ({ name: `c${source}`, role: 'other', source, sign: 1, scale: 1, unit: '' }));
const utf8 = (text) => Buffer.from(text).toString('latin1');

async function read(lines, sources, options = {}, sizes = [1e6]) {
  const setup = setupWith('ascii', { channels: columns(...sources), options: { separator: 'numbers', ...options } });
  const { instrument, log, send } = await connectScripted(setup);
  await send(...chunked(lines.map((line) => `${line}\r\n`).join(''), sizes));
  await instrument.close();
  return log.timeline;
}
const times = (count, item) => Array(count).fill(item);

describe('every number in a line', () => {
  it.each([
    ['Fx:1.25,Fy:3.5', [1.25, 3.5]],
    ['F1=1.5 F2=-2', [1.5, -2]],
    ['F1 1.5 F2 -2', [1.5, -2]],
    ['Sensor 1: 12, Sensor 2:-3', [12, -3]],
    ['CH-1: 5 CH-2: 6', [5, 6]],
    ['{"t":5,"Force 1":-1.5e1,"f2":[0.5,null],"ok":true}', [5, -15, 0.5, Number.NaN]],
    ['ST,+00012.25 g', [12.25]],
    ['X1.25Y-4.5Z.5', [1.25, -4.5, 0.5]],
    ['+1.25-4.5+3', [1.25, -4.5, 3]],
    ['  12.25- kg', [-12.25]],
    ['wn00012.5kg', [12.5]],
    ['$PFT,1.5,2.5*4F', [1.5, 2.5]],
    ['12:30:45.5 -> 7.5 N/mm2 2 m/s^2', [12, 30, 45.5, 7.5, 2]],
    ['Force ----- 3', [3]],
    ['raw=0x1E5F,0x20 F=2', [0x1e5f, 32, 2]],
    ['Fx:nan Fy:2 info:3', [Number.NaN, 2, 3]],
    [utf8('力：−1.5 N 温度：20°C'), [-1.5, 20]],
  ])('of %s is taken', async (line, row) => {
    const timeline = await read(
      times(3, line),
      row.map((_, i) => i + 1),
      { columnCount: row.length },
    );
    expect(timeline).toEqual(times(3, row));
  });

  it('comes back from any labels, separators and chunks', async () => {
    const value = fc.integer({ min: -99_999, max: 99_999 }).map((quarters) => quarters / 4);
    const style = fc.record({
      label: fc.constantFrom('', 'F#=', 'ch#: ', '"Load #":', 'Kanal_# = '),
      unit: fc.constantFrom('', 'N', ' N', ' kgf'),
      joint: fc.constantFrom(', ', ';', '\t', ' | '),
      sign: fc.constantFrom('-', '-   '),
    });
    const rows = fc.array(fc.tuple(value, value, value), { minLength: 2 });
    await fc.assert(
      fc.asyncProperty(
        style,
        rows,
        fc.integer({ min: 1, max: 40 }),
        async ({ label, unit, joint, sign }, sent, size) => {
          const field = (x, i) => `${label.replace('#', i + 1)}${x < 0 ? sign : ''}${Math.abs(x)}${unit}`;
          const lines = sent.map((row) => row.map(field).join(joint));
          expect(await read(['', ...lines], [1, 2, 3], {}, [size])).toEqual(sent);
        },
      ),
    );
  });

  it('gives the same samples however any bytes are chunked', async () => {
    const piece = fc.oneof(fc.constant('F: -1.5 N'), fc.string({ unit: fc.constantFrom(...'01.,:-eF# \x02\r\0\xff') }));
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 30, size: 'max' }),
        fc.integer({ min: 1, max: 20 }),
        async (lines, size) => {
          expect(await read(lines, [1], {}, [size])).toEqual(await read(lines, [1]));
        },
      ),
    );
  });

  it('takes no number from a banner, or from a first line that has lost its sign', async () => {
    expect(await read(['Scale v1.2', 'Sampling at 80 Hz', '1.5', '2.5'], [1])).toEqual([[1.5], [2.5]]);
    expect(await read(['  12.25 g', '-   12.25 g', '-   12.25 g'], [1])).toEqual(times(2, [-12.25]));
  });

  it('does not guess at a decimal comma', async () => {
    expect(await read(times(3, '12,25 g'), [1])).toEqual([]);
    expect(await read(times(3, '12,25 g'), [1], { decimalMark: 'comma' })).toEqual(times(3, [12.25]));
    expect(await read(times(3, '12,25 g'), [2], { columnCount: 2 })).toEqual(times(3, [25]));
  });
});

describe('a line that differs from the earlier ones', () => {
  it.each([
    ['a number fewer', 'Fx:1 Fy:2 Fz:3', 'Fx:---- Fy:2 Fz:3', 'numbers'],
    ['a number more', 'Fx:1 Fy:2 Fz:3', 't:9 Fx:1 Fy:2 Fz:3', 'numbers'],
    ['another order', 'Fx:1 Fy:2 Fz:3', 'Fy:2 Fx:1 Fz:3', 'numbers'],
    ['a message with as many numbers', '1 2', 'Tared in 5 s at 20 C', 'numbers'],
    ['noise in place of a sign', '1 2', '\xad1 2', 'numbers'],
    ['another unit', '1 N 2 N', '1 kgf 2 kgf', 'numbers'],
    ['an error number', '1 2', 'Err 2 5', 'numbers'],
    ['a column more', '1,2,3', '9,1,2,3', 'any'],
    ['a dash for a value', '1 2 7 8', '1 2 - 8', 'any'],
  ])('by %s is a gap, however long it lasts', async (_name, usual, other, separator) => {
    const timeline = await read([...times(5, usual), ...times(20, other), usual], [1, 2], { separator });
    expect(timeline).toEqual([...times(5, [1, 2]), ...times(20, null), [1, 2]]);
  });

  it('only by text after its last number is read', async () => {
    const lines = [...times(5, '1.5 g'), '2.5 g ?', '3.5', '1.5 g2.5 g'];
    expect(await read(lines, [1], { separator: 'any' })).toEqual([...times(5, [1.5]), [2.5], [3.5], null]);
  });

  it('is still refused after the port is opened again, and the reason is given', async () => {
    const { send, hangUp, log, instrument, untilState } = await connectScripted(setupWith('ascii'));
    await send('1,2,3\n'.repeat(5));
    hangUp();
    await untilState('disconnected');
    await untilState('connecting');
    await send('9,1,2,3\n'.repeat(20));
    await untilState('silent');
    expect(log.rows()).toEqual(times(5, [1, 2, 3]));
    expect(instrument.status().problem).toContain('“9,1,2,3”. It has 4 columns, and the earlier lines had 3.');
  });
});

describe('a sign that stands apart', () => {
  it.each([
    ['any', '-    12.25 g', 1],
    ['any', '-    12.25 g', 2],
    ['any', 'N     -    12.25 g', 2],
    ['any', 'N     -    12.25 g', 3],
    ['any', 'ST,GS,-  12.25,kg', 3],
    ['space', '-    12.25 g', 2],
    ['comma', '-    12.25,g', 1],
    ['comma', 'ST,-,12.25', 3],
    ['semicolon', '5;- 12.25', 2],
    ['tab', '-\t12.25', 2],
    ['numbers', 'ST,-,12.25', 1],
  ])('counts with separator %s in “%s”, read as column %d', async (separator, line, source) => {
    const lines = [line, line, line.replace('-', '+')];
    expect(await read(lines, [source], { separator })).toEqual([[-12.25], [-12.25], [12.25]]);
  });

  it('may be blank for plus', async () => {
    expect(await read(['   1.5 g', '-  2.5 g', '   3.5 g'], [1], { separator: 'any' })).toEqual([[1.5], [-2.5], [3.5]]);
  });

  it('is not seen in a dash that stands for a value between commas', async () => {
    expect(await read(times(2, '1,-,3'), [1, 3], { separator: 'any' })).toEqual(times(2, [1, 3]));
  });
});

it.each(['any', 'numbers'])('takes the listed values as no reading, with separator %s', async (separator) => {
  const lines = ['1 2', '1 2', '+9999.0 2', '1 ----', 'ol -99999', '-9999 2'];
  expect(await read(lines, [1, 2], { separator, noReading: '9999, -99999; ---- OL' })).toEqual([
    [1, 2],
    [1, 2],
    [Number.NaN, 2],
    [1, Number.NaN],
    [Number.NaN, Number.NaN],
    [-9999, 2],
  ]);
});

describe('replies with no line end', () => {
  const options = { separator: 'numbers', lineEnd: 'none', pollCommand: '9', commandEnd: 'none', signDigit: true };

  it('end at a pause, also when they come in pieces', async () => {
    const answers = ['21.25', '11.75'];
    const setup = setupWith('ascii', { rateHz: 5, channels: columns(1), options });
    const device = await connectScripted(setup, [], () => async () => {
      await delay(5);
      if (answers.length > 0) await device.send(answers.length === 2 ? '10' : '00');
      return answers.shift() ?? '';
    });
    await expect.poll(() => device.log.rows()).toEqual([[21.25], [-11.75]]);
  });

  it('are refused at a rate that leaves no pause', () => {
    expect(() => checkSetup(setupWith('ascii', { rateHz: 100, options }))).toThrow('at most 39 Hz');
  });
});

describe('bytes that give no sample', () => {
  const explained = (text) => explainUnreadable([...Buffer.from(text, 'latin1')], undefined);

  it('are quoted if they are legible, and the baud rate is not blamed', async () => {
    const { send, instrument, untilState } = await connectScripted(setupWith('ascii'));
    await send('Fx:1.2,Fy:3.4\r\n'.repeat(3));
    await untilState('silent');
    expect(instrument.status().problem).toMatch(/sends “Fx:1.2,Fy:3.4”\. .*separator=numbers/);
    expect(instrument.status().problem).not.toContain('baud');
    expect(explained('kg\x03\x02 12.5 kg\x03\x02 1')).toBe(
      'The device sends “\\x02 12.5 kg\\x03”. No CR or LF arrives. Check the line end.',
    );
  });

  it('are put down to the parity or to the baud rate otherwise', () => {
    // “ST,+0012.30 g” and CR LF, with even parity in the eighth bit.
    expect(explained('S\xd4\xac+00\xb1\xb2.30\xa0\xe7\x8d\n'.repeat(3))).toContain(
      '7 data bits with even parity: “ST,+0012.30 g”',
    );
    expect(explained('\xf8\x80x\0\xfe\x1e\xe0\x98'.repeat(5))).toContain('Check the baud rate');
  });
});

describe('a format whose digits are not the value', () => {
  // Each stands for −12.30, but the XK3190's second, which is 12.31 and has a checksum of digits alone.
  const FRAMES = [
    ['Toledo', '\x02,2 001230000000\r-', 'any'],
    ['Toledo', '\x0242   1230     0\r', 'any'],
    ['XK3190’s frame', '\x02-00123021F\x03', 'etx'],
    ['XK3190’s frame', '\x02+001231218\x03', 'etx'],
    ['lowest digit first', '=03.2100-\r\n', 'any'],
  ];

  describe.each(FRAMES)('%s: %j', (cause, frame, lineEnd) => {
    it.each(['any', 'numbers'])('gives no sample with separator=%s, and is named', async (separator) => {
      const setup = setupWith('ascii', { channels: columns(1), options: { separator, lineEnd } });
      const { send, log, instrument, untilState } = await connectScripted(setup);
      // The port opens in the middle of a frame.
      await send(frame.repeat(6).slice(5));
      await untilState('silent');
      expect(log.timeline).toEqual([]);
      expect(instrument.status().problem).toContain(cause);
    });

    it('is refused by Detect', () => {
      const chunks = times(10, frame).map((text, i) => ({ atMs: 100 * i, text }));
      expect(() => propose(chunks, setupWith('ascii'))).toThrow(cause);
    });
  });

  it('is not seen in a plain number of the same length', async () => {
    expect(await read(times(3, '\x02+001231219'), [1])).toEqual(times(3, [1_231_219]));
  });
});

describe('command replies', () => {
  it('are the same however they are chunked, and a cut-off last one is kept back', () => {
    const messages = fc.array(fc.string({ unit: fc.constantFrom(...'a1,- \r\0\xff') }), { maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(messages, fc.integer({ min: 1, max: 500 }), (sent, size) => {
        const framer = new TextFramer('->');
        const chunks = chunked(`${sent.map((text) => `${text}->`).join('')}cut`, [size]);
        expect(chunks.flatMap((chunk) => framer.push(chunk))).toEqual(sent);
        expect(framer.partialLength).toBe(3);
      }),
    );
  });

  it('take bounded memory when no end comes', () => {
    const framer = new TextFramer('\r', 100);
    for (let i = 0; i < 100; i++) framer.push(Buffer.alloc(65_536, 'x'));
    expect(framer.partialLength).toBe(100);
    expect(framer.push(Buffer.from('\rOK\r'))).toEqual(['x'.repeat(100), 'OK']);
  });
});
