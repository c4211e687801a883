import { keepPreviousData, QueryCache, QueryClient, skipToken, useQuery } from '@tanstack/react-query';
import type { InputOf, OutputOf, ProcedureName } from '../../src-shared/contract/contract.ts';
import { showToast } from '../ui/toasts.ts';
import { call, connectionLost, onEvent } from './client.ts';

export const queryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, query) => {
      if (!query.meta?.ownError && !connectionLost.get()) showToast(error.message, { tone: 'danger' });
    },
  }),
  // A lab PC is often offline, which says nothing about loopback.
  defaultOptions: { queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false, gcTime: 10_000 } },
});

onEvent('changed', () => void queryClient.invalidateQueries());

export const skip: typeof skipToken = skipToken;

interface QueryOptions {
  /** Read again this often. */
  everyMs?: number;
  /** Show the last answer while the next input's is on its way. */
  keepPrevious?: boolean;
  /** The caller shows `error` itself; otherwise a failure becomes a toast. */
  ownError?: boolean;
}

/** A query's answer, read again whenever stored data change. Pass `skip` as the input to wait. */
export function useBackend<Name extends ProcedureName>(
  name: Name,
  input?: InputOf<Name> | typeof skip,
  { everyMs, keepPrevious, ownError }: QueryOptions = {},
) {
  return useQuery<OutputOf<Name>>({
    queryKey: [name, input === skip ? null : input],
    queryFn: input === skip ? skip : ({ signal }) => call(name, input as InputOf<Name>, { signal }),
    refetchInterval: everyMs ?? false,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    meta: { ownError },
  });
}
