import { useMemo } from 'react';
import type { OutputOf } from '../../src-shared/contract/contract.ts';
import { NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { recorderState } from '../backend/live.ts';
import { skip, useBackend } from '../backend/queries.ts';
import type { StripFrame } from './strip-option.ts';

export type LastRun = OutputOf<'runs.summary'>;

/** What the session's last run measured, until the next one starts or it is deleted. */
export function useLastRun(sessionId: number): LastRun | undefined {
  const id = recorderState.usePart((state) =>
    !state?.runId && state?.lastRun?.sessionId === sessionId ? state.lastRun.id : null,
  );
  const { data, isError: isDeleted } = useBackend('runs.summary', id === null ? skip : { id }, { ownError: true });
  return isDeleted ? undefined : data;
}

const COLUMNS = 600;

/** A stored run as the strips draw it: its corrected traces, and its cuts at their means. */
export function useStoredFrame(run: LastRun | undefined): StripFrame | undefined {
  const request = run && { ...run.span, runId: run.id, corrected: true, filters: NO_FILTERS, columns: COLUMNS };
  const { data } = useBackend('runs.traces', request ?? skip, { ownError: true });
  return useMemo(() => {
    const traces = data?.channels.filter(({ stream }) => stream === 0) ?? [];
    const [first] = traces;
    if (!run || !first) return undefined;
    return {
      startS: first.firstS - first.stepS / 2,
      stepS: first.stepS,
      endS: run.span.endS,
      markers: [],
      channels: traces.map(({ role, min, max, mean, index }) => {
        const cuts = run.cuts.flatMap(({ startS, endS, means }) => {
          const force = means[index];
          return typeof force === 'number' ? { startS, endS, mean: force } : [];
        });
        return { role, min, max, mean, cuts, level: cuts.at(-1)?.mean ?? 0 };
      }),
    };
  }, [data, run]);
}
