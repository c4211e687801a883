import { useMemo, useState } from 'react';
import { modelText } from '../../src-shared/calibration/model-text.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { FitSelection } from '../../src-shared/contract/fit-selection.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { DEFAULT_SELECTION, selectionUnder } from './selection.ts';

/** A session's fit options, which are stored at every change. The caller is keyed by the session. */
export function useSelection(sessionId: number, spec: ModelSpec) {
  const { data: stored, isLoading } = useBackend('calibration.selection', { id: sessionId });
  // The screen does not wait for a change to be stored and read back.
  const [picked, setPicked] = useState<FitSelection>();
  const latest = picked ?? stored ?? DEFAULT_SELECTION;
  const sessionModel = modelText(spec);
  const selection = useMemo(() => selectionUnder(sessionModel, latest), [sessionModel, latest]);

  function select(change: Partial<FitSelection>) {
    const next = { ...selection, ...change, sessionModel };
    setPicked(next);
    void attempt(call('calibration.select', { id: sessionId, selection: next }));
  }

  return { selection, select, isLoading };
}
