import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { fileWith, readWhole } from '../../support/exchange.ts';
import { hasSharedData, sharedData } from '../../support/files.ts';

const read = (content, options) => readWhole(fileWith(content), options);
const series = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const lines = (count, lineOf) => `${series(count, lineOf).join('\n')}\n`;
const pad = (value, digits = 2) => String(value).padStart(digits, '0');
const GAP = Number.NaN;

const FX = series(120, (i) => Number((5 * Math.sin(i)).toFixed(2)));
const FZ = series(120, (i) => Number((20 + 3 * Math.cos(2 * i)).toFixed(2)));
/** A line for each of 120 samples at 50 Hz. */
const rows = (lineOf) =>
  lines(120, (i) =>
    lineOf({ i, t: (i / 50).toFixed(2), fx: FX[i], fz: FZ[i], s: pad(20 + Math.floor(i / 50)), ms: 20 * (i % 50) }),
  );
const PLAIN = rows(({ t, fx, fz }) => `${t},${fx},${fz}`);
const UNTIMED = rows(({ fx, fz }) => `${fx},${fz}`);
const withCommas = (text) => text.replaceAll(',', ';').replaceAll('.', ',');
const KNOWN = { rateHz: 50, values: [FX, FZ] };
const named = (unit) => [
  { name: 'Fx', unit, role: 'feed' },
  { name: 'Fz', unit, role: 'axial' },
];

describe('the rate above a table', () => {
  it.each([
    ['Sampling rate: 10 000 Hz', 10_000],
    ['Sampling rate: 10\u202f000 Hz', 10_000],
    ["Sample rate = 10'000 S/s", 10_000],
    ['Sampling rate: 12,500 Hz', 12_500],
    ['Sampling rate:,"12,500",Hz', 12_500],
    ['Sampling rate: 1 MS/s', 1e6],
    ['Sample Rate (kSa/s),2.5', 2500],
    ['Sample rate [1/s]:,200', 200],
    ['Sample rate,100,100', 100],
    ['Scan rate: 600 samples per second', 600],
    ['Sampling rate: 20 ms', 50],
    ['Sample interval (µs): 40', 25_000],
    ['Sample Interval,2.000000e-04', 5000],
    ['# dt = 0.001 s', 1000],
    ['Δt: 0.5 ms', 2000],
    ['# slot 4, fs=2k, feed=35', 2000],
    ['Feed rate: 35 mm/min\nUltrasonic frequency: 20 kHz\nBaud rate: 9600\nSampling frequency: 5 kHz', 5000],
    ['sample_rate_hz,400', 400],
    ['采样频率：2000Hz', 2000],
    ['サンプリング周期,1ms', 1000],
    ['Fréquence d’échantillonnage : 2 kHz', 2000],
    ['Version,Date,Sample Rate (Hz)\n1,2020-01-02,100\n', 100],
    ['Sampling rate: 3 kHz\nSampling interval: 0.333 ms', 3000],
  ])('reads %j', async (line, rateHz) => {
    expect(await read(`${line}\nFx (N),Fz (N)\n${UNTIMED}`)).toMatchObject({ ...KNOWN, rateHz, channels: named('N') });
  });

  it.each([
    `Fx,Fz\n${UNTIMED}Sampling rate: 50 Hz\n`,
    `Fx,Fz,Sample rate (Hz)\n${rows(({ i, fx, fz }) => `${fx},${fz},${i === 0 ? 50 : ''}`)}`,
    `X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,0,2e-02\n${rows(({ i, fx, fz }) => `${i},${fx},${fz},`)}`,
  ])('may stand below or beside it (%#)', async (text) => {
    expect(await read(text)).toMatchObject(KNOWN);
  });

  it.each([
    `Sample rate: 50.000 Hz\nTime (s),Fx,Fz\n${PLAIN}`,
    `Sample rate: 500 Hz\nDecimation: 10\nTime (s),Fx,Fz\n${PLAIN}`,
    `Sample rate: 50 Hz\nDecimation: 1\nData rate: 9600\nFx,Fz\n${UNTIMED}`,
  ])('is no question where the rest of the file settles it (%#)', async (text) => {
    expect(await read(text)).toMatchObject(KNOWN);
  });

  it('follows the file’s decimal mark', async () => {
    expect((await read(`Abtastrate: 10.000 Hz\n${withCommas(`Fx,Fz\n${UNTIMED}`)}`)).rateHz).toBe(10_000);
    expect((await read(`Sample rate: 12;500 Hz\nFx;Fz\n${UNTIMED.replaceAll(',', ';')}`)).rateHz).toBe(12_500);
    expect((await read(`Sample rate: 10.000 Hz\nFx,Fz\n${UNTIMED}`, { decimal: '.' })).rateHz).toBe(10);
    expect((await read(`Sample rate: 2.500 kHz\nFx,Fz\n${UNTIMED}`)).rateHz).toBe(2500);
  });

  it.each([
    ['Sampling rate: 10.000 Hz\nFx;Fz\n1;2\n3;4\n', /could mean 10 Hz or 10000 Hz.*--rate/],
    [`Sampling rate: 1 kHz\nSample interval: 10 ms\nFx,Fz\n${UNTIMED}`, /could mean 1000 Hz or 100 Hz/],
    [`Sample rate: 10.000 Hz\nFx,Fz\n${UNTIMED}`, /could mean 10 Hz or 10000 Hz/],
    [`Data rate: 9600\nFx,Fz\n${UNTIMED}`, /“Data rate: 9600” gives no rate/],
    [`Sample rate: 1 kHz\nDecimation: 10\nFx,Fz\n${UNTIMED}`, /Decimation: 10.*1000 Hz or 100 Hz/],
    [`Sample rate: 1 kHz\nDownsampling factor,4\nFx,Fz\n${UNTIMED}`, /1000 Hz or 250 Hz/],
    [`Sample interval: 20\nFx,Fz\n${UNTIMED}`, /“Sample interval: 20” gives no rate/],
    [`Sampling rate: 4 per revolution\nFx,Fz\n${UNTIMED}`, /gives no rate/],
  ])('asks where it is in doubt (%#)', async (text, question) => {
    await expect(read(text)).rejects.toThrow(question);
    expect((await read(text, { rateHz: 7 })).rateHz).toBe(7);
  });
});

