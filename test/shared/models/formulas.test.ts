import * as fc from 'fast-check';
import temml from 'temml';
import { describe, expect, test } from 'vitest';
import { texNumber, texSymbol, texText } from '../../../src-shared/models/formulas/formula.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { DEGREE, QUANTITIES, quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { computeTex, tokensOf } from '../../support/tex.ts';

const typeset = (tex) => temml.renderToString(tex, { throwOnError: true });
const formulasOf = (model, values) => model.formulas(values).groups.flatMap(({ formulas }) => formulas);

const TO_SI = { N: 1, '': 1, µm: 1e-6, nm: 1e-9, 'mm²': 1e-6, '°': DEGREE, ns: 1e-9, µJ: 1e-6, 'mm³/min': 1 };
const TO_ZHANGS = { modulus_gpa: 1e3, hardness_gpa: 1e3, grain_size_um: 1e-3, grain_half_angle_deg: DEGREE };

describe.each(PAPER_MODELS)('the equations shown for $id', (model) => {
  // Unlike the presets and the defaults, these hold no 1 that could hide a wrong power.
  const values = Object.fromEntries(
    Object.entries(defaultCoefficients(model)).map(([name, value]) => [name, Number((1.2 * value).toPrecision(3))]),
  );
  const preset = { ...presetInputs(model), grain_half_angle_deg: 55, concentration: 125 };
  const atEnd = (end) => Object.fromEntries(model.factors.map((factor) => [factor.key, factor[end]]));

  test.each([
    ['its least factors', atEnd('min')],
    ['its greatest factors', atEnd('max')],
    ['a shallow cut', { depth_mm: preset.depth_mm / 3 }],
  ])('give the code’s results at %s', (_, change) => {
    const inputs = { ...preset, ...change };
    const { forces, details } = model.predict(inputs, values);
    const scaleOf = (key) => (model.id === 'zhang-2013' ? (TO_ZHANGS[key] ?? 1) : quantityOf(key).toSi);
    const given = Object.fromEntries(model.inputs.map((key) => [tokensOf(texSymbol(key)), inputs[key] * scaleOf(key)]));
    const formulas = formulasOf(model, values);
    const sides = computeTex(
      formulas.map(({ tex }) => tex),
      { ...given, θ: details.deflection_angle_deg * DEGREE },
      given.h_e,
    );
    expect(formulas.map(({ result }) => result)).toEqual(expect.arrayContaining(model.outputs));
    for (const [index, { result }] of formulas.entries()) {
      if (!result) continue;
      const [left, right] = sides[index]();
      const unit = model.details.find(({ key }) => key === result)?.unit ?? 'N';
      // The equation of θ is not solved for it, so its two sides must agree.
      const expected = result === 'deflection_angle_deg' ? left : (forces[result] ?? details[result]) * TO_SI[unit];
      expect(Math.abs(right - expected), result).toBeLessThanOrEqual(1e-3 * Math.abs(expected));
    }
  });

  test('are valid TeX', () => {
    for (const { tex } of formulasOf(model, values)) expect(typeset(tex)).toMatch(/^<math/);
  });
});

test('numbers and symbols are written as in print', () => {
  expect([0.617, -0.393, 21_520, 100, 1.23456e-7, 0].map(texNumber)).toEqual([
    '0.617',
    '-0.393',
    '21520',
    '100',
    '1.235 \\times 10^{-7}',
    '0',
  ]);
  expect(['feed_mm_min', 'adhesion_friction', 'amplitude_um'].map(texSymbol)).toEqual(['v_{f}', 'μ_{a}', 'A']);
  for (const { key } of Object.values(QUANTITIES)) expect(typeset(texSymbol(key))).toMatch(/^<math/);
});

test('a column’s name stays text', async () => {
  const shown = (name) => typeset(texText(name)).replace(/<[^>]*>/g, '');
  expect(shown('a_b^{2}\\frac%$#~')).toBe('a_b^{2}\\frac%$#~');
  expect(shown('进给量')).toBe('进给量');
  const names = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }));
  await fc.assert(
    fc.property(names, (name) => typeset(texText(name)).startsWith('<math')),
    { seed: 1, numRuns: 300 },
  );
});
