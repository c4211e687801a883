import { useMemo } from 'react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import { durationOf, keptWithin, type TimeLimits } from './time-view.ts';
import { useRunState } from './use-run-state.ts';

export interface TimeView {
  view: Span;
  limits: TimeLimits;
  onView(view: Span): void;
}

/** The stretch that a chart shows. Zoomed all the way out, it follows a run that is still growing. */
export function useTimeView(runId: number, { startS, endS, stepS }: TimeLimits): TimeView {
  const [zoom, setZoom] = useRunState<Span>(runId);
  return useMemo(() => {
    const limits = { startS, endS, stepS };
    return {
      limits,
      view: keptWithin(zoom ?? limits, limits),
      onView: (view) => setZoom(durationOf(view) < durationOf(limits) ? view : null),
    };
  }, [zoom, setZoom, startS, endS, stepS]);
}