describe('a comma between whole numbers', () => {
  const COUNTS = '0,1\n1,3\n52,204\n49,198\n2,4\n';

  it('is asked about where nothing shows its part', async () => {
    await expect(read(COUNTS, { rateHz: 50 })).rejects.toThrow(/“52,204” could separate two columns.*--decimal/);
    expect((await read(COUNTS, { rateHz: 50, decimal: '.' })).values).toEqual([
      [0, 1, 52, 49, 2],
      [1, 3, 204, 198, 4],
    ]);
    expect((await read(COUNTS, { rateHz: 50, decimal: ',' })).values).toEqual([[0.1, 1.3, 52.204, 49.198, 2.4]]);
  });

  it.each([
    ['a header of two names', `Fx,Fz\n${COUNTS}`, [1, 3, 204, 198, 4]],
    ['a row of units', `Fx,Fz\nkN,N\n${COUNTS}`, [1, 3, 204, 198, 4]],
    ['a header of one name', `Fz (N)\n${COUNTS}`, [0.1, 1.3, 52.204, 49.198, 2.4]],
    ['a name and its unit', `Fz, N\n${COUNTS}`, [0.1, 1.3, 52.204, 49.198, 2.4]],
    ['a minus after it', `${COUNTS}1,-2\n`, [1, 3, 204, 198, 4, -2]],
    ['a zero after it', `${COUNTS}1,05\n`, [0.1, 1.3, 52.204, 49.198, 2.4, 1.05]],
    ['a counter before it', '0,501\n1,503\n2,704\n3,698\n4,701\n', [501, 503, 704, 698, 701]],
  ])('is settled by %s', async (_, text, last) => {
    expect((await read(text, { rateHz: 50 })).values.at(-1)).toEqual(last);
  });

  it('is asked about where the line above and the numbers disagree', async () => {
    const text = 'K9 glass, dry\n3,136\n0,050\n1,168\n';
    await expect(read(text, { rateHz: 50 })).rejects.toThrow(/could separate two columns/);
    expect((await read(text, { rateHz: 50, decimal: ',' })).values).toEqual([[3.136, 0.05, 1.168]]);
  });

  it('is both marks in a file without a header, where a fraction shows it', async () => {
    const text = rows(({ t, fx, fz }) => `${t},${fx.toFixed(2)},${fz.toFixed(2)}`).replaceAll('.', ',');
    expect(await read(text)).toMatchObject(KNOWN);
  });

  it('is judged by the middle and the end of a long file too', async () => {
    const text = lines(60_000, (i) => `${i % 7},${i < 50_000 ? 1 + (i % 3) : -2.5}`);
    expect((await read(text, { rateHz: 50 })).values.map((values) => values.at(-1))).toEqual([2, -2.5]);
  });
});

