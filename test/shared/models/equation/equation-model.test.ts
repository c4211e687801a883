import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import temml from 'temml';
import { describe, expect, test } from 'vitest';
import { predictionBand } from '../../../../src-shared/calibration/band.ts';
import { rankModels } from '../../../../src-shared/calibration/ranking.ts';
import { modelSpec } from '../../../../src-shared/contract/common.ts';
import { checkForSessions } from '../../../../src-shared/equations/names.ts';
import { equationWarnings } from '../../../../src-shared/equations/warnings.ts';
import { oneLine } from '../../../../src-shared/models/equation/equation-spec.ts';
import { equationFormulas } from '../../../../src-shared/models/equation/typeset.ts';
import { defaultCoefficients } from '../../../../src-shared/models/model.ts';
import { resolveModel } from '../../../../src-shared/models/registry.ts';
import { forecast } from '../../../../src-shared/prediction/forecast.ts';
import { root } from '../../../support/files.ts';
import { fitRows, fixtureRows, kang, measure, paperTrials, taskOf } from '../../calibration/synthetic.ts';
import { KANG_END_FACE } from './kang-end-face.ts';
import { typedSpec } from './typed.ts';

const ROWS = fixtureRows('kang-2021-synthetic-trials');
const OURS = 'axial_n = c * feed_mm_min^p / (1 + k * amplitude_um)';
const TRUTH = { c: 2, p: 0.6, k: 0.15 };
const grid = (amplitudes) =>
  [20, 30, 45, 70].flatMap((feed_mm_min) => amplitudes.map((amplitude_um) => ({ feed_mm_min, amplitude_um })));
const measured = (trials, options) => measure(resolveModel(typedSpec(OURS)), trials, TRUTH, options);

describe('Kang’s end-face force, typed', () => {
  const spec = typedSpec(KANG_END_FACE, { a0: 0.617, a1: 0.261, a2: -0.393 });
  const typed = resolveModel(spec);

  test('matches the built-in one to 12 digits', () => {
    for (const inputs of [...paperTrials(kang), ...fixtureRows('kang-2021')]) {
      const { end_face_n } = kang.predict(inputs, defaultCoefficients(kang)).details;
      expect(typed.predict(inputs, defaultCoefficients(typed)).forces.axial_n / end_face_n).toBeCloseTo(1, 12);
    }
  });

  test('gives the fit and the band of the built-in one with its fillet switched off', () => {
    const rows = ROWS.map(({ feed_n, ...row }) => row);
    const [ours, theirs] = [fitRows(spec, rows), fitRows({ id: kang.id }, rows, { set: { wa: 1e-8 } })];
    for (const name of ['a0', 'a1', 'a2']) {
      expect(ours.fit[name].value / theirs.fit[name].value).toBeCloseTo(1, 4);
      expect(ours.fit[name].stderr / theirs.fit[name].stderr).toBeCloseTo(1, 4);
    }
    const beyond = { ...rows[0], amplitude_um: 20 };
    expect(predictionBand(typed, ours, beyond).axial_n.high).toBeCloseTo(
      predictionBand(kang, theirs, beyond).axial_n.high,
      3,
    );
  });

  test('is the text in the manual', () => {
    expect(readFileSync(join(root, 'docs/equations.md'), 'utf8')).toContain(KANG_END_FACE);
  });
});

