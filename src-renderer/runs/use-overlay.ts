import { useQueries } from '@tanstack/react-query';
import { useMemo, useRef } from 'react';
import type { InputOf, OutputOf } from '../../src-shared/contract/contract.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import type { Traces } from '../../src-shared/contract/trace.ts';
import { call } from '../backend/client.ts';
import { shownFilters } from './FilterFields.tsx';
import { columnsToDraw } from './lanes.ts';
import { joinLimits, limitsOf, shifted } from './time-view.ts';
import { useTimeView } from './use-time-view.ts';

export interface Overlaid {
  detail: RunDetail;
  /** On the run's own axis: its entry, else the start of its first cut, else its own start. */
  originS: number;
  origin: 'entry' | 'cut' | 'start';
  traces: Traces | undefined;
}

const answersOf = <Answer>(results: { data: Answer | undefined }[]) => results.map(({ data }) => data);

/** The answers to one query for several inputs. A run that was deleted meanwhile has none. */
function useAnswers<Name extends 'runs.detail' | 'runs.traces'>(name: Name, inputs: readonly InputOf<Name>[]) {
  return useQueries({
    queries: inputs.map((input) => ({
      queryKey: [name, input],
      queryFn: ({ signal }: { signal: AbortSignal }) => call(name, input, { signal }),
      meta: { ownError: true },
    })),
    combine: answersOf<OutputOf<Name>>,
  });
}

function alignmentOf({ run, analysis }: RunDetail): Pick<Overlaid, 'originS' | 'origin'> {
  const cut = analysis?.cuts[0];
  if (!cut) return { originS: limitsOf(run.streams).startS, origin: 'start' };
  return cut.entryS === null ? { originS: cut.startS, origin: 'cut' } : { originS: cut.entryS, origin: 'entry' };
}

/** Several runs on one time axis, which counts from each one's entry. */
export function useOverlay(runIds: readonly number[]) {
  const details = useAnswers(
    'runs.detail',
    runIds.map((id) => ({ id })),
  );
  const aligned = useMemo(
    () => details.flatMap((detail) => (detail ? { detail, ...alignmentOf(detail) } : [])),
    [details],
  );
  const time = useTimeView(
    runIds[0] ?? 0,
    joinLimits(
      aligned.map(({ detail, originS }) => {
        const limits = limitsOf(detail.run.streams);
        return { ...limits, ...shifted(limits, -originS) };
      }),
    ),
  );
  const shared = { corrected: true, filters: shownFilters.use(), columns: columnsToDraw() };
  const answers = useAnswers(
    'runs.traces',
    aligned.map(({ detail, originS }) => ({ ...shifted(time.view, originS), ...shared, runId: detail.run.id })),
  );
  // A run's last traces stay on the chart while those of the next view are on their way.
  const latest = useRef(new Map<number, Traces | undefined>());
  const runs: Overlaid[] = useMemo(
    () =>
      aligned.map((each, i) => {
        const traces = answers[i] ?? latest.current.get(each.detail.run.id);
        latest.current.set(each.detail.run.id, traces);
        return { ...each, traces };
      }),
    [aligned, answers],
  );
  return { runs, time };
}