describe('time stamps', () => {
  it.each(
    Object.entries({
      'hh:mm:ss.fff': ({ s, ms }) => `14:03:${s}.${pad(ms, 3)}`,
      'hh:mm:ss:fff': ({ s, ms }) => `14:03:${s}:${pad(ms, 3)}`,
      'unpadded milliseconds': ({ s, ms }) => `14:3:${s}:${ms}`,
      hundredths: ({ s, ms }) => `14:03:${s}:${pad(ms / 10)}`,
      'milliseconds after a space': ({ s, ms }) => `14:03:${s} ${pad(ms, 3)}`,
      'mm:ss.fff': ({ s, ms }) => `03:${s}.${pad(ms, 3)}`,
      'mm:ss.fff over the hour': ({ s, ms }) => `${s === '20' ? '59:59' : `00:${pad(s - 21)}`}.${pad(ms, 3)}`,
      'a 12-hour clock': ({ s, ms }) => `${s === '20' ? '12:59:59' : `01:00:${pad(s - 21)}`}.${pad(ms, 3)}`,
      'AM and PM': ({ s, ms }) =>
        `3/5/2024 ${s === '20' ? `11:59:59.${pad(ms, 3)} AM` : `12:00:${pad(s - 21)}.${pad(ms, 3)} PM`}`,
      'ISO 8601 with a zone': ({ s, ms }) => `2024-03-05T14:03:${s}.${pad(ms, 3)}+01:00`,
      'compact ISO 8601': ({ s, ms }) => `20240305T1403${s}.${pad(ms, 3)}`,
      'a file name’s form': ({ s, ms }) => `2024-03-05_14-03-${s}-${pad(ms, 3)}`,
      'points between the parts': ({ s, ms }) => `05.03.2024 14.03.${s}.${pad(ms, 3)}`,
      'a duration of pandas': ({ s, ms }) => `0 days 00:00:${s}${ms ? `.${pad(ms, 3)}000` : ''}`,
      'whole seconds': ({ i }) => `14:03:${20 + Math.floor((i + 35) / 50)}`,
      'Excel’s date numbers': ({ i }) => (45356.5 + i / 50 / 86_400).toFixed(11),
    }),
  )('reads %s', async (_, stamp) => {
    const file = await read(`Time,Fx (N),Fz (N)\n${rows((row) => `${stamp(row)},${row.fx},${row.fz}`)}`);
    expect(file).toMatchObject({ ...KNOWN, startS: 0, channels: named('N') });
  });

  it.each([
    ['Time', ({ s, ms }) => `14:03:${s},${pad(ms, 3)}`],
    ['Time,ms', ({ s, ms }) => `14:03:${s},${ms}`],
    ['Date,Time,Millis', ({ s, ms }) => `05.03.2024,14:03:${s},${ms}`],
    ['secs,nsecs', ({ s, ms }) => `17000000${s},${ms * 1e6}`],
    ['Hour,Minute,Second,Millisecond', ({ i, ms }) => `14,${i < 50 ? '3,59' : `4,${Math.floor(i / 50) - 1}`},${ms}`],
  ])('adds up the columns %s', async (header, stamp) => {
    const file = await read(`${header},Fx,Fz\n${rows((row) => `${stamp(row)},${row.fx},${row.fz}`)}`);
    expect(file).toMatchObject({ ...KNOWN, channels: named('') });
  });

  it('asks whether 03:20 has hours', async () => {
    const text = `Time,Fz\n${lines(9, (i) => `03:2${i},${i}.5`)}`;
    await expect(read(text)).rejects.toThrow(/mm:ss or hh:mm.*--time-unit/);
    expect((await read(text, { timeUnit: 's' })).rateHz).toBe(1);
    expect((await read(text.replace('Time', 'Time (mm:ss)'))).rateHz).toBe(1);
  });
});

