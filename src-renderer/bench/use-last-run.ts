import { useMemo } from 'react';
import type { OutputOf } from '../../src-shared/contract/contract.ts';
import { NO_FILTERS, type Trace } from '../../src-shared/contract/trace.ts';
import { mean } from '../../src-shared/numerics/statistics.ts';
import { recorderState } from '../backend/live.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { pointsOf } from '../runs/curves.ts';
import type { StripFrame } from './strip-option.ts';

type LastRun = OutputOf<'runs.summary'>;

/** What the session's last run measured, until the next one starts or it is deleted. */
export function useLastRun(sessionId: number): LastRun | undefined {
  const id = recorderState.usePart((state) =>
    !state?.runId && state?.lastRun?.sessionId === sessionId ? state.lastRun.id : null,
  );
  const { data, isError: isDeleted } = useBackend('runs.summary', id === null ? skip : { id }, { ownError: true });
  return isDeleted ? undefined : data;
}

const COLUMNS = 600;

/** For a channel of a second instrument, which the run's cuts may have no mean for. */
function meanBetween(trace: Trace, startS: number, endS: number): number | null {
  const inside = pointsOf(trace, trace.mean).flatMap(([timeS, value]) =>
    timeS >= startS && timeS <= endS && Number.isFinite(value) ? value : [],
  );
  return inside.length > 0 ? mean(inside) : null;
}

/** A stored run as the strips draw it: its corrected traces, and its cuts at their means. */
export function useStoredFrame(run: LastRun | undefined): StripFrame | undefined {
  const request = run && { ...run.span, runId: run.id, corrected: true, filters: NO_FILTERS, columns: COLUMNS };
  const { data } = useBackend('runs.traces', request ?? skip, { ownError: true });
  return useMemo(() => {
    const [first] = data?.channels ?? [];
    if (!run || !data || !first) return undefined;
    return {
      startS: first.firstS - first.stepS / 2,
      endS: run.span.endS,
      markers: [],
      isLevelKnown: true,
      channels: data.channels.map((trace) => {
        const cuts = run.cuts.flatMap(({ startS, endS, means }) => {
          const level = trace.stream === 0 ? means[trace.index] : meanBetween(trace, startS, endS);
          return typeof level === 'number' ? { startS, endS, mean: level } : [];
        });
        return { ...trace, cuts, level: cuts.at(-1)?.mean ?? 0 };
      }),
    };
  }, [data, run]);
}
