import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPastedBlock } from '../../../src-main/results/pasted-block.ts';
import { looksHeaded, planPaste, suggestTargets } from '../../../src-shared/results/paste.ts';
import { tabbedLines } from '../../../src-shared/text/csv.ts';

const RA = { name: 'Ra', unit: 'µm', kind: 'measurement', levels: null };
const COOLANT = { name: 'Coolant', unit: '', kind: 'factor', levels: ['wet'] };
const rows = [1, 2, 3].map((id) => ({
  id,
  label: `Slot ${id}`,
  values: { feed_mm_min: 20 + 10 * id, depth_mm: id / 3, Coolant: id === 1 ? 'dry' : 'wet' },
}));
const factors = [
  { key: 'feed_mm_min', label: 'Feed rate', unit: 'mm/min', kind: 'factor' },
  { key: 'depth_mm', label: 'Depth of cut', unit: 'mm', kind: 'factor' },
  { key: 'Coolant', label: 'Coolant', unit: '', kind: 'factor' },
];

function paste(text, { mark, ...other } = {}) {
  const place = {
    rows,
    start: 0,
    next: [RA, COOLANT],
    labColumns: [RA, COOLANT],
    fixedNames: ['Feed rate'],
    factors,
    ...other,
  };
  const block = readPastedBlock(text);
  const hasHeader = looksHeaded(block, place.labColumns);
  const plan = planPaste(block, { hasHeader, targets: suggestTargets(block, hasHeader, place), mark }, place);
  return { ...plan, byRow: Object.fromEntries(plan.lines.map(({ row, values }) => [row.id, values])) };
}

test.each([
  ['a column from Excel', '0.4\r\n0.5\r\n1.250\r\n'],
  ['decimal commas', '0,4\n0,5\n1,250'],
  ['units in the cells', '400 nm\n0.5µm\n1.25 um'],
  ['a header with another unit', 'Roughness RA [nm]\n400\n500\n1250'],
  ['a row of units', 'Ra\nnm\n400\n500\n1250'],
  ['names in another order', 'Cut;Ra\nslot 3;1,25\nSlot 1;0,4\nSlot 2;0,5'],
  ['a block with conditions', 'Feed rate (mm/min)\tRa/µm\n30\t0.4\n40\t0.5\n50\t1.25'],
  [
    'trial numbers, and conditions in other words',
    'Trial\tn (r/min)\tap (µm)\tRa\n1\t3000\t333\t0.4\n2\t3000\t667\t0.5\n3\t3000\t1,000\t1.25',
  ],
])('%s', (_, text) => {
  const { byRow, columns, problem, ambiguous, doubts } = paste(text);
  expect({ byRow, columns, problem, ambiguous, doubts }).toEqual({
    byRow: { 1: [0.4], 2: [0.5], 3: [1.25] },
    columns: [RA],
    doubts: [],
  });
});

test('a blank line keeps its row, also at the top', () => {
  expect(paste('\n0.5\n-\n').byRow).toEqual({ 1: [undefined], 2: [0.5], 3: [undefined] });
});

test('levels are no header, and an unknown header makes a column', () => {
  expect(paste('dry\nwet\nnone', { next: [COOLANT] }).byRow).toEqual({ 1: ['dry'], 2: ['wet'], 3: ['none'] });
  expect(paste('Chipping (µm)\n1\n2\n3').columns).toEqual([{ ...RA, name: 'Chipping' }]);
});

test('an unclear decimal mark is a question', () => {
  expect(paste('1,250\n2,500\n3').ambiguous).toBe('1,250');
  expect(paste('0,5\n1.250\n3').ambiguous).toBe('1.250');
  expect(paste('1,250\n2,500\n3', { mark: ',' }).byRow[1]).toEqual([1.25]);
  expect(paste('1,250\n2,500\n3', { mark: '.' }).byRow[1]).toEqual([1250]);
});

test('too few rows are counted', () => {
  expect(paste('1\n2').doubts).toEqual([expect.stringContaining('ends 1 row before')]);
});

test.each([
  ['Feed rate (mm/min)\tRa\n30\t1\n50\t2\n40\t3', 'in 2 rows. Slot 2 has Feed rate 40 mm/min, and the block has “50”'],
  ['Feed\tRa\n40\t1\n30\t2\n50\t3', 'in 2 rows. Slot 1 has Feed rate 30 mm/min'],
  ['depth_mm\tRa\n1\t1\n\t2\n1\t3', 'in 1 row. Slot 1 has Depth of cut'],
  ['Coolant\tRa\nWet\t1\nwet\t2\ndry\t3', 'in 2 rows. Slot 1 has Coolant dry'],
])('%j is in another order than the table, which is a question', (text, doubt) => {
  expect(paste(text).doubts).toEqual([expect.stringContaining(doubt)]);
});

test('a factor alone is a correction, and raises no doubt', () => {
  expect(paste('Coolant\nwet\nwet\ndry').doubts).toEqual([]);
});

test.each([
  ['1\n2\n3\n4', /has 4 rows, and the table has 3/],
  ['1\n2\nbroke', /“broke”, for Slot 3, is not a number in µm/],
  ['1\n2\n3 N', /“3 N”/],
  ['Ra (N)\n1\n2\n3', /are in N, and “Ra” is in µm/],
  ['Slot 1\t1\nSlot 9\t2', /No row that is shown is called “Slot 9”/],
  ['Slot 1\t1\nSlot 1\t2', /twice/],
  ['Ra\tRA\n1\t2', /Two pasted columns/],
])('%j is refused whole', (text, problem) => {
  expect(paste(text)).toMatchObject({ problem: expect.stringMatching(problem), lines: [] });
});

test('whatever is copied comes back, or raises the question of its decimal mark', async () => {
  const value = fc.option(
    fc.integer({ min: -1e7, max: 1e7 }).map((whole) => whole / 1000),
    { nil: undefined },
  );
  await fc.assert(
    fc.asyncProperty(fc.tuple(value, value, value), fc.constantFrom('.', ','), async (values, mark) => {
      const text = tabbedLines([['Label', 'Ra (µm)'], ...rows.map(({ label }, i) => [label, values[i]])], mark);
      expect(Object.values(paste(text, { mark }).byRow).flat()).toEqual(values);
    }),
    { seed: 1 },
  );
});