describe('a serial terminal’s log', () => {
  const stamp = ({ s, ms }) => `14:03:${s}.${pad(ms, 3)}`;

  it.each(
    Object.entries({
      Arduino: (row) => `${stamp(row)} -> ${row.fx},${row.fz}`,
      'Arduino with tabs': (row) => `${stamp(row)} -> ${row.fx}\t${row.fz}`,
      'Tera Term': (row) => `[2024-03-05 ${stamp(row)}] ${row.fx},${row.fz}`,
      'an older Tera Term': (row) => `[Tue Mar 05 ${stamp(row)} 2024] ${row.fx} ${row.fz}`,
      PlatformIO: (row) => `${stamp(row)} > ${row.fx}; ${row.fz};`,
      CoolTerm: (row) => `2024-03-05 ${stamp(row)}\t${row.fx},${row.fz}`,
      SSCOM: (row) => `[${stamp(row)}]收←◆${row.fx},${row.fz}`,
      'seconds in brackets': ({ t, fx, fz }) => `[${t.padStart(9)}] ${fx}, ${fz}`,
      'Python’s bytes': (row) => `${stamp(row)} b'${row.fx},${row.fz}\\r\\n'`,
      'Python’s tuples': ({ t, fx, fz }) => `(${t}, ${fx}, ${fz})`,
      'a tag': (row) => `${stamp(row)} -> Force: ${row.fx} ${row.fz}`,
      'Python’s logging': ({ s, ms, fx, fz }) => `2024-03-05 14:03:${s},${pad(ms, 3)} - INFO - ${fx},${fz}`,
      'a checksum': ({ t, fx, fz }) => `$FT,${t},${fx},${fz}*4F`,
      'a log that a spreadsheet saved': (row) => `"${stamp(row)} -> ${row.fx}","${row.fz}"`,
      'an end mark': ({ t, fx, fz }) => `${t},${fx},${fz};`,
    }),
  )('reads %s', async (_, lineOf) => {
    expect(await read(rows(lineOf))).toMatchObject(KNOWN);
  });

  it.each(
    Object.entries({
      'the plotter’s labels': [(row) => `${stamp(row)} -> Fx:${row.fx},Fz:${row.fz}`, ''],
      'labels and units': [(row) => `[${stamp(row)}] Fx = ${row.fx} N  Fz = ${row.fz} N`, 'N'],
      'labels with units in them': [({ i, fx, fz }) => `t(ms)=${20 * i}\tFx (kN): ${fx}\tFz (kN): ${fz}`, 'kN'],
      'a line for each label': [(row) => `${stamp(row)} -> >Fx:${row.fx}\n${stamp(row)} -> >Fz:${row.fz}`, ''],
      'labels after a bare time': [({ t, fx, fz }) => `${t} Fx:${fx} Fz:${fz}`, ''],
      'JSON lines': [({ t, fx, fz }) => `{"time": ${t}, "Fx": ${fx}, "Fz": ${fz}}`, ''],
      'words and commas': [(row) => `${stamp(row)} -> Fx ${row.fx}, Fz ${row.fz}`, ''],
      'words between the numbers': [(row) => `${stamp(row)} Fx ${row.fx} N Fz ${row.fz} N`, 'N'],
    }),
  )('names the channels by %s', async (_, [lineOf, unit]) => {
    expect(await read(`HX711 ready\n${rows(lineOf)}`)).toMatchObject({ ...KNOWN, channels: named(unit) });
  });

  it('takes a stamped header, passes over messages, and puts no value of a broken line in a wrong channel', async () => {
    const body = rows((row) => `${stamp(row)} -> ${row.i === 5 ? row.fz : `${row.fx},${row.fz}`}`);
    const file = await read(`14:03:19.100 -> Taring...\n14:03:19.900 -> Fx (N),Fz (N)\n${body}14:03:23.000 -> done\n`);
    expect(file).toMatchObject({ rateHz: 50, channels: named('N'), values: [FX.with(5, GAP), FZ.with(5, GAP)] });
    expect(file.said).toMatch(/line 8/);
  });

  it('reads on after a message that has as many words as the header', async () => {
    const lineOf = (row) => `${row.i === 60 ? `${stamp(row)} -> tared\n` : ''}${stamp(row)} -> ${row.fz}`;
    expect(await read(`14:03:19.900 -> Fz\n${rows(lineOf)}`)).toMatchObject({
      channels: [{ name: 'Fz' }],
      values: [FZ],
    });
  });

  it('passes over a first line that lost its start', async () => {
    const file = await read(`3,7.5\n${PLAIN}`);
    expect(file).toMatchObject(KNOWN);
    expect(file.said).toMatch(/line 1, which has too few cells/);
  });
});

