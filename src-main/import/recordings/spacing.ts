import { largest, mean, quantile, sum } from '../../../src-shared/numerics/statistics.ts';

/** How the values of a time column are spaced, in the column's own unit. */
export interface Spacing {
  /** From one sample to the next. */
  readonly step: number;
  /** The relative doubt in `step` that rounding and jitter leave. */
  readonly doubt: number;
  /** A longer step than this is a gap. */
  readonly gapAbove: number;
  /** The shortest and longest step, if they are not all whole multiples of one. */
  readonly irregular?: readonly [number, number];
}

const MAX_DOUBT = 1e-3;

/** At 800 Hz and three decimals the steps run 1, 1, 1, 2 ms. Missing rows never keep so close to a straight line. */
function isRounded(times: readonly number[], steps: readonly number[], typical: number): boolean {
  const meanStep = mean(steps);
  const longer = steps.filter((step) => step > 1.5 * typical).length;
  const straying = largest(times.map((time, i) => Math.abs(time - (times[0] ?? 0) - i * meanStep)));
  return longer > Math.max(8, 0.02 * steps.length) && straying < 1.01 * typical;
}

/** Where many rows share a stamp, the first and the last stamp are there for only a part of their time. */
function betweenTicks(steps: readonly number[]): readonly number[] {
  const isTick = (step: number) => step > 0;
  if (2 * steps.filter(isTick).length > steps.length) return steps;
  return steps.slice(steps.findIndex(isTick) + 1, steps.findLastIndex(isTick) + 1);
}

/** The steps that do not run backwards. A block's first row may be off the clock's grid, so a long block's is left out. */
function stepsOf(times: readonly number[]): number[] {
  const blocks: number[][] = [[]];
  for (let i = 1; i < times.length; i++) {
    const step = (times[i] ?? NaN) - (times[i - 1] ?? NaN);
    if (step < 0) blocks.push([]);
    else blocks.at(-1)?.push(step);
  }
  return blocks.map(betweenTicks).flatMap((steps) => {
    const [first = 0, second = 0] = steps;
    const isEven = steps.length > 8 && steps.slice(1, 9).every((step) => Math.abs(step / second - 1) < 0.01);
    return isEven && first < 0.99 * second ? steps.slice(1) : steps;
  });
}

/** Undefined if time does not advance. */
export function spacingOf(times: readonly number[]): Spacing | undefined {
  const steps = stepsOf(times);
  const advancing = steps.filter((step) => step > 0);
  if (advancing.length === 0) return undefined;
  const typical = quantile(advancing, 0.25, Math.floor);
  const strays = steps.filter((step) => step === 0 || Math.abs(step / typical - Math.round(step / typical)) > 0.2);
  const isRegular = strays.length <= 0.02 * steps.length && !isRounded(times, steps, typical);
  const gapAbove = isRegular ? 1.5 * typical : 5 * quantile(advancing, 0.5, Math.floor);
  const kept = steps.filter((step) => step <= gapAbove);
  const step = mean(kept);
  const scatter = largest(kept.map((other) => Math.abs(other - step)));
  const pieces = steps.length - kept.length + 1;
  const doubt = 1e-9 + (2 * scatter * Math.sqrt(pieces)) / sum(kept);
  return {
    step,
    gapAbove,
    // A few irregular rows suggest no round rate at all, so they keep their mean.
    doubt: isRegular || doubt < MAX_DOUBT ? Math.min(MAX_DOUBT, doubt) : 1e-9,
    irregular: isRegular ? undefined : [quantile(kept, 0), largest(kept)],
  };
}
