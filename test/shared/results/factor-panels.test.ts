import { expect, test } from 'vitest';
import { factorPanels } from '../../../src-shared/results/factor-panels.ts';

/** F = 2000 × feed / speed, with nothing to say of a cut without vibration. */
const model = {
  inputs: ['spindle_rpm', 'feed_mm_min', 'amplitude_um'],
  outputs: ['axial_n'],
  coefficients: [],
  predict: ({ spindle_rpm, feed_mm_min, amplitude_um }) =>
    amplitude_um === 0 ? { ok: false } : { ok: true, forces: { axial_n: (2000 * feed_mm_min) / spindle_rpm } },
};
const KEYS = [...model.inputs, 'axial_n', 'Coolant'];
const predicting = { model, set: null, inputsOf: ({ values }) => values };

/** A cut is [speed, feed, amplitude, force, coolant]. `marks` are by its index. */
const tableOf = (cuts, marks = {}) => ({
  columns: KEYS.map((key) => ({ key, label: key, unit: '', kind: key === 'axial_n' ? 'channel' : 'factor' })),
  rows: cuts.map((cut, id) => ({
    id,
    runId: id,
    leftOut: null,
    values: Object.fromEntries(cut.map((value, i) => [KEYS[i], value])),
    ...marks[id],
  })),
});
const panelOf = (key, table, given = predicting) =>
  factorPanels(table, ['axial_n'], given).find(({ factor }) => factor.key === key);

test('a panel holds the other factors, and never shows a trial that was run at others', () => {
  const cuts = [
    [2000, 10, 4, 9],
    [2000, 10, 4, 11],
    [2000, 20, 4, 22],
    [4000, 10, 4, 5],
    [2000, 10, 0, 15],
    [2000, 20, 0, 30],
    [2000, 30, 4, 99],
  ];
  const panel = panelOf('feed_mm_min', tableOf(cuts, { 6: { leftOut: 'Excluded' } }));
  expect(panel).toMatchObject({ isAveraged: false, caption: 'spindle_rpm 2000, amplitude_um 4.' });
  const [{ points, curve }] = panel.forces;
  expect(points).toEqual([
    { level: 10, mean: 10, sd: expect.closeTo(Math.SQRT2, 9), predicted: 10 },
    { level: 20, mean: 22, sd: null, predicted: 20 },
  ]);
  expect([curve[0], curve.at(-1)]).toEqual([
    { x: 10, force: 10 },
    { x: 20, force: 20 },
  ]);
  expect(panelOf('amplitude_um', tableOf(cuts)).forces[0].points[0]).toMatchObject({ level: 0, predicted: null });
});

test('in an orthogonal array, measured and predicted are averaged alike, and without the baselines', () => {
  const cuts = [
    [1000, 10, 2, 21],
    [1000, 20, 4, 41],
    [2000, 10, 4, 11],
    [2000, 20, 2, 23],
    [1000, 10, 0, 500],
    [2000, 10, 0, 400],
  ];
  const panel = panelOf('spindle_rpm', tableOf(cuts));
  expect(panel).toMatchObject({ isAveraged: true, caption: expect.stringContaining('with vibration') });
  expect(panel.forces[0]).toMatchObject({
    curve: null,
    points: [
      { level: 1000, mean: 31, sd: null, predicted: 30 },
      { level: 2000, mean: 17, sd: null, predicted: 15 },
    ],
  });
});

test('passes of one run give no error bar, and a named factor needs no model', () => {
  const cuts = [
    [1000, 10, 4, 8, 'wet'],
    [1000, 10, 4, 10, 'wet'],
    [1000, 10, 4, 20, 'dry'],
  ];
  expect(panelOf('Coolant', tableOf(cuts, { 1: { runId: 0 } }), null).forces[0].points).toEqual([
    { level: 'dry', mean: 20, sd: null, predicted: null },
    { level: 'wet', mean: 9, sd: null, predicted: null },
  ]);
});

test('unlike trials are not averaged into a false trend', () => {
  const cuts = [
    [2000, 10, 4, 10],
    [2000, 30, 4, 30],
    [1000, 20, 4, 40],
    [2000, 20, 8, 20],
  ];
  const panel = panelOf('feed_mm_min', tableOf(cuts));
  expect(panel).toMatchObject({ isAveraged: false, levels: [10, 30] });
  expect(panelOf('spindle_rpm', tableOf(cuts)).caption).toMatch(/a trend may come from them/);
});