describe('headers', () => {
  it.each(
    Object.entries({
      'a rule below': `Time (s),Fx (kN),Fz (kN)\n--------,------,------\n${PLAIN}`,
      'rules around names and units': `=====\nTime,Fx,Fz\n-----\ns,kN,kN\n=====\n${PLAIN}=====\n`,
      'a Markdown table': `| t (s) | Fx (kN) | Fz (kN) |\n|---|--:|:-:|\n${PLAIN.replace(/^.+$/gm, (line) => `| ${line.replaceAll(',', ' | ')} |`)}`,
      'a space after the prefix': `Time (s),Fx (K N),Fz (K N)\n${PLAIN}`,
      'a group above': `Time,Force (kN),\nt (s),Fx,Fz\n${PLAIN}`,
      'a group over a blank': `Time (s),Force (kN),\n,Fx,Fz\n${PLAIN}`,
      'a group, names and units': `,Force,\nTime,Fx,Fz\ns,kN,kN\n${PLAIN}`,
      'units above the names': `s,kN,kN\nTime,Fx,Fz\n${PLAIN}`,
      'Origin’s comments below the units': `Time,Fx,Fz\ns,kN,kN\nclock,left plate,top plate\n${PLAIN}`,
      'a title with a comma': `Slot 4, K9 (5 mm)\nTime (s),Fx (kN),Fz (kN)\n${PLAIN}`,
      'a line that gives the unit': `Unit: kN\nTime (s),Fx,Fz\n${PLAIN}`,
      'R’s row names': `"t (s)" "Fx (kN)" "Fz (kN)"\n${rows(({ i, t, fx, fz }) => `"${i + 1}" ${t} ${fx} ${fz}`)}`,
      'a date without a name': `Time Fx(kN) Fz(kN)\n${rows(({ s, ms, fx, fz }) => `2024-03-05 14:03:${s}.${pad(ms, 3)} ${fx} ${fz}`)}`,
    }),
  )('reads %s', async (_, text) => {
    expect(await read(text)).toMatchObject({ ...KNOWN, channels: named('kN') });
  });

  it('takes numbers for names above a row of units', async () => {
    const channels = [
      { name: '1', unit: 'Volt' },
      { name: '2', unit: 'Volt' },
    ];
    expect(await read(`x-axis,1,2\nsecond,Volt,Volt\n${PLAIN}`)).toMatchObject({ ...KNOWN, channels });
  });

  it('reads merged cells', async () => {
    const header = [
      [{ value: 'Time (s)', rowSpan: 2 }, { value: 'Force (kN)', columnSpan: 2 }, null],
      [null, 'Fx', 'Fz'],
    ];
    const book = writeWorkbook([...header, ...FX.map((fx, i) => [i / 50, fx, FZ[i]])]);
    expect(await read(await book.toBuffer())).toMatchObject({ ...KNOWN, channels: named('kN') });
  });
});

it('keeps to tabs where spaces group the thousands and cells are blank', async () => {
  const text = 'Run 2\n\nt (s)\tFx\tFz\n1\t12 500\t6\n2\t\t5.5\n3\t1 200\t\nMean\t5 766\t404\nMax\t12 500\t1 200\n';
  expect((await read(text)).values).toEqual([
    [12_500, GAP, 1200],
    [6, 5.5, GAP],
  ]);
});

describe('rows that are no samples', () => {
  const RATE = 'Sampling rate: 50 Hz\n';

  it.each([
    `${RATE}Name,Fx,Fz\n${UNTIMED.replace(/^(?=.)/gm, ',')}Max,5,23\nStd. dev.,1,2\n`,
    `${RATE}Name,Fx,Fz\nMittelwert,0,20\nMin (N):,-5,17\n${UNTIMED.replace(/^(?=.)/gm, 'ok,')}`,
    `${RATE}Fx Fz\n${UNTIMED.replaceAll(',', ' ')}\nMax 5 23\nMean 0 20\n`,
    `${RATE}Name,Fx,Fz\n${UNTIMED.replace(/^(?=.)/gm, ',')}Nejvíce,5,23\nPrůměr,0,20\n`,
    `${RATE}Fx,Fz\n${UNTIMED}\nMax,Max\n5,23\n`,
    `Time (s),Fx,Fz\n${PLAIN}最大值,5,23\n,0,20,Average\n`,
  ])('passes over summaries, and says so (%#)', async (text) => {
    const file = await read(text);
    expect(file).toMatchObject(KNOWN);
    expect(file.said).toMatch(/Skipped 2 summary rows/);
  });

  it('takes no number of a later block’s notes for a sample', async () => {
    const block = (step) => `Step,${step}\nSet force = -200\n${RATE}Fx,Fz\n${UNTIMED}\n`;
    expect((await read(block(1) + block(2))).values).toEqual([FX.concat(FX), FZ.concat(FZ)]);
  });

  it.each(['t (s),Fz (N),Fx (N)', 't (s),Fx (kN),Fz (kN)', 'Cut,Mean (N),Peak (N)'])(
    'does not read on under the header %s',
    async (other) => {
      const header = 't (s),Fx (N),Fz (N)\n';
      const file = await read(`${header}${PLAIN}\n${other}\n0,1,2\n0.02,3,4\n\n${header}${PLAIN}`);
      expect(file.values).toEqual([FX.concat(FX), FZ.concat(FZ)]);
      expect(file.said).toMatch(/2 rows under a header with other columns or units, from line 124/);
    },
  );

  it('keeps the rows that have figures beside them', async () => {
    const beside = (i) => ['Mean,20.1', 'Max,23'][i] ?? ',';
    const file = await read(`Time (s),Fx,Fz,,Min,17\n${rows(({ i, t, fx, fz }) => `${t},${fx},${fz},,${beside(i)}`)}`);
    expect(file).toMatchObject({ ...KNOWN, channels: named('') });
    expect(file.said).toMatch(/Not used: “Min” \(text\), “17” \(only a few numbers\)/);
  });

  it('finds no samples in notes and a header', async () => {
    await expect(read(`${RATE}Name,Fx (N),Fz (N)\n`)).rejects.toThrow(/holds no rows of samples/);
  });

  it('keeps the whole cells of a last line that is cut off', async () => {
    const { values } = await read(`t (s),a,b,c\n0,1,2,3\n1,4,5,6\n2,7,8`);
    expect(values.map((channel) => channel[2])).toEqual([7, GAP, GAP]);
  });
});

