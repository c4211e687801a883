import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calibration as calibrationSchema } from '../../../src-shared/contract/fit.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { fixture } from '../../support/files.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';

const KANG = { id: 'kang-2021' };
const LIU_POWER = {
  id: 'power-law',
  factors: ['cutting_speed_m_s', 'feed_mm_rev', 'depth_mm'],
  outputs: ['cutting_n'],
};
const LINE = { id: 'power-law', factors: ['x'], outputs: ['y'] };
const synthetic = fixtureRows('kang-2021-synthetic-trials');
const liu = fixtureRows('liu-2019-measured');
const noisy = (seed = 1) => measure(kang, paperTrials(kang), KANG_TRUTH, { seed });
const remarksOf = ({ remarks }, kind) => remarks.filter((remark) => remark.kind === kind).map(({ text }) => text);
const percent = (fraction) => (100 * fraction).toFixed(1);

describe('reference fits', () => {
  test('agrees with SciPy on the synthetic Kang trials', () => {
    const { fit } = fitRows(KANG, synthetic);
    const reference = JSON.parse(readFileSync(fixture('models/kang-2021-synthetic-fit.json'), 'utf8'));
    for (const [name, { value, stderr }] of Object.entries(reference)) {
      expect(Math.abs(fit[name].value - value) / stderr, name).toBeLessThan(0.01);
      expect(fit[name].stderr / stderr, name).toBeCloseTo(1, 2);
    }
  });

  // The figures of these two are from a separate SciPy fit of the paper's Table 1.
  test('Liu’s physics on Liu’s table', () => {
    const { fit, before, evidence } = fitRows({ id: 'liu-2019' }, liu);
    expect([fit.k.value.toFixed(4), fit.k.stderr.toFixed(4)]).toEqual(['0.8835', '0.0346']);
    expect([before.mape, evidence.mape, evidence.looMape].map(percent)).toEqual(['16.6', '12.0', '13.0']);
  });

  test('the power law on Liu’s table', () => {
    const { fit, before, evidence } = fitRows(LIU_POWER, liu);
    expect(LIU_POWER.factors.map((key) => `${fit[key].value.toFixed(4)} ± ${fit[key].stderr.toFixed(4)}`)).toEqual([
      '-0.4236 ± 0.2051',
      '0.7680 ± 0.1269',
      '0.7527 ± 0.1324',
    ]);
    expect([evidence.mape, evidence.looMape].map(percent)).toEqual(['7.6', '11.5']);
    expect(before).toBeNull();
  });

  test('absolute residuals give the closed form of a line through zero: Σxy / Σx²', () => {
    const rows = [
      [1, 2.2],
      [2, 3.9],
      [3, 6.3],
      [4, 7.7],
    ].map(([x, y]) => ({ x, y }));
    const { fit, evidence } = fitRows(LINE, rows, { residuals: 'absolute', free: { x: false }, set: { x: 1 } });
    const slope = 59.7 / 30;
    const scatter = Math.sqrt(rows.reduce((total, { x, y }) => total + (y - slope * x) ** 2, 0) / 3);
    expect(fit.c.value).toBeCloseTo(slope, 7);
    expect(fit.c.stderr).toBeCloseTo(scatter / Math.sqrt(30), 7);
    expect(evidence.uncertainty.scatter).toBeCloseTo(scatter, 7);
  });

  test('K at the central conditions is known far better than a0, and holds the truth', () => {
    const {
      constants: [K],
      fit,
      correlations,
    } = fitRows(KANG, synthetic);
    const truth = 0.45 * 4e-6 ** 0.22 * 1e-3 ** -0.35;
    expect(K.at).toEqual({ amplitude_um: 4, fillet_radius_mm: 1 });
    expect(K.low < truth && truth < K.high).toBe(true);
    expect(K.stderr / K.value).toBeLessThan(0.1 * (fit.a0.stderr / fit.a0.value));
    expect(correlations[0][1]).toBeGreaterThan(0.8);
  });
});

