import { expect, test } from 'vitest';
import { rankModels } from '../../../src-shared/calibration/ranking.ts';
import { setProblem } from '../../../src-shared/calibration/set-problem.ts';
import { startingPowerLaw } from '../../../src-shared/calibration/starting-power-law.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { forecast } from '../../../src-shared/prediction/forecast.ts';
import { rangesToShow } from '../../../src-shared/prediction/ranges.ts';
import { fitRows, measure, taskOf } from './synthetic.ts';

const SPEC = { id: 'power-law', factors: ['feed_mm_min', 'amplitude_um'], outputs: ['axial_n'] };
const model = resolveModel(SPEC);
const TRUTH = { c: 2, feed_mm_min: 0.7, amplitude_um: -0.3, c_no_vibration: 2.5 };
const trials = (amplitudes, feeds = [20, 30, 40, 50]) =>
  amplitudes.flatMap((amplitude_um) => feeds.map((feed_mm_min) => ({ feed_mm_min, amplitude_um })));
const rowsOf = (conditions) => measure(model, conditions, TRUTH, { noise: 0.02 });
const at = (set, amplitude_um) => forecast({ model, set }, { feed_mm_min: 30, amplitude_um });

test('trials at amplitude 0 are kept, and their size does not bend the amplitude’s exponent', () => {
  const rows = rowsOf(trials([0, 2, 4, 8]));
  const set = fitRows(SPEC, rows);
  expect(set.evidence.observations).toHaveLength(16);
  expect(set.evidence.grade).toBe('good');
  for (const [name, value] of Object.entries(TRUTH)) {
    expect(Math.abs(set.fit[name].value - value), name).toBeLessThan(3 * set.fit[name].stderr);
  }
  const doubled = rows.map((row) => (row.amplitude_um === 0 ? { ...row, axial_n: 2 * row.axial_n } : row));
  const { values } = fitRows(SPEC, doubled);
  expect(values.amplitude_um).toBeCloseTo(set.values.amplitude_um, 6);
  expect(values.c_no_vibration).toBeCloseTo(2 * set.values.c_no_vibration, 5);

  expect(at(set, 0)).toMatchObject({ forces: { axial_n: expect.closeTo(2.5 * 30 ** 0.7, -0.3) }, warnings: [] });
  expect(at(set, 0).band.axial_n.high).toBeGreaterThan(at(set, 0).forces.axial_n);
  expect(at(set, 0.5).warnings).toEqual([expect.stringContaining('outside the calibrated range (2 to 8 µm)')]);
  expect(rangesToShow({ model, set }, rows)).toContainEqual({ key: 'amplitude_um', min: 2, max: 8 });
});

test('a fit to one kind of trial predicts nothing for the other, whatever was in use before', () => {
  const inUse = { name: 'Earlier', values: TRUTH };
  const vibrated = fitRows(SPEC, rowsOf(trials([2, 4, 8])), { inUse });
  expect(Object.keys(vibrated.values)).toEqual(['c', 'feed_mm_min', 'amplitude_um']);
  expect(Object.keys(vibrated.fit)).toEqual(Object.keys(vibrated.values));
  expect(setProblem(model, vibrated)).toBeUndefined();
  expect(at(vibrated, 0).reason).toMatch(/no scale for cuts without vibration/);

  const plain = fitRows(SPEC, rowsOf(trials([0])), { inUse });
  expect(at(plain, 0).ok).toBe(true);
  expect(at(plain, 4).reason).toMatch(/no scale for cuts with vibration/);
});

test('on and off at one amplitude gives no exponent, though the measured amplitude wavers', () => {
  const wavering = trials([0, 4]).map((row, i) => ({ ...row, amplitude_um: row.amplitude_um * (1 + 0.004 * i) }));
  const { fit } = fitRows(SPEC, rowsOf(wavering));
  expect(fit.amplitude_um).toMatchObject({ status: 'undetermined', value: 0 });
  expect(fit.amplitude_um.reason).toMatch(/every trial with vibration has the same amplitude \(4\.\d+ µm\)/);
  expect(fit.amplitude_um.freeingTrial.amplitude_um).toBeGreaterThan(0);
});

test('a single trial without vibration is named as untested, and leaves the others’ error as it was', () => {
  const rows = rowsOf([...trials([2, 4, 8]), ...trials([0], [30])]);
  const { evidence, remarks } = fitRows(SPEC, rows);
  const without = fitRows(SPEC, rows.slice(0, -1)).evidence;
  expect(evidence.looMape).toBeCloseTo(without.looMape, 5);
  expect([without.grade, evidence.grade]).toEqual(['good', 'fair']);
  expect(remarks.map(({ text }) => text)).toEqual([expect.stringContaining('comes from Row 13 alone')]);
  expect(rankModels(taskOf(SPEC, rows)).contests[0].models[0].looMape).toBeLessThan(0.1);
});

test('it starts with the factors that varied and have a power', () => {
  const rows = trials([0, 4], [20, 40]).map((row) => ({
    inputs: { ...row, depth_mm: 1, frequency_hz: row.amplitude_um && 20_000, Coolant: row.feed_mm_min - 20 },
    forces: { axial_n: 5 },
  }));
  expect(startingPowerLaw(rows)).toEqual(SPEC);
  const [first, ...rest] = rows.map(({ inputs, forces }) => ({
    inputs: { ...inputs, feed_mm_rev: inputs.feed_mm_min / 3000 },
    forces,
  }));
  const withBlank = [{ ...first, inputs: { amplitude_um: 0 } }, ...rest];
  expect(startingPowerLaw(withBlank)).toEqual(SPEC);
  expect(startingPowerLaw([])).toEqual({ id: 'power-law' });
});
