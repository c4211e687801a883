import { dirname } from 'node:path';
import * as fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { fileWith, readWhole } from '../../support/exchange.ts';

const read = (content, options) => readWhole(fileWith(content), options);
const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => `${lineOf(i)}\n`).join('');
const GAP = Number.NaN;

describe('delimited text', () => {
  const CLEAN = 'Time (s),Fz (N),Fx (N)\n0.5,1.5,-2\n0.502,2.25,-3\n0.504,1200.5,4e-3\n';
  const EXPECTED = {
    rateHz: 500,
    startS: 0.5,
    values: [
      [1.5, 2.25, 1200.5],
      [-2, -3, 0.004],
    ],
  };

  it.each(
    Object.entries({
      'as it is': CLEAN,
      'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'with the comma for both': CLEAN.replaceAll('.', ',').replace('4e-3', '0,004'),
      'as Excel’s Unicode text': iconv.encode(CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n'), 'utf16le', {
        addBOM: true,
      }),
      'in GBK': iconv.encode(CLEAN.replace('Time (s)', '时间(秒)'), 'gbk'),
      'all quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'quoted, with spaces around the quotes': CLEAN.replace(/[^,\n]+/g, ' "$&" '),
      'padded with spaces': CLEAN.replaceAll(',', '    ').replaceAll('\n', ' \n  '),
      'with a title, a units row and blank rows':
        'Slot 4\n\nt,Fz,Fx\nms,N,N\n500,1.5,-2\n\n502,2.25,-3\n,,\n504,1200.5,4e-3',
      'with NumPy’s commented header': `# ${CLEAN}`,
      'with other minus signs and thousands': CLEAN.replace('-2', '−2')
        .replace('-3\n', '(3)\n')
        .replace('1200.5', '"1,200.5"'),
      'with a unit in a cell': CLEAN.replace('1200.5', '1.2005 kN'),
      'with an index, a comment and totals':
        ',Fz (N),Fx (N),note,Time (s)\n0,1.5,-2,"a, b",0.5\n1,2.25,-3,,0.502\n2,1200.5,4e-3,c,0.504\nTotal,1,1,,',
    }),
  )('reads the same %s', async (_, content) => {
    const file = await read(content);
    expect(file).toMatchObject(EXPECTED);
    expect(file.channels).toEqual([
      { name: 'Fz', unit: 'N', role: 'axial' },
      { name: 'Fx', unit: 'N', role: 'feed' },
    ]);
  });

  it('reads the same from a workbook', async () => {
    const rows = CLEAN.trim()
      .split('\n')
      .map((line, i) => line.split(',').map(i === 0 ? String : Number));
    expect(await read(await writeWorkbook([['Slot 4'], ...rows]).toBuffer())).toMatchObject(EXPECTED);
  });

  it('reads a long sheet piece by piece, with Excel’s own time stamps', { tags: 'slow' }, async () => {
    const stamp = (i) => ({ value: new Date(Date.UTC(2024, 0, 1, 23, 59) + 10 * i), format: 'hh:mm:ss.000' });
    const rows = Array.from({ length: 9000 }, (_, i) => [stamp(i), null, { value: i, format: '0.0 "mm"' }]);
    const file = await read(await writeWorkbook([['Time', null, 'A&B <µ>'], ...rows]).toBuffer());
    expect(file).toMatchObject({ rateHz: 100, channels: [{ name: 'A&B <µ>' }], values: [rows.map((_, i) => i)] });
  });

  it('reads a sheet with a namespace prefix, inline and rich text, formulas and no cell addresses', async () => {
    const row = (...cells) => `<x:row>${cells.join('')}</x:row>`;
    const text = (...runs) =>
      `<x:c t="inlineStr"><x:is>${runs.map((run) => `<x:r><x:t>${run}</x:t></x:r>`).join('')}</x:is></x:c>`;
    const formula = (value) => `<x:c><x:f>A1&gt;0</x:f><x:v>${value}</x:v></x:c>`;
    const data = [
      row(text('F', 'z'), '<x:c/>', text('&#181;')),
      '<x:row/>',
      row(formula(1), '<x:c s="0" />', formula('2E-3')),
    ].join('');
    const sheet = strToU8(`<x:worksheet><x:sheetData>${data}</x:sheetData></x:worksheet>`);
    const book = zipSync({ ...unzipSync(await writeWorkbook([[1]]).toBuffer()), 'xl/worksheets/sheet1.xml': sheet });
    expect(await read(book, { rateHz: 1 })).toMatchObject({
      channels: [{ name: 'Fz' }, { name: 'µ' }],
      values: [[1], [0.002]],
    });
  });

  it('reads any number to the very double that JavaScript reads', async () => {
    const spelled = fc
      .tuple(
        fc.double({ noNaN: true, noDefaultInfinity: true, max: 1e300, min: -1e300 }),
        fc.integer({ min: 1, max: 21 }),
        fc.boolean(),
      )
      .map(([value, digits, exponent]) => (exponent ? value.toExponential(digits - 1) : value.toPrecision(digits)));
    const decimal = fc.tuple(fc.integer(), fc.nat()).map((parts) => parts.join('.'));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.oneof(spelled, decimal), { minLength: 50, maxLength: 200 }), async (cells) => {
        const { values } = await read(`a;b\n${lines(cells.length, (i) => `${cells[i]};0.5`)}`, {
          rateHz: 1,
          decimal: '.',
        });
        expect(values[0]).toEqual(cells.map(Number));
      }),
      { numRuns: 30 },
    );
  });

  it('loses no row where chunks meet, and counts lines across them', async () => {
    const body = lines(30_000, (i) => `${i / 1000},${i === 29_000 ? 'oops' : i},µ`).replaceAll('\n', '\r\n');
    const { values, said } = await read(`t (s),Fz,note\r\n${body}`);
    expect(values[0]).toEqual(Array.from({ length: 30_000 }, (_, i) => (i === 29_000 ? GAP : i)));
    expect(said).toContain('“oops” in line 29002, column 2');
  });

  it('keeps an empty, infinite or unreadable cell as a gap in its place', async () => {
    const { values } = await read('Fz,Fx\n1,2\n,3\nNaN,inf\n4,x\n5,6\n', { rateHz: 10 });
    expect(values).toEqual([
      [1, GAP, GAP, 4, 5],
      [2, 3, GAP, GAP, 6],
    ]);
  });

  it('keeps the place of a garbled row, but not of a remark, where there is no time column', async () => {
    const { values, said } = await read('Fz,Fx\n1,2\n3,4\n1.2.3x\ntool changed\n5,6,7\n8,9\n', { rateHz: 10 });
    expect(values[0]).toEqual([1, 3, GAP, GAP, 8]);
    expect(said).toMatch(/“1\.2\.3x” in line 4.*2 text or broken rows, from line 5/);
  });

  it('drops a last line that is cut off, and says so', async () => {
    const { values, said } = await read('t (s),a,b\n10,1,2\n11,3,4\n12,5,6\n1');
    expect(values[0]).toEqual([1, 3, 5]);
    expect(said).toContain('line 5');
  });

  it('leaves a gap where commas could be read in two ways', async () => {
    const { values, said } = await read('Time,Fx,Fy\ns,N,N\n0,000,1,5,2,5\n0,001,5,12,3\n0,002,0,-7,25\n');
    expect(values).toEqual([
      [1.5, GAP, 0],
      [2.5, GAP, -7.25],
    ]);
    expect(said).toMatch(/two ways in 1 row, from line 4/);
  });

  it('refuses more channels than the limit', async () => {
    await expect(
      read(
        lines(300, () => Array(257).fill(1.5)),
        { rateHz: 1 },
      ),
    ).rejects.toThrow(/257 channels.*limit is 256/);
  });
});

