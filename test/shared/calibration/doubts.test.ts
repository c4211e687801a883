// @module-tag slow
import { describe, expect, test } from 'vitest';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';
import { DESIGNS, FAULTS, verdictRates, withMoreRubbing } from './verdict-rates.ts';

const KANG = { id: 'kang-2021' };
const LIU = { id: 'liu-2019' };
const ZHANG = { id: 'zhang-2013' };
const zhang = resolveModel(ZHANG);
const sound = fixtureRows('kang-2021-synthetic-trials');
const liu = fixtureRows('liu-2019-measured');
const zhangRows = measure(zhang, paperTrials(zhang), defaultCoefficients(zhang));
const times = (rows, factors) =>
  rows.map((row) => ({
    ...row,
    ...Object.fromEntries(Object.entries(factors).map(([key, by]) => [key, row[key] * by])),
  }));
const doubtsOf = (...fit) => fitRows(...fit).evidence.doubts.map(({ text }) => text);
const setOf = (...fit) => ({ name: 'June', ...fitRows(...fit) });

describe('units', () => {
  test.each([
    [KANG, sound, { feed_mm_min: 1e-3 }, /feed rate .* in m\/min, not mm\/min/],
    [KANG, sound, { spindle_rpm: 1 / 60 }, /spindle speed .* in rev\/s, not rpm/],
    [KANG, sound, { frequency_hz: 1e-3 }, /frequency is 16 Hz.* in kHz, not Hz/],
    [KANG, sound, { feed_n: 1e3 }, /^The feed force is about 1000 times larger.* in mN/],
    [ZHANG, zhangRows, { feed_mm_min: 1 / 60 }, /^The feed rate is .* in mm\/s, not mm\/min/],
    [LIU, liu, { cutting_speed_m_s: 60 }, /cutting speed .* in m\/min, not m\/s/],
    [LIU, liu, { cutting_n: 1 / 9.81 }, /cutting force is about 10 times smaller/],
  ])('names the one that is wrong, and the likely one: case %#', (spec, rows, factors, sentence) => {
    const { doubts } = fitRows(spec, times(rows, factors)).evidence;
    expect(doubts.filter(({ kind }) => kind === 'unit')).toEqual([
      { kind: 'unit', text: expect.stringMatching(sentence) },
    ]);
  });

  test('a feed per revolution under the feed rate', () => {
    const rows = sound.map((row) => ({ ...row, feed_mm_min: row.feed_mm_min / row.spindle_rpm }));
    expect(doubtsOf(KANG, rows)[0]).toMatch(/in mm\/rev, not mm\/min: that would be 20 to 50 mm\/min/);
  });

  test('one row in another unit is named', () => {
    const rows = sound.with(2, { ...sound[2], amplitude_um: 0.004 });
    expect(doubtsOf(KANG, rows)[0]).toMatch(/amplitude in Row 3 is 0.004 µm/);
  });

  test('where the unit leaves nothing to fit, the refusal names it', () => {
    expect(() => fitRows(KANG, times(sound, { depth_mm: 1000 }))).toThrow(/No observation is left.*it may be µm/);
  });

  test('another lab’s sizes raise no doubt', () => {
    expect(doubtsOf(KANG, times(sound, { axial_n: 4, feed_n: 4, feed_mm_min: 3, amplitude_um: 0.5 }))).toEqual([]);
  });

  test('a model without a scale has one once a set is adopted', () => {
    const rows = times(zhangRows, { axial_n: 1e-3 });
    expect(doubtsOf(ZHANG, rows)).toEqual([]);
    expect(doubtsOf(ZHANG, rows, { inUse: setOf(ZHANG, zhangRows) })[0]).toMatch(
      /1000 times smaller than the set “June”/,
    );
  });

  test('a set settles the doubt for later fits only if its unit was confirmed', () => {
    const rows = times(sound, { feed_mm_min: 1 / 60 });
    const confirmedUnits = ['feed_mm_min', 'axial_n', 'feed_n'];
    expect(doubtsOf(KANG, rows, { inUse: setOf(KANG, rows) })).toHaveLength(1);
    expect(doubtsOf(KANG, rows, { inUse: setOf(KANG, rows, { confirmedUnits }) })).toEqual([]);
  });
});

describe('trends', () => {
  const trendOf = (...fit) => fitRows(...fit).remarks.filter(({ kind }) => kind === 'trend');

  test('two factors share one remark', () => {
    const rows = measure(kang, paperTrials(kang), KANG_TRUTH, { noise: 0.02 }).map((row) => {
      const by = (row.feed_mm_min / 30) ** 0.4 * (row.spindle_rpm / 4500) ** 0.2;
      return times([row], { axial_n: by, feed_n: by })[0];
    });
    const [remark, ...others] = trendOf(KANG, rows);
    expect([remark.factors.toSorted(), others]).toEqual([['feed_mm_min', 'spindle_rpm'], []]);
  });

  test('a curve shows where a fitted exponent has taken the slope', () => {
    const rows = [3, 1, 8, 2, 6, 1.5, 4, 10].map((x, i) => ({ x, y: (5 + x * x) * (1 + 0.01 * (i % 2)) }));
    expect(trendOf({ id: 'power-law', factors: ['x'], outputs: ['y'] }, rows)[0].text).toMatch(
      /As “x” rises, the measured “y” curves away/,
    );
  });

  test('a condition that the model does not take', () => {
    const rows = zhangRows.map((row, i) => ({
      ...row,
      nose_radius_mm: 1 + (i % 2),
      axial_n: row.axial_n * 1.2 ** (i % 2),
    }));
    expect(trendOf(ZHANG, rows)[0].factors).toEqual(['nose_radius_mm']);
  });
});