describe('columns', () => {
  it('names each one that it does not use', async () => {
    const header = 'No,Date,Time,t (s),Fx,Fz,Note,Spare,';
    const text = rows(({ i, s, ms, t, fx, fz }) => `${i},5.3.2024,14:03:${s}.${pad(ms, 3)},${t},${fx},${fz},ok,,a`);
    expect(await read(`${header}\n${text}`)).toMatchObject({
      ...KNOWN,
      said:
        'Not used: “No” (row numbers), “Date” (dates), “Time” (another time), “Note” (text), “Spare” (empty), ' +
        '“Column 9” (text).',
    });
  });

  it('says so if a number shares the cell of a stamp', async () => {
    const text = `Time,Fz\n${rows(({ s, ms, fx, fz }) => `14:03:${s}.${pad(ms, 3)} ~ ${fx},${fz}`)}`;
    expect((await read(text)).said).toMatch(/Not used: the numbers after the time stamp/);
  });

  it('takes Ft (N) under a group for a name, and a percentage for a number', async () => {
    const file = await read(`,Values,\nt (s),Ft (N),AE\n${rows(({ t, fx, fz }) => `${t},${fx},${fz}%`)}`);
    expect(file).toMatchObject({
      ...KNOWN,
      channels: [
        { name: 'Ft', unit: 'N' },
        { name: 'AE', unit: '%' },
      ],
    });
  });

  it('takes a T that does not rise for a channel', async () => {
    const file = await read(`Sample rate: 50 Hz\nT,Fz\n${UNTIMED}`);
    expect(file).toMatchObject({ ...KNOWN, channels: [{ name: 'T' }, { name: 'Fz' }] });
  });

  const twoClocks = (cells) =>
    rows(({ i, t, fx, fz }) => cells([t, fx], i < 60 ? [(i / 25).toFixed(2), fz] : ['', '']).join());

  it.each([
    ['Time (s),Fx,Time (s),Fz\n', (a, b) => [a, b]],
    ['Time - Plot 0,Fx,Time - Plot 1,Fz\n', (a, b) => [a, b]],
    ['t1 [s],Fx,,t2 [s],Fz\n', (a, b) => [a, '', b]],
    ['Fx,time,Fz,time.1\n', (a, b) => [a.toReversed(), b.toReversed()]],
    ['', (a, b) => [a, b]],
  ])('gives each time column of %j a stream', async (header, cells) => {
    expect((await read(header + twoClocks(cells))).streams).toMatchObject([
      { rateHz: 50, values: [FX] },
      { rateHz: 25, values: [FZ.slice(0, 60)] },
    ]);
  });

  it('makes one stream of time columns that agree', async () => {
    const { streams } = await read(
      `Time (s),Fx,Time (ms),Fz\n${rows(({ i, t, fx, fz }) => `${t},${fx},${20 * i},${fz}`)}`,
    );
    expect(streams).toMatchObject([KNOWN]);
  });

  it.each([
    ['with its name', 't (s),Fx,Fz\n', ','],
    ['in rows that were shorter', 't (s),Fx,Fz\n', ''],
    ['without a header', '', ''],
  ])('finds a channel that starts late %s', async (_, header, blank) => {
    const text = lines(50_000, (i) => `${i / 100},1.5${i < 45_000 ? blank : ',2.5'}`);
    expect((await read(header + text)).values[1]).toEqual(series(50_000, (i) => (i < 45_000 ? GAP : 2.5)));
  });

  it('finds a blank cell of a fixed-width table by the places of the others', async () => {
    const line = (cells) => cells.map((cell) => String(cell).padStart(10)).join('');
    const text = `${line(['Time (s)', 'Fx (N)', 'Fz (N)'])}\n${rows(({ i, t, fx, fz }) => line([t, i < 70 ? '' : fx, fz]))}`;
    expect(await read(text)).toMatchObject({ channels: named('N'), values: [FX.slice().fill(GAP, 0, 70), FZ] });
  });

  it('finds a late channel in a sheet too', async () => {
    const book = writeWorkbook([['t (s)', 'Fx', 'Fz'], ...series(1500, (i) => [i / 100, 1, i < 1400 ? null : 2])]);
    expect((await read(await book.toBuffer())).values[1]).toEqual(series(1500, (i) => (i < 1400 ? GAP : 2)));
  });

  it('says so if a column that seemed empty holds a number', async () => {
    const { said } = await read(`t (s),Fx,Mark\n${lines(90_000, (i) => `${i / 100},1.5,${i === 30_011 ? 7 : ''}`)}`);
    expect(said).toMatch(/“Mark” \(empty\).*Did not read 1 cell .* “7” in line 30013/);
  });

  it('refuses rows that alternate between channels', async () => {
    const text = `t (s),Channel,Value\n${rows(({ t, fx, fz }) => `${t},Fx,${fx}\n${t},Fz,${fz}`)}`;
    await expect(read(text)).rejects.toThrow(/alternate between “Fx”, “Fz”/);
  });
});

