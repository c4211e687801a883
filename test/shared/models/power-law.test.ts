import { expect, test } from 'vitest';
import { namingBy, writtenPowerLaw } from '../../../src-shared/models/formulas/power-law.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { fastestFeed } from '../../../src-shared/prediction/fastest-feed.ts';
import { forecast } from '../../../src-shared/prediction/forecast.ts';

const powerLaw = (factors, outputs) => resolveModel({ id: 'power-law', factors, outputs });
const namesOf = (model) => model.coefficients.map(({ name }) => name);

test('with one force, the exponents bear their columns’ names and the factors keep their own units', () => {
  const model = powerLaw(['feed_mm_min', 'Coolant (l/min)'], ['Torque']);
  expect(namesOf(model)).toEqual(['c', 'feed_mm_min', 'Coolant (l/min)']);
  const { forces } = model.predict(
    { feed_mm_min: 16, 'Coolant (l/min)': 4 },
    { c: 3, feed_mm_min: 0.5, 'Coolant (l/min)': -1 },
  );
  expect(forces).toEqual({ Torque: expect.closeTo(3, 12) });
});

test('with several forces, each has its own coefficients', () => {
  const model = powerLaw(['depth_mm'], ['axial_n', 'feed_n']);
  const values = { 'axial_n.c': 2, 'axial_n.depth_mm': 1, 'feed_n.c': 5, 'feed_n.depth_mm': 2 };
  expect(namesOf(model)).toEqual(Object.keys(values));
  expect(model.predict({ depth_mm: 3 }, values).forces).toEqual({
    axial_n: expect.closeTo(6, 12),
    feed_n: expect.closeTo(45, 12),
  });
});

test('a column called c keeps its name, and the scale gives way', () => {
  expect(namesOf(powerLaw(['c', 'c0'], ['F']))).toEqual(['c00', 'c', 'c0']);
  expect(powerLaw(['c'], ['F']).predict({ c: 3 }, { c0: 2, c: 2 }).forces.F).toBeCloseTo(18, 12);
});

test.each(['__proto__', 'constructor'])('a column called %s is a column like any other', (name) => {
  const model = powerLaw([name], ['F']);
  expect(model.predict({}, defaultCoefficients(model))).toEqual({
    ok: false,
    reason: expect.stringContaining('has no value'),
  });
  expect(model.predict({ [name]: 4 }, { c: 1 }).reason).toContain(`coefficient ${name}`);
  expect(model.predict({ [name]: 4 }, { c: 1, [name]: 0.5 }).forces.F).toBeCloseTo(2, 12);
});

test('a factor of zero and an overflow get a reason', () => {
  const model = powerLaw(['x'], ['F']);
  expect(model.predict({ x: 0 }, { c: 1, x: -1 }).reason).toBe('x must be above zero in a power law.');
  expect(model.predict({ x: 100 }, { c: 1e300, x: 10 }).reason).toMatch(/no finite/);
});

test('a column cannot be used twice, and a force is needed', () => {
  expect(() => powerLaw(['a', 'a'], ['F'])).toThrow(/“a” appears twice/);
  expect(() => powerLaw(['a', 'F'], ['F'])).toThrow(/“F” appears twice/);
  expect(() => powerLaw(['a'], [])).toThrow(/needs a force/);
});

test('it borrows ranges and presets from the paper nearest to its factors', () => {
  const turning = powerLaw(['cutting_speed_m_s', 'depth_mm'], ['cutting_n']);
  expect(turning.factors).toEqual([
    { key: 'cutting_speed_m_s', min: 0.63, max: 1.26 },
    { key: 'depth_mm', min: 0.05, max: 0.15 },
  ]);
  expect(turning.presets.tool.name).toContain('Liu');
});

test('it is written out with the units that its scale is for', () => {
  const model = powerLaw(['amplitude_um', 'Coolant flow', 'z'], ['axial_n']);
  const values = { c: 12.3456, amplitude_um: -0.25, 'Coolant flow': 0.5, z: 1, c_no_vibration: 2e-7 };
  expect(writtenPowerLaw(model, values, namingBy([{ name: 'Coolant flow', unit: 'l/min' }]))).toEqual([
    "axial_n = 12.35 * amplitude_um^-0.25 * 'Coolant flow'^0.5 * z^1",
    "Without vibration: axial_n = 2e-7 * 'Coolant flow'^0.5 * z^1",
    'The scale is for axial_n in N, amplitude_um in µm, Coolant flow in l/min and z in its column’s unit.',
  ]);
  expect(model.formulas(values).groups[0].formulas.map(({ tex }) => tex.replaceAll(' \\cdot', ''))).toEqual([
    'F_{a} = 12.35 A^{-0.25} \\text{Coolant flow}^{0.5} \\text{z}^{1}',
    'F_{a} = 2 \\times 10^{-7} \\text{Coolant flow}^{0.5} \\text{z}^{1}',
  ]);
});

test('a force that its fit never measured has no prediction, no equation and no limit', () => {
  const model = powerLaw(['feed_mm_min'], ['axial_n', 'feed_n']);
  const values = { ...defaultCoefficients(model), 'axial_n.c': 2, 'axial_n.feed_mm_min': 1 };
  const [predictor, inputs] = [{ model, set: { values, evidence: null } }, { feed_mm_min: 3 }];
  expect(forecast(predictor, inputs).forces).toEqual({ axial_n: expect.closeTo(6, 12) });
  expect(writtenPowerLaw(model, values, namingBy([]))).toEqual([
    'axial_n = 2 * feed_mm_min^1',
    'The scale is for axial_n in N and feed_mm_min in mm/min.',
  ]);
  expect(() => fastestFeed(predictor, { inputs, limits: { feed_n: 5 } })).toThrow(/Feed force was not measured/);
});
