import { expect, test } from 'vitest';
import { cellText } from '../../../src-shared/results/cell-text.ts';
import { derivedErrors } from '../../../src-shared/results/derived-errors.ts';
import { foldRepeats } from '../../../src-shared/results/fold.ts';
import { setValues } from '../../../src-shared/results/set-values.ts';
import { foldedSheet, resultSheet } from '../../../src-shared/results/sheet.ts';
import { filterRows, LABEL, sortRows } from '../../../src-shared/results/view.ts';
import { tabbedLines } from '../../../src-shared/text/csv.ts';

const columns = [
  { key: 'coolant', label: 'Coolant', unit: '', kind: 'factor' },
  { key: 'force', label: 'Force', unit: 'N', kind: 'channel' },
  { key: 'Ra', label: 'Ra', unit: 'µm', kind: 'measurement' },
];
const rows = [
  [1, { coolant: 'wet', force: 9 }],
  [1, { coolant: 'wet', force: 11, Ra: 0.5 }],
  [2, { coolant: 'wet', force: 14 }],
  [3, { coolant: 'wet', force: 99 }, 'excluded'],
  [10, { coolant: '=dry', force: -2.5 }],
].map(([runId, values, leftOut = null], i) => ({
  id: i + 1,
  runId,
  label: `Slot ${runId}`,
  values,
  simulated: false,
  leftOut,
}));

test('the passes of one run are one repeat, and an excluded row is none', () => {
  const [wet, dry] = foldRepeats({ columns, rows });
  expect(wet).toMatchObject({ repeats: 2, values: { force: 12, Ra: 0.5 }, deviations: { force: Math.sqrt(8) } });
  expect(columns.map((column) => cellText(wet, column))).toEqual(['wet', '12.0 ± 2.8', '0.5000 (n = 1)']);
  expect(foldedSheet(columns, [dry])[1].slice(0, 4)).toEqual(['=dry', 1, -2.5, undefined]);
});

test('simulated and real rows are never repeats of each other', () => {
  expect(foldRepeats({ columns, rows: [rows[0], { ...rows[2], simulated: true }] })).toHaveLength(2);
});

test('a copy keeps text as text and numbers as numbers', () => {
  const copied = tabbedLines(resultSheet({ columns, rows: [{ ...rows[4], label: 'a\t=1.5' }] }), ',');
  expect(copied.split('\n')[1]).toBe('"a\t=1.5"\t\'=dry\t-2,5\t\tno\tno\tyes');
});

test('rows sort with blanks last, and filter by level, limit and word', () => {
  const ids = (list) => list.map(({ id }) => id);
  expect(ids(sortRows(rows, { key: LABEL, descending: true }))).toEqual([5, 4, 3, 1, 2]);
  for (const descending of [false, true]) expect(sortRows(rows, { key: 'Ra', descending })[0].id).toBe(2);
  const filtered = (text, entries) => ids(filterRows(rows, { text, columns: new Map(entries) }));
  expect(filtered('', Object.entries({ coolant: { levels: ['wet'] }, force: { max: 11 } }))).toEqual([1, 2]);
  expect(filtered('WET exclu', [])).toEqual([4]);
});

const measured = (value, planned) => ({ value, planned, isMeasured: true });

test.each([
  ['its trial’s', [measured(7.6, 8), measured(8.9, 8), measured(0.1, 0)], [8, 8, 0]],
  ['its own, where it is far from the trial’s', [measured(6.2, 0), { value: 0, planned: 8 }], [6.2, 0]],
  ['one that was typed nearby', [{ value: 8 }, measured(7.91), measured(12.3)], [8, 8, 12.3]],
  ['a round one among its like', [measured(7.91), measured(8.12), measured(3.92), measured(3.97)], [8, 8, 3.94, 3.94]],
  ['as typed, however close', [{ value: 8 }, { value: 8.2 }, { value: undefined }], [8, 8.2, undefined]],
])('the level of an amplitude is %s', (_, settings, levels) => {
  expect(setValues('amplitude_um', settings)).toEqual(levels.map((level) => level && expect.closeTo(level, 1)));
});

test.each([
  [0.003279, 0.02, '0.00'],
  [55.7234, 0.27, '55.7'],
  [55.7234, undefined, '55.72'],
])('a mean of %s with the standard error %s shows as %s, alone and as its only repeat', (force, error, text) => {
  const row = { ...rows[0], values: { force }, errors: { force: error } };
  const [folded] = foldRepeats({ columns, rows: [row] });
  expect([row, folded].map((each) => cellText(each, columns[1]))).toEqual([text, text]);
  expect(resultSheet({ columns, rows: [row] })[1]).toContain(force);
});

test('a resultant has the error that its components give it', () => {
  const forces = { axial_n: 30, feed_n: 40 };
  const [known, unknown] = derivedErrors([forces, forces], [{ axial_n: 0.1, feed_n: 0.2 }, {}]);
  // The partial derivatives are 30/50 and 40/50.
  expect(known.resultant_n).toBeCloseTo(Math.hypot(0.6 * 0.1, 0.8 * 0.2), 3);
  expect(unknown).toEqual({});
});
