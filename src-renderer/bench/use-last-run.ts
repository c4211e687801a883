import { useMemo } from 'react';
import type { OutputOf } from '../../src-shared/contract/contract.ts';
import { NO_FILTERS } from '../../src-shared/contract/trace.ts';
import { readableFrame, recorderState } from '../backend/live.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { type LiveZero, storedFrame } from './stored-frame.ts';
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

export function useStoredFrame(run: LastRun | undefined): StripFrame | undefined {
  const request = (corrected: boolean) =>
    run ? { ...run.span, runId: run.id, corrected, filters: NO_FILTERS, columns: COLUMNS } : skip;
  const corrected = useBackend('runs.traces', request(true), { ownError: true }).data?.channels;
  const raw = useBackend('runs.traces', request(false), { ownError: true }).data?.channels;
  // As text, so that a new frame with the same zeros renders nothing.
  const zeros = readableFrame.usePart((frame) =>
    JSON.stringify((run && frame?.channels.map(({ name, zero }): LiveZero => ({ name, zero }))) ?? []),
  );
  return useMemo(
    () => run && corrected && raw && storedFrame(run, { corrected, raw }, JSON.parse(zeros)),
    [run, corrected, raw, zeros],
  );
}
