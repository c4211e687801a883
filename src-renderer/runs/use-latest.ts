import { useEffect, useState } from 'react';
import type { InputOf } from '../../src-shared/contract/contract.ts';
import { useBackend } from '../backend/queries.ts';

/**
 * A query whose input changes with every move of the mouse. One request is under way at a time, and the next is for
 * the latest input, so a slow filter never builds up a queue. The last answer stays until the next arrives.
 */
export function useLatest<Name extends 'runs.traces' | 'runs.statistics'>(name: Name, input: InputOf<Name>) {
  const [asked, setAsked] = useState(input);
  const answer = useBackend(name, asked, { keepPrevious: true });
  const isBehind = JSON.stringify(asked) !== JSON.stringify(input);
  useEffect(() => {
    if (isBehind && !answer.isFetching) setAsked(input);
  });
  return { data: answer.data, isBusy: isBehind || answer.isFetching };
}
