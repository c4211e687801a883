import { rankModels } from '../../src-shared/calibration/ranking.ts';
import { defaultCoefficients } from '../../src-shared/models/model.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { coverage } from '../shared/calibration/coverage.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, paperTrials, taskOf } from '../shared/calibration/synthetic.ts';
import { NIST_MODELS, solveNist } from '../shared/numerics/nist.ts';
import { trialsToMatchPaper } from '../shared/plans/sequential.ts';
import { hasNist } from '../support/files.ts';
import { medianMs, percentile, report } from './report.ts';

const KANG = { id: kang.id };
const rows = fixtureRows('kang-2021-synthetic-trials');

const started = performance.now();
fitRows(KANG, rows);
report('20-trial Kang fit with leave-one-out, first call', performance.now() - started, 'ms', { atMost: 500 });
report('20-trial Kang fit with leave-one-out', await medianMs(() => fitRows(KANG, rows)), 'ms', { atMost: 500 });
report('The same with Huber’s loss', await medianMs(() => fitRows(KANG, rows, { loss: 'huber' }), 3), 'ms');
report('Ranking every model on those trials', await medianMs(() => rankModels(taskOf(KANG, rows)), 3), 'ms');

const counts = [1, 2, 3, 4, 5].map(trialsToMatchPaper);
const medianOf = (key) =>
  percentile(
    counts.map((count) => count[key]),
    0.5,
  );
report('Suggested trials for the confidence region of Kang’s 20', medianOf('byVolume'), 'trials', { atMost: 10 });
report('Suggested trials for every single standard error of Kang’s 20', medianOf('byEachError'), 'trials');

for (const model of PAPER_MODELS) {
  const truth = model === kang ? KANG_TRUTH : defaultCoefficients(model);
  for (const [name, share] of Object.entries(coverage(model, { id: model.id }, paperTrials(model), truth))) {
    report(`Coverage over 1,000 sessions, ${model.name}: ${name}`, 100 * share, '%', { atLeast: 93, atMost: 97 });
  }
}

if (hasNist) {
  const solved = Object.keys(NIST_MODELS).flatMap((name) =>
    [1, 2].map((start) => ({ name, start, ...solveNist(name, start) })),
  );
  const missed = solved.filter(({ valueDigits, errorDigits }) => !(valueDigits >= 4 && errorDigits >= 3));
  report('NIST problems and starts met in double precision', solved.length - missed.length, `of ${solved.length}`);
  report('NIST parameters, fewest digits', Math.min(...solved.map(({ valueDigits }) => valueDigits)), 'digits', {
    atLeast: 4,
  });
  for (const { name, start, errorDigits } of missed) {
    report(`NIST ${name} from start ${start}, standard errors`, errorDigits, 'digits', { atLeast: 3 });
  }
}
