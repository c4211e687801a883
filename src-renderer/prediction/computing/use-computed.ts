import { useEffect, useState } from 'react';
import type { ComputationName, RequestOf, ResultOf } from './computations.ts';

interface Answer<Name extends ComputationName> {
  readonly result?: ResultOf<Name>;
  readonly error?: string;
}

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

function compute<Name extends ComputationName>(name: Name, request: RequestOf<Name>): Promise<Answer<Name>> {
  worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const thread = worker;
  const { port1, port2 } = new MessageChannel();
  return new Promise<Answer<Name>>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    thread.onerror = () => {
      worker = undefined;
      resolve({ error: 'The calculation could not start. Reload the page.' });
    };
    thread.postMessage({ name, request }, [port2]);
  }).finally(() => port1.close());
}

/**
 * A computation's latest answer, which stays while the next is on its way (`isStale`). A request that is overtaken
 * before its turn is never computed. Memoise the request.
 */
export function useComputed<Name extends ComputationName>(name: Name, request: RequestOf<Name>) {
  const [answer, setAnswer] = useState<Answer<Name> & { request?: RequestOf<Name> }>({});
  useEffect(() => {
    let isWanted = true;
    queue = queue.then(async () => {
      if (!isWanted) return;
      const computed = await compute(name, request);
      if (isWanted) setAnswer({ ...computed, request });
    });
    return () => {
      isWanted = false;
    };
  }, [name, request]);
  return { result: answer.result, error: answer.error, isStale: answer.request !== request };
}