describe('a fit', () => {
  test.each(['relative', 'absolute'])(
    'of a typed power law from starts of 1 is the built-in one, with %s residuals',
    (residuals) => {
      const ours = fitRows(typedSpec('axial_n = c * spindle_rpm^p * feed_mm_min^q'), ROWS, { residuals });
      const theirs = fitRows({ id: 'power-law', factors: ['spindle_rpm', 'feed_mm_min'], outputs: ['axial_n'] }, ROWS, {
        residuals,
      });
      expect(ours.fit.p.value).toBeCloseTo(theirs.fit.spindle_rpm.value, 5);
      expect(ours.fit.p.stderr).toBeCloseTo(theirs.fit.spindle_rpm.stderr, 5);
      expect(ours.evidence.looMape).toBeCloseTo(theirs.evidence.looMape, 2);
      if (residuals === 'relative') expect(ours.fit.c.low / theirs.fit.c.low).toBeCloseTo(1, 4);
    },
  );

  test('keeps trials without vibration, and those where the starts give zero or less', () => {
    const rows = [0, 1, 2, 4, 8].map((amplitude_um) => ({ amplitude_um, axial_n: 20 - 2 * amplitude_um }));
    const { values, points } = fitRows(typedSpec('axial_n = a - b * amplitude_um'), rows);
    expect(points).toHaveLength(5);
    expect(values).toEqual({ a: expect.closeTo(20, 8), b: expect.closeTo(2, 8) });
  });

  test('finds a coefficient that the starts hide, and one that is zero', () => {
    const rows = [1, 2, 3, 5, 8].map((depth_mm) => ({ depth_mm, axial_n: 3 * depth_mm ** 0.7 }));
    const { fit } = fitRows(typedSpec('axial_n = F0 + k * depth_mm^p', { k: 0 }), rows);
    expect([fit.F0, fit.k, fit.p]).toMatchObject(
      [0, 3, 0.7].map((value) => ({ status: 'fitted', value: expect.closeTo(value, 6) })),
    );
  });

  test.each([
    ['never changes', [4, 4, 4]],
    ['changes only by the noise of its measurement', [3.95, 4, 4.06]],
  ])('holds a coefficient at its start if its factor %s, and names the trial that would free it', (_, amplitudes) => {
    const { fit } = fitRows(typedSpec(OURS, { k: 0.1 }), measured(grid(amplitudes)));
    expect(fit.k).toMatchObject({
      status: 'undetermined',
      value: 0.1,
      reason: expect.stringMatching(/add a trial at amplitude/),
    });
    expect(fit.p.value).toBeCloseTo(0.6, 1);
  });

  test('stops at a bound, and says so', () => {
    const { fit } = fitRows(typedSpec(OURS, { p: { min: 0, max: 0.4 } }), measured(grid([0, 4, 8])));
    expect(fit.p).toMatchObject({ status: 'bound', value: 0.4 });
  });

  test('takes a correction, which finds the factor that the equation lacks', () => {
    const spec = {
      ...typedSpec('axial_n = c * feed_mm_min^p'),
      correction: ['fillet_radius_mm', 'spindle_rpm', 'amplitude_um'],
    };
    // Kang's end-face force falls as n^(-12/13).
    expect(fitRows(spec, ROWS).values['axial_n.spindle_rpm']).toBeCloseTo(-0.9, 1);
  });

  test('is ranked with the saved equations that give the same force', () => {
    const equations = [
      typedSpec('axial_n = c * feed_mm_min', {}, 'Plain').equation,
      typedSpec('feed_n = c', {}, 'Other').equation,
    ];
    const [{ models }] = rankModels({
      ...taskOf(typedSpec(OURS), measured(grid([1, 3, 9, 20]), { noise: 0.01 })),
      equations,
    }).contests;
    const names = models.map(({ name }) => name);
    expect(names[0]).toBe('Ours');
    expect(names).toEqual(expect.arrayContaining(['Plain', 'Power law', 'Kang 2021']));
    expect(names).not.toContain('Other');
  });
});

test('predicts nothing before a fit, and never a negative or infinite force', () => {
  const model = resolveModel(typedSpec('u = 1 / amplitude_um; axial_n = c * u'));
  const at = (amplitude_um, set) => forecast({ model, set: set && { values: set, evidence: null } }, { amplitude_um });
  expect(at(2, null).reason).toMatch(/until it is calibrated/);
  expect(at(2, { c: 8 })).toMatchObject({ forces: { axial_n: 4 }, details: { u: 0.5 } });
  expect(at(0, { c: 8 }).reason).toMatch(/no number for u/);
  expect(at(2, { c: -8 }).reason).toMatch(/negative force/);
});

test.each([
  ['Fa = c * depth_mm', /column 1: “Fa” is not a force/],
  ['feed_n = mu * axial_n', /column 15: “axial_n” is not known before the cut/],
  ['axial_n = 3 * depth_mm', /no coefficient/],
])('a session cannot have %s', (text, message) =>
  expect(() => checkForSessions(typedSpec(text).equation)).toThrow(message),
);

