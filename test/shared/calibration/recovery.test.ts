import { describe, expect, test } from 'vitest';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { PAPER_MODELS, resolveModel } from '../../../src-shared/models/registry.ts';
import { fullGrid } from '../../../src-shared/quantities/levels.ts';
import { typedSpec } from '../models/equation/typed.ts';
import { coverage } from './coverage.ts';
import { fitRows, KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';

const POWER = { id: 'power-law', factors: ['spindle_rpm', 'feed_mm_min'], outputs: ['axial_n'] };
const POWER_TRUTH = { c: 400, spindle_rpm: -0.8, feed_mm_min: 0.9 };
const BOTH = { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n', 'feed_n'] };
const BOTH_TRUTH = { 'axial_n.c': 0.3, 'axial_n.feed_mm_min': 0.9, 'feed_n.c': 0.5, 'feed_n.feed_mm_min': 0.8 };
const li = resolveModel({ id: 'li-2018' });

function expectRecovered({ fit }, truth, names) {
  for (const name of names) {
    expect(fit[name].status, name).toBe('fitted');
    expect(Math.abs(fit[name].value - truth[name]) / fit[name].stderr, name).toBeLessThan(3.5);
  }
}

describe.each([10, 0.1])('with every scale %f times the start', (factor) => {
  test.each(PAPER_MODELS.map((model) => [model.id, model]))('%s is recovered on its paper’s plan', (id, model) => {
    const scales =
      model.linearIn ?? model.coefficients.filter(({ free, scale }) => free && scale === 'log').map(({ name }) => name);
    const truth = defaultCoefficients(model);
    for (const name of scales) truth[name] *= factor;
    const result = fitRows({ id }, measure(model, paperTrials(model), truth));
    const exponents = model.coefficients
      .filter(({ free, scale }) => free && scale === 'linear')
      .map(({ name }) => name);
    expectRecovered(result, truth, [...scales, ...exponents]);
    expect(result.evidence.mape).toBeLessThan(0.05);
  });

  test('the power law is recovered', () => {
    const truth = { ...POWER_TRUTH, c: factor * POWER_TRUTH.c };
    const rows = measure(resolveModel(POWER), paperTrials(kang), truth);
    expectRecovered(fitRows(POWER, rows, { set: POWER_TRUTH }), truth, Object.keys(truth));
  });

  test('Li’s χ is recovered too, from precise trials in the ploughing regime', () => {
    const feeds = Array.from({ length: 16 }, (_, i) => 60 * 1.17 ** i);
    const trials = fullGrid({ spindle_rpm: [10_000, 15_000], depth_mm: [0.005], feed_mm_min: feeds });
    const truth = Object.fromEntries(li.coefficients.map(({ name, value }) => [name, factor * value]));
    const rows = measure(
      li,
      trials.map((trial) => ({ ...paperTrials(li)[0], ...trial })),
      truth,
      { noise: 0.002 },
    );
    expectRecovered(fitRows({ id: li.id }, rows), truth, Object.keys(truth));
  });
});

describe('over 1,000 seeded sessions, 95 % intervals and bands', { tags: 'slow' }, () => {
  function expectCoverage([least, most], ...session) {
    const shares = Object.entries(coverage(...session));
    expect(shares.length).toBeGreaterThan(1);
    const isOutside = (percent) => percent < least - 0.05 || percent > most + 0.05;
    expect(shares.filter(([, share]) => isOutside(100 * share))).toEqual([]);
  }

  test.each(PAPER_MODELS)('cover 93.6 to 95.8 % for $name', (model) => {
    const truth = model === kang ? KANG_TRUTH : defaultCoefficients(model);
    expectCoverage([93.6, 95.8], model, { id: model.id }, paperTrials(model), truth);
  });

  test('cover 94.0 to 95.0 % for a typed equation', () => {
    const spec = typedSpec('axial_n = c * (feed_mm_min / spindle_rpm)^p / (1 + k * amplitude_um)');
    expectCoverage([94, 95], resolveModel(spec), spec, paperTrials(kang), { c: 900, p: 0.9, k: 0.1 });
  });

  test('cover 93 to 97 % for two forces, one four times as noisy', () => {
    const noise = { axial_n: 0.02, feed_n: 0.08 };
    expectCoverage([93, 97], resolveModel(BOTH), BOTH, paperTrials(kang), BOTH_TRUTH, { noise });
  });

  test('cover 93 to 97 % for a power law on only six trials', () => {
    const trials = [0, 1, 3, 8, 10, 11].map((i) => paperTrials(kang)[i]);
    expectCoverage([93, 97], resolveModel(POWER), POWER, trials, POWER_TRUTH);
  });
});
