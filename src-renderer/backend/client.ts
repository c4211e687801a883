import { decode, encode } from '@msgpack/msgpack';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { Progress } from '../../src-shared/contract/common.ts';
import type {
  BackendSide,
  Events,
  InputOf,
  OutputOf,
  PageSide,
  ProcedureName,
} from '../../src-shared/contract/contract.ts';
import { createSignal } from '../ui/signal.ts';

export interface CallOptions {
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
}

const RETRY_MS = 1000;
const UNREACHABLE = 'Grindbench is not running, or was started again under a new address.';

export const connectionLost = createSignal(false);
const events = new EventTarget();
const progressListeners = new Map<number, CallOptions['progress']>();
let lastCallId = 0;

const functions: PageSide = {
  event: (name, payload) => void events.dispatchEvent(new CustomEvent(name, { detail: payload })),
  progress: (callId, progress) => progressListeners.get(callId)?.(progress),
};

function connect(): Promise<BirpcReturn<BackendSide, PageSide> | null> {
  const socket = new WebSocket(`ws://${location.host}/rpc`);
  socket.binaryType = 'arraybuffer';
  const backend = createBirpc<BackendSide, PageSide>(functions, {
    eventNames: ['cancel'],
    timeout: -1,
    post: (data) => socket.send(data),
    on: (receive) => socket.addEventListener('message', ({ data }) => receive(data)),
    serialize: (message) => encode(message, { ignoreUndefined: true }),
    deserialize: (data) => decode(data),
  });
  return new Promise((resolve) => {
    socket.addEventListener('open', () => {
      resolve(backend);
      if (connectionLost.get()) functions.event('changed', null);
      connectionLost.set(false);
    });
    socket.addEventListener('close', () => {
      resolve(null);
      connectionLost.set(true);
      backend.$close(new Error(UNREACHABLE));
      setTimeout(() => {
        connection = connect();
      }, RETRY_MS);
    });
  });
}

let connection = connect();

/** Calls the backend. A failure is an Error whose message is a sentence for the user. */
export async function call<Name extends ProcedureName>(
  name: Name,
  input: InputOf<Name>,
  { signal, progress }: CallOptions = {},
): Promise<OutputOf<Name>> {
  const backend = await connection;
  if (!backend || backend.$closed) throw new Error(UNREACHABLE);
  signal?.throwIfAborted();
  const callId = ++lastCallId;
  const cancel = () => void backend.cancel(callId);
  signal?.addEventListener('abort', cancel);
  progressListeners.set(callId, progress);
  try {
    return ((await backend.invoke(callId, name, input)) ?? null) as OutputOf<Name>;
  } catch (error) {
    throw new Error((error as { message?: string }).message ?? UNREACHABLE);
  } finally {
    signal?.removeEventListener('abort', cancel);
    progressListeners.delete(callId);
  }
}

/** Returns the function that stops listening. */
export function onEvent<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  const handle = (event: Event) => listener((event as CustomEvent<Events[Name]>).detail);
  events.addEventListener(name, handle);
  return () => events.removeEventListener(name, handle);
}