describe('a transposed recording', () => {
  const TIMES = series(120, (i) => i / 50);

  it.each([
    `Time (s),${TIMES}\nFx,${FX}\nFz,${FZ}\n`,
    withCommas(`Slot 4\nTime,s,${TIMES}\nFx,N,${FX}\nFz,N,${FZ}\n`),
    `Sampling rate: 50 Hz\nFx ${FX.join(' ')}\nFz ${FZ.join(' ')}\n`,
    `${TIMES}\n${FX}\n${FZ}\n`,
    `Time (s),${TIMES}\nFx,${FX}\nFz,${FZ}\nTotal,${FZ}\n`,
  ])('is read along its rows (%#)', async (text) => {
    expect(await read(text)).toMatchObject({ ...KNOWN, said: expect.stringMatching(/transposed/) });
  });

  it('may have lines past the limit of a line', async () => {
    const values = series(60_000, (i) => (i % 9) + 0.5);
    expect((await read(`Fz (N),${values}\n`, { rateHz: 1000 })).values).toEqual([values]);
  });

  it('is read from a sheet', async () => {
    const book = writeWorkbook([
      ['Time (s)', ...TIMES],
      ['Fx', ...FX],
      ['Fz', ...FZ],
    ]);
    expect(await read(await book.toBuffer())).toMatchObject(KNOWN);
  });
});

describe('a file large enough for the second thread', { tags: 'slow' }, () => {
  const COUNT = 450_000;
  const large = (cellOf) => `t (s);Fz;Note\n${lines(COUNT, (i) => `${i};${cellOf(i)};${'x'.repeat(30)}`)}`;

  it('gives every row in its order, and the thread’s notices', async () => {
    const { values, said } = await read(large((i) => (i === 400_000 ? 'oops' : i)));
    expect(values[0].length).toBe(COUNT);
    expect(values[0].flatMap((value, i) => (value === i ? [] : i))).toEqual([400_000]);
    expect(said).toContain('“oops” in line 400002');
  });

  it('asks the thread’s question', async () => {
    await expect(read(large((i) => (i === 400_000 ? '1,234' : i)))).rejects.toMatchObject({
      obstacle: { asks: 'decimal' },
    });
  });
});

describe.skipIf(!hasSharedData)('recordings of other labs', { tags: 'slow' }, () => {
  const labels = hasSharedData ? JSON.parse(readFileSync(sharedData('field/labels.json'), 'utf8')) : [];

  it.each(labels.filter(({ sample_count }) => sample_count))('reads $file', async (label) => {
    const file = await readWhole(sharedData(`field/${label.file}`), { rateHz: label.rate_to_pass ?? undefined });
    const byName = file.channels.findIndex(({ name, unit }) =>
      [name, `${name} (${unit})`].includes(label.main_channel),
    );
    const values = file.values[label.main_channel ? byName : label.main_channel_index].filter(Number.isFinite);
    expect(values.length).toBe(label.sample_count);
    expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(label.main_raw_mean, 4);
    expect(file.rateHz / (label.sample_rate_hz ?? label.rate_to_pass)).toBeCloseTo(1, 3);
  });
});

