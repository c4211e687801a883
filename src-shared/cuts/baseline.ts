import type { Air } from '../contract/analysis.ts';
import { clamp } from '../numerics/vectors.ts';

type Anchor = Pick<Air, 'startS' | 'endS' | 'atS'>;

/**
 * The drift line at a time is `(1 − share) × anchors[index] + share × anchors[index + 1]`. It runs straight from one
 * air segment to the next, on to the outer ends of the first and the last, and level beyond them.
 */
export function placeBetween(anchors: readonly Anchor[], timeS: number): { index: number; share: number } {
  let [index, last] = [0, anchors.length - 2];
  while (index < last) {
    const middle = Math.ceil((index + last) / 2);
    if (timeS > (anchors[middle] as Anchor).atS) index = middle;
    else last = middle - 1;
  }
  const [before, after] = [anchors[index], anchors[index + 1]];
  if (!before || !after || after.atS <= before.atS) return { index, share: 0 };
  const held = clamp(timeS, before.startS, after.endS);
  return { index, share: (held - before.atS) / (after.atS - before.atS) };
}

export type Baseline = (timeS: number) => number;

/** What zero and drift add to a channel of the run's first stream, as a function of time. Zero if there is no air. */
export function baselineOf(analysis: { air: readonly Air[] } | null, channel: number): Baseline {
  const anchors = (analysis?.air ?? []).filter(({ levels }) => typeof levels[channel] === 'number');
  const levels = anchors.map((anchor) => anchor.levels[channel] ?? NaN);
  if (anchors.length < 2) return () => levels[0] ?? 0;
  return (timeS) => {
    const { index, share } = placeBetween(anchors, timeS);
    return (1 - share) * (levels[index] ?? NaN) + share * (levels[index + 1] ?? NaN);
  };
}
