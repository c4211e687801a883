import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';

/** How far a time axis can be zoomed out, and in. */
export interface TimeLimits extends Span {
  /** Between two samples of the fastest stream. */
  stepS: number;
}

const MIN_SAMPLES = 10;

export const durationOf = ({ startS, endS }: Span): number => endS - startS;
export const shifted = ({ startS, endS }: Span, byS: number): Span => ({ startS: startS + byS, endS: endS + byS });

export function joinLimits(parts: readonly TimeLimits[]): TimeLimits {
  if (parts.length === 0) return { startS: 0, endS: 1, stepS: 1e-3 };
  return {
    startS: Math.min(...parts.map(({ startS }) => startS)),
    endS: Math.max(...parts.map(({ endS }) => endS)),
    stepS: Math.min(...parts.map(({ stepS }) => stepS)),
  };
}

export const limitsOf = (streams: Run['streams']): TimeLimits =>
  joinLimits(
    streams.map(({ startS, length, rateHz }) => ({
      startS,
      endS: startS + Math.max(1, length - 1) / rateHz,
      stepS: 1 / rateHz,
    })),
  );

/** Moved, and if need be shortened, to lie within `bounds`. */
export function keptWithin(span: Span, bounds: Span): Span {
  if (durationOf(span) >= durationOf(bounds)) return { startS: bounds.startS, endS: bounds.endS };
  const startS = clamp(span.startS, bounds.startS, bounds.endS - durationOf(span));
  return { startS, endS: Math.min(startS + durationOf(span), bounds.endS) };
}

/** `factor` times as long, about the point that lies `share` of the way along. */
export function zoomed(view: Span, limits: TimeLimits, factor: number, share = 0.5): Span {
  const durationS = Math.max(durationOf(view) * factor, MIN_SAMPLES * limits.stepS);
  const startS = view.startS + share * (durationOf(view) - durationS);
  return keptWithin({ startS, endS: startS + durationS }, limits);
}

/** A dragged time, with no more digits than a thousandth of the view can show. */
export function rounded(timeS: number, view: Span): number {
  return Number(timeS.toFixed(clamp(3 - Math.floor(Math.log10(durationOf(view))), 0, 12)));
}

/** A window's edge to a millisecond, or to a thousandth of a window that is shorter than a second. */
export const shownEdge = (timeS: number, span: Span): number =>
  rounded(timeS, { startS: 0, endS: Math.min(1, durationOf(span)) });
