import { useEffect, useRef, useState } from 'react';
import type { InputOf } from '../../src-shared/contract/contract.ts';
import { useBackend } from '../backend/queries.ts';

/**
 * A query whose input changes with every move of the mouse. One request is under way at a time, and the next is for
 * the latest input, so a slow filter never builds up a queue. The last answer for the same run stays until the next.
 */
export function useLatest<Name extends 'runs.traces' | 'runs.statistics'>(name: Name, input: InputOf<Name>) {
  const [lagging, setLagging] = useState(input);
  const asked = lagging.runId === input.runId ? lagging : input;
  const { data, isFetching, isPlaceholderData } = useBackend(name, asked, { keepPrevious: true });
  const answeredId = useRef(input.runId);
  const isBehind = JSON.stringify(lagging) !== JSON.stringify(input);
  useEffect(() => {
    if (data && !isPlaceholderData) answeredId.current = asked.runId;
    if (isBehind && !isFetching) setLagging(input);
  });
  const isOfAnotherRun = isPlaceholderData && answeredId.current !== input.runId;
  return { data: isOfAnotherRun ? undefined : data, isBusy: isFetching || (isBehind && asked !== input) };
}
