import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { findColumn } from '../../../src-main/import/tables/find-column.ts';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { QUANTITIES } from '../../../src-shared/quantities/quantities.ts';
import { fileWith } from '../../support/exchange.ts';

const valuesOf = async (source, options) => (await readTable(source, options)).rows.map(({ values }) => values);
const read = (text, options) => valuesOf({ text }, options);

const TRIALS = [
  { spindle_rpm: 2000, feed_mm_min: 35.5, depth_mm: 1.55 },
  { spindle_rpm: 12000, feed_mm_min: 40, depth_mm: 0.8 },
];
const HEADER = 'Spindle speed (rpm),Feed rate (mm/min),Depth [µm]';
const CLEAN = `${HEADER}\n2000,35.5,1550\n12000,40,800\n`;

describe('a table of trials reads the same', () => {
  it.each(
    Object.entries({
      'under its keys': 'spindle_rpm,feed_mm_min,depth_mm\n2000,35.5,1.55\n12000,40,0.8',
      'in upper case': CLEAN.toUpperCase(),
      'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replace('35.5', '35,5'),
      'with tabs and old Mac line ends': CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r'),
      'with quoted decimal commas': CLEAN.replace('35.5', '"35,5"'),
      'under a title and notes': `Slots in BK7\n\nOperator:,Wu\nDate:,2024\n\n${CLEAN}`,
      'with blank rows and a totals row': `${CLEAN.replace('\n12', '\n,,\n\n12')}Total,75.5,2350\n`,
      'with a units row': 'n,Feed,ap\nr/min,[mm/min],µm\n2000,35.5,1550\n12000,40,800',
      'with a row of group names': `Set,Set,Set\n${CLEAN}`,
      'with units in its cells': 'Speed,Feed,Depth\n2000 rpm,35.5 mm/min,1.55 mm\n12000 rpm,0.04 m/min,800 µm',
      'with thousands marks': CLEAN.replace('12000', '"12,000"').replace('1550', '"1,550"'),
      'in scientific notation': `${HEADER}\n2E3,3.55e+1,1.55E+03\n1.2e4,40,8e2`,
      'aligned with spaces':
        'Spindle speed (rpm)   Feed (mm/min)   Depth (mm)\n  2000   35.5   1.55\n 12000   40   0.8',
      'with Chinese headers': '主轴转速/(r·min-1),进给速度（mm/min）,切深/μm\n2000,35.5,1550\n12000,40,800',
      'with its header repeated': CLEAN.replace('\n12', `\n${HEADER}\n12`),
    }),
  )('%s', async (_, text) => {
    expect(await read(text)).toEqual(TRIALS);
  });

  it.each([
    ['UTF-8', true, CLEAN],
    ['UTF-16LE', true, CLEAN],
    ['UTF-16BE', true, CLEAN],
    ['UTF-16LE', false, CLEAN],
    ['Windows-1252', false, CLEAN],
    ['GBK', false, CLEAN.replace('µ', 'μ')],
    ['GBK', false, CLEAN.replace('Depth [µm]', '切削深度(微米)')],
  ])('in %s (byte-order mark: %s)', async (encoding, addBOM, text) => {
    const table = await readTable({ path: fileWith(iconv.encode(text, encoding, { addBOM })) });
    expect(table.rows.map(({ values }) => values)).toEqual(TRIALS);
    expect(table.notices.join()).toMatch(encoding.startsWith('UTF') ? /^$/ : encoding);
  });

  it('from a workbook, past a sheet of notes and an empty first column', async () => {
    const data = [['Trials'], [], [null, ...HEADER.split(',')], [null, 2000, '35,5', 1550], [null, 12000, 40, 800]];
    const sheets = [
      { sheet: 'Notes', data: [['Read me']] },
      { sheet: 'Data', data },
    ];
    const path = fileWith(await writeWorkbook(sheets).toBuffer(), 'trials.xlsx');
    expect(await valuesOf({ path })).toEqual(TRIALS);
    await expect(readTable({ path }, { sheet: 'Other' })).rejects.toThrow(/no sheet “Other”. It has “Data”/);
  });

  it('for any numbers, delimiter and decimal mark', async () => {
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 6 });
    const dialect = fc.constantFrom([',', '.'], [';', ','], ['\t', ','], ['\t', '.'], [' ', '.'], ['|', '.']);
    await fc.assert(
      fc.asyncProperty(rows, dialect, async (numbers, [delimiter, decimal]) => {
        const lines = numbers.map((row) => row.map((value) => String(value).replace('.', decimal)).join(delimiter));
        const values = await read([`alpha${delimiter}beta`, ...lines].join('\n'), { decimal });
        expect(values).toEqual(numbers.map(([alpha, beta]) => ({ alpha, beta })));
      }),
    );
  });
});

