// Our own small files, each with the quirks of one program's real export. All their values are made up.
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { findColumn } from '../../../src-main/import/tables/find-column.ts';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { fileWith, readWhole } from '../../support/exchange.ts';
import { matFile, numeric } from '../../support/mat.ts';

const lines = (...all) => `${all.flat().join('\r\n')}\r\n`;
const read = (content, name, options) => readWhole(fileWith(content, name), options);
const listOf = (length, valueAt) => Array.from({ length }, (_, i) => valueAt(i));
const withComma = (value, decimals) => value.toFixed(decimals).replace('.', ',');
const valuesOf = (file, name) => file.values[file.channels.findIndex((channel) => channel.name === name)];
const FORCES = listOf(40, (i) => 12.25 + ((7 * i) % 11) / 4);

describe('DynoWare', () => {
  const header = (rateHz, measuringS, count) => [
    'DynoWare,Version 2.5.1.2',
    'Path:,D:\\Trials\\',
    'Filename:,slot.dwd',
    'Date:,',
    'Time:,',
    `Sampling rate [Hz]:,${rateHz}`,
    `Measuring time [s]:,${measuringS}`,
    'Delay time [s]:,0',
    'Cycles:,1',
    `Samples per channel:,${count}`,
  ];

  it('reads a part of a measurement, which starts late and is shorter than its header says', async () => {
    const rows = FORCES.map((force, i) => `${(8 + i / 10_000).toFixed(4)},${force},${-force}`);
    const file = await read(lines(header(10_000, 50, 500_001), 'Time,Fx,Fz', 's,N,N', rows));
    expect(file).toMatchObject({ startS: 8, rateHz: expect.closeTo(10_000, 5) });
    expect([valuesOf(file, 'Fx'), file.facts.startedAt]).toEqual([FORCES, undefined]);
  });

  it('reads commas that are both delimiter and decimal mark, where a zero has no fraction', async () => {
    const rows = ['0,000000,-0,0625,1,25', '0,000010,0,-2,5', '0,000020,-0,125,0', '0,000030,3,75,-0,5'];
    expect(await read(lines(header(100_000, '0,1', 10_001), 'Time,Fx,Fz', 's,N,N', rows))).toMatchObject({
      rateHz: expect.closeTo(100_000, 4),
      values: [
        [-0.0625, 0, -0.125, 3.75],
        [1.25, -2.5, 0, -0.5],
      ],
    });
  });

  it('says that a header without data holds no samples, and which file does', async () => {
    await expect(read(lines(header(1000, 5, 5001)), '12.05_002_hdr.csv')).rejects.toThrow(
      /only the header.*no samples.*12\.05_002_1\.csv/,
    );
  });
});

describe('LabVIEW', () => {
  const lvm = (settings, channelHeader, rows) =>
    lines(
      'LabVIEW Measurement\t',
      'Separator\tTab',
      settings,
      '***End_of_Header***\t',
      '\t',
      channelHeader.slice(0, -1),
      '***End_of_Header***\t\t',
      channelHeader.at(-1),
      rows,
    );

  it('reads decimal commas, in rows that start with a tab for lack of a time', async () => {
    const header = [
      'Date\t2024/05/11\t2024/05/11',
      'Time\t09:30:15,5000000000000000001\t09:30:15,5000000000000000001',
      'Y_Unit_Label\tNewtons\tm/s^2\t',
      'X0\t2,5000000000000000E+0\t2,5000000000000000E+0\t',
      'Delta_X\t7,812500E-5\t7,812500E-5\t',
      'X_Value\tForce (Trigger)\tResponse\tComment',
    ];
    const file = await read(lvm(['Decimal_Separator\t,', 'X_Columns\tNo'], header, ['\t0,5\t1,25', '\t-0,75\t1,5']));
    expect(file).toMatchObject({
      rateHz: 12_800,
      startS: 2.5,
      channels: [
        { name: 'Force (Trigger)', unit: 'Newtons' },
        { name: 'Response', unit: 'm/s^2' },
      ],
      values: [
        [0.5, -0.75],
        [1.25, 1.5],
      ],
    });
    expect(new Date(file.facts.startedAt).setMilliseconds(0)).toBe(new Date(2024, 4, 11, 9, 30, 15).getTime());
  });

  it('reads a time column for each channel, under a header that promises more samples', async () => {
    const header = ['Samples\t5000\t\t5000\t', 'Delta_X\t0.002\t\t0.002\t', 'X_Value\tFx\tX_Value\tFz\tComment'];
    const rows = FORCES.map((force, i) => [i / 500, force, i / 500, -force].join('\t'));
    const file = await read(lvm('X_Columns\tMulti', header, rows));
    expect(file.streams).toMatchObject([
      { rateHz: expect.closeTo(500, 6), values: [FORCES, FORCES.map((force) => -force)] },
    ]);
  });

  it('reads an old file that names no decimal mark, with two blocks under one header', async () => {
    const header = ['Samples\t20\t', 'Time\t14:02:11,25\t', 'Delta_X\t0.000977\t', 'X_Value\tFz\tComment'];
    const rows = FORCES.map((force) => `\t${force}`);
    const file = await read(lvm(['Writer_Version\t0.92', 'Multi_Headings\tNo', 'X_Columns\tNo'], header, rows));
    expect(file).toMatchObject({ rateHz: expect.closeTo(1 / 0.000977, 6), values: [FORCES] });
  });

  it('reads Latin-1 with comments, and says that time is irregular and disagrees with the header', async () => {
    const header = ['Y_Unit_Label\t°C\t', 'Delta_X\t1.000000\t', 'X_Value\tKühlung\tComment'];
    const times = [0, 0.31, 1.15, 1.52, 1.87, 2.7, 3.05, 3.41, 4.2];
    const rows = times.map((timeS, i) => `${timeS.toFixed(6)}\t${FORCES[i]}\t${i === 0 ? 'NO ANSWER' : 'OK'}`);
    const file = await read(Buffer.from(lvm('X_Columns\tOne', header, rows), 'latin1'));
    expect(file).toMatchObject({ channels: [{ name: 'Kühlung', unit: '°C' }], values: [FORCES.slice(0, 9)] });
    expect(file.said).toMatch(/header says 1 Hz.*irregular/);
  });

  it('refuses a spectrum, and reads a file that runs along time', async () => {
    const along = (dimension) =>
      read(lvm('X_Columns\tOne', [`X_Dimension\t${dimension}`, 'X_Value\tFz'], ['0\t1', '0.5\t2']));
    expect(await along('Time')).toMatchObject({ rateHz: 2, values: [[1, 2]] });
    await expect(along('Frequency')).rejects.toThrow(/“Frequency”, not time/);
  });

  it('reads a chart that was exported to Excel, with dates for its time', async () => {
    const start = Date.UTC(2024, 4, 11, 9, 30);
    const dateAt = (i) => ({ value: new Date(start + 40 * i), type: Date, format: 'yyyy/mm/dd hh:mm:ss.000' });
    const sheet = [['时间 - 曲线 0', '力 - 曲线 0'], ...FORCES.map((force, i) => [dateAt(i), force])];
    const file = await read(await writeWorkbook(sheet).toBuffer(), 'chart.xlsx');
    expect(file).toMatchObject({ rateHz: expect.closeTo(25, 2), values: [FORCES] });
  });
});

