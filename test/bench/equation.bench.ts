import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { coverage } from '../shared/calibration/coverage.ts';
import { fitRows, fixtureRows, kang, paperTrials } from '../shared/calibration/synthetic.ts';
import { KANG_END_FACE } from '../shared/models/equation/kang-end-face.ts';
import { NIST_EQUATIONS, nistProblem } from '../shared/models/equation/nist-equations.ts';
import { typedSpec } from '../shared/models/equation/typed.ts';
import { exponentGap, FORCE_TABLES } from '../shared/models/equation/typed-power-laws.ts';
import { cliJson } from '../support/cli.ts';
import { hasNist, hasSharedData, temporaryFolder } from '../support/files.ts';
import { medianMs, report } from './report.ts';

const folder = temporaryFolder();
const solved = [];
for (const name of hasNist ? Object.keys(NIST_EQUATIONS) : []) {
  for (const start of [1, 2]) {
    const { csv, options, digitsOf } = nistProblem(name, start);
    const path = join(folder, `${name}.csv`);
    writeFileSync(path, csv);
    const digits = await cliJson('calibrate', path, ...options).then(digitsOf, () => ({ values: 0, errors: 0 }));
    solved.push({ name, start, ...digits });
  }
}

if (hasNist) {
  const met = solved.filter(({ values, errors }) => values >= 4 && errors >= 3);
  report('NIST problems and starts met through --equation', met.length, `of ${solved.length}`);
  report('Parameters, fewest digits', Math.min(...solved.map(({ values }) => values)), 'digits', { atLeast: 4 });
  const others = solved.filter(({ name }) => name !== 'Lanczos1');
  report('Standard errors but Lanczos1’s, fewest digits', Math.min(...others.map(({ errors }) => errors)), 'digits', {
    atLeast: 3,
  });
  for (const { name, start, errors } of solved.filter((each) => each.name === 'Lanczos1' || !met.includes(each))) {
    report(`${name} from start ${start}, standard errors`, errors, 'digits', { atLeast: 3 });
  }
}

if (hasSharedData) {
  const gaps = [];
  for (const table of FORCE_TABLES) {
    for (const residuals of ['relative', 'absolute']) gaps.push(await exponentGap(table, residuals));
  }
  report(
    'Typed power laws from starts of 1 that match the built-in one',
    gaps.filter((gap) => gap < 1e-5).length,
    `of ${gaps.length}`,
  );
}

const spec = typedSpec('axial_n = c * (feed_mm_min / spindle_rpm)^p / (1 + k * amplitude_um)');
for (const [name, share] of Object.entries(
  coverage(resolveModel(spec), spec, paperTrials(kang), { c: 900, p: 0.9, k: 0.1 }),
)) {
  report(`Coverage over 1,000 sessions: ${name}`, 100 * share, '%', { atLeast: 93, atMost: 97 });
}
const rows = fixtureRows('kang-2021-synthetic-trials');
const endFace = typedSpec(KANG_END_FACE, { a0: 0.617, a1: 0.261, a2: -0.393 });
report(
  '20-trial fit of Kang’s end face, typed, with leave-one-out',
  await medianMs(() => fitRows(endFace, rows)),
  'ms',
  { atMost: 500 },
);
