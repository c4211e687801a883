import { expect, test } from 'vitest';
import { screeningRemarks } from '../../../src-shared/calibration/screening.ts';
import { centralConditions } from '../../../src-shared/quantities/levels.ts';
import { fitRows, fixtureRows, taskOf } from './synthetic.ts';

const [row] = fixtureRows('kang-2021-synthetic-trials');

test.each([
  [{ flags: { corrected: false } }, 'uncorrected', 'use-uncorrected'],
  [{ flags: { excluded: true } }, 'excluded', 'include'],
  [{ axial_n: 0 }, 'zero-force', 'absolute-residuals'],
  [{ amplitude_um: 0 }, 'outside-model', undefined],
])('%j is left out as %s, and its cure does not depend on the wording', (change, reason, cure) => {
  const [observation] = taskOf({ id: 'kang-2021' }, [{ ...row, ...change }]).observations;
  expect(observation.reasons).toEqual([reason]);
  expect(screeningRemarks([{ ...observation, note: 'Other words.' }])[0].cures[0]?.kind).toBe(cure);
});

test('the central conditions are the medians of the rows that have each key', () => {
  const rows = [{ a: 1 }, { a: 2 }, { a: 3, b: 30 }, { a: 4, b: 10 }, { a: 5, b: 20, c: 7 }];
  expect(centralConditions(rows, ['a', 'b', 'c', 'd'])).toEqual({ a: 3, b: 20, c: 7 });
});

test('a force within two standard errors of zero is named, and is fitted as before', () => {
  const spec = { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n'] };
  const fitWith = (error, options) => {
    const rows = [0.08, 9, 10].map((axial_n, i) => ({
      feed_mm_min: [300, 600, 600][i],
      axial_n,
      flags: { errors: { axial_n: error } },
    }));
    return fitRows(spec, rows, options);
  };
  const named = ({ remarks }) => remarks.filter(({ kind }) => kind === 'near-zero');
  const [noisy, clear] = [fitWith(0.05), fitWith(0.039)];
  expect(named(noisy)).toMatchObject([
    {
      text: expect.stringContaining('of zero in Row 1 (0.08 ± 0.05 N).'),
      cures: [{ kind: 'exclude', observationId: 1 }, { kind: 'absolute-residuals' }],
    },
  ]);
  expect(named(clear)).toEqual([]);
  expect(noisy.values).toEqual(clear.values);
  expect([clear, noisy].map(({ verdict }) => verdict.includes('too few'))).toEqual([true, false]);
  expect(fitWith(0.05, { residuals: 'absolute' }).verdict).not.toContain('only noise');
});