describe('the log of a test rig or a machine', () => {
  it('with no extension, spaces between its cells, and a row of units', async () => {
    const rows = FORCES.map((force, i) => `${(i + 1) / 1000} 0.5 ${force}`);
    const file = await read(lines('t Fx Fz', 's N N', rows), 'drilling_0.5mm_2');
    expect(file).toMatchObject({ startS: 0.001, rateHz: expect.closeTo(1000, 6), channels: [{}, { unit: 'N' }] });
    expect(valuesOf(file, 'Fz')).toEqual(FORCES);
  });

  it('whose line ends of two bytes are split between the chunks that are read', async () => {
    // The header has 17 bytes and each row 16, so every sixteenth byte from the 17th on is the line feed.
    const rows = listOf(9000, (i) => `${(i / 1000).toFixed(3)},${(10 + (i % 7)).toFixed(5)}`).with(8999, '8.999,oops');
    const file = await read(lines('Time (s),Fz (N)', rows));
    expect(file.values[0].slice(0, 8999)).toEqual(listOf(8999, (i) => 10 + (i % 7)));
    expect(file.said).toMatch(/line 9,?001/i);
  });

  it('with a divider under its header, a time stamp, and milliseconds that name no unit', async () => {
    const rows = FORCES.map((force, i) => `2024-05-11T09:30:00.${String(100 + 2 * i)}0000;${2 * i};${force}`);
    const file = await read(lines('Idle;Time;Value', '---------- N2 ----------', rows));
    expect(file).toMatchObject({ rateHz: expect.closeTo(500, 3), channels: [{ name: 'Value' }], values: [FORCES] });
  });

  it('with a counter, no header, and a last row that is cut short', async () => {
    const rows = FORCES.map((force, i) => `${i + 1} ${force} ${-force} 0.875`);
    const file = await read(`${lines(rows)}41 12.5`, 'datalog.txt', { rateHz: 250 });
    expect([file.rateHz, file.values.find(([first]) => first === FORCES[0])]).toEqual([250, FORCES]);
  });

  it('with milliseconds since 1970, and indexed names', async () => {
    const rows = FORCES.map((force, i) => `${1_715_419_800_123 + 4 * i},${force},0.30000000000000004,5e-05`);
    const file = await read(lines('Time,PLC.R[11],PLC.R[12],POS.Z', rows));
    expect([file.rateHz, valuesOf(file, 'PLC.R[11]')]).toEqual([expect.closeTo(250, 3), FORCES]);
  });

  it('that is text named .xls, with other tables above its samples and the rate below its name', async () => {
    const rows = FORCES.map((force, i) => [-0.03 * i, force, 1].map((value) => withComma(value, 3)).join('\t'));
    const text = lines(
      '*** General ***\t\t\t',
      'Version\tDate\tSample Rate (Hz)\tCycle ID',
      '4\t2024-05-11:09:30:00\t200\t77123',
      '\t\t\t',
      '*** Motor ***\t\t\t',
      'Name\tRatio\tHours\t',
      'M2\t 1,500\t812\t',
      '\t\t\t',
      'Position (mm)\tI Thrust (A)\tStep (nb)',
      rows,
    );
    const file = await read(text, 'hole.xls');
    expect([file.rateHz, valuesOf(file, 'I Thrust')]).toEqual([200, FORCES]);
  });

  it('with rows that start with a tab, a clock, numbers that end in a comma, and a name used twice', async () => {
    const rows = FORCES.map(
      (force, i) => `\t14:08:${10 + i}\t${i + 6},\t${withComma(force, 2)}\t${withComma(2 * force, 1)}\t`,
    );
    const above = ['Data file\t\tdisc.TSV', '', '\t\t', 'Test started at 14:08:04 on 2024-05-11'];
    const file = await read(lines(above, '\tTime\tTest Time\tFriction Force\tFriction Force\t', rows), 'disc.tsv');
    expect([file.rateHz, valuesOf(file, 'Friction Force')]).toEqual([expect.closeTo(1, 6), FORCES]);
    expect(file.values.at(-1)).toEqual(FORCES.map((force) => 2 * force));
  });

  it('in two steps, each with its own header and a time that starts again', async () => {
    const step = (number, forces) => [
      ...[`Step No. ${number}`, '', 'Velocity     = 120', `Data Count   = ${forces.length}`, ''],
      ...['Fx,Z,T,COF', 'g,mm,sec,', ''],
      ...forces.map((force, i) => `${force},-0.5,${(i / 50).toFixed(4)},0.125`),
      ...['', ''],
    ];
    const back = FORCES.map((force) => -force);
    const file = await read(lines('Total number of steps = 2', '', step(1, FORCES), step(2, back)));
    expect(file.rateHz).toBeCloseTo(50, 3);
    expect(valuesOf(file, 'Fx').filter(Number.isFinite)).toEqual([...FORCES, ...back]);
  });

  it('in a workbook with its time last, in steps of one or two ticks', async () => {
    const timeAt = (i) => 0.034 * (2 * i - Math.floor((i + 2) / 4));
    const sheet = [['Fn (N)', 'Ft (N)', 'Time (s)'], ...FORCES.map((force, i) => [12, force, timeAt(i)])];
    const file = await read(await writeWorkbook(sheet).toBuffer(), 'scratch.xlsx');
    expect(valuesOf(file, 'Ft').filter(Number.isFinite)).toEqual(FORCES);
    expect((file.values[0].length - 1) / file.rateHz).toBeCloseTo(timeAt(39), 1);
  });

  it('in a MAT-file of many row vectors, with no rate', async () => {
    const variables = Object.fromEntries(
      listOf(30, (i) => [
        `F_${i + 1}`,
        numeric(
          FORCES.map((force) => force + i),
          [1, 40],
        ),
      ]),
    );
    const file = await read(matFile(variables, { compressed: true }), 'cuts.mat', { rateHz: 10_000 });
    expect(file.values).toEqual(listOf(30, (i) => FORCES.map((force) => force + i)));
  });
});

