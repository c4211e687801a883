import { expect, test } from 'vitest';
import { derivedError, derivedFrom } from '../../../src-renderer/runs/derived.ts';
import { conditionsBySession, conditionsToShow, conditionTexts } from '../../../src-renderer/runs/run-text.ts';
import { shownEdge } from '../../../src-renderer/runs/time-view.ts';
import { formatToError } from '../../../src-shared/quantities/precision.ts';
import { derivedColumns } from '../../../src-shared/results/derived.ts';

const BASE = { spindle_rpm: 4000, feed_mm_min: 35, frequency_hz: 20_000 };
const COLUMNS = [{ name: 'Pressure', kind: 'factor', unit: 'bar', levels: null }];
const listed = (runs) => runs.map((run) => conditionTexts(run, conditionsToShow(runs), COLUMNS).join(' · '));

test('the run list shows the conditions that vary, with the lab’s own', () => {
  expect(
    listed([{ ...BASE, Pressure: 4, Coolant: 'flood' }, { ...BASE, frequency_hz: 16_000, Pressure: 6 }, {}]),
  ).toEqual(['Frequency 20000 Hz · Pressure 4 bar · Coolant flood', 'Frequency 16000 Hz · Pressure 6 bar', '']);
});

test('where nothing varies at the digits shown, it shows the main conditions', () => {
  const [first] = listed([
    { ...BASE, amplitude_um: 4.0012 },
    { ...BASE, amplitude_um: 3.9996 },
  ]);
  expect(first.split(' · ').sort()).toEqual(['35 mm/min', '4 µm', '4000 rpm']);
});

test.each([
  [14.8823, 0.003, '14.9'],
  [14.8823, 2.1, '15'],
  [-1.2345, 0.4, '−1.2'],
  [0.00123, 0.02, '0.00'],
  [437, 25, '440'],
  [1.2345, null, '1.23'],
])('%d with an error of %s is shown as %s', (value, error, text) => {
  expect(formatToError(value, error)).toBe(text);
});

test('the error of a resultant follows from those of its components', () => {
  const [resultant] = derivedFrom([{ role: 'axial' }, { role: 'feed' }]);
  // √((3 × 0.01)² + (4 × 0.02)²) / 5
  expect(derivedError(resultant, { means: [3, 4], errors: [0.01, 0.02] })).toBeCloseTo(0.0171, 4);
});

test('a window’s edge is shown to a millisecond, and finer in a short window', () => {
  expect(shownEdge(3543.88671875, { startS: 16, endS: 3544 })).toBe(3543.887);
  expect(shownEdge(12.3456789, { startS: 12.34, endS: 12.36 })).toBe(12.34568);
});

test('among several sessions, a run shows what varies in its own', () => {
  const run = (sessionId, change) => ({ sessionId, conditions: { ...BASE, ...change }, levels: {} });
  const runs = [run(1), run(1, { feed_mm_min: 50 }), run(2, { frequency_hz: 16_000 })];
  const keys = runs.map(conditionsBySession(runs));
  expect(keys[0]).toEqual(['feed_mm_min']);
  expect(keys[2].toSorted()).toEqual(['feed_mm_min', 'spindle_rpm']);
});

test('the force ratio is that of Results', () => {
  const [, ratio] = derivedFrom([{ role: 'feed' }, { role: 'axial' }]);
  const { values } = derivedColumns([{ axial_n: 38, feed_n: 15.2 }]).find(({ column }) => column.key === 'force_ratio');
  expect([ratio.of([-15.2, 38]), ...values]).toEqual([2.5, 2.5]);
});