describe('what the trials cannot determine', () => {
  test('one fillet radius: a2 is held at the value in use, and the trial that is named frees it', () => {
    const rows = noisy().slice(0, 16);
    const { fit } = fitRows(KANG, rows, { inUse: { name: 'Earlier', values: { ...KANG_TRUTH, a2: -0.3 } } });
    expect(fit.a2).toMatchObject({ status: 'undetermined', value: -0.3, stderr: null });
    expect(fit.a2.reason).toMatch(
      /same fillet radius \(1 mm\).*also changes a0.*To fit it, add a trial at fillet radius 0.2 mm/,
    );
    const extra = measure(kang, [{ ...paperTrials(kang)[0], ...fit.a2.freeingTrial }], KANG_TRUTH);
    expect(fitRows(KANG, [...rows, ...extra]).fit.a2.status).toBe('fitted');
  });

  test('an amplitude that only wanders as measured does not determine its exponent', () => {
    const trials = paperTrials(kang).map((trial, i) => ({ ...trial, amplitude_um: 4 + 0.03 * (i % 3) }));
    expect(fitRows(KANG, measure(kang, trials, KANG_TRUTH)).fit.a1.status).toBe('undetermined');
  });

  test('two factors that always move together', () => {
    const rows = [1, 2, 3, 4, 5].map((x) => ({ x, z: x * x, y: 3 * x + (x % 2) / 10 }));
    const { fit } = fitRows({ ...LINE, factors: ['x', 'z'] }, rows);
    expect(fit.z.reason).toMatch(/cannot separate its effect from that of the other/);
    expect(fit.x.value).toBeCloseTo(1, 1);
  });

  test('too few trials: the fit is exact, says so, and has no intervals and no band', () => {
    const { fit, evidence, verdict } = fitRows(LIU_POWER, [liu[0], { ...liu[5], depth_mm: 0.2 }]);
    expect(fit.depth_mm.reason).toMatch(/too few trials/);
    expect(fit.c.stderr).toBeNull();
    expect(evidence).toMatchObject({ grade: 'unchecked', uncertainty: null });
    expect(verdict).toMatch(/always exact/);
  });

  test('a regime that no trial reaches', () => {
    const li = resolveModel({ id: 'li-2018' });
    const gentle = [40, 50, 60, 70].map((feed_mm_min) => ({ ...paperTrials(li)[0], feed_mm_min }));
    const { fit } = fitRows({ id: li.id }, measure(li, gentle, defaultCoefficients(li)));
    expect(fit.K1.status).toBe('fitted');
    expect(fit.K3.reason).toMatch(/no effect on the forces.*add a trial at/);
    const { details } = li.predict({ ...gentle[0], ...fit.K3.freeingTrial }, defaultCoefficients(li));
    expect(details.fracture_normal_n).toBeGreaterThan(0);
  });

  test('a bound that is hit', () => {
    const rows = [1, 1.1, 1.2, 1.3, 1.4].map((x) => ({ x, y: x ** 14 }));
    expect(fitRows(LINE, rows).fit.x).toMatchObject({ status: 'bound', value: 10, stderr: null });
  });

  test('with the axial force alone, Ks is held and the feed force is asked for', () => {
    const { fit, evidence } = fitRows(
      KANG,
      synthetic.map(({ feed_n: _, ...row }) => row),
    );
    expect(fit.Ks).toMatchObject({ status: 'undetermined', value: 0.166 });
    expect(fit.Ks.reason).toMatch(/measure the feed force/);
    expect(evidence.outputs).toEqual(['axial_n']);
  });

  test('nor is a coefficient fitted to its side effect where chance makes that look significant', () => {
    const without = (force) => synthetic.slice(0, 8).map(({ [force]: _, ...row }) => row);
    expect(fitRows(KANG, without('feed_n')).values.Ks).toBe(0.166);
    expect(fitRows(KANG, without('axial_n')).values).toMatchObject({
      a0: 0.617,
      a1: 0.261,
      Ks: expect.closeTo(0.2, 1),
    });
  });
});

