import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { baselineAt } from '../../../src-shared/results/baseline-at.ts';
import { compare } from '../../../src-shared/results/compare.ts';
import { reductionOf } from '../../../src-shared/results/reduction.ts';
import { tableOf } from '../../support/result-tables.ts';

const FACTORS = ['feed', 'amplitude_um', 'frequency_hz', 'coolant', 'power', 'process'];
const cut = (feed, amplitude_um, force, more = {}) => ({ feed, amplitude_um, force, ...more });
const compared = (records, request = {}) => compare(tableOf(FACTORS, records), { response: 'force', ...request });
const reductions = ({ pairs }) => pairs.map(({ reduction }) => Number(reduction.toFixed(6)));

describe('pairing', () => {
  test.each([[{}], [{ frequency_hz: 0 }], [{ frequency_hz: 20_000 }]])(
    'amplitudes share a baseline with %o',
    (idle) => {
      const result = compared([
        cut(10, 8, 10, { frequency_hz: 28_000 }),
        cut(10, 4, 15, { frequency_hz: 20_000 }),
        cut(10, 0, 20, idle),
      ]);
      expect(reductions(result)).toEqual([0.25, 0.5]);
      expect(result.pairs[0]).toMatchObject({
        baseline: 20,
        value: 15,
        low: null,
        high: null,
        noInterval: 'No repeats',
      });
      expect(result.unpaired).toEqual([]);
    },
  );

  test('names what has no partner, on either side', () => {
    const { pairs, unpaired } = compared([
      cut(10, 5, 8),
      cut(20, 0, 30),
      { feed: 20, force: 9 },
      cut(30, 0, 0),
      cut(30, 5, 1),
    ]);
    expect(pairs).toEqual([]);
    expect(unpaired.map(({ conditions, reason, rows }) => [conditions.feed, reason, rows])).toEqual([
      [10, 'No baseline', ['row 1']],
      [20, 'amplitude_um is not given', ['row 3']],
      [30, 'Its baseline measured 0', ['row 5']],
      [20, 'A baseline with nothing to compare', ['row 2']],
    ]);
  });

  test('against a named level, the vibration must agree', () => {
    const [dry, wet] = [{ coolant: 'dry' }, { coolant: 'wet' }];
    const records = [
      cut(10, 0, 20, { ...dry, frequency_hz: 20_000 }),
      cut(10, 0, 18, wet),
      cut(10, 5, 10, dry),
      cut(10, 5, 12, wet),
      cut(10, 8, 7, wet),
    ];
    const result = compared(records, { baseline: { factor: 'coolant', level: 'dry' } });
    expect(reductions(result)).toEqual([0.1, -0.2]);
    expect(result.unpaired.map(({ conditions }) => conditions.amplitude_um)).toEqual([8]);
  });

  test('a factor that is only off at the baselines does not prevent a pair, and that is said', () => {
    const result = compared([
      cut(10, 0, 20, { power: 0, process: 'CG' }),
      cut(10, 5, 10, { power: 40, process: 'UAG' }),
    ]);
    expect(reductions(result)).toEqual([0.5]);
    expect(result.notes).toEqual([
      expect.stringMatching(/^power differs only/),
      expect.stringMatching(/^process differs only/),
    ]);
  });

  test('a factor that changed along with the vibration does prevent it', () => {
    const result = compared([cut(10, 0, 20, { coolant: 'dry' }), cut(10, 5, 10, { coolant: 'wet' })]);
    expect(result.pairs).toEqual([]);
    expect(result.notes.join()).toContain('share no value of coolant');
  });

  test('skips rows that are left out, and the noise of a converted unit', () => {
    expect(
      reductions(compared([cut(0.3, 0, 20), cut(0.1 + 0.2, 5, 10), cut(0.3, 5, 99, { leftOut: 'excluded' })])),
    ).toEqual([0.5]);
  });

  test('a session of one amplitude lists every condition as unpaired', () => {
    const table = tableOf(FACTORS, [
      { feed: 1, force: 2 },
      { feed: 2, force: 3 },
    ]);
    const constants = [{ column: { key: 'amplitude_um', label: 'Amplitude', unit: 'µm', kind: 'factor' }, value: 5 }];
    const { unpaired, notes } = compare({ ...table, constants }, { response: 'force' });
    expect(unpaired).toHaveLength(2);
    expect(notes).toEqual(['No row is a baseline: none has Amplitude 0 µm.']);
  });

  test('every vibrated condition is paired or named, in any order of rows', () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(2), fc.integer({ min: 1, max: 50 })), {
      minLength: 1,
    });
    const property = fc.property(rows, (cuts) => {
      const records = cuts.map((values) => cut(...values));
      const result = compared(records);
      const vibrated = new Set(
        cuts.filter(([, amplitude]) => amplitude).map(([feed, amplitude]) => `${feed} ${amplitude}`),
      );
      expect([...result.pairs, ...result.unpaired].filter(({ conditions }) => conditions.amplitude_um)).toHaveLength(
        vibrated.size,
      );
      expect(reductions(compared(records.toReversed()))).toEqual(reductions(result));
    });
    return fc.assert(property, { seed: 1 });
  });
});

