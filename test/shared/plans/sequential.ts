import { determinant } from 'ml-matrix';
import { sensitivities } from '../../../src-shared/calibration/sensitivity.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { inverseNormalMatrix, rowOf } from '../../../src-shared/numerics/linear-fit.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { suggestTrial } from '../../../src-shared/plans/suggest.ts';
import { rangeOf } from '../../../src-shared/quantities/levels.ts';
import { fitRows, KANG_TRUTH, kang, measure, paperTrials } from '../calibration/synthetic.ts';

const MAX_TRIALS = 30;
const free = kang.coefficients.filter((coefficient) => coefficient.free);

/** For unit noise, at the true coefficients. */
function covarianceOf(trials) {
  const rows = trials.flatMap((inputs) =>
    sensitivities(kang, inputs, KANG_TRUTH, free).map(({ gradient }) => gradient),
  );
  return inverseNormalMatrix(free.map((_, j) => rowOf(rows, j)));
}

/**
 * Suggests, grinds with noise and refits, within the ranges and the greatest force of Kang's 20-trial plan. Counts the
 * trials until the confidence region is as small as that plan's, and until every single standard error is.
 */
export function trialsToMatchPaper(seed) {
  const plan = paperTrials(kang);
  const target = covarianceOf(plan);
  const limits = {
    ranges: Object.fromEntries(kang.factors.map(({ key }) => [key, rangeOf(plan, key)])),
    limitN: Math.max(...plan.flatMap((inputs) => Object.values(kang.predict(inputs, KANG_TRUTH).forces))),
  };
  const random = createRandom(seed);
  const rows = [];
  const counts = { byVolume: Infinity, byEachError: Infinity };
  let known = { values: defaultCoefficients(kang), evidence: null };
  while (rows.length < MAX_TRIALS && counts.byEachError === Infinity) {
    const { conditions } = suggestTrial({
      model: kang,
      known,
      outputs: kang.outputs,
      planned: rows,
      base: plan[0],
      ...limits,
    });
    rows.push(...measure(kang, [{ ...plan[0], ...conditions }], KANG_TRUTH, { random }));
    known = fitRows({ id: kang.id }, rows);
    const reached = covarianceOf(rows);
    if (!reached) continue;
    if (determinant(reached) <= determinant(target)) counts.byVolume = Math.min(counts.byVolume, rows.length);
    if (free.every((_, j) => reached[j][j] <= target[j][j])) counts.byEachError = rows.length;
  }
  return counts;
}