describe('the verdict', () => {
  test('noise-free forces are recovered, and earn neither a grade nor a band', () => {
    const { values, evidence, verdict } = fitRows(KANG, measure(kang, paperTrials(kang), KANG_TRUTH, { noise: 0 }));
    for (const [name, truth] of Object.entries(KANG_TRUTH)) expect(values[name]).toBeCloseTo(truth, 7);
    expect(evidence).toMatchObject({ grade: 'unchecked', uncertainty: null });
    expect(verdict).toMatch(/look calculated/);
  });

  test('repeats of one condition test nothing', () => {
    const { evidence } = fitRows(KANG, measure(kang, Array(6).fill(paperTrials(kang)[0]), KANG_TRUTH));
    expect(evidence).toMatchObject({ grade: 'unchecked', looMape: null });
  });

  test('verification trials stay out of the fit, and spoil the grade if they disagree', () => {
    const off = synthetic.slice(0, 3).map((row) => ({ ...row, axial_n: 2 * row.axial_n, feed_n: 2 * row.feed_n }));
    const checked = fitRows(KANG, [...synthetic, ...off], { verification: [21, 22, 23] });
    expect(checked.values).toEqual(fitRows(KANG, synthetic).values);
    expect(checked.verificationMape).toBeCloseTo(0.5, 1);
    expect(checked.evidence.grade).toBe('poor');
  });
});

describe('observations that are not used are named', () => {
  test.each([
    [{ amplitude_um: 0 }, /Left out: Row 2\. With no vibration/],
    [{ flags: { corrected: false } }, /Left out: Row 2\. With no air/],
    [{ flags: { simulated: true } }, /Left out: Row 2\. Simulated data stay out/],
    [{ flags: { excluded: true } }, /Left out: Row 2\. Excluded by you/],
    [{ axial_n: 0, feed_n: -3 }, /Left out: Row 2\. Axial force is zero.*Feed force is negative/],
  ])('%j', (change, sentence) => {
    const result = fitRows(KANG, synthetic.with(1, { ...synthetic[1], ...change }));
    expect(result.remarks.map(({ text }) => text).join()).toMatch(sentence);
    expect(result.values).toEqual(fitRows(KANG, synthetic.toSpliced(1, 1)).values);
  });

  test('an uncorrected one is used only on request, and is named then too', () => {
    const result = fitRows(KANG, synthetic.with(1, { ...synthetic[1], flags: { corrected: false } }), {
      useUncorrected: true,
    });
    expect(result.evidence.observations).toHaveLength(20);
    expect(remarksOf(result, 'uncorrected')[0]).toMatch(/Used without a zero: Row 2/);
  });

  test('a zero counts under absolute residuals', () => {
    const { points } = fitRows(KANG, synthetic.with(1, { ...synthetic[1], axial_n: 0 }), { residuals: 'absolute' });
    expect(points.filter(({ measured }) => measured === 0)).toHaveLength(1);
  });

  test('with none left, or a coefficient that is wrong, there is a sentence and no result', () => {
    expect(() => fitRows(KANG, [{ ...synthetic[0], amplitude_um: 0 }])).toThrow(/No observation is left.*no vibration/);
    expect(() => fitRows(KANG, synthetic, { free: { a9: false } })).toThrow(/no coefficient “a9”/);
    expect(() => fitRows(KANG, synthetic, { set: { Ks: -1 } })).toThrow(/Ks must be between/);
  });
});

