import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { MODELS, PAPER_MODELS, resolveModel } from '../../../src-shared/models/registry.ts';
import { limitProblem, quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { atPresets, referenceTable, relativeError } from '../../support/models.ts';

const SENTENCE = /^[A-Z].{10,}\.$/;
const scene = { seed: 1, protrusionsUm: null };
const numbersIn = (value) =>
  typeof value === 'object' && value
    ? Object.values(value).flatMap(numbersIn)
    : typeof value === 'number'
      ? [value]
      : [];

/** Anywhere within a quantity's limits, evenly in the logarithm, or at one of them. */
function anyValue(key) {
  const { min, max } = quantityOf(key);
  const least = min || max * 1e-6;
  const spread = fc.integer({ min: 0, max: 1000 }).map((step) => Math.min(max, least * (max / least) ** (step / 1000)));
  return fc.oneof({ weight: 8, arbitrary: spread }, { weight: 1, arbitrary: fc.constantFrom(min, max) });
}

/** The presets with any of the inputs replaced. */
const anyInputs = (model) =>
  fc
    .record(Object.fromEntries(model.inputs.map((key) => [key, anyValue(key)])), { requiredKeys: [] })
    .map((change) => ({ ...presetInputs(model), ...change }));

describe.each(PAPER_MODELS)('$id', (model) => {
  const coefficients = defaultCoefficients(model);

  // The tables come from a separate implementation in SciPy, with adaptive quadrature.
  test('matches its reference table', () => {
    const rows = referenceTable(model.id);
    expect(rows.length).toBeGreaterThan(8);
    for (const row of rows) {
      const values = atPresets(model, row);
      const expected = Object.keys(row).filter((key) => key.startsWith('expected_'));
      expect(expected).toEqual(expect.arrayContaining(model.outputs.map((output) => `expected_${output}`)));
      for (const key of expected) {
        const hasFillet = model.inputs.includes('fillet_radius_mm') && !/end_face|lateral/.test(key);
        expect(relativeError(values[key.replace('expected_', '')], row[key]), key).toBeLessThan(
          hasFillet ? 1e-5 : 1e-8,
        );
      }
    }
  });

  test('gives finite forces that are not negative, or a reason, for any inputs within the limits', async () => {
    let predicted = 0;
    await fc.assert(
      fc.property(anyInputs(model), (inputs) => {
        const prediction = model.predict(inputs, coefficients);
        if (!prediction.ok) {
          expect(prediction.reason).toMatch(SENTENCE);
          // That reason is the last guard against overflow, which sound coefficients must never need.
          expect(prediction.reason).not.toMatch(/coefficients/);
          return;
        }
        predicted++;
        expect(Object.keys(prediction.forces)).toEqual(model.outputs);
        expect(Object.keys(prediction.details).sort()).toEqual(model.details.map(({ key }) => key).sort());
        expect(numbersIn(prediction).every((value) => value >= 0 && value < Infinity)).toBe(true);
        expect(numbersIn(model.section(inputs)).every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 1000 },
    );
    expect(predicted).toBeGreaterThan(100);
  });

  test('names each input that is missing, no number or beyond its limits', () => {
    for (const key of model.inputs) {
      const { label, min, max } = quantityOf(key);
      for (const value of [undefined, Number.NaN, Infinity, min - 1, 2 * max]) {
        const inputs = { ...presetInputs(model), [key]: value };
        expect(model.predict(inputs, coefficients)).toEqual({ ok: false, reason: expect.stringContaining(label) });
        expect(model.section(inputs)).toBeNull();
      }
    }
  });

  test('survives any coefficients', async () => {
    const wild = fc.record(Object.fromEntries(model.coefficients.map(({ name }) => [name, fc.double()])), {
      requiredKeys: [],
    });
    await fc.assert(
      fc.property(wild, (change) => {
        const prediction = model.predict(presetInputs(model), { ...coefficients, ...change });
        if (prediction.ok)
          expect(Object.values(prediction.forces).every((force) => force >= 0 && force < Infinity)).toBe(true);
        else expect(prediction.reason).toMatch(/coefficient/);
      }),
    );
  });

  test('has a breakdown that adds up to each force', () => {
    const values = atPresets(model);
    for (const [output, parts] of Map.groupBy(
      model.details.filter(({ partOf }) => partOf),
      ({ partOf }) => partOf,
    )) {
      expect(
        relativeError(
          parts.reduce((sum, { key }) => sum + values[key], 0),
          values[output],
        ),
      ).toBeLessThan(1e-12);
    }
  });

  test('comes with a tool, a material and plans that it can predict, within its declared ranges', () => {
    const { tool, material, plans } = model.presets;
    for (const [kind, { values, assumed }] of Object.entries({ tool, material })) {
      expect(Object.keys(values)).toEqual(expect.arrayContaining([...assumed]));
      for (const [key, value] of Object.entries(values)) {
        expect([quantityOf(key).owner, limitProblem(key, value)]).toEqual([kind, undefined]);
      }
    }
    expect(plans.length).toBeGreaterThan(0);
    for (const trial of plans.flatMap(({ trials }) => trials)) {
      expect(atPresets(model, trial)[model.outputs[0]]).toBeGreaterThan(0);
      for (const { key, min, max } of model.factors) expect(trial[key] >= min && trial[key] <= max, key).toBe(true);
    }
  });

  test('draws its figures in finite numbers, and none outside the model', () => {
    for (const figure of model.figures) {
      const plate = figure.draw(presetInputs(model), coefficients, scene);
      expect(numbersIn(plate).length).toBeGreaterThan(100);
      expect(numbersIn(plate).every(Number.isFinite)).toBe(true);
      expect(figure.draw({}, coefficients, scene)).toBeNull();
    }
  });
});

test.each(['kang-2021', 'zhang-2013', 'huang-uvg'])(
  '%s does not apply without vibration or to a tool with no wall',
  (id) => {
    const model = resolveModel({ id });
    const reasonAt = (change) =>
      model.predict({ ...presetInputs(model), ...change }, defaultCoefficients(model)).reason;
    expect(reasonAt({ amplitude_um: 0 })).toMatch(/no vibration.*outside this model/);
    expect(reasonAt({ frequency_hz: 0 })).toMatch(/no vibration/);
    expect(reasonAt({ inner_diameter_mm: 10 })).toMatch(/inner diameter must be smaller/);
  },
);

test.each(['kang-2021', 'zhang-2013', 'huang-uvg'])(
  '%s warns when grains penetrate deeper than the amplitude',
  (id) => {
    const model = resolveModel({ id });
    const warningsAt = (change) =>
      model.predict({ ...presetInputs(model), ...change }, defaultCoefficients(model)).warnings;
    expect(warningsAt({})).toEqual([]);
    expect(warningsAt({ amplitude_um: 0.2 })).toEqual([expect.stringMatching(/deeper than the amplitude of 0.200 µm/)]);
  },
);

test('an unknown model is refused with the list of known ones', () => {
  expect(() => resolveModel({ id: 'kang' })).toThrow(MODELS.map(({ id }) => id).join(', '));
});