describe('one point', () => {
  const extreme = sound.findIndex(({ fillet_radius_mm }) => fillet_radius_mm === 0.2);
  const spoiled = (rows, at) => rows.with(at, times([rows[at]], { axial_n: 2, feed_n: 2 })[0]);

  test('the value without it is that of the fit without it', () => {
    const { remarks, values } = fitRows(KANG, spoiled(sound, extreme));
    const without = fitRows(KANG, sound.toSpliced(extreme, 1)).values.a2;
    const [, from, to] = /changes a2 from (\S+) to (\S+)\. /.exec(remarks[0].text.replaceAll('−', '-'));
    expect([Number(from), Number(to)]).toEqual([expect.closeTo(without, 1), expect.closeTo(values.a2, 1)]);
    expect(remarks[0].cures).toEqual([{ kind: 'exclude', observationId: extreme + 1 }]);
  });

  test('the only trial at a level decides if it departs from the published value', () => {
    const rows = [...sound.slice(0, 16), sound[extreme]];
    expect(doubtsOf(KANG, rows)).toEqual([]);
    expect(doubtsOf(KANG, spoiled(rows, 16))).toEqual([expect.stringMatching(/Row 17 alone changes a2/)]);
  });

  test('an outlier in the middle of the trials decides nothing, and is the worst error', () => {
    const { evidence, remarks } = fitRows(KANG, spoiled(sound, 9));
    expect([evidence.doubts, remarks[0].kind]).toEqual([[], 'outlier']);
    expect(evidence.worstError).toBeCloseTo(-0.48, 1);
  });
});

describe('remarks', () => {
  test('name a power law’s coefficients in words, and once for both forces', () => {
    const { remarks } = fitRows({ id: 'power-law' }, sound.slice(0, 4));
    expect(remarks.filter(({ kind }) => kind === 'held')).toMatchObject([
      {
        text: expect.stringMatching(
          /^The feed rate exponent and the depth of cut exponent are held at 0, because every trial/,
        ),
        cures: [{ kind: 'queue', trials: [{}, {}] }],
      },
    ]);
    expect(remarks.map(({ text }) => text).join()).not.toMatch(/_/);
  });

  test('fold what differs only in its numbers, and carry their cures', () => {
    const changes = [{ feed_n: -1 }, { feed_n: -2.5 }, { axial_n: 0 }, { flags: { corrected: false } }];
    const { remarks } = fitRows(
      KANG,
      sound.map((row, i) => ({ ...row, ...changes[i] })),
    );
    expect(remarks.filter(({ text }) => /left out/i.test(text))).toMatchObject([
      { observationIds: [1, 2], cures: [] },
      { observationIds: [3], cures: [{ kind: 'absolute-residuals' }] },
      { observationIds: [4], cures: [{ kind: 'use-uncorrected' }] },
    ]);
  });
});

test.each([
  ['kang-2021', 20, 30],
  ['zhang-2013', 5, 100],
  ['liu-2019', 8, 100],
])('%s on %i trials: nine sound sessions in ten are good', (id, count, sessions) => {
  expect(verdictRates(resolveModel({ id }), { count, sessions }).good).toBeGreaterThanOrEqual(0.9);
});

test('a wrong exponent that the mean error lets pass is caught', () => {
  const rates = verdictRates(resolveModel(LIU), { count: 20, sessions: 50, fault: FAULTS['feed exponent off by 0.3'] });
  expect(rates.goodByErrors).toBeGreaterThan(0.9);
  expect(rates.good).toBeLessThan(0.1);
});

test('one large miss keeps a fit from being good, until it is excluded', () => {
  const rows = sound.with(1, times(sound, { axial_n: 0.5 })[1]);
  const { evidence, verdict } = fitRows(KANG, rows);
  expect(evidence).toMatchObject({ grade: 'fair', doubts: [] });
  expect(evidence.looMape).toBeLessThan(0.1);
  expect(verdict).toMatch(/largest is \d+ % \(Row 2\)\. That error is too large/);
  expect(fitRows(KANG, rows.with(1, { ...rows[1], flags: { excluded: true } })).evidence.grade).toBe('good');
});

test('verification trials in another unit are named as such', () => {
  const rows = [...sound, ...times(sound.slice(0, 3), { feed_n: 1e-3 })];
  expect(doubtsOf(KANG, rows, { verification: [21, 22, 23] })).toEqual([
    expect.stringMatching(/^Among the verification trials: The feed force .* in kN/),
  ]);
});

test('where two units would explain the numbers, both are named', () => {
  const li = resolveModel({ id: 'li-2018' });
  const rows = times(measure(li, paperTrials(li), defaultCoefficients(li)), { feed_mm_min: 1 / 60 });
  expect(fitRows({ id: li.id }, rows).verdict).toMatch(/it may be in\/min or mm\/s/);
});

test('a multiplier that divides the force is held at its upper bound when its term vanishes', () => {
  const rows = times(sound, { axial_n: 1e-3 }).map(({ feed_n: _, ...row }) => row);
  const { evidence, before } = fitRows(KANG, rows);
  expect(evidence.mape).toBeLessThan(before.mape);
});

test('one trial of Li’s plan decides K1, and two more like it make the session good', () => {
  const good = (design) =>
    verdictRates(resolveModel({ id: 'li-2018' }), { count: 7, sessions: 5, scale: 300, design }).good;
  expect(good(DESIGNS['the paper’s plan'])).toBe(0);
  expect(good(withMoreRubbing)).toBeGreaterThanOrEqual(0.8);
});
