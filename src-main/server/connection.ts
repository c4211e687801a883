import { decode, encode } from '@msgpack/msgpack';
import { createBirpc } from 'birpc';
import type { WebSocket } from 'ws';
import type { BackendSide, Events, PageSide } from '../../src-shared/contract/contract.ts';
import type { Backend } from '../backend/backend.ts';
import { explainFailure } from '../store/failure.ts';
import { invoke } from './invoke.ts';

/** A page this far behind gets no more news, which only repeats the present state, until it catches up. */
const BEHIND_BYTES = 256 * 2 ** 10;
/** A page that asks and never reads its answers is dropped here. */
const STALLED_BYTES = 64 * 2 ** 20;

/** Serves the contract to one page. */
export function serveConnection(backend: Backend, socket: WebSocket): void {
  const calls = new Map<number, AbortController>();
  const keepsUp = () => socket.bufferedAmount < BEHIND_BYTES;

  const functions: BackendSide = {
    async invoke(callId, name, input) {
      const controller = new AbortController();
      calls.set(callId, controller);
      try {
        return await invoke(backend, name, input ?? undefined, {
          signal: controller.signal,
          progress: (progress) => void (keepsUp() && page.progress(callId, progress)),
        });
      } catch (error) {
        // Only the sentence crosses: an Error does not survive serialisation, and a stack is not for the page.
        throw { message: explainFailure(name, error) };
      } finally {
        calls.delete(callId);
      }
    },
    cancel: (callId) => calls.get(callId)?.abort(),
  };

  const page = createBirpc<PageSide, BackendSide>(functions, {
    eventNames: ['event', 'progress'],
    post: (data: Uint8Array) => (socket.bufferedAmount > STALLED_BYTES ? socket.terminate() : socket.send(data)),
    on: (receive) => socket.on('message', (data) => Promise.resolve(receive(data)).catch(() => socket.terminate())),
    serialize: (message) => encode(message, { ignoreUndefined: true }),
    deserialize: (data) => decode(data),
  });

  const changed = () => void page.event('changed', null);
  const recorder = (state: Events['recorder']) => void (keepsUp() && page.event('recorder', state));
  const frame = (latest: Events['frame']) => void (keepsUp() && page.event('frame', latest));
  backend.events.on('changed', changed).on('recorder', recorder).on('frame', frame);
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    backend.events.off('changed', changed).off('recorder', recorder).off('frame', frame);
    for (const call of calls.values()) call.abort();
  });
}
