import { expect, test } from 'vitest';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';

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
  const model = powerLaw(['amplitude_um'], ['F']);
  expect(model.predict({ amplitude_um: 0 }, { c: 1, amplitude_um: -1 }).reason).toBe(
    'Amplitude must be above zero in a power law.',
  );
  expect(model.predict({ amplitude_um: 100 }, { c: 1e300, amplitude_um: 10 }).reason).toMatch(/no finite/);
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