describe('the interval', () => {
  test('is Student’s where both sides scatter by the same share', () => {
    // Both have a relative deviation of 0.1, so the error of the logarithm is 0.1 √(2/3), and t(4) is 2.776445.
    const { reduction, low, high } = reductionOf([18, 20, 22], [9, 10, 11]);
    const factor = Math.exp(2.776445 * 0.1 * Math.sqrt(2 / 3));
    expect([reduction, low, high]).toEqual([
      0.5,
      expect.closeTo(1 - 0.5 * factor, 6),
      expect.closeTo(1 - 0.5 / factor, 6),
    ]);
  });

  test.each([
    [[20], [9, 11], 'The baseline has no repeat'],
    [[19, 21], [10], 'Only the baseline has repeats'],
    [[0.3, 0.3, 0.3], [0.1, 0.1, 0.1], 'The repeats are identical'],
    [[19, 21], [-1, 2], 'The values reach zero'],
  ])('is not given for %j and %j', (baselines, values, noInterval) => {
    expect(reductionOf(baselines, values)).toMatchObject({ low: null, high: null, noInterval });
  });

  test('does not take the passes of one run for repeats', () => {
    const passes = (runId, amplitude, forces) => forces.map((force) => cut(10, amplitude, force, { runId }));
    const once = [...passes(1, 0, [19, 20, 21]), ...passes(2, 5, [9, 11])];
    expect(compared(once).pairs[0]).toMatchObject({ reduction: 0.5, low: null, baselineRepeats: 1 });
    const twice = compared([...once, ...passes(3, 0, [24]), ...passes(4, 5, [13])]);
    expect(twice.pairs[0]).toMatchObject({ baseline: 22, value: 11.5, ...reductionOf([20, 24], [10, 13]) });
    expect(twice.notes).toEqual([expect.stringContaining('7 rows count as 4 independent values')]);
  });

  const cases = [2, 3, 5].flatMap((repeats) =>
    ['equal', 'proportional'].flatMap((scatter) =>
      [0.1, 0.4, 0.7].map((reduction) => ({ repeats, scatter, reduction })),
    ),
  );
  test.each(cases)('covers 93 to 97 %: $repeats repeats, $scatter scatter, reduction $reduction', (each) => {
    const { repeats, scatter, reduction } = each;
    const random = createRandom(cases.indexOf(each));
    const draw = (mean) =>
      Array.from({ length: repeats }, () => mean + 0.06 * (scatter === 'equal' ? 1 : mean) * random.normal());
    const intervals = Array.from({ length: 5000 }, () => reductionOf(draw(1), draw(1 - reduction)));
    const coverage =
      intervals.filter(({ low, high }) => low <= reduction && reduction <= high).length / intervals.length;
    expect(coverage).toBeGreaterThan(0.93);
    expect(coverage).toBeLessThan(0.97);
  });
});

test.each([
  [5, 2],
  [2, 5],
])('the interval covers 92 to 99 %% with %i baselines and %i cuts', (baselines, cuts) => {
  const random = createRandom(baselines);
  for (const [reduction, sd] of [
    [0.1, 0.06],
    [0.7, 0.06],
    [0.7, 0.018],
  ]) {
    const draw = (length, mean, size) => Array.from({ length }, () => mean + size * random.normal());
    const intervals = Array.from({ length: 10_000 }, () =>
      reductionOf(draw(baselines, 1, 0.06), draw(cuts, 1 - reduction, sd)),
    );
    const coverage =
      intervals.filter(({ low, high }) => low <= reduction && reduction <= high).length / intervals.length;
    expect(coverage).toBeGreaterThan(0.92);
    expect(coverage).toBeLessThan(0.99);
  }
});

describe('the baseline of a cut that is being made', () => {
  const table = {
    ...tableOf(FACTORS, [cut(10, 0, 20), cut(10, 0, 22), cut(20, 0, 40), cut(10, 5, 9)]),
    constants: [{ column: { key: 'depth' }, value: 0.1 }],
  };
  const at = (more, simulated = false) =>
    baselineAt(table, 'force', {
      conditions: { feed: 10, depth: 0.1, amplitude_um: 7.3, frequency_hz: 2e4, ...more },
      simulated,
    });

  test('is the mean of the runs without vibration at its conditions', () => {
    expect(at({})).toEqual({ mean: 21, repeats: 2 });
    expect(at({ feed: 20 })).toEqual({ mean: 40, repeats: 1 });
  });

  test('does not exist at other conditions, for a baseline, or across simulated and real', () => {
    expect([at({ feed: 15 }), at({ depth: 0.2 }), at({ amplitude_um: 0 }), at({}, true)]).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });
});