test.each([
  [{ text: 'axial_n = c *' }, /Line 1, column 14/],
  [{ coefficients: [{ name: 'z', start: 1 }] }, /does not fit/],
  [{ coefficients: [{ name: 'c', start: 1, min: 2 }] }, /below its lower bound of 2/],
])('a damaged spec is refused at the door: %j', (change, message) => {
  const { id, equation } = typedSpec('axial_n = c');
  expect(modelSpec.safeParse({ id, equation: { ...equation, ...change } }).error.issues[0].message).toMatch(message);
});

test.each([
  ['feed_mm_mn', 'Did you mean feed_mm_min?'],
  ['Amplitude', 'Did you mean amplitude_um?'],
  ['depth_um', 'Did you mean depth_mm?'],
  ['VC', 'Did you mean vc?'],
  ['e^depth_mm', 'write exp('],
  ['tan(grain_half_angle_deg)', 'takes radians'],
  ['k1 * alpha * beta2 * Ks * scale * offset * vf * tan(grain_half_angle_deg * pi / 180)', undefined],
])('warns of %s: %s', (factor, warning) => {
  const found = equationWarnings(typedSpec(`axial_n = c * ${factor}`).equation, ['vc']);
  expect(found).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

describe('typesetting', () => {
  const texOf = (text, values) =>
    equationFormulas(typedSpec(text).equation, values).groups[0].formulas.map(({ tex }) => tex);
  const bare = (tex) => tex.replace(/\\left|\\right| /g, '');

  test.each([
    ['y = a - (b - c)', {}, 'y=a-(b-c)'],
    ['y = (-a)^b * -c^2', {}, 'y={(-a)}^{b}\\cdot(-{c}^{2})'],
    ['y = (a / b)^k1', {}, 'y={(\\frac{a}{b})}^{k_{1}}'],
    ['axial_n = c^2 * depth_mm - k', { c: 2e-7, k: -3 }, 'F_{a}={(2\\times10^{-7})}^{2}\\cdota_{p}-(-3)'],
    ['y = 1e-6^2 * 1.23456e9 * 0.25', {}, 'y={(10^{-6})}^{2}\\cdot1.23456\\times10^{9}\\cdot0.25'],
    ['y = A * amplitude_um', {}, 'y=A\\cdot\\text{amplitude\\_um}'],
  ])('%s keeps its meaning', (text, values, expected) => expect(bare(texOf(text, values)[0])).toBe(expected));

  test('gives valid TeX, in which a name stays text', () => {
    for (const tex of texOf(`${KANG_END_FACE}\ny = abs(log10(alpha)) + pow(μ_1, '\\href{x}{%}') + 力 * π`)) {
      expect(temml.renderToString(tex, { throwOnError: true })).not.toContain('href=');
    }
  });
});

test('one line of text means the same as the whole', () => {
  const { equation } = typedSpec("# First\nu = k * # half\n  'No. #1';\n\naxial_n = u");
  expect(oneLine(equation)).toBe("u = k * 'No. #1'; axial_n = u");
});

test.each([
  ['axial_n = c * exp(k * spindle_rpm)', { c: 3, k: 2e-4 }],
  ['axial_n = c * exp(-k * spindle_rpm)', { c: 30, k: 4e-4 }],
  ['axial_n = c * sqrt(k - spindle_rpm / 2500)', { c: 8, k: 3 }],
])('loses no row of %s to a start of 1', (text, truth) => {
  const spec = typedSpec(text);
  const trials = [2000, 2400, 3000, 4000, 5000, 6000].map((spindle_rpm) => ({ spindle_rpm }));
  const rows = measure(resolveModel(spec), trials, truth, { noise: 0 });
  const { values, evidence } = fitRows(spec, rows);
  expect(evidence.observations).toHaveLength(6);
  expect(values.k / truth.k).toBeCloseTo(1, 5);
  expect(rankModels(taskOf(spec, rows)).contests[0].models.map(({ name }) => name)).toContain('Ours');
});