describe('time', () => {
  const timed = (times, header = 'Time (s)') => `${header},Fz\n${lines(times.length, (i) => `${times[i]},${i}.5`)}`;
  const series = (count, timeOf) => Array.from({ length: count }, (_, i) => timeOf(i));

  it('asks for a missing rate, and takes it from a line above the table', async () => {
    await expect(read('Fz,Fx\n1,2\n3,4\n')).rejects.toThrow(/does not give its sample rate.*--rate/);
    expect((await read('Sampling rate: 2,5 kHz\nFz;Fx\n1;2\n3;4\n')).rateHz).toBe(2500);
  });

  it('asks for the unit of whole-numbered times, and takes the unit or the rate', async () => {
    const text = timed([10, 12, 14, 18], 'Time');
    await expect(read(text)).rejects.toThrow(/steps by 2 and has no unit.*--time-unit/);
    for (const answer of [{ timeUnit: 'ms' }, { rateHz: 500 }]) {
      expect(await read(text, answer)).toMatchObject({
        rateHz: 500,
        startS: 0.01,
        values: [[0.5, 1.5, 2.5, GAP, 3.5]],
      });
    }
  });

  it('says so when it takes fractions without a unit for seconds', async () => {
    expect((await read(timed([0, 0.1, 0.2], 'Time'))).said).toMatch(/no unit and was read in s/);
  });

  it('follows a clock over midnight, and Unix time', async () => {
    const stamps = ['31/12/2023 23:59:59.8', '31/12/2023 23:59:59.9', '01/01/2024 00:00:00.0', '01/01/2024 00:00:00.2'];
    const unix = [0, 100, 200, 400].map((ms) => 1.7e12 + ms);
    for (const times of [stamps, unix]) {
      expect(await read(timed(times, 'Timestamp'))).toMatchObject({
        rateHz: 10,
        startS: 0,
        values: [[0.5, 1.5, 2.5, GAP, 3.5]],
      });
    }
  });

  it('keeps every sample at its time, whichever rows are missing', { tags: 'slow' }, async () => {
    const dropped = fc.uniqueArray(fc.integer({ min: 1, max: 298 }), { maxLength: 90 });
    await fc.assert(
      fc.asyncProperty(dropped, fc.constantFrom(250, 1024, 3000, 50_000), async (missing, rateHz) => {
        const kept = series(300, (i) => i).filter((i) => !missing.includes(i));
        const file = await read(
          `t (s),Fz\n${lines(kept.length, (k) => `${(kept[k] / rateHz).toFixed(7)},${kept[k]}`)}`,
        );
        expect(file.rateHz).toBe(rateHz);
        expect(file.values[0]).toEqual(series(300, (i) => (missing.includes(i) ? GAP : i)));
        expect(file.said.includes('skips rows')).toBe(missing.length > 0);
      }),
      { numRuns: 60 },
    );
  });

  it.each([
    [800, (time) => time.toFixed(3)],
    [10_000, (time) => time.toFixed(3)],
    [20_000, (time) => (time + 7).toPrecision(6)],
    [25_000, (time) => (time + 7).toPrecision(6)],
  ])('finds no gaps at %i Hz in times that are only rounded', async (rateHz, rounded) => {
    const file = await read(timed(series(90_000, (i) => rounded(i / rateHz))));
    expect(file.rateHz).toBe(rateHz);
    expect(file.values[0]).toHaveLength(90_000);
  });

  it('evens out jitter and says so, but keeps a pause as a gap', async () => {
    const file = await read(
      timed(series(400, (i) => (i / 100 + 0.004 * Math.sin(i) ** 3 * (i % 3) + (i < 200 ? 0 : 1)).toFixed(5))),
    );
    expect(file.said).toMatch(/irregular/);
    expect(file.rateHz).toBeCloseTo(100, 0);
    expect(file.values[0].filter(Number.isNaN).length / 100).toBeCloseTo(1, 1);
  });

  it('says when the rate changes late in a file', async () => {
    const { said } = await read(timed(series(80_000, (i) => (i < 70_000 ? i : 70_000 + 0.8 * (i - 70_000)) / 1000)));
    expect(said).toMatch(/does not keep one rate: it ends 2\.00 s earlier/);
  });

  it('stops where time runs backwards, unless the user gives the rate', async () => {
    const text = timed([0, 0.1, 0.2, 0, 0.4]);
    await expect(read(text)).rejects.toThrow(/runs backwards at line 5.*--rate/);
    expect((await read(text, { rateHz: 10 })).values[0]).toHaveLength(5);
  });

  it('lays a block whose time starts again after the one before it', async () => {
    const file = await read(timed([0, 0.1, 0.2, 0, 0.1]));
    expect(file).toMatchObject({ rateHz: 10, values: [[0.5, 1.5, 2.5, 3.5, 4.5]] });
    expect(file.said).toMatch(/starts again at line 5\. The 2 blocks/);
  });

  it('refuses a mistyped time and makes no endless gap of it', async () => {
    await expect(read(timed([0, 0.1, 0.2, 0.3, 4e9]))).rejects.toThrow(/Time jumps by .* at line 6/);
  });
});