describe('columns', () => {
  it.each(Object.values(QUANTITIES))(
    'knows $key by its key, and by its label and unit',
    async ({ key, label, unit }) => {
      for (const header of [key, key.toUpperCase(), unit ? `${label} (${unit})` : label]) {
        expect(await read(`${header};other\n0.25;1`)).toEqual([{ [key]: 0.25, other: 1 }]);
      }
    },
  );

  it('takes no name for a quantity without its unit, and says so', async () => {
    const table = await readTable({ text: 'n,Feed rate,Amplitude (%)\n180,2,60' });
    expect(table.rows[0].values).toEqual({ n: 180, 'Feed rate': 2, 'Amplitude (%)': 60 });
    expect(table.notices.join(' ')).toMatch(/“Feed rate” has no unit.*“Amplitude \(%\)” is in %/);
  });

  it('converts a column that the user names, by header or by place', async () => {
    const columns = [
      { column: 'V', key: 'feed_mm_min', unit: 'mm/s' },
      { column: 1, key: 'axial_n' },
    ];
    expect(await read('v,F (kN)\n0.5,0.25', { columns })).toEqual([{ feed_mm_min: 30, axial_n: 250 }]);
    await expect(read('v,F (mm)\n1,2', { columns })).rejects.toThrow(/is in mm, so it cannot be Axial force/);
  });

  it('finds one by its header as written or by its key', async () => {
    const table = await readTable({ text: 'Força,vw_mm_per_min,Rt,RT\n1,2,3,4' });
    const keys = ['forca', 'vw_mm_per_min', 'feed_mm_min', 'RT'].map((name) => findColumn(table, name).key);
    expect(keys).toEqual(['Força', 'feed_mm_min', 'feed_mm_min', 'RT']);
    expect(() => findColumn(table, 'rt')).toThrow(/More than one column/);
    expect(() => findColumn(table, 'depth')).toThrow(/no column “depth”. Its columns are Força, vw_mm_per_min/);
  });

  it('keeps columns apart that are named alike, or like a part of every object', async () => {
    const table = await readTable({ text: '__proto__,constructor,x,x\n1,2,3,4' });
    expect(Object.values(table.rows[0].values)).toEqual([1, 2, 3, 4]);
    expect(table.rows[0].values[findColumn(table, '__proto__').key]).toBe(1);
  });

  it.each([
    '31.5\n28\n40.25',
    '31,5\n28\n40,25',
    'Height, µm\n31,5\n28\n40,25',
    'Wheel 3\n\nh\n31.5\n28\nchipped\n40.25',
  ])('reads the list %j', async (text) => {
    expect((await read(text)).map(Object.values)).toEqual([[31.5], [28], [40.25]]);
  });

  it('says when rows are marked as simulated or excluded', async () => {
    const { notices } = await readTable({ text: 'axial_n,excluded,Simulated\n1,no,yes\n2,yes,yes' });
    expect(notices.join(' ')).toMatch(/2 rows marked as simulated.*1 row marked as excluded/);
  });

  it('takes any word but a no for a mark', async () => {
    const { rows } = await readTable({ text: 'axial_n;Excluded?\n1;x\n2;chipped\n3;1\n4;0\n5;FALSE\n6;\n7;-' });
    expect(rows.map(({ marks }) => marks.excluded)).toEqual([true, true, true, false, false, false, false]);
  });

  it('reads two columns of whole numbers as two', async () => {
    expect(await read('a,b\n1,5\n2,25')).toEqual([
      { a: 1, b: 5 },
      { a: 2, b: 25 },
    ]);
  });
});

describe('what cannot be read', () => {
  it('asks about 1,234 with its line and column, and takes the answer', async () => {
    const text = 'a;b\n7;1,234\n8;2,500';
    await expect(read(text)).rejects.toThrow(/“1,234” in line 2, column 2 \(b\).*1\.234 or 1234.*--decimal/);
    expect((await read(text, { decimal: ',' }))[0].b).toBe(1.234);
    expect((await read(text, { decimal: '.' }))[0].b).toBe(1234);
  });

  it('leaves out an unreadable cell and names it', async () => {
    const table = await readTable({ text: 'a,b\n1,2\n3,about 4\n5,n/a\n6,7' });
    expect(table.rows.map(({ values }) => values)).toEqual([{ a: 1, b: 2 }, { a: 3 }, { a: 5 }, { a: 6, b: 7 }]);
    expect(table.notices).toEqual(['“about 4” in line 3, column 2 (b) is not a number that fits there.']);
  });

  it.each([
    ['a,b\n1,5,2,5\n3,5,4,5', /Line 2 .* has 4 cells where the table has 2 columns/],
    ['a,b\n', /holds no rows of numbers/],
    [`a\n${'1\n'.repeat(100_001)}`, /limit of 100,000 rows/],
    [`a\n${'1'.repeat(100_001)}`, /Line 2 .* longer than the limit/],
    ['1,'.repeat(1001), /limit of 1000 columns/],
  ])('refuses with the cause (%#)', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
