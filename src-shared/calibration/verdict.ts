import type { Grade } from '../contract/coefficient-set.ts';
import type { Remark } from '../contract/remark.ts';
import { counted, formatPercent } from '../quantities/format.ts';
import type { Errors } from './points.ts';
import { FEW_SPARE, isNoiseFree, type Spread } from './spread.ts';

const GOOD_ERROR = 0.1;
export const FAIR_ERROR = 0.25;
/** A mean can hide one large miss. */
const GOOD_WORST_ERROR = 0.3;

/** The errors on the fit's own trials, on each when it was left out, and on the verification trials. */
interface Checks {
  own: Errors;
  unseen: Errors | null;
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
  spread: Spread | null,
  { own, unseen, verification }: Checks,
  labelOf: (observationId: number) => string,
): Judgement {
  const unchecked = (verdict: string) => ({ grade: 'unchecked' as const, verdict });
  if (!spread) {
    return unchecked(
      'There are only as many measured forces as coefficients, so the fit is exact whatever they are. It has no intervals and no band until there are more trials.',
    );
  }
  if (isNoiseFree(spread)) {
    return unchecked(
      'The forces match the model more closely than a dynamometer repeats, so they look calculated or copied. They say nothing of real scatter, and give no band.',
    );
  }
  const checks = [verification, unseen, own].filter((errors) => errors !== null);
  const worst = Math.max(...checks.map(({ mean }) => mean));
  const figures = (errors: Errors) =>
    `${formatPercent(errors.mean)} on average, and ${formatPercent(Math.abs(errors.worst))} at worst (${labelOf(errors.worstObservationId)})`;
  const sentence = (errors: Errors) => {
    if (errors === verification) return `It predicts the verification trials to ${figures(errors)}`;
    if (errors === unseen) return `It predicts a trial that it has not seen to ${figures(errors)}`;
    return `It misses its own trials by ${figures(errors)}`;
  };
  const missed = sentence(checks.find(({ mean }) => mean === worst) ?? own);
  if (worst > FAIR_ERROR && worst === unseen?.mean && own.mean <= GOOD_ERROR) {
    const gap = `It matches its own trials to ${formatPercent(own.mean)}, but one that it has not seen only to ${figures(unseen)}`;
    return {
      grade: 'poor',
      verdict: `${gap}. The trials are too few or too far apart to check each other: add some between them.`,
    };
  }
  if (worst > FAIR_ERROR) {
    return { grade: 'poor', verdict: `${missed}. Do not rely on it: check the observations, or try another model.` };
  }
  if (!unseen && !verification) {
    return unchecked(
      'Nothing tests the fit away from the conditions that it was made at. Add trials at other conditions.',
    );
  }
  if (spread.degreesOfFreedom < FEW_SPARE) {
    const spare = counted(spread.degreesOfFreedom, 'spare measurement');
    return { grade: 'fair', verdict: `${missed}, but that rests on ${spare}. Add trials.` };
  }
  if (worst > GOOD_ERROR) return { grade: 'fair', verdict: `${missed}.` };
  // Not when left out: the trial at a far end is then an extrapolation, which a sound model misses too.
  const withLargeMiss = checks.find((errors) => errors !== unseen && Math.abs(errors.worst) > GOOD_WORST_ERROR);
  if (withLargeMiss) {
    const advice = 'That one miss is too large for a good fit: check that trial, or repeat it.';
    return { grade: 'fair', verdict: `${sentence(withLargeMiss)}. ${advice}` };
  }
  return { grade: 'good', verdict: `${missed}.` };
}
