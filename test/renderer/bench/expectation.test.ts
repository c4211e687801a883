import { expect, test } from 'vitest';
import { compare, expectationOf, lastCutOf, readingText, withSignOf } from '../../../src-renderer/bench/expectation.ts';
import { DEFAULT_MODEL } from '../../../src-shared/models/registry.ts';
import { deviationText } from '../../../src-shared/quantities/format.ts';
import { inputsOf } from '../../../src-shared/quantities/values.ts';
import { modelDefaults } from '../../../src-shared/sessions/sessions.ts';

const { tool, material } = DEFAULT_MODEL.presets;
const conditions = { spindle_rpm: 4000, amplitude_um: 4, feed_mm_min: 35, depth_mm: 1.55, frequency_hz: 16_000 };
const session = { ...modelDefaults(DEFAULT_MODEL), model: { id: DEFAULT_MODEL.id }, tool, material, conditions };

test('the Bench predicts row 3 of kang-2021.csv from a session', () => {
  const [axial, feed] = expectationOf(session, null).forces;
  expect(axial).toMatchObject({ role: 'axial', predicted: expect.closeTo(8.1007, 2), band: null });
  expect(feed).toMatchObject({ role: 'feed', predicted: expect.closeTo(13.6288, 2) });
});

test('a baseline trial, and a power law before calibration, give a reason and no number', () => {
  for (const change of [{ conditions: { ...conditions, amplitude_um: 0 } }, { model: { id: 'power-law' } }]) {
    const { forces, reason } = expectationOf({ ...session, ...change }, null);
    expect(forces.map(({ predicted }) => predicted)).toEqual([null, null]);
    expect(reason).toMatch(/\.$/);
  }
});

test('a force of either sign is compared by its size', () => {
  const expected = { predicted: 10, band: { low: 9, high: 11 } };
  expect(compare(-12, expected)).toEqual({ deviation: expect.closeTo(0.2), side: 'above' });
  expect(compare(9.5, expected).side).toBe('inside');
  expect([compare(11.5, expected, 1).side, compare(7, expected, 1).side]).toEqual([null, 'below']);
  expect(compare(null, expected)).toBeNull();
  expect([withSignOf(15.2, -15.3), withSignOf(15.2, 15.3), withSignOf(15.2, undefined)]).toEqual([-15.2, 15.2, 15.2]);
});

test('the last cut is held against its own conditions (row 3), not those of the next trial', () => {
  const next = { ...session, conditions: { ...conditions, feed_mm_min: 50 } };
  const [axial, feed] = lastCutOf(next, null, { inputs: inputsOf(session), forces: { axial_n: 9 }, errors: {} });
  expect(axial).toMatchObject({ mean: 9, predicted: expect.closeTo(8.1007, 2) });
  expect(feed.mean).toBeNull();
});

test('a deviation is a percentage, until the force is ten times the prediction', () => {
  expect([deviationText(0.192), deviationText(0.192, 0.03), deviationText(24)]).toEqual([
    { text: '+19.2', unit: '%' },
    { text: '+19', unit: '%' },
    { text: '25', unit: '×' },
  ]);
});

test.each([
  [0.0312, 'axial', '0.03'],
  [-1.234, 'feed', '−1.23'],
  [14.88, 'axial', '14.9'],
  [312.4, 'cross', '312'],
  [0.04567, 'torque', '0.046'],
  [250.851, 'displacement', '250.85'],
  [NaN, 'other', '–'],
])('the reading %d of a channel that is %s is shown as %s', (value, role, text) => {
  expect(readingText(value, role)).toBe(text);
});