describe('a published table', () => {
  const columnOf = (table, name) => table.rows.map(({ values }) => values[findColumn(table, name).key]);

  it('in fixed columns, under a description and names that take two lines', async () => {
    const text = lines(
      [
        'THIS IS A DATA FILE     SLOTS.DAT',
        'NUMBER OF OBSERVATIONS = 4',
        '    1. NORMAL FORCE (RESPONSE)',
        '   SKIP 7',
      ],
      ['NORMAL   WHEEL    GLASS     FEED', 'FORCE    SPEED              RATE', '--------------------------------'],
      ['140       200        1       1', '95        400        1       2', '88        600        2       1'],
      '71        800        2       3',
    );
    const table = await readTable({ path: fileWith(text, 'SLOTS.DAT') });
    expect(['NORMAL FORCE', 'WHEEL SPEED', 'GLASS', 'FEED RATE'].map((name) => columnOf(table, name))).toEqual([
      [140, 95, 88, 71],
      [200, 400, 600, 800],
      [1, 1, 2, 2],
      [1, 2, 1, 3],
    ]);
  });

  it('with hundreds of rows', async () => {
    const table = await readTable({
      text: lines(
        'feed_mm_min,axial_n',
        listOf(400, (i) => `${i + 1},${2 * i + 0.5}`),
      ),
    });
    expect(columnOf(table, 'axial_n')).toEqual(listOf(400, (i) => 2 * i + 0.5));
  });

  it('with semicolons and decimal points, an accent, and cells of “na”', async () => {
    const table = await readTable({ text: lines('Força;f;Tempo', '210;0.12;na', '64.25;0.08;na') });
    expect([columnOf(table, 'forca'), columnOf(table, 'f')]).toEqual([
      [210, 64.25],
      [0.12, 0.08],
    ]);
    expect(findColumn(table, 'Tempo').numeric).toBe(false);
  });
});