describe('DynoWare', () => {
  const HEADER =
    'DynoWare,Version 3.2.5.0\nDate:,Tuesday, March 25, 2025\nTime:,15:24:29\nSampling rate [Hz]:,25000\nSamples per channel:,3\n';
  const SAMPLES = 'Cycle No:,1\nTime,Fx,Fz\ns,N,kN\n0.000000,1.5,2\n0.000040,2.5,3\n0.000080,3.5,4\n';

  it('is recognised below a line that tells Excel the delimiter', async () => {
    expect(await read(`sep=,\r\n${HEADER}${SAMPLES}`)).toMatchObject({ format: 'DynoWare', rateHz: 25_000 });
  });

  it('reads a split export from either half', async () => {
    const header = fileWith(HEADER, 'cut_hdr.csv');
    for (const path of [header, fileWith(SAMPLES, 'cut_1.csv', dirname(header))]) {
      const file = await readWhole(path);
      expect(file).toMatchObject({
        format: 'DynoWare',
        rateHz: 25_000,
        values: [
          [1.5, 2.5, 3.5],
          [2, 3, 4],
        ],
        said: '',
      });
      expect(new Date(file.facts.startedAt)).toEqual(new Date(2025, 2, 25, 15, 24, 29));
    }
  });

  it('trusts the time column over the header, and says that they disagree', async () => {
    const file = await read(HEADER.replace('25000', '1000') + SAMPLES);
    expect(file.rateHz).toBe(25_000);
    expect(file.said).toMatch(/gives 25000 Hz and the header says 1000 Hz/);
  });
});

describe('LVM', () => {
  const START = 'LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\tNo\n***End_of_Header***\n\n';
  const segment = (steps, rows) =>
    `Channels\t2\nSamples\t2\t2\nY_Unit_Label\tN\tum\nX0\t0\t0\nDelta_X\t${steps}\n***End_of_Header***\nX_Value\tFz\tLaser\tComment\n${rows}\n`;

  it('joins segments without taking their headers for samples, and says so', async () => {
    const file = await read(
      START + segment('0.5\t0.5', '\t1\t2\n\t3\t4') + segment('0.5\t0.5', '\t5\t6\t12 passes\n\t7\t8'),
    );
    expect(file).toMatchObject({
      rateHz: 2,
      values: [
        [1, 3, 5, 7],
        [2, 4, 6, 8],
      ],
    });
    expect(file.said).toMatch(/2 segments/);
  });

  it('gives channels of different rates a stream each', async () => {
    const { streams } = await read(START + segment('0.25\t0.5', '\t1\t2\n\t3\t4\n\t5\t\n\t7'));
    expect(streams).toMatchObject([
      { rateHz: 4, values: [[1, 3, 5, 7]] },
      { rateHz: 2, values: [[2, 4]] },
    ]);
  });
});
