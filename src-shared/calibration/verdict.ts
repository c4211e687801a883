import type { Grade } from '../contract/coefficient-set.ts';
import type { Remark } from '../contract/remark.ts';
import { counted } from '../quantities/format.ts';
import { formatRelativeError } from '../quantities/precision.ts';
import { type FitStatistics, isNoiseFree, MIN_DEGREES_OF_FREEDOM } from './fit-statistics.ts';
import type { Errors } from './points.ts';

const GOOD_ERROR = 0.1;
export const FAIR_ERROR = 0.25;
/** A mean can hide one large miss. */
const GOOD_WORST_ERROR = 0.3;

/** The errors on the fit's own trials, on each when it was left out, and on the verification trials. */
interface Checks {
  own: Errors;
  leaveOneOut: Errors | null;
  verification: Errors | null;
}

interface Judgement {
  grade: Grade;
  verdict: string;
}

/** Small errors prove little while there is a doubt, so the doubts come first and the fit is not good. */
export function withDoubts({ grade, verdict }: Judgement, remarks: readonly Remark[]): Judgement {
  const doubts = remarks.flatMap(({ doubt }) => doubt ?? []);
  return { grade: grade === 'good' && doubts.length > 0 ? 'fair' : grade, verdict: [...doubts, verdict].join(' ') };
}

/** The grade goes by the worst of the mean errors, so a fit cannot earn it by bending to its own trials. */
export function judge(
  statistics: FitStatistics | null,
  { own, leaveOneOut, verification }: Checks,
  labelOf: (observationId: number) => string,
  hasForceNearZero: boolean,
): Judgement {
  const unchecked = (verdict: string) => ({ grade: 'unchecked' as const, verdict });
  if (!statistics) {
    return unchecked(
      'There are only as many measured forces as coefficients, so the fit is always exact. Add trials to get intervals and a band.',
    );
  }
  if (isNoiseFree(statistics)) {
    return unchecked(
      'The forces match the model more closely than a dynamometer can measure. They look calculated or copied, so there is no band.',
    );
  }
  const checks = [verification, leaveOneOut, own].filter((errors) => errors !== null);
  const worst = Math.max(...checks.map(({ mean }) => mean));
  const nameOf = (errors: Errors) => {
    if (errors === verification) return 'error on the verification trials';
    return errors === leaveOneOut ? 'leave-one-out error' : 'error on the fitted trials';
  };
  const describe = (errors: Errors) =>
    `The mean ${nameOf(errors)} is ${formatRelativeError(errors.mean)}. The largest is ${formatRelativeError(Math.abs(errors.worst))} (${labelOf(errors.worstObservationId)}).`;
  const summary = describe(checks.find(({ mean }) => mean === worst) ?? own);
  // A force near zero is missed by far when it is left out, however many trials there are.
  if (worst > FAIR_ERROR && worst === leaveOneOut?.mean && own.mean <= GOOD_ERROR && !hasForceNearZero) {
    const gap = `On the fitted trials the mean error is only ${formatRelativeError(own.mean)}.`;
    return {
      grade: 'poor',
      verdict: `${summary} ${gap} The trials are too few or too far apart. Add some between them.`,
    };
  }
  if (worst > FAIR_ERROR) {
    return {
      grade: 'poor',
      verdict: `${summary} Do not rely on this fit. Check the observations, or try another model.`,
    };
  }
  if (!leaveOneOut && !verification) {
    return unchecked('The fit cannot be tested at other conditions. Add trials at other conditions.');
  }
  if (statistics.degreesOfFreedom < MIN_DEGREES_OF_FREEDOM) {
    const surplus = counted(statistics.degreesOfFreedom, 'more measured force');
    return { grade: 'fair', verdict: `${summary} The fit has only ${surplus} than coefficients. Add trials.` };
  }
  if (worst > GOOD_ERROR) return { grade: 'fair', verdict: summary };
  // Not when left out: the trial at a far end is then an extrapolation, which a sound model misses too.
  const withLargeError = checks.find((errors) => errors !== leaveOneOut && Math.abs(errors.worst) > GOOD_WORST_ERROR);
  if (withLargeError) {
    const advice = 'That error is too large for a good fit. Check that trial, or repeat it.';
    return { grade: 'fair', verdict: `${describe(withLargeError)} ${advice}` };
  }
  return { grade: 'good', verdict: summary };
}