describe('diagnostics', () => {
  const spoiled = noisy().with(2, { ...noisy()[2], axial_n: 3 * noisy()[2].axial_n });

  test('an outlier is flagged and stays in', () => {
    const result = fitRows(KANG, spoiled);
    expect(result.points.filter(({ outlier }) => outlier)).toMatchObject([{ observationId: 3, output: 'axial_n' }]);
    expect(result.evidence.observations).toHaveLength(20);
  });

  test.each(['huber', 'cauchy'])('the %s loss is hardly moved by it', (loss) => {
    const clean = fitRows(KANG, noisy()).constants[0].value;
    const shift = (options) => Math.abs(fitRows(KANG, spoiled, options).constants[0].value / clean - 1);
    expect(shift({})).toBeGreaterThan(0.05);
    expect(shift({ loss })).toBeLessThan(0.01);
  });

  test('wear of 1.5 % a trial shows in run order', () => {
    const trials = Array.from({ length: 20 }, (_, i) => paperTrials(kang)[(7 * i) % 20]);
    const worn = measure(kang, trials, KANG_TRUTH, { noise: 0.02 }).map((row, i) => ({
      ...row,
      axial_n: row.axial_n * 1.015 ** i,
    }));
    expect(remarksOf(fitRows(KANG, worn), 'trend')[0]).toMatch(
      /From the first.*axial force rises further above.*wearing/,
    );
  });

  test('sound sessions raise a trend or an outlier about as rarely as the tests’ levels, 1 % and 5 %', {
    tags: 'slow',
  }, () => {
    const model = resolveModel(LIU_POWER);
    const truth = { c: 2000, cutting_speed_m_s: -0.4, feed_mm_rev: 0.8, depth_mm: 0.7 };
    const results = Array.from({ length: 300 }, (_, seed) => fitRows(LIU_POWER, measure(model, liu, truth, { seed })));
    const rate = (kind) => results.filter((result) => remarksOf(result, kind).length > 0).length / results.length;
    expect(rate('trend')).toBeLessThan(0.03);
    expect(rate('outlier')).toBeLessThan(0.08);
  });

  test('copied rows are pointed out, and count once on request', () => {
    const copied = liu.flatMap((row) => [row, row, row, row]);
    expect(remarksOf(fitRows(LIU_POWER, copied), 'copies')[0]).toMatch(/39 of the 52 rows.*2.0 times too narrow/);
    expect(fitRows(LIU_POWER, copied, { mergeCopies: true }).fit).toEqual(fitRows(LIU_POWER, liu).fit);
  });
});

describe('the paper’s procedure', () => {
  test('solves each trial’s K and Ks, and Eq. 31 then gives back the truth', () => {
    const trials = paperTrials(kang);
    const { procedure } = fitRows(KANG, measure(kang, trials, KANG_TRUTH, { noise: 0 }));
    for (const [i, { amplitude_um, fillet_radius_mm }] of trials.entries()) {
      const K = 0.45 * (amplitude_um * 1e-6) ** 0.22 * (fillet_radius_mm * 1e-3) ** -0.35;
      expect(procedure.trials[i].constants).toEqual({ K: expect.closeTo(K, 6), Ks: expect.closeTo(0.2, 6) });
    }
    expect(procedure.coefficients.map(({ value }) => Number(value.toFixed(4)))).toEqual([0.45, 0.22, -0.35, 0.2]);
  });

  test.each(['zhang-2013', 'huang-uvg'])('%s: a trial made with three times K gives three times K', (id) => {
    const model = resolveModel({ id });
    const values = defaultCoefficients(model);
    const [first, ...rest] = paperTrials(model);
    const rows = [
      ...measure(model, [first], { K: 3 * values.K }, { noise: 0 }),
      ...measure(model, rest, values, { noise: 0 }),
    ];
    const { trials, coefficients } = fitRows({ id }, rows).procedure;
    expect(trials[0].constants.K / values.K).toBeCloseTo(3, 5);
    expect(coefficients[0].value / values.K).toBeCloseTo((rows.length + 2) / rows.length, 5);
  });
});

test('any forces at all give a sound result or a Refusal', { tags: 'slow' }, async () => {
  const force = fc.oneof(fc.double({ min: 1e-3, max: 1e5, noNaN: true }), fc.constantFrom(0, -1, 7));
  const forces = fc.array(fc.tuple(fc.nat(99), force, force), { minLength: 1, maxLength: 7 });
  const options = fc.record({
    residuals: fc.constantFrom('relative', 'absolute'),
    loss: fc.constantFrom('squared', 'huber', 'cauchy'),
  });
  const ids = fc.constantFrom('kang-2021', 'li-2018', 'zhang-2013', 'power-law');
  await fc.assert(
    fc.property(ids, forces, options, (id, measured, choices) => {
      const model = resolveModel({ id });
      const trials = paperTrials(model.needsCalibration ? kang : model);
      const rows = measured.map(([index, ...values]) => ({
        ...trials[index % trials.length],
        ...Object.fromEntries(model.outputs.map((key, i) => [key, values[i]])),
      }));
      try {
        calibrationSchema.parse(fitRows({ id }, rows, choices));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }),
    { numRuns: 60 },
  );
});
