// @module-tag slow
import { describe, expect, it } from 'vitest';
import { predictionBand } from '../../../src-shared/calibration/band.ts';
import { disputeSentences, exponentFindings } from '../../../src-shared/calibration/disputed.ts';
import { withCorrectionFactors } from '../../../src-shared/calibration/model-spec.ts';
import { setProblem } from '../../../src-shared/calibration/set-problem.ts';
import { fitOptions } from '../../../src-shared/contract/fit.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { PAPER_MODELS, resolveModel } from '../../../src-shared/models/registry.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { mean } from '../../../src-shared/numerics/statistics.ts';
import { adoptedFor } from '../../../src-shared/prediction/adopted.ts';
import { KANG_FACTORS, scoreRivals, simulatedLabs } from './learning-curve.ts';
import { liuTable } from './measured-tables.ts';
import { fitRows, KANG_TRUTH, kang, measure, observationsOf, paperTrials } from './synthetic.ts';

const specFor = (id, rows, flags) =>
  withCorrectionFactors(
    { id, correction: [] },
    observationsOf(rows.map((row) => ({ ...row, flags }))),
    fitOptions.parse({}),
    false,
  );
const corrected = { id: kang.id, correction: KANG_FACTORS };
const sound = measure(kang, paperTrials(kang), KANG_TRUTH);
/** The axial force has a further power of the feed rate. */
const bent = sound.map((row) => ({ ...row, axial_n: row.axial_n * (row.feed_mm_min / 30) ** 0.8 }));

describe('the factors of a correction', () => {
  const withColumn = (key, cellOf) => sound.map((row, i) => ({ ...row, [key]: cellOf(row, i) }));

  it('are those that varied, without one that follows from the others', () => {
    const rows = withColumn('feed_mm_rev', (row) => row.feed_mm_min / row.spindle_rpm);
    expect(specFor(kang.id, rows).correction).toEqual(KANG_FACTORS.toSorted());
  });

  it('take in a lab’s own factor from a session, but no unknown column of a table', () => {
    const rows = withColumn('Pressure', (_, i) => 1 + (i % 3)).map(({ axial_n, feed_n, ...inputs }) => ({
      inputs,
      forces: { axial_n, feed_n },
    }));
    const factorsIn = (sessionId) =>
      withCorrectionFactors(
        { id: kang.id, correction: [] },
        observationsOf(rows).map((each, i) => ({ ...each, ...rows[i], sessionId })),
        fitOptions.parse({}),
        false,
      ).correction;
    expect(factorsIn(1)).toContain('Pressure');
    expect(factorsIn(null)).not.toContain('Pressure');
  });

  it('must not be none, and a power law has none', () => {
    const rows = measure(kang, Array(4).fill(paperTrials(kang)[0]), KANG_TRUTH);
    expect(() => fitRows(specFor(kang.id, rows), rows)).toThrow(/No factor varied/);
    expect(() => resolveModel({ id: 'power-law', correction: [] })).toThrow(/needs no correction/);
  });
});

describe('a corrected fit', () => {
  it('finds the exponent that the model misses, and disputes no other', () => {
    const calibration = fitRows(corrected, bent);
    const findings = exponentFindings(resolveModel(corrected), calibration);
    const disputed = findings.filter((finding) => finding.disputed);
    expect(disputed.map(({ output, factor }) => [output, factor])).toEqual([['axial_n', 'feed_mm_min']]);
    expect(disputed[0].correction.low).toBeLessThan(0.8);
    expect(disputed[0].correction.high).toBeGreaterThan(0.8);
    expect(disputeSentences(findings)).toEqual([
      expect.stringMatching(/axial force, the exponent of the feed rate is 1.66/),
    ]);
    expect(calibration.evidence.looMape).toBeLessThan(0.8 * fitRows({ id: kang.id }, bent).evidence.looMape);
  });

  it('stays with a model that is right', () => {
    const calibration = fitRows(corrected, sound);
    const findings = exponentFindings(resolveModel(corrected), calibration);
    expect(Math.max(...findings.map(({ correction }) => Math.abs(correction.value)))).toBeLessThan(0.06);
    expect(disputeSentences(findings)).toEqual(['These trials agree with all of the model’s exponents.']);
    expect([calibration.aicc, calibration.procedure]).toEqual([null, null]);
  });

  it('leaves to the model an exponent that it fits itself', () => {
    const [{ fit }, plain] = [fitRows(corrected, bent), fitRows({ id: kang.id }, sound)];
    expect(fit['axial_n.amplitude_um']).toMatchObject({ value: 0, status: 'held' });
    expect(fit['feed_n.amplitude_um'].status).toBe('fitted');
    expect(fit.a1.stderr).toBeLessThan(1.5 * plain.fit.a1.stderr);
  });

  it('weighs the prior again without each trial that it leaves out', () => {
    const { rows, factors } = liuTable();
    const spec = { id: 'liu-2019', correction: factors };
    const model = resolveModel(spec);
    const errors = rows.map((row, i) => {
      const { forces } = model.predict(row, fitRows(spec, rows.toSpliced(i, 1)).values);
      return Math.abs(forces.cutting_n / row.cutting_n - 1);
    });
    expect(fitRows(spec, rows).evidence.looMape).toBeCloseTo(mean(errors), 3);
  });

  it('leaves the scatter open above 60 %', () => {
    const rows = measure(kang, paperTrials(kang), KANG_TRUTH, { noise: 1.2, random: createRandom(3) });
    expect(fitRows(corrected, rows).evidence.uncertainty.scatter).toBeGreaterThan(0.9);
  });

  it('keeps an exponent that the user holds', () => {
    const held = { free: { 'axial_n.feed_mm_min': false }, set: { 'axial_n.feed_mm_min': 0.4 } };
    expect(fitRows(corrected, bent, held).fit['axial_n.feed_mm_min']).toMatchObject({ value: 0.4, status: 'held' });
  });

  const methods = [{}, { residuals: 'absolute' }, { loss: 'huber' }];
  it.each(PAPER_MODELS.flatMap(({ id }) => methods.map((method) => [id, method])))(
    'gives a set with a band for %s, %o',
    (id, method) => {
      const physics = resolveModel({ id });
      const rows = measure(physics, paperTrials(physics), defaultCoefficients(physics));
      const spec = specFor(id, rows);
      const [model, calibration] = [resolveModel(spec), fitRows(spec, rows, method)];
      expect(setProblem(model, calibration)).toBeUndefined();
      const truth = physics.predict(rows[0], defaultCoefficients(physics)).forces;
      for (const [output, { low, high }] of Object.entries(predictionBand(model, calibration, rows[0]))) {
        expect(low).toBeLessThan(truth[output]);
        expect(high).toBeGreaterThan(truth[output]);
      }
    },
  );

  it('has bands that hold new cuts in labs where those of the physics do not', () => {
    const scores = scoreRivals(kang, KANG_FACTORS, simulatedLabs(0.3, 8, 60), ['physics', 'correction']);
    expect(scores.correction.coverage).toBeGreaterThan(0.9);
    expect(scores.correction.coverage).toBeLessThan(0.99);
    expect(scores.correction.error).toBeLessThan(scores.physics.error);
  });
});

it('never takes a corrected set for the plain model', () => {
  const set = { model: corrected };
  expect(adoptedFor({ id: kang.id }, [set]).adopted).toBeNull();
  expect(adoptedFor({ id: kang.id, correction: [] }, [set])).toEqual({ spec: corrected, adopted: set });
});
