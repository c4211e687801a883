import { describe, expect, test } from 'vitest';
import { readTable } from '../../../src-main/import/tables/read-table.ts';
import { fileTable } from '../../../src-main/results/file-table.ts';
import { findResultColumn } from '../../../src-main/results/find-column.ts';
import { foldRepeats } from '../../../src-shared/results/fold.ts';
import { hasSharedData, sharedData } from '../../support/files.ts';

const fromText = async (text) => fileTable(await readTable({ text }));
const factorsOf = ({ columns }) => columns.filter(({ kind }) => kind === 'factor').map(({ header }) => header);

describe.skipIf(!hasSharedData)('published tables', () => {
  const open = async (name) => fileTable(await readTable({ path: sharedData(`tables/${name}.csv`) }));

  test.each([
    [
      'mata-2010-peek-cf30',
      3,
      { fp: 74.97, 'cutting force': 107.79, 'Feed force Fa (N)': 101.11, 'cutting speed': 300 },
    ],
    [
      'sensors-2016-1660-roughness',
      4,
      { 'wheel mesh size': '600#', spindle_rpm: 45000, 'axial feed rate (um/s)': 0.16, RA: 31 },
    ],
    ['flat_grinding_L8', 5, { Ra_um: 1.859, fn: 113.97, ae: 50, qd: 0.7, MRR_mm3_per_mm_min: 12.5 }],
    ['Aouici_Fx_dados', 3, { forca: 305, N: 180, f: 0.16, a: 0.45 }],
    ['Fnides_Fz_dados', 3, { Força: 70.67, '#2': 90 }],
  ])('%s keeps its columns as printed, and has %i factors', async (name, factors, firstRow) => {
    const table = await open(name);
    expect(factorsOf(table)).toHaveLength(factors);
    for (const [typed, value] of Object.entries(firstRow))
      expect(table.rows[0].values[findResultColumn(table, typed).key]).toBe(value);
  });

  test('Mata’s resultant has all three components', async () => {
    expect((await open('mata-2010-peek-cf30')).rows[0].values.resultant_n).toBeCloseTo(
      Math.hypot(74.97, 107.79, 101.11),
    );
  });
});

test('names are levels in any letter case, and a row number is no factor', async () => {
  const table = await fromText(
    'No.,Coolant,Amplitude (nm),Fz (kN)\n1,Wet,0,0.02\n2,wet,0,0.03\n3,none,4000,0.01\n4,none,4000,0.01',
  );
  expect(factorsOf(table)).toEqual(['Coolant', 'Amplitude (nm)']);
  expect(foldRepeats(table).map(({ values }) => values)).toEqual([
    { Coolant: 'Wet', amplitude_um: 0, axial_n: 25 },
    { Coolant: 'none', amplitude_um: 4, axial_n: 10 },
  ]);
});

test('a frequency in kHz comes under the key that the analyses look for', async () => {
  expect((await fromText('Frequency (kHz),Fz (N)\n20,5\n28,4')).rows[1].values.frequency_hz).toBe(28_000);
});

test('repeats in columns become rows, and what was measured once counts once', async () => {
  const [first] = foldRepeats(await fromText('Feed (mm/min),Fz1 (N),Fz2 (N),Ra (um)\n10,4,6,0.5\n20,8,9,0.7'));
  expect(first).toMatchObject({ values: { axial_n: 5 }, counts: { axial_n: 2, 'Ra (um)': 1 } });
});

test('a name that fits no column or several is refused with the columns', async () => {
  const table = await fromText('a,A,Ra (um),Ra (nm)\n1,2,3,4\n5,6,7,8');
  expect(['a', 'A', 'ra (NM)'].map((typed) => findResultColumn(table, typed).header)).toEqual(['a', 'A', 'Ra (nm)']);
  expect(() => findResultColumn(table, 'Ra')).toThrow('Ra (um) is #3; Ra (nm) is #4');
  expect(() => findResultColumn(table, 'Rz')).toThrow('The columns are: a; A; Ra (um); Ra (nm).');
});

test.each([
  ['Grit,Ra (nm)\n400,1\n600,2\n800,3\n400,4\n600,5\n1200,6', ['Grit']],
  ['Sample,Fz (N)\nBK7,1\nBK7,2\nSiC,3\nSiC,4', ['Sample']],
  ['Sample,Fz (N)\nS1,1\nS1,2\nS2,3\nS2,4', []],
  ['Temperature (°C),Fz (N),Power (W),Tool life (min)\n20,1,9,5\n20,2,9,5\n200,3,8,6\n200,4,8,6', ['Temperature (°C)']],
  ['StdOrder,PtType,Speed,Ra\n1,2,10,1\n2,2,30,2\n3,0,20,3\n4,0,20,4\n5,2,10,5\n6,2,30,6', ['Speed']],
  ['A,Insert,B,Ra\n1,T1,1,1\n1,T1,2,2\n2,T2,1,3\n2,T2,2,4', ['Insert', 'B']],
  ['Run,Factors,,Ra\n,A,B,\n1,1,1,4\n2,1,2,5\n3,2,1,7\n4,2,2,9', ['A', 'B']],
  ['A,Ra\n1,1.2\n1,1.2\n2,fail\n2,fail', ['A']],
  ['Grit,Fz1 (N),Fz2 (N)\n400,1,2\n600,3,4\n800,5,6', ['Grit']],
])('the factors of %j are %j', async (text, factors) => {
  expect(factorsOf(await fromText(text))).toEqual(factors);
});

test.each([[['3000 (−1)', '4000 (0)', '5000 (+1)', '4000 (0)']], [['1 (3000)', '2 (4000)', '3 (5000)', '2 (4000)']]])(
  'the real levels are read from %j',
  async (cells) => {
    const { rows } = await fromText(`Spindle speed (rpm);Fz (N)\n${cells.map((cell) => `${cell};7`).join('\n')}`);
    expect(rows.map(({ values }) => values.spindle_rpm)).toEqual([3000, 4000, 5000, 4000]);
  },
);

test('a turning table keeps its units, and has a resultant of three forces, a removal rate and an energy', async () => {
  const table = await fromText(
    'Cutting speed (m/min),Depth of cut (mm),Feed rate (mm/rev),Radial force Fp (N),Cutting force Fc (N),Feed force Fa (N)\n' +
      '120,1.5,0.2,30,120,40\n240,1,0.1,20,60,30',
  );
  const first = (typed) => table.rows[0].values[findResultColumn(table, typed).key];
  expect(factorsOf(table)).toHaveLength(3);
  expect(['cutting speed', 'fp', '#2', 'resultant_n'].map(first)).toEqual([120, 30, 1.5, 130]);
  // Q = 120 m/min × 0.2 mm × 1.5 mm, and u = 120 N / 0.3 mm².
  expect(['Removal rate', 'Specific energy'].map(first)).toEqual([expect.closeTo(36_000, 6), expect.closeTo(0.4, 9)]);
});

test('a force of no known direction bars the resultant, and a bare “rpm” is the spindle speed', async () => {
  const table = await fromText('rpm,Cutting force (N),Feed force (N),Clamp (N)\n900,120,50,7\n1200,60,30,9');
  expect(table.rows[0].values).toMatchObject({ spindle_rpm: 900, cutting_n: 120 });
  expect(table.rows[0].values).not.toHaveProperty('resultant_n');
});
