// @module-tag slow
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { effects } from '../../../src-shared/results/effects.ts';
import { predictionMargin } from '../../../src-shared/results/linear-model.ts';
import { combinations } from '../../../src-shared/results/surface.ts';
import { root } from '../../support/files.ts';
import { tableOf } from '../../support/result-tables.ts';

const HAS_STATSMODELS = 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("statsmodels"))';
const python = ['/usr/bin/python3', 'python3', 'python'].find(
  (name) => spawnSync(name, ['-c', HAS_STATSMODELS]).status === 0,
);

const random = createRandom(3);
const records = combinations([
  ['A', [10, 20, 50]],
  ['B', [1, 2, 3, 7]],
  ['K', ['dry', 'mist', 'wet']],
]).flatMap(({ A, B, K }) =>
  Array.from({ length: Math.floor(4 * random.uniform()) }, () => {
    const y = 5 + 0.1 * A + B + 0.01 * A * B * K.length + 2 * random.normal();
    return { A, B, K, y };
  }),
);

const [a, b, k] = ['A', 'B', 'K'].map((name) => `C(${name}, Sum)`);
const [x, z] = ['I((A - 30) / 20)', 'I((B - 4) / 3)'];
const FORMULAS = {
  main: { A: a, B: b, K: k },
  interactions: { A: a, B: b, K: k, 'A:B': `${a}:${b}`, 'A:K': `${a}:${k}`, 'B:K': `${b}:${k}` },
  quadratic: {
    A: x,
    B: z,
    K: k,
    'A^2': 'I(((A - 30) / 20) ** 2)',
    'B^2': 'I(((B - 4) / 3) ** 2)',
    'A:B': `${x}:${z}`,
    'A:K': `${x}:${k}`,
    'B:K': `${z}:${k}`,
  },
};

test.skipIf(!python)(
  'an unbalanced design agrees with statsmodels for every kind of terms',
  { timeout: 120_000 },
  () => {
    const formulas = Object.values(FORMULAS).map((terms) => `y ~ ${Object.values(terms).join(' + ')}`);
    const input = JSON.stringify({ records, formulas });
    const answers = JSON.parse(execFileSync(python, [join(root, 'test/support/statsmodels-anova.py')], { input }));
    const near = (value) => (value === null ? null : expect.closeTo(value, 7));
    for (const [i, [terms, names]] of Object.entries(FORMULAS).entries()) {
      const { anova, margin, ...fit } = answers[i];
      const result = effects(tableOf(['A', 'B', 'K'], records), { response: 'y', factors: ['A', 'B', 'K'], terms });
      expect(result.anova).toMatchObject(
        Object.entries({ ...names, residual: 'Residual' }).map(([term, name]) => {
          const { df, sum_sq, F, 'PR(>F)': p } = anova[name];
          return { term, df, ss: near(sum_sq), f: near(F), p: near(p) };
        }),
      );
      expect(result).toMatchObject({
        r2: near(fit.r2),
        adjustedR2: near(fit.adjustedR2),
        predictedR2: near(fit.predictedR2),
      });
      expect(predictionMargin(result.model, records[0])).toBeCloseTo(margin, 7);
      expect(result.notes.join()).toContain('type III');
    }
  },
);