describe('a file that could be misread without a word', () => {
  const WHOLE = '3000,17\n4000,24\n3000,31\n5000,38\n4000,45\n';

  it.each(['Sampling rate 2 (Hz): 50', 'Sample rate ch1: 50 Hz', 'Sampled at 50 Hz', 'Sampled every 20 ms'])(
    'has its rate in %j',
    async (line) => {
      expect(await read(`${line}\nFx,Fz\n${UNTIMED}`)).toMatchObject(KNOWN);
    },
  );

  it.each([
    'Sampling rate,Unit\n0.05,kHz',
    'Sampling rate: 0.05\nRate unit: kHz',
    'Max sample rate: 9 kHz\nRate: 50 Hz',
  ])('has its rate in the lines %j', async (notes) => {
    expect(await read(`${notes}\nFx,Fz\n${UNTIMED}`)).toMatchObject(KNOWN);
  });

  it.each(['+', ' '])('keeps a sign that stands apart, with %j for plus', async (plus) => {
    const log = rows(({ fx }) => `${fx < 0 ? '-' : plus} ${Math.abs(fx).toFixed(2).padStart(8)} N`);
    expect((await read(log, { rateHz: 50 })).values).toEqual([FX.map((value) => value + 0)]);
  });

  it('has an oscilloscope’s settings beside its first samples', async () => {
    const settings = [
      'Record Length,120',
      'Sample Interval,2e-02',
      'Trigger Point,60',
      ',',
      'Source,CH1',
      'Vertical Units,V',
      'Vertical Scale,2',
      'Yzero,0',
    ];
    const text = rows(({ i, t, fz }) => `${settings[i] ?? ','},,${t},${fz},`);
    expect(await read(text)).toMatchObject({ rateHz: 50, values: [FZ] });
  });

  it('has lines in colour', async () => {
    expect(
      await read(
        rows(({ fx, fz }) => `\x1b[0;32m${fx},${fz}\x1b[0m`),
        { rateHz: 50 },
      ),
    ).toMatchObject(KNOWN);
  });

  it('has figures under the word Statistics', async () => {
    expect(await read(`t (s),Fx,Fz\n${PLAIN}\nStatistics\n120,5,23\n`)).toMatchObject(KNOWN);
  });

  it('asks where a rate also stands before its name', async () => {
    await expect(read(`500 Hz,Sampling rate: 12\nFx,Fz\n${UNTIMED}`)).rejects.toThrow(/12 Hz or 500 Hz/);
    expect((await read(`Tool 20 kHz,Sampling rate: 50\nFx,Fz\n${UNTIMED}`)).rateHz).toBe(50);
  });

  it.each(['Speed,Force\nrpm,N', 'Speed,Force\n-,N'])('has two columns under %j', async (header) => {
    expect((await read(`${header}\n${WHOLE}`, { rateHz: 50 })).values[1]).toEqual([17, 24, 31, 38, 45]);
  });

  it('asks whether a word and a unit are one header or two units', async () => {
    const text = `Place,Force\nsteps,N\n${WHOLE}`;
    await expect(read(text, { rateHz: 50 })).rejects.toThrow(/could separate two columns/);
    const { values, channels } = await read(text, { rateHz: 50, decimal: '.' });
    expect([values[1], channels[1].unit]).toEqual([[17, 24, 31, 38, 45], 'N']);
    expect((await read(`Slot,left\nFz,N\n${WHOLE}3,05\n`, { rateHz: 50 })).values).toHaveLength(1);
  });

  it('asks about a time unit with a factor', async () => {
    const text = `Time (0.1 ms),Fx,Fz\n${rows(({ i, fx, fz }) => `${200 * i},${fx},${fz}`)}`;
    await expect(read(text)).rejects.toThrow(/steps by 200/);
    expect(await read(text, { rateHz: 50 })).toMatchObject(KNOWN);
  });

  it('has its time in hours', async () => {
    const { rateHz } = await read(`Time [h],Fx,Fz\n${rows(({ i, fx, fz }) => `${i / 1000},${fx},${fz}`)}`);
    expect(rateHz).toBeCloseTo(1 / 3.6, 6);
  });

  it('keeps the last channel before a line end that is spelled out', async () => {
    const log = rows(({ s, ms, fx, fz }) => `14:03:${s}.${pad(ms, 3)} [RX] - ${fx},${fz}<CR><LF>`);
    expect(await read(log)).toMatchObject(KNOWN);
  });

  it('has units in angle brackets', async () => {
    expect(await read(`t <s>,Fx <N>,Fz <N>\n${PLAIN}`)).toMatchObject({ ...KNOWN, channels: named('N') });
  });

  it('has one line of Russian in Windows-1251', async () => {
    expect(await read(iconv.encode(`Время, с;Fx, Н;Fz, Н\n${withCommas(PLAIN)}`, 'windows-1251'))).toMatchObject(KNOWN);
  });

  it('says that counts per unit were not applied', async () => {
    const { notices } = await read(`Force Units: N\nCounts per Unit Force: 1000000.0\nt (s),Fx,Fz\n${PLAIN}`);
    expect(notices.join()).toContain('“Counts per Unit Force: 1000000.0” was not applied');
  });
});
