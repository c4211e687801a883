import { useCallback, useState } from 'react';

/**
 * State that is null again once another run is opened. The view stays mounted from run to run, since building its
 * chart and controls afresh would take most of the time that opening takes.
 */
export function useRunState<Value>(runId: number): [Value | null, (value: Value | null) => void] {
  const [held, setHeld] = useState<{ runId: number; value: Value | null }>({ runId, value: null });
  if (held.runId !== runId) setHeld({ runId, value: null });
  const set = useCallback(
    (value: Value | null) => setHeld((now) => (now.runId === runId ? { runId, value } : now)),
    [runId],
  );
  return [held.runId === runId ? held.value : null, set];
}
